/* Surprises in what the repeats of a match did. */
#include "src/base/memory.h"
#include "src/features/why/inquiries.h"

#define MOST_OF_A_KIND 2

static bool is_negative_lookahead(const RxNode *node)
{
    return rx_node_is_group(node, RX_GROUP_AHEAD) && node->group.negative;
}

/* The item that text was given back for: the next to take some, or to forbid some. */
static const Footprint *next_taker(const Path *path, const Footprint *print)
{
    while (++print < path->items + path->count) {
        if (print->kind == RX_STEP_ENTER && is_negative_lookahead(print->node))
            return print;
        if (print->kind == RX_STEP_MATCH || print->detail == RX_DETAIL_TAKE_MORE) {
            if (print->end > print->pos)
                return print;
        }
    }
    return NULL;
}

/* Where the rounds of a repeated group began, looking back from its exit. */
static uint32_t loop_start(const Path *path, const Footprint *exit, const RxNode *repeat)
{
    uint32_t start = exit->end;
    for (const Footprint *print = exit; print >= path->items && rx_node_within(print->node, repeat);
         print--)
        start = RX_MIN(start, print->pos);
    return start;
}

/* Where the flavor has nothing atomic, the lookahead is made to refuse more of the run too. */
static RxEdits without_dodging(Why *why, const RxNode *repeat, const RxNode *lookahead)
{
    RxEdits edits = rx_making_possessive(why->tree, repeat);
    if (edits.count > 0 || !rx_node_is_atom(repeat->child))
        return edits;
    return rx_replacing(span_at(lookahead->group.opener.end),
                        RX_FILL(&why->work, "%|", why_source(why, repeat->child->span)));
}

static void report_giving_back(Why *why, const Path *path, const Footprint *print)
{
    const RxNode *repeat = rx_node_repeat(print->node);
    const Footprint *taker = next_taker(path, print);
    GivingFinding giving = {repeat, .taker = taker ? taker->node : NULL};
    if (print->detail == RX_DETAIL_GIVE_BACK) {
        /* The footprint before it is the step in which the run took all it could. */
        giving.kept = print->held;
        giving.took = (RxSpan){print->held.start, RX_MAX(print[-1].end, print->pos)};
    } else {
        giving.kept = (RxSpan){loop_start(path, print, repeat), print->end};
        giving.took = (RxSpan){giving.kept.start, print->undone_end};
    }
    bool dodges = taker && is_negative_lookahead(taker->node);
    Trial trial = trial_editing(why, dodges ? without_dodging(why, repeat, taker->node)
                                            : rx_other_greed(repeat));
    Finding *finding = why_add(why, (Finding){REASON_GAVE_BACK, repeat->span, .giving = giving});
    if (finding && (trial_run(why, &trial) || dodges) && trial_differs(why, &trial))
        finding_offer(why, finding, &trial);
}

static void report_reentered_call(Why *why, const Footprint *print)
{
    Finding finding = {REASON_REENTERED_CALL, print->undone_call->span,
                       .rivalry.other_item = print->node->span};
    if (print->detail == RX_DETAIL_GIVE_BACK)
        finding.rivalry.text = (RxSpan){print->end, RX_MAX(print[-1].end, print->pos)};
    if (!why_add_if_it_matters(why, finding,
                               trial_editing(why, rx_making_atomic(why->tree, print->undone_call))))
        why_add(why, finding);
}

static bool is_told(const Why *why, Reason reason, const RxNode *node)
{
    size_t count = 0;
    for (const Finding *finding = why->findings.items;
         finding && finding < why->findings.items + why->findings.count; finding++) {
        if (finding->reason == reason)
            count += finding->item.start == node->span.start ? MOST_OF_A_KIND : 1;
    }
    return count >= MOST_OF_A_KIND;
}

/* A lookbehind may be matched from right to left, where these inquiries would read its runs
 * wrongly. */
static bool runs_backwards(const Why *why, const RxNode *node)
{
    while (node && !rx_is_lookaround(node))
        node = node->parent;
    return node && node->group.kind == RX_GROUP_BEHIND &&
           RX_HAS(&why->tree->flavor, LOOKBEHIND_RUNS_BACKWARDS);
}

static void inquire_into_backtracks(Why *why, const Path *path)
{
    for (size_t i = 1; i < path->count; i++) {
        const Footprint *print = &path->items[i];
        if (print->kind != RX_STEP_BACKTRACK || runs_backwards(why, print->node))
            continue;
        bool gave_back = print->detail == RX_DETAIL_GIVE_BACK ||
                         (print->detail == RX_DETAIL_LOOP_EXIT && print->undone_end > print->end);
        if (print->undone_call) {
            if (!is_told(why, REASON_REENTERED_CALL, print->undone_call))
                report_reentered_call(why, print);
        } else if (gave_back && rx_node_repeat(print->node) &&
                   !is_told(why, REASON_GAVE_BACK, rx_node_repeat(print->node))) {
            report_giving_back(why, path, print);
        }
    }
}

