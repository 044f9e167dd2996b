/* Fast-forward and the fastest program's shortcuts must be invisible. RXDBG_TEST_SEED and
 * RXDBG_TEST_COUNT make a longer run. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/trace/trace.h"
#include "tests/support/engine.h"
#include "tests/support/generator.h"

TestSuite(fast_forward_property, .timeout = 1200);

enum {
    MOST_STEPS = 60000,
    LONG_SUBJECT = 400,
    SAMPLES = 12,
    SUBJECTS = 24,
    CHOICES = 6,
};

typedef struct {
    const RxFlavor *flavor;
    uint64_t seed;
    const char *difference;
    uint64_t cases_with_skips;
} Trial;

static bool same_spans(RxSpan a, RxSpan b)
{
    return a.start == b.start && a.end == b.end;
}

static bool same_steps(const RxStep *a, const RxStep *b)
{
    return a && b && a->number == b->number && a->kind == b->kind && a->detail == b->detail &&
           a->pc == b->pc && a->pos == b->pos && a->end == b->end && same_spans(a->held, b->held) &&
           a->count == b->count && a->origin == b->origin && a->attempt == b->attempt &&
           a->match_index == b->match_index && a->choices == b->choices && a->depth == b->depth &&
           a->call_depth == b->call_depth && a->cleared_count == b->cleared_count &&
           a->mark.data == b->mark.data &&
           memcmp(a->captures, b->captures, a->group_count * sizeof *a->captures) == 0 &&
           memcmp(a->opened, b->opened, a->group_count * sizeof *a->opened) == 0;
}

static bool same_state_at(RxTrace *full, RxTrace *fast, uint64_t number)
{
    if (!same_steps(rx_trace_seek(full, number), rx_trace_seek(fast, number)))
        return false;
    RxChoice a[CHOICES];
    RxChoice b[CHOICES];
    size_t count = rx_trace_choices(full, a, CHOICES);
    if (count != rx_trace_choices(fast, b, CHOICES))
        return false;
    for (size_t i = 0; i < count; i++)
        if (a[i].node != b[i].node || a[i].origin != b[i].origin ||
            !same_spans(a[i].spare, b[i].spare))
            return false;
    return count == RX_MIN(rx_trace_seek(full, number)->choices, CHOICES);
}

static bool same_heat(const RxHeat *a, const RxHeat *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!same_spans(a[i].span, b[i].span) || a[i].steps != b[i].steps)
            return false;
    return true;
}

static bool starts_at(RxStepKind kind, RxSpan span, void *data)
{
    (void)kind;
    return span.start == ((const RxStep *)data)->span.start;
}

static bool has_as_many_choices(const RxStep *step, void *data)
{
    return step->choices == ((const RxStep *)data)->choices;
}

/* Searches for steps like one that exists, so that there is usually something to find. */
static bool same_finds(RxTrace *full, RxTrace *fast, Random *random)
{
    uint32_t steps = (uint32_t)rx_trace_summary(full)->last_step;
    RxStep model = *rx_trace_seek(full, 1 + random_below(random, steps));
    RxQuery query = {.kinds = random_below(random, 2) << model.kind,
                     .item = random_below(random, 2) ? starts_at : NULL,
                     .positions = {model.pos, model.pos + random_below(random, 2)},
                     .confirm = random_below(random, 3) ? NULL : has_as_many_choices,
                     .data = &model};
    uint64_t from = 1 + random_below(random, steps);
    uint64_t to = random_below(random, 2) ? 1 : steps;
    uint64_t found[2] = {0, 0};
    RxStatus status = rx_trace_find(full, from, to, &query, &found[0]);
    bool passes_model = RX_MIN(from, to) <= model.number && model.number <= RX_MAX(from, to);
    return status == rx_trace_find(fast, from, to, &query, &found[1]) && found[0] == found[1] &&
           (status == RX_OK || !passes_model);
}

