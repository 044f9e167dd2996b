/* Atomic groups, assertions and conditions, and the dispatch of all rare instructions. */
#include "engine/vm/rare.h"

#include "engine/base/text.h"
#include "engine/unicode/segments.h"
#include "engine/vm/forward.h"

static RxFlow run_cut(RxMachine *m, const RxInst *inst)
{
    uint32_t barrier = m->cells[RX_CELL_BARRIER].start;
    if (inst->skippable && m->marker_height > barrier)
        rx_forward_succeed(m, inst, barrier);
    uint32_t count = rx_cut_above(m, barrier) + m->skipped_choices;
    m->skipped_choices = 0;
    if (count > 0)
        rx_report(m, inst, RX_STEP_CUT, RX_DETAIL_NONE, m->state.pos)->count = count;
    return RX_FLOW_ON;
}

static RxFlow run_release(RxMachine *m)
{
    rx_lower_floor(m, --m->top);
    rx_write_cell(m, RX_CELL_BARRIER, (RxSpan){m->top->outer_barrier, 0});
    return RX_FLOW_ON;
}

static void report_rewind(RxMachine *m, const RxInst *inst, bool holds, uint32_t from,
                          uint32_t back)
{
    uint32_t reached = m->state.pos;
    m->state.pos = back;
    rx_report(m, inst, RX_STEP_LEAVE, holds ? RX_DETAIL_TRUE : RX_DETAIL_FALSE, reached)->from =
        from;
}

static RxFlow run_look_end(RxMachine *m, const RxInst *inst)
{
    run_release(m);
    if (inst->undoes_captures)
        rx_undo_to(m, m->top);
    report_rewind(m, inst, !rx_node_of(m, inst)->group.negative, m->top->pos, m->top->pos);
    return rx_go_to(m, inst->target);
}

/* Moves `*pos` back by `most` characters, or as far as it can, and returns how many that were. */
static uint32_t move_back(const RxMachine *m, uint32_t *pos, uint32_t most)
{
    uint32_t distance = m->utf ? 0 : RX_MIN(most, *pos);
    *pos -= distance;
    for (; distance<most && * pos> 0; distance++)
        *pos = rx_start_before(m, *pos);
    return distance;
}

/* Starts as far back as the length and the subject allow, or as near. The frame counts the other
 * starts. */
static RxFlow run_behind(RxMachine *m, const RxInst *inst)
{
    uint32_t start = m->state.pos;
    uint32_t distance = move_back(m, &start, inst->nearest_first ? inst->min : inst->max);
    if (distance < inst->min) {
        rx_report(m, inst, RX_STEP_REJECT, RX_DETAIL_NO_ROOM, m->state.pos)->count = inst->min;
        return RX_FLOW_BACK;
    }
    if (inst->min < inst->max)
        rx_write_cell(m, inst->cell, (RxSpan){m->state.pos, 0});
    uint32_t others = (inst->nearest_first && start > 0 ? inst->max : distance) - inst->min;
    if (others > 0) {
        rx_push_frame(m, inst, start, others);
        m->top[-1].origin--; /* moving back is not a step */
    }
    m->state.pos = start;
    return RX_FLOW_ON;
}

static RxFlow resume_behind(RxMachine *m, const RxInst *inst, RxFrame frame)
{
    if (inst->nearest_first)
        move_back(m, &m->state.pos, 1);
    else
        rx_read_character(m, &m->state.pos);
    if (frame.allowance > 1 && m->state.pos > 0)
        rx_keep_frame(m, frame, frame.allowance - 1);
    rx_report_resumed(m, inst, RX_STEP_BACKTRACK, m->program->notes[inst->pc].resumed_detail,
                      frame);
    return RX_FLOW_ON;
}

static RxFlow run_behind_end(RxMachine *m, const RxInst *inst)
{
    if (m->state.pos == m->cells[inst->cell].start)
        return RX_FLOW_ON;
    rx_report(m, inst, RX_STEP_REJECT, RX_DETAIL_NOT_AT_END, m->state.pos);
    return RX_FLOW_BACK;
}