/* A lazy repeat with nothing after it that takes text never takes more than its minimum. */
static void inquire_into_lazy_end(Why *why, const Path *path)
{
    for (size_t i = path->count; i-- > 0;) {
        const Footprint *print = &path->items[i];
        if (print->detail == RX_DETAIL_TAKE_MORE)
            return;
        const RxNode *repeat = print->kind == RX_STEP_MATCH ? rx_node_repeat(print->node) : NULL;
        if (repeat && repeat->repeat.greed == RX_LAZY) {
            Trial greedy = trial_editing(why, rx_other_greed(repeat));
            Finding finding = {REASON_STOPPED_EARLY, repeat->span,
                               .took = {print->pos, print->end}};
            if (trial_run(why, &greedy) && greedy.groups[0].end > why->groups[0].end)
                finding_offer(why, why_add(why, finding), &greedy);
            return;
        }
        if (print->kind == RX_STEP_MATCH && print->end > print->pos)
            return;
    }
}

static bool is_capture(const Footprint *print)
{
    return print->kind == RX_STEP_LEAVE && print->group > 0 && print->call_depth == 0;
}

static void report_last_round(Why *why, const Path *path, uint32_t number, uint32_t count)
{
    RoundsFinding rounds = {number, .count = count};
    const RxNode *group = why->tree->groups[number];
    size_t seen = 0;
    for (const Footprint *print = path->items; print < path->items + path->count; print++) {
        if (is_capture(print) && print->group == number) {
            rounds.values[RX_MIN(seen, MAX_VALUES - 1)] = print->held;
            group = rx_node_repeated(print->node);
            seen++;
        }
    }
    const RxNode *repeat = rounds.repeat = rx_node_loop(group);
    /* One pair of brackets round a repeat serves all the groups in it. */
    const Finding *before =
        why->findings.count > 0 ? &why->findings.items[why->findings.count - 1] : NULL;
    bool is_served = !repeat || (before && before->reason == REASON_LAST_ROUND &&
                                 before->rounds.repeat == repeat);
    Finding *finding = why_add(why, (Finding){REASON_LAST_ROUND, group->span, .rounds = rounds});
    if (is_served || !finding)
        return;
    Trial trial = trial_editing(why, group->parent == repeat
                                         ? capturing_all_rounds(&why->work, why->tree, repeat)
                                         : rx_wrapping(repeat->span, "(", ")"));
    if (trial_run(why, &trial) && trial_differs(why, &trial))
        finding_offer(why, finding, &trial);
}

static void inquire_into_rounds(Why *why, const Path *path)
{
    uint32_t *rounds = memory_alloc(why->outcome.group_count, sizeof *rounds);
    for (const Footprint *print = path->items; print < path->items + path->count; print++)
        rounds[print->group] += is_capture(print);
    for (uint32_t group = 1, told = 0; group < why->outcome.group_count && told < MOST_OF_A_KIND;
         group++) {
        if (rounds[group] > 1) {
            report_last_round(why, path, group, rounds[group]);
            told++;
        }
    }
    free(rounds);
}

/* Returns whether the pattern has an empty alternative, and answers otherwise without it. */
static bool inquire_into_empty_alternative(Why *why, const RxNode *node)
{
    if (!node_is_alternative(node) || node->child)
        return false;
    RxSpan bar = alternative_with_bar(node);
    return why_add_if_it_matters(why,
                                 (Finding){REASON_EMPTY_ALTERNATIVE, bar, .took = why->groups[0]},
                                 trial_editing(why, rx_replacing(bar, rx_text(""))));
}

static void inquire_into_emptiness(Why *why)
{
    for (size_t i = 0; i < why->findings.count; i++)
        if (why->findings.items[i].reason == REASON_EMPTY_AFTER_MATCH)
            return;
    if (!span_is_empty(why->groups[0]) || why->subject.length == 0)
        return;
    Finding finding = {REASON_EMPTY_MATCH, .took = why->groups[0]};
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node && !why_is_spent(why); node = rx_node_walk(node, root)) {
        if (inquire_into_empty_alternative(why, node))
            return;
        if (node->kind != RX_NODE_REPEAT || node->repeat.min > 0)
            continue;
        finding.item = node->span;
        RxText once = rx_text(node->repeat.max > 1 ? "+" : "");
        if (why_add_if_it_matters(why, finding,
                                  trial_editing(why, rx_replacing(node->repeat.quantifier, once))))
            return;
    }
    if (!span_is_empty(finding.item))
        why_add(why, finding);
}

void inquire_into_repeats(Why *why, const Path *path)
{
    if (path->count == 0)
        return;
    inquire_into_rounds(why, path);
    inquire_into_backtracks(why, path);
    size_t before = why->findings.count;
    inquire_into_lazy_end(why, path);
    if (why->findings.count == before)
        inquire_into_emptiness(why);
}