static const char *difference_between(RxTrace *full, RxTrace *fast, Random *random)
{
    const RxSummary *a = rx_trace_summary(full);
    const RxSummary *b = rx_trace_summary(fast);
    if (a->status != b->status || a->steps != b->steps || a->last_step != b->last_step ||
        a->backtracks != b->backtracks || a->characters_read != b->characters_read)
        return "totals";
    if (a->peak_choices != b->peak_choices)
        return "peak";
    const RxProfile *p = rx_trace_profile(full);
    const RxProfile *q = rx_trace_profile(fast);
    if (p->pattern_count != q->pattern_count ||
        !same_heat(p->pattern, q->pattern, p->pattern_count) ||
        !same_heat(p->subject, q->subject, p->subject_count))
        return "heat";
    for (int i = 0; i < SAMPLES && a->last_step > 0; i++) {
        if (!same_state_at(full, fast, 1 + random_below(random, (uint32_t)a->last_step)))
            return "state";
        if (i % 4 == 0 && !same_finds(full, fast, random))
            return "find";
    }
    return NULL;
}

/* Remembers even the smallest branches, and records in uneven slices. */
static RxTrace *eagerly_recorded(const RxPattern *pattern, RxText subject, RxSearch search,
                                 Random *random)
{
    RxTrace *trace = rx_trace_new(pattern, subject, &search, NULL);
    trace->driver.forward.threshold = 1 + random_below(random, 8);
    trace->driver.forward.longest_covered = 1 + random_below(random, 16);
    trace->interval = trace->next_checkpoint = 16 + random_below(random, 200);
    rx_trace_record(trace, random_below(random, 20));
    trace->driver.always_forward = trace->driver.may_forward;
    while (rx_trace_record(trace, 1 + random_below(random, 300)) == RX_PAUSED)
        continue;
    return trace;
}

static void compare_runs(const RxPattern *pattern, const GeneratedCase *generated, Trial *trial)
{
    Random random = {trial->seed};
    RxText subject = rx_text(generated->subject);
    RxSearch search = {.offset = generated->offset, .all = random_below(&random, 2)};
    RxSearch for_real = search;
    for_real.no_fast_forward = true;
    for_real.max_steps = MOST_STEPS;
    RxTrace *full = rx_trace_new(pattern, subject, &for_real, NULL);
    if (full && rx_trace_record(full, RX_TO_THE_END) != RX_STEP_LIMIT) {
        RxTrace *fast = eagerly_recorded(pattern, subject, search, &random);
        trial->cases_with_skips += fast->driver.forward.skips > 0;
        trial->difference = difference_between(full, fast, &random);
        Outcome expected = outcome_of_trace(pattern, full);
        if (strcmp(expected.text, outcome_of_trace(pattern, fast).text) != 0 ||
            strcmp(expected.text, outcome_of_matching(pattern, subject, search).text) != 0)
            trial->difference = "result";
        rx_trace_free(fast);
    }
    rx_trace_free(full);
}

static bool is_of_a_language(const RxFlavor *flavor)
{
    return RX_HAS(flavor, IMPLIES_UTF);
}

static bool differs(const GeneratedCase *generated, void *data)
{
    Trial *trial = data;
    RxSetup setup = {.flavor = trial->flavor,
                     .options = generated->options,
                     .newline = generated->newline,
                     .bsr = generated->bsr,
                     .optimize = trial->seed % (is_of_a_language(trial->flavor) ? 2 : 4) == 0};
    RxPattern *pattern = rx_compile_with(rx_text(generated->pattern), &setup, NULL);
    trial->difference = NULL;
    if (pattern)
        compare_runs(pattern, generated, trial);
    rx_pattern_free(pattern);
    return trial->difference != NULL;
}

