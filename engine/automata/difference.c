#include "engine/automata/difference.h"

#include <stdlib.h>

#include "engine/automata/sampled_difference.h"
#include "engine/base/text.h"

enum {
    MATCH_STEPS = 20000, /* a subject that needs more is passed over */
    MATCH_WORK = 100,
    PINNED_SAMPLES = 3,
    LONGEST_SHORTENED = 600,
};

typedef struct {
    const RxPattern *patterns[2];
    const RxComparison *comparison;
    RxDifference *difference;
    bool regrouped; /* so that any match is a difference */
} Judge;

const char *rx_equivalence_name(RxEquivalence equivalence)
{
    static const char *const names[] = {"proved", "tested", "differs"};
    return names[equivalence];
}

static RxSpan group_of(const RxMatch *match, uint32_t group)
{
    return group < match->group_count ? match->groups[group] : (RxSpan){RX_UNSET, RX_UNSET};
}

static bool same_match(const RxMatch *a, const RxMatch *b, const RxComparison *comparison)
{
    uint32_t count = comparison->sameness >= RX_SAME_CAPTURES && !comparison->ignore_groups
                         ? RX_MAX(a->group_count, b->group_count)
                         : comparison->sameness != RX_SAME_VERDICT;
    for (uint32_t group = 0; group < count; group++) {
        RxSpan x = group_of(a, group), y = group_of(b, group);
        if (x.start != y.start || x.end != y.end)
            return false;
    }
    return true;
}

static bool answers(RxWork *work, RxStatus status)
{
    if (status == RX_NO_MEMORY)
        rx_work_fail(work, status);
    return rx_spend(work, MATCH_WORK / 4) && (status == RX_OK || status == RX_NO_MATCH);
}

static bool matchers_differ(RxWork *work, const Judge *judge, RxMatcher *const matchers[2],
                            size_t length)
{
    RxSameness sameness = judge->comparison->sameness;
    /* \K in an assertion can keep a search for all from moving on. */
    for (size_t found = 0; found <= 2 * length + 1; found++) {
        RxMatch matches[2];
        RxStatus statuses[2];
        RxError error;
        for (size_t side = 0; side < 2; side++) {
            statuses[side] = rx_matcher_next(matchers[side], &matches[side], &error);
            judge->difference->skipped += statuses[side] == RX_STEP_LIMIT;
            if (!answers(work, statuses[side]))
                return false;
        }
        judge->difference->tested += found == 0;
        if (statuses[0] != RX_OK || statuses[1] != RX_OK)
            return statuses[0] != statuses[1] &&
                   (!judge->comparison->only_gains || statuses[1] == RX_OK);
        judge->difference->matched += found == 0;
        if (judge->regrouped || !same_match(&matches[0], &matches[1], judge->comparison))
            return true;
        if (sameness != RX_SAME_MATCHES)
            break;
    }
    return false;
}

static bool differ_on(RxWork *work, const Judge *judge, RxText subject)
{
    const RxComparison *comparison = judge->comparison;
    RxSearch search = {.offset = comparison->offset, .max_steps = MATCH_STEPS};
    RxMatcher *matchers[2] = {NULL, NULL};
    for (size_t side = 0; side < 2 && rx_spend(work, MATCH_WORK + 4 * subject.length); side++) {
        RxError error;
        matchers[side] = rx_matcher_new(judge->patterns[side], subject, &search, &error);
        if (!matchers[side])
            answers(work, error.status);
    }
    bool differ =
        matchers[0] && matchers[1] && matchers_differ(work, judge, matchers, subject.length);
    for (size_t side = 0; side < 2; side++) {
        rx_spend(work, matchers[side] ? rx_matcher_work(matchers[side]) : 0);
        rx_matcher_free(matchers[side]);
    }
    return differ && (!comparison->counts || comparison->counts(subject, comparison->data));
}

/* Drops one character after another from the example for as long as the patterns differ on it. */
static void shorten(RxWork *work, const Judge *judge)
{
    RxDifference *d = judge->difference;
    bool utf = rx_pattern_tree(judge->patterns[0])->options & RX_UTF;
    char *shorter =
        d->example_length <= LONGEST_SHORTENED ? rx_take(work, d->example_length + 1, 1) : NULL;
    for (uint32_t end = (uint32_t)d->example_length; shorter && end > judge->comparison->offset;) {
        uint32_t start = utf ? rx_utf8_before((RxText){d->example, end}, end) : end - 1;
        size_t length = d->example_length - (end - start);
        memcpy(shorter, d->example, start);
        memcpy(shorter + start, d->example + end, length - start + 1);
        if (differ_on(work, judge, (RxText){shorter, length})) {
            memcpy(d->example, shorter, length + 1);
            d->example_length = length;
        }
        end = start;
    }
}

