/* Matches that cost too much: in steps, or in stack. */
#include "src/base/memory.h"
#include "src/features/why/inquiries.h"
#include "src/repair/fixes/fixes.h"

/* A search explodes when it takes more steps than both of these allow. */
#define MANY_STEPS 20000
#define MANY_STEPS_PER_BYTE 100
#define ANALYSIS_EFFORT (RX_DEFAULT_EFFORT / 8)
#define LONGEST_ANALYSED 20000 /* a pattern */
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

/* Offers the trial if it answers the same here, with far less than `work`. */
static void consider(Why *why, Finding *finding, RxCount work, Trial trial)
{
    trial_run(why, &trial);
    bool answers = trial.status == RX_OK || trial.status == RX_NO_MATCH;
    if (!answers || (outcome_ran(&why->outcome) && trial_differs(why, &trial)))
        return;
    Cost cost = trial_measure(why, &trial);
    Offer *offer = cost.work * 100 <= work ? finding_offer(why, finding, &trial) : NULL;
    if (offer) {
        offer->steps = cost.complete ? cost.steps : 0;
        offer->counterexample = trial_counterexample(why, &trial);
    }
}

static void offer_fixes(Why *why, Finding *finding, RxCount work, const RxEffort *effort)
{
    RxError error;
    Fixes *fixes = fixes_find(&why->question, why->diagnosis, effort, &error);
    for (size_t i = 0; fixes && i < fixes->count; i++)
        if (finding->offer_count == 0 ||
            fixes->items[i].likeness.equivalence != RX_EQUIVALENCE_DIFFERS)
            consider(why, finding, work, trial_editing(why, fixes->items[i].edits));
    fixes_free(fixes);
    const RxNode *culprit = finding->explosion.culprit;
    if (finding->offer_count == 0 && culprit && culprit->kind == RX_NODE_REPEAT)
        consider(why, finding, work, trial_editing(why, rx_making_possessive(why->tree, culprit)));
}

void inquire_into_cost(Why *why)
{
    Cost cost = trial_measure(why, &(Trial){.question = why->question});
    RxCount usual =
        MANY_STEPS_PER_BYTE * (RxCount)why->subject.length + (RxCount)why->question.pattern.length;
    if (cost.work < RX_MAX(MANY_STEPS, usual) || why->debugger->interrupted)
        return;
    const Question *question = &why->question;
    RxSetup setup = question_setup(question);
    RxEffort effort = {ANALYSIS_EFFORT, question->search.poll, question->search.poll_data};
    RxError error;
    if (question->pattern.length <= LONGEST_ANALYSED)
        why->diagnosis =
            rx_diagnose_call(question->pattern, &setup, question->search.all, &effort, &error);

    Finding *finding = why_add(
        why, (Finding){REASON_EXPLOSION, .explosion = {cost.steps, !cost.complete,
                                                       .over_match_limit = cost.over_match_limit}});
    if (why->diagnosis && why->diagnosis->blame.culprit_count > 0) {
        finding->item = why->diagnosis->blame.culprits[0];
        finding->explosion.growth = why->diagnosis;
        finding->explosion.culprit = culprit_at(why->tree, finding->item);
        offer_fixes(why, finding, cost.work, &effort);
    }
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
    const RxFlavor *flavor = &why->tree->flavor;
    size_t peak = 0;
    for (size_t i = 0; i < path->count; i++)
        peak = path->items[i].choices > path->items[peak].choices ? i : peak;
    StackFinding stack = {0};
    bool is_deep = path->count > 0 && path->items[peak].choices >= DEEP_STACK;
    const RxNode *loop = is_deep ? busiest_loop(why, path, &stack.rounds) : NULL;
    /* Of the languages only Java has a small stack, and it needs none for a round without choices.
     */
    if (!loop || (RX_HAS(flavor, IMPLIES_UTF) &&
                  (!RX_HAS(flavor, ROUNDS_USE_STACK) || rx_has_no_choices(loop->child))))
        return;
    for (size_t i = 0; i < DEPTH_SAMPLES; i++) {
        const Footprint *print = &path->items[peak >> (DEPTH_SAMPLES - 1 - i)];
        stack.depths[i].pos = print->end - path->items[0].end;
        stack.depths[i].choices = print->choices;
    }
    Finding *finding = why_add(why, (Finding){REASON_DEEP_STACK, loop->span, .stack = stack});
    Trial trial = trial_editing(why, rx_making_possessive(why->tree, loop));
    Offer *offer = trial_run(why, &trial) && !trial_differs(why, &trial)
                       ? finding_offer(why, finding, &trial)
                       : NULL;
    if (offer)
        offer->counterexample = trial_counterexample(why, &trial);
}
