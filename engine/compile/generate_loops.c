/* Repeats of anything but an atom. The item's code is emitted once, however large the count. */
#include "engine/compile/generator.h"
#include "engine/compile/hosts.h"

typedef struct {
    const RxNode *node;
    uint32_t min, max;
    bool counted;
    uint32_t checked_from; /* from this round on, an empty one is the last; or RX_UNBOUNDED */
    bool refuses_empty;    /* it fails instead */
    bool clears, atomic_rounds;
} Loop;

static bool holds_line_break(const RxNode *item)
{
    for (const RxNode *node = item; node; node = rx_node_walk(node, item))
        if (node->kind == RX_NODE_LINEBREAK)
            return true;
    return false;
}

static void plan_empty_rounds(const RxGenerator *g, Loop *loop)
{
    const RxFlavor *flavor = &g->tree->flavor;
    bool possessive = loop->node->repeat.greed == RX_POSSESSIVE;
    loop->checked_from = RX_UNBOUNDED;
    if (loop->node->child->length.min > 0)
        return;
    loop->refuses_empty =
        RX_HAS(flavor, EMPTY_ROUND_FAILS) || rx_has_plain_rounds(g->tree, loop->node);
    bool ends =
        loop->max > 1 && (loop->max == RX_UNBOUNDED || RX_HAS(flavor, EMPTY_ROUND_ENDS_ANY_LOOP));
    if (!ends && !loop->refuses_empty)
        return;
    if (loop->refuses_empty || RX_HAS(flavor, REQUIRED_ROUND_IS_UNCHECKED) ||
        (possessive && RX_HAS(flavor, POSSESSIVE_ROUNDS_ARE_ATOMIC)))
        loop->checked_from = loop->min < loop->max ? loop->min + 1 : RX_UNBOUNDED;
    else
        loop->checked_from = RX_HAS(flavor, EMPTY_ROUND_ENDS_BELOW_MINIMUM) ? 0 : loop->min;
    if (loop->checked_from <= 1)
        loop->checked_from = 0;
}

/* A group that is the whole round is written again before the round ends. */
static bool must_clear(const RxGenerator *g, const RxNode *item)
{
    RxSpan numbers = g->facts->captures[item->id];
    if (!RX_HAS(&g->tree->flavor, ROUND_CLEARS_CAPTURES) || numbers.end == 0)
        return false;
    return g->program->level != RX_FASTEST || numbers.end > numbers.start + 1 ||
           !rx_node_is_group(item, RX_GROUP_CAPTURE) || g->facts->groups[numbers.start].read_inside;
}

static bool has_atomic_rounds(const RxGenerator *g, const RxNode *node)
{
    if (node->repeat.greed == RX_POSSESSIVE)
        return RX_HAS(&g->tree->flavor, POSSESSIVE_ROUNDS_ARE_ATOMIC);
    /* In a plain round only \R can leave a choice. */
    return rx_has_plain_rounds(g->tree, node) &&
           (rx_pinned_by(g->facts, node) || holds_line_break(node->child));
}

static Loop plan_loop(const RxGenerator *g, const RxNode *node)
{
    Loop loop = {.node = node, .min = node->repeat.min, .max = node->repeat.max};
    if (rx_is_assertion(node->child) && RX_HAS(&g->tree->flavor, ASSERTION_RUNS_ONCE)) {
        loop.min = RX_MIN(loop.min, 1);
        loop.max = RX_MIN(loop.max, 1);
    } else if (rx_is_assertion(node->child) && loop.max == RX_UNBOUNDED) {
        loop.max = loop.min + 1;
    }
    plan_empty_rounds(g, &loop);
    bool checks_late = loop.checked_from > 0 && loop.checked_from != RX_UNBOUNDED;
    loop.counted = loop.max > 1 && (loop.min > 1 || loop.max != RX_UNBOUNDED || checks_late);
    loop.clears = loop.max > 1 && must_clear(g, node->child);
    loop.atomic_rounds = has_atomic_rounds(g, node);
    return loop;
}

static uint32_t emit_for(RxGenerator *g, RxOp op, const Loop *loop)
{
    return rx_emit(g, op, loop->node, loop->node->repeat.quantifier);
}

static void aim_choice(RxGenerator *g, uint32_t pc, const Loop *loop, uint32_t round, uint32_t exit)
{
    bool lazy = loop->node->repeat.greed == RX_LAZY;
    rx_inst_at(g, pc)->target = lazy ? exit : round;
    rx_inst_at(g, pc)->other = lazy ? round : exit;
    rx_note_at(g, pc)->resumed_detail = lazy ? RX_DETAIL_LOOP_AGAIN : RX_DETAIL_LOOP_EXIT;
}

/* Returns the pcs of the item itself. */
static RxSpan generate_item(RxGenerator *g, const Loop *loop)
{
    RxSpan quantifier = loop->node->repeat.quantifier;
    const RxLiveCell *outer =
        loop->atomic_rounds ? rx_begin_atomic(g, loop->node, quantifier) : NULL;
    RxSpan pcs = {rx_here(g), 0};
    rx_generate_node(g, loop->node->child);
    pcs.end = rx_here(g);
    if (loop->atomic_rounds)
        rx_end_atomic(g, loop->node, quantifier, outer);
    return pcs;
}

