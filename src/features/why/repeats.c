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

static uint32_t enclosing_group(const RxNode *node)
{
    while (node && !rx_node_is_group(node, RX_GROUP_CAPTURE))
        node = node->parent;
    return node ? node->group.number : 0;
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

static void report_giving_back(Why *why, const Path *path, const Footprint *print)
{
    const RxNode *repeat = rx_node_repeat(print->node);
    const Footprint *taker = next_taker(path, print);
    Finding finding = {REASON_GAVE_BACK, repeat, taker ? taker->node : NULL,
                       .group = enclosing_group(repeat)};
    if (print->detail == RX_DETAIL_GIVE_BACK) {
        /* The footprint before it is the step in which the run took all it could. */
        finding.kept = print->held;
        finding.text = (RxSpan){print->held.start, RX_MAX(print[-1].end, print->pos)};
    } else {
        finding.kept = (RxSpan){loop_start(path, print, repeat), print->end};
        finding.text = (RxSpan){finding.kept.start, print->undone_end};
    }
    bool dodges = taker && is_negative_lookahead(taker->node);
    bool possessive = RX_HAS(&why->tree->flavor, POSSESSIVE_QUANTIFIERS);
    Change change =
        dodges ? change_without_giving_back(repeat, possessive) : change_other_greed(repeat);
    if ((trial_run(why, &change) || dodges) && trial_differs(why, &change))
        finding_offer(&finding, &change);
    why_add(why, finding);
}

static void report_reentered_call(Why *why, const Footprint *print)
{
    Finding finding = {REASON_REENTERED_CALL, print->undone_call, .other_node = print->node};
    if (print->detail == RX_DETAIL_GIVE_BACK)
        finding.text = (RxSpan){print->end, RX_MAX(print[-1].end, print->pos)};
    Change atomic = change_wrapping(print->undone_call->span, "(?>", ")");
    trial_run(why, &atomic);
    if (trial_differs(why, &atomic))
        finding_offer(&finding, &atomic);
    why_add(why, finding);
}

static bool is_told(const Why *why, Reason reason, const RxNode *node)
{
    size_t count = 0;
    for (size_t i = 0; i < why->findings.count; i++) {
        if (why->findings.items[i].reason == reason)
            count += why->findings.items[i].node == node ? MOST_OF_A_KIND : 1;
    }
    return count >= MOST_OF_A_KIND;
}

static void inquire_into_backtracks(Why *why, const Path *path)
{
    for (size_t i = 1; i < path->count; i++) {
        const Footprint *print = &path->items[i];
        if (print->kind != RX_STEP_BACKTRACK)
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
            Change greedy = change_other_greed(repeat);
            Finding finding = {REASON_STOPPED_EARLY, repeat, .text = {print->pos, print->end}};
            if (trial_run(why, &greedy) && greedy.groups[0].end > why->groups[0].end)
                finding_offer(why_add(why, finding), &greedy);
            return;
        }
        if (print->kind == RX_STEP_MATCH && print->end > print->pos)
            return;
    }
}

/* Captures all the rounds as one: (\w)+ becomes (\w+), and (ab)+ becomes ((?:ab)+). */
static Change capture_all_rounds(Why *why, const RxNode *group, const RxNode *repeat)
{
    if (group->parent != repeat)
        return change_wrapping(repeat->span, "(", ")");
    const RxNode *only = group->child->next ? NULL : group->child->child;
    bool simple = only && !only->next && rx_node_is_atom(only);
    RxText body = why_source(why, (RxSpan){group->group.opener.end, group->span.end - 1});
    return change_replacing((RxSpan){group->group.opener.end, repeat->span.end},
                            why_format(why, simple ? "%.*s%.*s)" : "(?:%.*s)%.*s)",
                                       TEXT_ARGUMENTS(body),
                                       TEXT_ARGUMENTS(why_source(why, repeat->repeat.quantifier))));
}

static bool is_capture(const Footprint *print)
{
    return print->kind == RX_STEP_LEAVE && print->group > 0 && print->call_depth == 0;
}

static void report_last_round(Why *why, const Path *path, uint32_t group, uint32_t rounds)
{
    Finding finding = {REASON_LAST_ROUND, .group = group, .count = rounds};
    size_t seen = 0;
    for (const Footprint *print = path->items; print < path->items + path->count; print++) {
        if (is_capture(print) && print->group == group) {
            finding.values[RX_MIN(seen, MAX_VALUES - 1)] = print->held;
            finding.node = rx_node_repeated(print->node);
            seen++;
        }
    }
    const RxNode *repeat = finding.node;
    while (repeat && (repeat->kind != RX_NODE_REPEAT || repeat->repeat.max < 2))
        repeat = repeat->parent;
    /* One pair of brackets round a repeat serves all the groups in it. */
    const Finding *before =
        why->findings.count > 0 ? &why->findings.items[why->findings.count - 1] : NULL;
    finding.other_node = repeat;
    if (repeat &&
        !(before && before->reason == REASON_LAST_ROUND && before->other_node == repeat)) {
        Change change = capture_all_rounds(why, finding.node, repeat);
        if (trial_run(why, &change) && trial_differs(why, &change))
            finding_offer(&finding, &change);
    }
    why_add(why, finding);
}

static void inquire_into_rounds(Why *why, const Path *path)
{
    uint32_t *rounds = memory_alloc(why->group_count, sizeof *rounds);
    for (const Footprint *print = path->items; print < path->items + path->count; print++)
        rounds[print->group] += is_capture(print);
    for (uint32_t group = 1, told = 0; group < why->group_count && told < MOST_OF_A_KIND; group++) {
        if (rounds[group] > 1) {
            report_last_round(why, path, group, rounds[group]);
            told++;
        }
    }
    free(rounds);
}

static void inquire_into_emptiness(Why *why, const Path *path)
{
    if (!span_is_empty(why->groups[0]) || why->subject.length == 0)
        return;
    Finding finding = {.reason = REASON_EMPTY_MATCH};
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node && !finding.change_count;
         node = rx_node_walk(node, root)) {
        if (node->kind != RX_NODE_REPEAT || node->repeat.min > 0)
            continue;
        finding.node = node;
        Change change =
            change_replacing(node->repeat.quantifier, rx_text(node->repeat.max > 1 ? "+" : ""));
        trial_run(why, &change);
        if (trial_differs(why, &change))
            finding_offer(&finding, &change);
    }
    if (finding.node && path->count > 0)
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
        inquire_into_emptiness(why, path);
}