static GeneratedCase plain_case(Random *random, const RxFlavor *flavor, unsigned features)
{
    if (!is_of_a_language(flavor))
        return generate_case(random, features | (GENERATE_EVERYTHING & ~GENERATE_TYPOS));
    features |= GENERATE_CLASSES | GENERATE_ANCHORS | GENERATE_LOOKAROUND | GENERATE_BACKREFS;
    features |= RX_HAS(flavor, ATOMIC_GROUPS) ? GENERATE_ATOMIC : 0;
    features |= RX_HAS(flavor, CONDITIONS) ? GENERATE_CONDITIONS : 0;
    GeneratedCase plain = generate_case(random, features);
    plain.options = random_below(random, 8) & rx_flavor_option_set(flavor);
    static const char *const TAILS[] = {"", "", "\U0001F600", "\r\n", "\U0001F170a\U0001F600"};
    size_t length = strlen(plain.subject);
    snprintf(plain.subject + length, sizeof plain.subject - length, "%s",
             TAILS[random_below(random, RX_COUNT_OF(TAILS))]);
    return plain;
}

/* Repeating the pattern, making it fail at the end and pumping the subject make it backtrack. */
static GeneratedCase hard_case(Random *random, const RxFlavor *flavor)
{
    static const char *const FRAMES[][2] = {{"", ""},
                                            {"(?:", ")*!"},
                                            {"(?:", "){1,4}!"},
                                            {"(?:", ")+?$"},
                                            {".*(?:", ")!"},
                                            {"(?=(?:", ")+).{0,9}!"},
                                            {"(?!(?:.|", ")*?$)|!"},
                                            {"(.{0,20})(?:", ")+\\1!"},
                                            {".{0,70}?(?:", ")!"},
                                            {".{1,70}(?:", ")!"},
                                            {"(?=(.*?(?:", ")))\\1!"},
                                            {"(?=((.)|", ")+)\\2!"},
                                            {"(?<=!(?:", ")*)"},
                                            {"(?<=!(?:", ").*)"},
                                            {"(?<=((?:", ").*?))\\1!"},
                                            {"(?<=(.|", ")+)\\1!"}};
    GeneratedCase plain = plain_case(random, flavor, random_below(random, 2) ? GENERATE_DENSE : 0);
    GeneratedCase hard = plain;
    uint32_t frame_count =
        RX_COUNT_OF(FRAMES) - (RX_HAS(flavor, LOOKBEHIND_RUNS_BACKWARDS) ? 0 : 4);
    const char *const *frame = FRAMES[random_below(random, frame_count)];
    snprintf(hard.pattern, sizeof hard.pattern, "%s%.480s%s", frame[0], plain.pattern, frame[1]);
    for (uint32_t times = random_below(random, 8); times > 0; times--)
        if (strlen(hard.subject) + strlen(plain.subject) < 72)
            memcpy(strchr(hard.subject, 0), plain.subject, strlen(plain.subject) + 1);
    return hard;
}

static const RxFlavor *any_flavor(Random *random)
{
    return rx_flavor_at(random_below(random, 3) ? random_below(random, RX_FLAVOR_COUNT) : 0);
}

static void report(GeneratedCase generated, bool (*fails)(const GeneratedCase *, void *),
                   Trial *trial)
{
    char text[4096];
    generated = shrink_case(generated, fails, trial);
    fails(&generated, trial);
    describe_case(&generated, rx_flavor_name(trial->flavor), text, sizeof text);
    cr_expect_fail("different %s: %s", trial->difference, text);
}

Test(fast_forward_property, equals_the_full_run)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 8000);
    Trial trial = {0};
    for (uint64_t i = 0; i < count; i++) {
        trial.flavor = any_flavor(&random);
        GeneratedCase generated = hard_case(&random, trial.flavor);
        trial.seed = random_below(&random, UINT32_MAX);
        if (differs(&generated, &trial))
            report(generated, differs, &trial);
    }
    cr_expect_gt(trial.cases_with_skips, count / 10, "too few cases were fast-forwarded");
}