static void make_round_live(RxGenerator *g, const Loop *loop, uint32_t cell)
{
    bool checks = loop->checked_from != RX_UNBOUNDED;
    uint32_t last_counted = RX_MAX(loop->min, checks ? loop->checked_from : 0);
    if (loop->counted)
        rx_make_live(g, (RxLiveCell){.part = RX_LIVE_COUNT,
                                     .cell = cell,
                                     .most = loop->max == RX_UNBOUNDED ? last_counted : loop->max});
    if (checks)
        rx_make_live(g, (RxLiveCell){.part = RX_LIVE_ENTRY, .cell = cell});
}

/* R:  ROUND
 *     CLEAR   if the flavor clears the item's captures
 *     item
 *     AGAIN   to R below the minimum; past the LOOP at the maximum or after an empty round */
static uint32_t generate_checked_round(RxGenerator *g, const Loop *loop, uint32_t cell)
{
    uint32_t round = emit_for(g, RX_OP_ROUND, loop);
    rx_inst_at(g, round)->cell = cell;
    if (loop->clears) {
        RxSpan numbers = g->facts->captures[loop->node->child->id];
        RxInst *clear = rx_inst_at(g, emit_for(g, RX_OP_CLEAR, loop));
        clear->cell = rx_capture_cell(numbers.start);
        clear->last_cell = rx_capture_cell(numbers.end - 1);
    }
    make_round_live(g, loop, cell);
    RxSpan item = generate_item(g, loop);
    uint32_t pc = emit_for(g, RX_OP_AGAIN, loop);
    RxInst *again = rx_inst_at(g, pc);
    again->cell = cell;
    again->min = loop->counted ? loop->min : 0;
    again->max = loop->max;
    again->checked_from = loop->checked_from;
    again->refuses_empty = loop->refuses_empty;
    again->target = round;
    rx_note_at(g, item.start)->again = rx_note_at(g, item.end - 1)->again = pc;
    return pc;
}

static uint32_t emit_choice_of_more(RxGenerator *g, const Loop *loop)
{
    if (!g->remembers_rounds || !rx_remembers_failed_rounds(loop->node))
        return emit_for(g, RX_OP_LOOP, loop);
    uint32_t pc = emit_for(g, RX_OP_LOOP_ONCE, loop);
    rx_inst_at(g, pc)->loop = g->program->remembering_loops++;
    return pc;
}

/*     COUNT            if counted
 *     LOOP R or end    if the minimum is 0
 * R:  a round
 *     LOOP R or end    if there can be more rounds than the minimum */
static void generate_loop(RxGenerator *g, const Loop *loop)
{
    const RxLiveCell *outer = g->live;
    bool checked = loop->counted || loop->checked_from != RX_UNBOUNDED || loop->clears;
    uint32_t cell = checked ? g->program->cell_count++ : 0;
    if (loop->counted)
        rx_inst_at(g, emit_for(g, RX_OP_COUNT, loop))->cell = cell;
    uint32_t first = loop->min == 0 ? emit_for(g, RX_OP_LOOP, loop) : 0;
    uint32_t round = rx_here(g);
    uint32_t again = 0;
    if (checked)
        again = generate_checked_round(g, loop, cell);
    else
        generate_item(g, loop);
    if (loop->max > RX_MAX(loop->min, 1)) {
        uint32_t more = emit_choice_of_more(g, loop);
        aim_choice(g, more, loop, round, more + 1);
    }
    if (checked)
        rx_inst_at(g, again)->other = rx_here(g);
    if (loop->min == 0)
        aim_choice(g, first, loop, round, rx_here(g));
    g->live = outer;
}

static bool unsets_when_skipped(const RxGenerator *g, const RxNode *node)
{
    const RxNode *item = node->child;
    if (!RX_HAS(&g->tree->flavor, SKIPPED_GROUP_IS_UNSET) || node->repeat.min > 0 ||
        !rx_node_is_group(item, RX_GROUP_CAPTURE))
        return false;
    for (const RxNode *branch = item->child; branch; branch = branch->next)
        if (rx_holds_captures(g->facts, branch))
            return false;
    return item->length.min > 0 && item->length.min == item->length.max;
}

/* An item that never runs keeps its code, because a call may run a group inside it. */
static void generate_unreached(RxGenerator *g, const Loop *loop)
{
    bool fails = loop->min > loop->max;
    uint32_t pc = fails ? rx_emit(g, RX_OP_FAIL, loop->node, loop->node->span)
                        : emit_for(g, RX_OP_JUMP, loop);
    rx_generate_node(g, loop->node->child);
    rx_inst_at(g, pc)->target = rx_here(g);
}

void rx_generate_repeat(RxGenerator *g, const RxNode *node)
{
    if (rx_is_atom(node->child) && node->repeat.min <= node->repeat.max) {
        rx_generate_atom(g, node);
        return;
    }
    Loop loop = plan_loop(g, node);
    if (unsets_when_skipped(g, node))
        rx_inst_at(g, emit_for(g, RX_OP_UNSET, &loop))->cell =
            rx_capture_cell(node->child->group.number);
    if (loop.max == 0 || loop.min > loop.max) {
        generate_unreached(g, &loop);
    } else if (node->repeat.greed == RX_POSSESSIVE) {
        const RxLiveCell *outer = rx_begin_atomic(g, node, node->repeat.quantifier);
        generate_loop(g, &loop);
        rx_end_atomic(g, node, node->repeat.quantifier, outer);
    } else {
        generate_loop(g, &loop);
    }
}