const RxSpan *rx_first_set(const RxMachine *m, RxGroupList groups)
{
    for (uint32_t i = 0; i < groups.count; i++)
        if (m->cells[rx_capture_cell(groups.numbers[i])].start != RX_UNSET)
            return &m->cells[rx_capture_cell(groups.numbers[i])];
    return NULL;
}

/* The inner loop keeps the subject's end in a register. Backtracking passes through this frame, and
 * so out of that loop, wherever the end changes. */
static void move_end(RxMachine *m, const RxInst *inst, RxSpan end)
{
    rx_push_frame(m, inst, m->state.pos, 0);
    rx_write_cell(m, RX_CELL_END, end);
}

static RxFlow run_scan(RxMachine *m, const RxInst *inst)
{
    const RxSpan *scanned = rx_first_set(m, *rx_node_of(m, inst)->group.scanned);
    uint32_t pos = m->state.pos;
    m->recalls++;
    if (scanned) {
        rx_write_cell(m, inst->cell, (RxSpan){pos, scanned->start});
        rx_write_cell(m, inst->cell + 1, m->cells[RX_CELL_END]);
        move_end(m, inst, (RxSpan){scanned->end, 1});
        m->state.pos = scanned->start;
    }
    rx_report(m, inst, RX_STEP_ENTER, scanned ? RX_DETAIL_NONE : RX_DETAIL_FALSE, pos);
    return scanned ? RX_FLOW_ON : RX_FLOW_BACK;
}

static RxFlow run_rewind(RxMachine *m, const RxInst *inst)
{
    RxSpan saved = m->cells[inst->cell];
    bool scan = inst->op == RX_OP_SCAN_END;
    if (scan)
        move_end(m, inst, m->cells[inst->cell + 1]);
    report_rewind(m, inst, true, scan ? saved.end : saved.start, saved.start);
    return RX_FLOW_ON;
}

static RxFlow run_script_run(RxMachine *m, const RxInst *inst)
{
    RxSpan held = {m->cells[inst->cell].start, m->state.pos};
    bool holds = rx_is_script_run(rx_text_slice(m->subject, held), m->utf);
    RxStepDetail detail = holds ? RX_DETAIL_NONE : RX_DETAIL_NOT_SCRIPT_RUN;
    rx_report(m, inst, RX_STEP_LEAVE, detail, held.end)->from = held.start;
    return holds ? RX_FLOW_ON : RX_FLOW_BACK;
}

static bool is_in_call(const RxMachine *m, RxGroupList groups)
{
    uint32_t record = m->cells[RX_CELL_CALL].start;
    if (!record)
        return false;
    uint32_t called = m->program->code[rx_call_at(m, record).pc].group;
    for (uint32_t i = 0; i < groups.count; i++)
        if (groups.numbers[i] == called)
            return true;
    return groups.count == 0;
}

static RxFlow run_if(RxMachine *m, const RxInst *inst)
{
    const RxNode *node = rx_node_of(m, inst);
    RxTestKind kind = node->condition->kind;
    bool holds = (kind == RX_TEST_CAPTURED && rx_first_set(m, node->condition->groups)) ||
                 (kind == RX_TEST_IN_CALL && is_in_call(m, node->condition->groups)) ||
                 (kind == RX_TEST_CONSTANT && node->condition->holds);
    rx_report(m, inst, RX_STEP_ENTER, holds ? RX_DETAIL_TRUE : RX_DETAIL_FALSE, m->state.pos);
    return rx_go_to(m, holds ? inst->target : inst->other);
}

static RxFlow run_callout(RxMachine *m, const RxInst *inst)
{
    rx_report(m, inst, RX_STEP_CALLOUT, RX_DETAIL_NONE, m->state.pos);
    if (m->stops_at_callouts) {
        rx_machine_settle(m);
        m->stop_work = m->executed + 1;
        rx_machine_refuel(m);
    }
    return RX_FLOW_ON;
}

