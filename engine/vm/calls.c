/* Recursion and subroutine calls. A call's record stays on the trail after it returns, so that the
 * call can be backtracked into, and goes when backtracking passes the call itself. */
#include <string.h>

#include "engine/base/error.h"
#include "engine/compile/facts.h"
#include "engine/vm/rare.h"

enum {
    HEADER_ENTRIES = sizeof(RxCall) / sizeof(RxSpan)
};

static RxUndo *record_at(const RxMachine *m, uint32_t record)
{
    return m->trail + record - 1;
}

RxCall rx_call_at(const RxMachine *m, uint32_t record)
{
    RxSpan parts[HEADER_ENTRIES];
    for (size_t i = 0; i < HEADER_ENTRIES; i++)
        parts[i] = record_at(m, record)[i].old;
    RxCall call;
    memcpy(&call, parts, sizeof call);
    return call;
}

static void store_call(RxMachine *m, uint32_t record, RxCall call)
{
    RxSpan parts[HEADER_ENTRIES];
    memcpy(parts, &call, sizeof call);
    for (size_t i = 0; i < HEADER_ENTRIES; i++)
        record_at(m, record)[i] = (RxUndo){RX_CELL_SCRATCH, parts[i]};
}

void rx_call_set_context(RxMachine *m, uint32_t record, uint32_t context)
{
    RxCall call = rx_call_at(m, record);
    call.context = context;
    store_call(m, record, call);
}

RxSpan rx_call_saved(const RxMachine *m, uint32_t record, uint32_t cell)
{
    return record_at(m, record)[HEADER_ENTRIES + cell - RX_CELL_BARRIER].old;
}

/* Whether the same group is already being called at this very position, to no purpose. */
static bool would_never_end(const RxMachine *m, const RxInst *inst)
{
    for (uint32_t record = m->cells[RX_CELL_CALL].start; record;) {
        RxCall call = rx_call_at(m, record);
        if (call.pos != m->state.pos)
            break;
        if (m->program->code[call.pc].group == inst->group)
            return !m->program->features.retries_calls || call.reach == m->state.reach;
        record = call.outer;
    }
    return false;
}

RxFlow rx_run_call(RxMachine *m, const RxInst *inst)
{
    const RxProgram *program = m->program;
    const RxNote *note = &program->notes[inst->pc];
    if (would_never_end(m, inst)) {
        rx_error_set(&m->error, RX_RUN_ERROR, note->span,
                     "this call repeats itself at offset %u without matching anything, for ever",
                     m->state.pos);
        rx_error_hint(&m->error, "match at least one character before the call");
        return rx_machine_fail(m, RX_RUN_ERROR);
    }
    if (!rx_machine_reserve(m, 1, HEADER_ENTRIES + program->cell_count))
        return RX_FLOW_ENDED;
    uint32_t outer_record = m->cells[RX_CELL_CALL].start;
    RxCall outer = outer_record ? rx_call_at(m, outer_record) : (RxCall){0};
    bool barred = inst->atomic || program->features.verbs;
    uint32_t record = (uint32_t)(m->trail_top - m->trail) + 1;
    store_call(m, record,
               (RxCall){.pc = inst->pc,
                        .outer = outer_record,
                        .pos = m->state.pos,
                        .barrier = barred ? rx_height(m) : 0,
                        .reach = m->state.reach,
                        .depth = outer.depth + 1,
                        .group_depth = outer.group_depth + note->depth + 1 - inst->body_depth});
    m->trail_top += HEADER_ENTRIES;
    for (uint32_t cell = RX_CELL_BARRIER; cell < program->cell_count; cell++)
        *m->trail_top++ = (RxUndo){RX_CELL_SCRATCH, m->cells[cell]};
    if (barred)
        rx_push_barrier(m, inst);
    rx_write_cell(m, RX_CELL_CALL, (RxSpan){record, 0});
    rx_report(m, inst, RX_STEP_CALL, RX_DETAIL_NONE, m->state.pos);
    return RX_FLOW_ON;
}