static bool try_subject(RxWork *work, const Judge *judge, RxText subject)
{
    RxDifference *d = judge->difference;
    if (!differ_on(work, judge, subject))
        return work->status != RX_OK;
    if (d->example && d->example_length <= subject.length)
        return true;
    free(d->example);
    d->example = calloc(subject.length + 1, 1);
    if (!d->example)
        return !rx_work_fail(work, RX_NO_MEMORY);
    memcpy(d->example, subject.data, subject.length);
    d->example_length = subject.length;
    d->equivalence = RX_EQUIVALENCE_DIFFERS;
    shorten(work, judge);
    return true;
}

/* What is offered is the text from the offset on. Before it goes a run of its own first character,
 * which is what a lookbehind mostly asks about, or of another. */
static bool take_offer(RxWork *work, RxText subject, void *data)
{
    const Judge *judge = data;
    size_t offset = judge->comparison->offset;
    if (offset == 0)
        return try_subject(work, judge, subject);
    char fillers[] = "aa \n";
    if (rx_ascii_length(subject) > 0)
        fillers[0] = subject.data[0];
    char *text = rx_spend(work, offset) ? rx_take(work, offset + subject.length, 1) : NULL;
    if (!text)
        return true;
    memcpy(text + offset, subject.data, subject.length);
    for (size_t i = 0; i + 1 < sizeof fillers; i++)
        if (try_subject(work, judge,
                        (RxText){memset(text, fillers[i], offset), offset + subject.length}))
            return true;
    return false;
}

bool rx_have_same_groups(const RxPattern *a, const RxPattern *b)
{
    bool same = rx_group_count(a) == rx_group_count(b);
    for (uint32_t group = 0; same && group < rx_group_count(a); group++)
        same = rx_text_equal(rx_group_name(a, group), rx_group_name(b, group));
    return same;
}

static bool has_references(const RxTree *tree)
{
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (node->kind == RX_NODE_BACKREF)
            return true;
    return false;
}

void rx_compare_patterns(RxWork *work, const RxPattern *a, const RxPattern *b,
                         const RxComparison *comparison, RxDifference *difference)
{
    *difference = (RxDifference){.equivalence = RX_EQUIVALENCE_TESTED};
    Judge judge = {
        {a, b}, comparison, difference, comparison->same_groups && !rx_have_same_groups(a, b)};
    RxProofTask task = {{rx_pattern_tree(a), rx_pattern_tree(b)}, comparison, take_offer, &judge};
    if (has_references(task.trees[0]) || has_references(task.trees[1])) {
        /* No proof can follow, but with the groups pinned the automata still find differences. */
        for (uint32_t sample = 0; sample < PINNED_SAMPLES && !difference->example; sample++)
            rx_prove_same(work, rx_work_left(work) / 4, &task,
                          (RxModelStyle){.references = RX_REFERENCES_PINNED, .sample = sample});
    } else if (rx_prove_same(work, rx_work_left(work) / 3 * 2, &task, (RxModelStyle){0}) &&
               !difference->example && !judge.regrouped) {
        difference->equivalence = RX_EQUIVALENCE_PROVED;
        return;
    }
    if (!difference->example)
        rx_offer_samples(work, &task);
}

RxStatus rx_find_difference(const RxPattern *a, const RxPattern *b, const RxComparison *comparison,
                            const RxEffort *effort, RxDifference *difference)
{
    RxWork work = rx_work_start(effort);
    rx_compare_patterns(&work, a, b, comparison, difference);
    rx_work_end(&work);
    if (!rx_work_survived(&work, NULL)) {
        free(difference->example);
        *difference = (RxDifference){.equivalence = RX_EQUIVALENCE_TESTED};
        return work.status;
    }
    bool blind = difference->equivalence == RX_EQUIVALENCE_TESTED && difference->tested == 0;
    return blind ? RX_STEP_LIMIT : RX_OK;
}
