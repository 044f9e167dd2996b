/* Backtracking verbs and code blocks: the items that leave effects behind. */
#include "engine/base/text.h"
#include "engine/expr/expr.h"
#include "engine/vm/rare.h"

bool rx_verb_cuts(const RxNode *verb)
{
    RxVerbKind kind = verb->verb.kind;
    return kind != RX_VERB_MARK && kind != RX_VERB_ACCEPT && kind != RX_VERB_FAIL;
}

RxFlow rx_run_verb(RxMachine *m, const RxInst *inst)
{
    const RxNode *node = rx_node_of(m, inst);
    if (node->verb.name.data && node->verb.kind != RX_VERB_SKIP) {
        rx_write_cell(m, RX_CELL_MARK, (RxSpan){inst->pc, 0});
        m->state.last_mark = inst->pc;
        m->effects++;
    }
    if (rx_verb_cuts(node) || m->program->features.skips_to_mark)
        rx_push_frame(m, inst, m->state.pos, 0);
    rx_report(m, inst, RX_STEP_MATCH, RX_DETAIL_NONE, m->state.pos);
    return RX_FLOW_ON;
}

static bool confines(const RxMachine *m, const RxFrame *barrier, RxVerbKind kind)
{
    const RxInst *inst = &m->program->code[barrier->pc];
    if (inst->op != RX_OP_LOOK)
        return inst->op == RX_OP_CALL;
    const RxFlavor *flavor = &m->program->tree->flavor;
    const RxNode *node = rx_node_of(m, inst);
    if (kind == RX_VERB_THEN)
        return true;
    if (node->group.negative)
        return !RX_HAS(flavor, VERBS_ESCAPE_NEGATIVE_ASSERTIONS);
    return node->parent->kind == RX_NODE_CONDITION && !RX_HAS(flavor, VERBS_ESCAPE_CONDITIONS);
}

/* The frame that backtracking goes on from: an open call or assertion, or the attempt itself. */
static uint32_t catcher_of(const RxMachine *m, const RxInst *verb, RxVerbKind kind)
{
    uint32_t barrier = m->cells[RX_CELL_BARRIER].start;
    while (barrier && !confines(m, &m->frames[barrier], kind))
        barrier = m->frames[barrier].outer_barrier;
    for (uint32_t index = rx_height(m) - 1; kind == RX_VERB_THEN && index > barrier; index--) {
        const RxInst *inst = &m->program->code[m->frames[index].pc];
        if ((inst->op == RX_OP_ALTERNATIVE || inst->op == RX_OP_LAST_ALTERNATIVE) &&
            verb->pc < inst->branch_end && m->frames[index].call == m->cells[RX_CELL_CALL].start)
            return index;
    }
    return barrier;
}

static const RxFrame *find_mark(const RxMachine *m, RxText name)
{
    for (const RxFrame *frame = m->top - 1; frame > m->frames; frame--) {
        const RxInst *inst = &m->program->code[frame->pc];
        if (inst->op == RX_OP_VERB && !rx_verb_cuts(rx_node_of(m, inst)) &&
            rx_text_equal(rx_node_of(m, inst)->verb.name, name))
            return frame;
    }
    return NULL;
}

RxFlow rx_resume_verb(RxMachine *m, const RxInst *inst, RxFrame frame)
{
    const RxNode *node = rx_node_of(m, inst);
    RxVerbKind kind = node->verb.kind;
    if (!rx_verb_cuts(node))
        return RX_FLOW_BACK;
    uint32_t next_start = kind == RX_VERB_COMMIT ? RX_UNSET : kind == RX_VERB_SKIP ? frame.pos : 0;
    if (kind == RX_VERB_SKIP && node->verb.name.data) {
        const RxFrame *mark = find_mark(m, node->verb.name);
        m->effects++; /* what it does depends on frames below the branch it is in */
        if (!mark)
            return RX_FLOW_BACK;
        next_start = mark->pos;
    }
    uint32_t catcher = catcher_of(m, inst, kind);
    if (catcher == 0)
        m->state.next_start = next_start;
    uint32_t count = rx_cut_above(m, catcher);
    rx_undo_to(m, m->top - 1);
    rx_report_resumed(m, inst, RX_STEP_CUT, RX_DETAIL_NONE, frame)->count = count;
    return RX_FLOW_BACK;
}

int64_t rx_variable_value(const RxMachine *m, uint32_t slot)
{
    RxSpan halves = m->cells[m->program->first_variable + slot];
    return (int64_t)((uint64_t)halves.end << 32 | halves.start);
}

static int64_t get_variable(uint32_t slot, void *data)
{
    return rx_variable_value(data, slot);
}

static bool set_variable(uint32_t slot, int64_t value, bool is_local, void *data)
{
    RxMachine *m = data;
    uint32_t cell = m->program->first_variable + slot;
    RxSpan halves = {(uint32_t)value, (uint32_t)((uint64_t)value >> 32)};
    if (!is_local)
        m->cells[cell] = halves;
    else if (rx_machine_reserve(m, 0, 1))
        rx_write_cell(m, cell, halves);
    return m->state.flow != RX_FLOW_ENDED;
}

RxFlow rx_run_code(RxMachine *m, const RxInst *inst)
{
    RxExprHost host = {.get = get_variable, .set = set_variable, .data = m};
    const RxNode *node = rx_node_of(m, inst);
    int64_t value = 0;
    RxStatus status = rx_expr_eval(node->code, &host, &value, &m->error);
    if (status != RX_OK) {
        /* A block from a user-defined escape is not in the pattern's text. */
        if (m->error.span.start < node->span.start || m->error.span.end > node->span.end)
            m->error.span = node->span;
        return rx_machine_fail(m, m->state.flow == RX_FLOW_ENDED ? m->status : status);
    }
    if (node->parent->kind == RX_NODE_CONDITION) {
        rx_report(m, inst, RX_STEP_CALLOUT, value ? RX_DETAIL_TRUE : RX_DETAIL_FALSE, m->state.pos);
        return rx_go_to(m, value ? inst->target : inst->other);
    }
    if (m->program->tree->variable_count > 0 && !set_variable(RX_EXPR_RESULT_SLOT, value, true, m))
        return RX_FLOW_ENDED;
    rx_report(m, inst, RX_STEP_CALLOUT, RX_DETAIL_NONE, m->state.pos);
    return RX_FLOW_ON;
}