static bool outlives_call(const RxMachine *m, const RxNode *call, uint32_t cell)
{
    const RxProgram *program = m->program;
    if (cell >= program->first_variable)
        return cell - program->first_variable < program->tree->variable_count;
    for (uint32_t i = 0; i < call->call.returned.count; i++)
        if (rx_capture_cell(call->call.returned.numbers[i]) == cell)
            return true;
    return false;
}

static RxFlow return_from(RxMachine *m, const RxInst *inst, RxStepDetail detail)
{
    m->recalls++;
    const RxProgram *program = m->program;
    if (!rx_machine_reserve(m, 0, program->cell_count))
        return RX_FLOW_ENDED;
    uint32_t record = m->cells[RX_CELL_CALL].start;
    RxCall call = rx_call_at(m, record);
    const RxInst *caller = &program->code[call.pc];
    if (caller->atomic || detail == RX_DETAIL_ACCEPTED) {
        rx_cut_above(m, call.barrier);
        m->top--;
    }
    for (uint32_t cell = RX_CELL_BARRIER; cell < program->cell_count; cell++) {
        RxSpan saved = rx_call_saved(m, record, cell);
        if (memcmp(&saved, &m->cells[cell], sizeof saved) != 0 &&
            !outlives_call(m, rx_node_of(m, caller), cell))
            rx_write_cell(m, cell, saved);
    }
    rx_write_cell(m, RX_CELL_CALL, (RxSpan){call.outer, 0});
    RxEvent *event = rx_report(m, inst, RX_STEP_RETURN, detail, m->state.pos);
    event->count = call.pc;
    event->from = call.pos;
    return rx_go_to(m, call.pc + 1);
}

/* The group that the current call runs, or NULL. */
static const RxNode *called_group(const RxMachine *m)
{
    uint32_t record = m->cells[RX_CELL_CALL].start;
    const RxProgram *program = m->program;
    return record ? program->tree->groups[program->code[rx_call_at(m, record).pc].group] : NULL;
}

RxFlow rx_run_return(RxMachine *m, const RxInst *inst)
{
    if (called_group(m) != rx_node_of(m, inst))
        return RX_FLOW_ON;
    return return_from(m, inst, RX_DETAIL_NONE);
}

/* Closes the open captures out to the innermost call or assertion, and ends that, or the match. */
RxFlow rx_run_accept_now(RxMachine *m, const RxInst *inst)
{
    const RxNode *called = called_group(m);
    for (const RxNode *outer = rx_node_of(m, inst); outer && !rx_is_assertion(outer);
         outer = outer->parent) {
        if (outer == called)
            return return_from(m, inst, RX_DETAIL_ACCEPTED);
        if (!rx_node_is_group(outer, RX_GROUP_CAPTURE))
            continue;
        if (!rx_machine_reserve(m, 0, 2))
            return RX_FLOW_ENDED;
        uint32_t number = outer->group.number;
        RxSpan captured = {m->cells[rx_opening_cell(number)].start, m->state.pos};
        rx_write_cell(m, rx_capture_cell(number), captured);
    }
    bool ends_match = inst->target == m->program->listed_length - 1;
    /* If the match is refused for ending too early, so is the whole attempt. */
    uint32_t start = m->cells[RX_CELL_START].start;
    bool is_refused_as_empty = start == m->state.pos && rx_refuses_empty(m, start);
    if (ends_match && !is_refused_as_empty && (m->program->tree->options & RX_ENDANCHORED) &&
        m->state.pos < m->subject.length)
        rx_cut_above(m, 0);
    uint32_t barrier = ends_match ? 0 : m->cells[RX_CELL_BARRIER].start;
    for (uint32_t left = 0; barrier && left < inst->barriers_left; left++)
        barrier = m->frames[barrier].outer_barrier;
    rx_write_cell(m, RX_CELL_BARRIER, (RxSpan){barrier, 0});
    rx_report(m, inst, RX_STEP_LEAVE, RX_DETAIL_ACCEPTED, m->state.pos);
    return RX_FLOW_ON;
}
