/* What some flavors do between the rounds of a loop: clear captures, and remember failures. */
#include "engine/vm/rare.h"

/* A group without text is left alone, unless fast-forward is reading the trail for what was set. */
RxFlow rx_run_clear(RxMachine *m, const RxInst *inst)
{
    if (!rx_machine_reserve(m, 0, (inst->last_cell - inst->cell) / 2 + 1))
        return RX_FLOW_ENDED;
    for (uint32_t cell = inst->cell; cell <= inst->last_cell; cell += 2)
        if (m->cells[cell].start != RX_UNSET || m->log)
            rx_write_cell(m, cell, (RxSpan){RX_UNSET, RX_UNSET});
    return RX_FLOW_ON;
}

/* Such a loop is in no lookbehind, so it is never before the start of the search. */
static uint64_t bit_for(const RxMachine *m, const RxInst *inst)
{
    uint64_t place = m->state.pos - m->state.search_start;
    return place * m->program->remembering_loops + inst->loop;
}

/* A round that is tried changes what later ones do, which is an effect. One that is passed over
 * stays so for the rest of the search, so fast-forward may skip it from then on. */
RxFlow rx_run_loop_once(RxMachine *m, const RxInst *inst)
{
    uint64_t bit = bit_for(m, inst);
    if (bit / 8 < m->failed_rounds.count && m->failed_rounds.items[bit / 8] >> bit % 8 & 1) {
        rx_report(m, inst, RX_STEP_SKIP, RX_DETAIL_FAILED_BEFORE, m->state.pos);
        return rx_go_to(m, inst->other);
    }
    m->effects++;
    rx_push_frame(m, inst, m->state.pos, 0);
    m->top[-1].origin--; /* choosing is not a step */
    return RX_FLOW_ON;
}

static RxStatus note_failure(RxMachine *m, uint64_t bit)
{
    size_t had = m->failed_rounds.count;
    if (bit / 8 >= m->max_memory)
        return RX_MEMORY_LIMIT;
    size_t count = RX_MAX(had, (size_t)(bit / 8) + 1);
    if (!RX_RESERVE(&m->failed_rounds, count))
        return RX_NO_MEMORY;
    memset(m->failed_rounds.items + had, 0, count - had);
    m->failed_rounds.count = count;
    m->failed_rounds.items[bit / 8] |= (uint8_t)(1 << bit % 8);
    return RX_OK;
}

RxFlow rx_resume_loop_once(RxMachine *m, const RxInst *inst, RxFrame frame)
{
    RxStatus status = note_failure(m, bit_for(m, inst));
    if (status != RX_OK)
        return rx_machine_fail(m, status);
    rx_report_resumed(m, inst, RX_STEP_BACKTRACK, RX_DETAIL_LOOP_EXIT, frame);
    return rx_go_to(m, inst->other);
}
