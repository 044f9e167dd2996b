/* Repeats of anything but an atom. The item's code is emitted once, however large the count. */
#include "engine/compile/generator.h"

typedef struct {
    const RxNode *node;
    uint32_t min, max;
    bool counted, ends_when_empty;
} Loop;

static Loop plan_loop(const RxGenerator *g, const RxNode *node)
{
    const RxFlavor *flavor = &g->tree->flavor;
    Loop loop = {.node = node, .min = node->repeat.min, .max = node->repeat.max};
    if (rx_is_assertion(node->child) && RX_HAS(flavor, ASSERTION_RUNS_ONCE)) {
        loop.min = RX_MIN(loop.min, 1);
        loop.max = RX_MIN(loop.max, 1);
    } else if (rx_is_assertion(node->child) && loop.max == RX_UNBOUNDED) {
        loop.max = loop.min + 1;
    }
    loop.counted = loop.max > 1 && (loop.min > 1 || loop.max != RX_UNBOUNDED);
    loop.ends_when_empty = loop.max > 1 && g->facts->extents[node->child->id].min == 0 &&
                           (loop.max == RX_UNBOUNDED || RX_HAS(flavor, EMPTY_ROUND_ENDS_ANY_LOOP));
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

/* R:  ROUND
 *     item
 *     AGAIN   to R below the minimum; past the LOOP at the maximum or after an empty round */
static uint32_t generate_checked_round(RxGenerator *g, const Loop *loop, uint32_t cell)
{
    uint32_t round = emit_for(g, RX_OP_ROUND, loop);
    rx_inst_at(g, round)->cell = cell;
    if (loop->counted)
        rx_make_live(g, (RxLiveCell){.part = RX_LIVE_COUNT,
                                     .cell = cell,
                                     .most = loop->max == RX_UNBOUNDED ? loop->min : loop->max});
    if (loop->ends_when_empty)
        rx_make_live(g, (RxLiveCell){.part = RX_LIVE_ENTRY, .cell = cell});
    rx_generate_node(g, loop->node->child);
    uint32_t pc = emit_for(g, RX_OP_AGAIN, loop);
    RxInst *again = rx_inst_at(g, pc);
    again->cell = cell;
    again->min = loop->counted ? loop->min : 0;
    again->max = loop->max;
    again->ends_when_empty = loop->ends_when_empty;
    again->target = round;
    rx_note_at(g, round + 1)->again = rx_note_at(g, pc - 1)->again = pc;
    return pc;
}

/*     COUNT            if counted
 *     LOOP R or end    if the minimum is 0
 * R:  a round
 *     LOOP R or end    if there can be more rounds than the minimum */
static void generate_loop(RxGenerator *g, const Loop *loop)
{
    const RxLiveCell *outer = g->live;
    bool checked = loop->counted || loop->ends_when_empty;
    uint32_t cell = checked ? g->program->cell_count++ : 0;
    if (loop->counted)
        rx_inst_at(g, emit_for(g, RX_OP_COUNT, loop))->cell = cell;
    uint32_t first = loop->min == 0 ? emit_for(g, RX_OP_LOOP, loop) : 0;
    uint32_t round = rx_here(g);
    uint32_t again = 0;
    if (checked)
        again = generate_checked_round(g, loop, cell);
    else
        rx_generate_node(g, loop->node->child);
    if (loop->max > RX_MAX(loop->min, 1)) {
        uint32_t more = emit_for(g, RX_OP_LOOP, loop);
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
        if (g->facts->extents[branch->id].captures)
            return false;
    RxExtent extent = g->facts->extents[item->id];
    return extent.min > 0 && extent.min == extent.max;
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
