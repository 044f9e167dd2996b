/* Matches that cost too much: in steps, or in stack. */
#include "src/base/memory.h"
#include "src/features/why/inquiries.h"
#include "src/repair/fixes/fixes.h"

/* A search explodes when it takes more steps than both of these allow. */
#define MANY_STEPS 20000
#define MANY_STEPS_PER_BYTE 100
#define ANALYSIS_EFFORT (RX_DEFAULT_EFFORT / 8)
/* PCRE2's JIT has 32 KiB of stack by default, and a choice takes at least 16 bytes of it. */
#define DEEP_STACK 1000

/* The innermost repeat or alternative that covers the span; or NULL. */
static const RxNode *culprit_at(const RxTree *tree, RxSpan span)
{
    const RxNode *found = NULL;
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        bool fits = node->kind == RX_NODE_REPEAT ||
                    (node->kind == RX_NODE_BRANCH && node->parent->child->next);
        if (fits && node->span.start <= span.start && span.end <= node->span.end)
            found = node;
    }
    return found;
}

/* Cures that keep the pattern's meaning are offered; of the others, the first is kept in reserve.
 */
typedef struct {
    Finding *finding;
    RxCount work; /* of the pattern as it is */
    Change reserve;
} Cures;

static void consider(Why *why, Cures *cures, Change change)
{
    if (cures->finding->change_count == MAX_CHANGES || why->debugger->interrupted)
        return;
    trial_run(why, &change);
    bool answers = change.status == RX_OK || change.status == RX_NO_MATCH;
    bool had_answer = why->status == RX_OK || why->status == RX_NO_MATCH;
    if (!answers || (had_answer && trial_differs(why, &change)))
        return;
    Cost cost = trial_measure(why, &change);
    if (cost.work * 100 > cures->work)
        return;
    change.steps = cost.complete ? cost.steps : 0;
    change.counterexample = trial_counterexample(why, &change);
    if (!change.counterexample.data)
        finding_offer(cures->finding, &change);
    else if (!cures->reserve.pattern.data)
        cures->reserve = change;
}

static void offer_cures(Why *why, Cures *cures, const RxSetup *setup, const RxEffort *effort)
{
    Question question = {why->debugger->source, *setup, .search = {0}};
    RxError error;
    Fixes *fixes = fixes_find(&question, why->diagnosis, effort, &error);
    for (size_t i = 0; fixes && i < fixes->count && cures->finding->change_count == 0; i++) {
        consider(why, cures,
                 change_replacing(why_whole_pattern(why), why_keep(why, fixes->items[i].pattern)));
    }
    fixes_free(fixes);
    const RxBlame *blame = &why->diagnosis->blame;
    const RxNode *culprit = culprit_at(why->tree, blame->culprits[0]);
    if (culprit && culprit->kind == RX_NODE_REPEAT && blame->cause != RX_CAUSE_SLIDE) {
        consider(why, cures, change_without_giving_back(culprit, true));
        consider(why, cures, change_without_giving_back(culprit, false));
    }
    if (cures->finding->change_count == 0 && cures->reserve.pattern.data)
        finding_offer(cures->finding, &cures->reserve);
}

void inquire_into_cost(Why *why)
{
    Cost cost = trial_measure(why, &(Change){0});
    RxCount usual = MANY_STEPS_PER_BYTE * (RxCount)why->subject.length;
    if (cost.work < RX_MAX(MANY_STEPS, usual) || why->debugger->interrupted)
        return;
    RxSetup setup = debugger_setup(why->debugger);
    RxSearch search = debugger_search(why->debugger);
    RxEffort effort = {ANALYSIS_EFFORT, search.poll, search.poll_data};
    RxError error;
    why->diagnosis = rx_diagnose(why->debugger->source, &setup, &effort, &error);

    Finding finding = {REASON_EXPLOSION, .count = cost.steps, .is_lower_bound = !cost.complete,
                       .over_match_limit = cost.over_match_limit};
    if (why->diagnosis && why->diagnosis->blame.culprit_count > 0) {
        finding.growth = why->diagnosis;
        finding.item = why->diagnosis->blame.culprits[0];
        finding.node = culprit_at(why->tree, finding.item);
        offer_cures(why, &(Cures){&finding, .work = cost.work}, &setup, &effort);
    }
    why_add(why, finding);
}

/* The repeated group that goes round most often on the path; or NULL. */
static const RxNode *busiest_loop(const Why *why, const Path *path, uint32_t *most)
{
    uint32_t *rounds = memory_alloc(why->tree->node_count, sizeof *rounds);
    const RxNode *busiest = NULL;
    for (const Footprint *print = path->items; print < path->items + path->count; print++) {
        const RxNode *repeat = print->kind == RX_STEP_LEAVE ? rx_node_repeat(print->node) : NULL;
        if (repeat && ++rounds[repeat->id] > *most) {
            *most = rounds[repeat->id];
            busiest = repeat;
        }
    }
    free(rounds);
    return busiest;
}

void inquire_into_stack(Why *why, const Path *path)
{
    size_t peak = 0;
    for (size_t i = 0; i < path->count; i++)
        peak = path->items[i].choices > path->items[peak].choices ? i : peak;
    if (path->count == 0 || path->items[peak].choices < DEEP_STACK)
        return;
    uint32_t rounds = 0;
    const RxNode *loop = busiest_loop(why, path, &rounds);
    if (!loop)
        return;
    Finding finding = {REASON_DEEP_STACK, loop, .count = rounds};
    for (size_t i = 0; i < DEPTH_SAMPLES; i++) {
        const Footprint *print = &path->items[peak >> (DEPTH_SAMPLES - 1 - i)];
        finding.depths[i].pos = print->end - path->items[0].end;
        finding.depths[i].choices = print->choices;
    }
    for (int possessive = 1; possessive >= 0 && finding.change_count == 0; possessive--) {
        Change change = change_without_giving_back(loop, possessive);
        if (trial_run(why, &change) && !trial_differs(why, &change)) {
            change.counterexample = trial_counterexample(why, &change);
            finding_offer(&finding, &change);
        }
    }
    why_add(why, finding);
}