static bool finds_the_same(const RxPattern *pattern, RxText subject, RxTrace *trace)
{
    RxMatcher *matcher = rx_matcher_new(pattern, subject,
                                        &(RxSearch){.max_steps = UINT64_C(100) * MOST_STEPS}, NULL);
    RxMatch match;
    size_t count = 0;
    bool same = true;
    RxStatus status = RX_OK;
    while (same && (status = rx_matcher_next(matcher, &match, NULL)) == RX_OK) {
        const RxSpan *groups = rx_trace_match(trace, count++);
        same = groups && memcmp(groups, match.groups, match.group_count * sizeof *groups) == 0;
    }
    rx_matcher_free(matcher);
    /* Fast-forward can get further in one program than in the other. */
    return same && (status == RX_STEP_LIMIT || count == rx_trace_summary(trace)->match_count);
}

static bool matches_otherwise(const RxPattern *pattern, RxText subject)
{
    RxSearch search = {.all = true, .max_steps = MOST_STEPS};
    RxTrace *trace = rx_trace_new(pattern, subject, &search, NULL);
    bool differ = trace && rx_trace_record(trace, RX_TO_THE_END) <= RX_NO_MATCH &&
                  !finds_the_same(pattern, subject, trace);
    rx_trace_free(trace);
    return differ;
}

static RxPattern *pattern_of(const GeneratedCase *generated, const Trial *trial)
{
    RxSetup setup = {
        .flavor = trial->flavor, .options = generated->options, .newline = generated->newline};
    return rx_compile_with(rx_text(generated->pattern), &setup, NULL);
}

/* Pieces of the subject, with stretches between them that the scans pass over. */
static bool differs_at_length(const GeneratedCase *generated, void *data)
{
    static const char *const GAPS[] = {"", "", " ", "\n",
                                       "~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~"};
    Trial *trial = data;
    Random random = {trial->seed};
    char subject[LONG_SUBJECT + 200] = "";
    for (size_t length = 0; length < LONG_SUBJECT; length = strlen(subject))
        snprintf(subject + length, sizeof subject - length, "%s%s", generated->subject,
                 GAPS[random_below(&random, RX_COUNT_OF(GAPS))]);
    RxPattern *pattern = pattern_of(generated, trial);
    trial->difference = pattern && matches_otherwise(pattern, rx_text(subject)) ? "matches" : NULL;
    rx_pattern_free(pattern);
    return trial->difference != NULL;
}

Test(fast_forward_property, the_fastest_program_finds_the_recorded_matches_in_a_long_subject)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 5000);
    for (uint64_t i = 0; i < count; i++) {
        Trial trial = {.flavor = any_flavor(&random), .seed = random_below(&random, UINT32_MAX)};
        GeneratedCase generated = plain_case(&random, trial.flavor, i % 2 ? GENERATE_DENSE : 0);
        if (differs_at_length(&generated, &trial))
            report(generated, differs_at_length, &trial);
    }
}

/* A wrong shortcut shows on few subjects, so each pattern gets many. */
static bool differs_on_some_subject(const GeneratedCase *generated, void *data)
{
    Trial *trial = data;
    Random random = {trial->seed};
    RxPattern *pattern = pattern_of(generated, trial);
    GeneratedCase other = *generated;
    trial->difference = NULL;
    for (int i = 0; pattern && i < SUBJECTS && !trial->difference; i++) {
        generate_subject(&random, GENERATE_DENSE | (i % 4 ? 0 : GENERATE_EVERYTHING), &other);
        if (matches_otherwise(pattern, rx_text(other.subject)))
            trial->difference = "matches";
    }
    rx_pattern_free(pattern);
    return trial->difference != NULL;
}

Test(fast_forward_property, the_fastest_program_finds_the_recorded_matches_of_nested_loops)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 4000);
    for (uint64_t i = 0; i < count; i++) {
        Trial trial = {.flavor = any_flavor(&random), .seed = random_below(&random, UINT32_MAX)};
        GeneratedCase generated = plain_case(&random, trial.flavor, GENERATE_DENSE);
        if (differs_on_some_subject(&generated, &trial))
            report(generated, differs_on_some_subject, &trial);
    }
}