static RxFlow run_simple(RxMachine *m, const RxInst *inst)
{
    uint32_t pos = m->state.pos;
    if (inst->op == RX_OP_FAIL) {
        rx_report(m, inst, RX_STEP_FAIL, RX_DETAIL_NONE, pos);
        return RX_FLOW_BACK;
    }
    if (inst->op == RX_OP_KEEP) {
        rx_write_cell(m, RX_CELL_START, (RxSpan){pos, 0});
        rx_report(m, inst, RX_STEP_MATCH, RX_DETAIL_NONE, pos);
    } else if (inst->op == RX_OP_UNSET) {
        if (!inst->if_passed || m->cells[inst->cell].end < pos)
            rx_write_cell(m, inst->cell, (RxSpan){RX_UNSET, RX_UNSET});
    } else if (inst->op == RX_OP_CLOSE_LEFT) {
        uint32_t opened = m->cells[rx_opening_cell(inst->group)].start;
        rx_write_cell(m, inst->cell, (RxSpan){RX_MIN(pos, opened), opened});
        rx_report(m, inst, RX_STEP_LEAVE, RX_DETAIL_NONE, pos);
    } else if (inst->op == RX_OP_LAST_ALTERNATIVE) {
        rx_push_frame(m, inst, pos, m->cells[RX_CELL_CALL].start);
    }
    return RX_FLOW_ON;
}

RxFlow rx_run_rare(RxMachine *m, const RxInst *inst)
{
    /* This is enough for all but those that reserve for themselves. */
    if (!rx_machine_reserve(m, 1, 3))
        return RX_FLOW_ENDED;
    m->state.pc = inst->target == RX_NOWHERE ? inst->pc : inst->target;
    switch ((RxOp)inst->op) {
    case RX_OP_STRETCH:
    case RX_OP_REFERENCE:
    case RX_OP_LEFT:
        return rx_run_stretch(m, inst);
    case RX_OP_CLEAR:
        return rx_run_clear(m, inst);
    case RX_OP_LOOP_ONCE:
        return rx_run_loop_once(m, inst);
    case RX_OP_FOLD:
        return rx_run_fold(m, inst);
    case RX_OP_SAVE:
        return rx_run_save(m, inst);
    case RX_OP_PIN:
        return rx_run_pin(m, inst);
    case RX_OP_CLOSE_FOR_GOOD:
        return rx_run_close_for_good(m, inst);
    case RX_OP_BARRIER:
        rx_push_barrier(m, inst);
        return RX_FLOW_ON;
    case RX_OP_CUT:
        return run_cut(m, inst);
    case RX_OP_RELEASE:
        return run_release(m);
    case RX_OP_LOOK_END:
        return run_look_end(m, inst);
    case RX_OP_BEHIND:
        return run_behind(m, inst);
    case RX_OP_BEHIND_END:
        return run_behind_end(m, inst);
    case RX_OP_SCAN:
        return run_scan(m, inst);
    case RX_OP_SCAN_END:
    case RX_OP_REWIND:
        return run_rewind(m, inst);
    case RX_OP_SCRIPT_RUN:
        return run_script_run(m, inst);
    case RX_OP_IF:
        return run_if(m, inst);
    case RX_OP_CALL:
        return rx_run_call(m, inst);
    case RX_OP_RETURN:
        return rx_run_return(m, inst);
    case RX_OP_ACCEPT_NOW:
        return rx_run_accept_now(m, inst);
    case RX_OP_VERB:
        return rx_run_verb(m, inst);
    case RX_OP_CALLOUT:
        return run_callout(m, inst);
    case RX_OP_CODE:
        return rx_run_code(m, inst);
    case RX_OP_GIVE_UP:
        return rx_run_give_up(m, inst);
    default:
        return run_simple(m, inst);
    }
}

RxFlow rx_resume_rare(RxMachine *m, const RxInst *inst)
{
    RxFrame frame = *--m->top;
    m->state.pc = inst->target;
    m->state.pos = frame.pos;
    switch ((RxOp)inst->op) {
    case RX_OP_STRETCH:
    case RX_OP_LEFT:
        return rx_resume_stretch(m, inst, frame);
    case RX_OP_LOOP_ONCE:
        return rx_resume_loop_once(m, inst, frame);
    case RX_OP_BEHIND:
        return resume_behind(m, inst, frame);
    case RX_OP_VERB:
        return rx_resume_verb(m, inst, frame);
    default:
        return RX_FLOW_BACK;
    }
}
