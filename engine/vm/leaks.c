/* Writes that backtracking does not undo, as some flavors have them. Each counts as an effect. */
#include "engine/compile/facts.h"
#include "engine/vm/rare.h"

RxFlow rx_run_save(RxMachine *m, const RxInst *inst)
{
    if (!rx_machine_reserve(m, 0, inst->last_cell - inst->cell + 1))
        return RX_FLOW_ENDED;
    for (uint32_t cell = inst->cell; cell <= inst->last_cell; cell++)
        rx_write_cell(m, cell, m->cells[cell]);
    return RX_FLOW_ON;
}

static uint8_t kind_of(const RxProgram *program, uint32_t cell)
{
    if (cell == RX_CELL_START || cell == RX_CELL_MARK)
        return RX_PIN_START_AND_MARK;
    bool of_group = cell >= RX_CELL_GROUPS && cell < program->first_variable;
    return of_group && (cell - RX_CELL_GROUPS) % 2 == 0 ? RX_PIN_CAPTURES : 0;
}

/* It follows a cut, so the barrier is the newest frame. */
RxFlow rx_run_pin(RxMachine *m, const RxInst *inst)
{
    for (RxUndo *undo = rx_trail_at(m, m->top[-1].trail); undo < m->trail_top; undo++) {
        if (undo->cell != inst->cell && (kind_of(m->program, undo->cell) & inst->pinned)) {
            undo->cell = RX_CELL_SCRATCH;
            m->effects++;
        }
    }
    return RX_FLOW_ON;
}

RxFlow rx_run_close_for_good(RxMachine *m, const RxInst *inst)
{
    m->cells[inst->cell] = (RxSpan){m->cells[rx_opening_cell(inst->group)].start, m->state.pos};
    m->effects++;
    rx_report(m, inst, RX_STEP_LEAVE, RX_DETAIL_NONE, m->state.pos);
    return RX_FLOW_ON;
}
