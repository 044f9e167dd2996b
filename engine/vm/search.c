/* Round the attempts: which results count, and how the next search begins. */
#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/vm/rare.h"

static uint32_t length_of(const RxMachine *m)
{
    return (uint32_t)m->subject.length;
}

static bool has_trait(const RxMachine *m, RxTrait trait)
{
    return m->program->tree->flavor.traits[trait] != 0;
}

RxFlow rx_begin_search(RxMachine *m, uint32_t start, bool retrying)
{
    RxState *state = &m->state;
    state->search_start = state->last_end = state->attempt = state->pos = start;
    state->retrying = retrying;
    state->last_mark = RX_UNSET;
    m->failed_rounds.count = 0;
    if (rx_is_anchored(m))
        state->last_start = start;
    else if (!(m->program->tree->options & RX_FIRSTLINE))
        state->last_start = length_of(m);
    else if (state->last_start <= start)
        state->last_start = rx_find_newline(m, start).start;
    return rx_go_to(m, m->program->seeks ? m->program->seek : m->program->attempt);
}

static uint32_t after_one_unit(const RxMachine *m, uint32_t pos)
{
    if (m->program->features.halves)
        rx_unit_next(m->subject, &pos);
    else
        rx_read_character(m, &pos);
    return pos;
}

RxFlow rx_search_after_match(RxMachine *m)
{
    uint32_t start = m->cells[RX_CELL_START].start;
    uint32_t end = m->state.pos;
    if (!m->all || (start == end && end == length_of(m)))
        return rx_machine_fail(m, RX_NO_MATCH);
    bool stuck = end <= m->state.search_start && (start != end || m->state.retrying);
    if (stuck) {
        rx_error_set(&m->error, RX_RUN_ERROR, (RxSpan){0},
                     "\\K in an assertion keeps the search at offset %u for ever", end);
        return rx_machine_fail(m, RX_RUN_ERROR);
    }
    rx_cut_above(m, 0);
    rx_undo_to(m, m->frames);
    if (m->program->features.leaks)
        rx_unset_captures(m);
    m->state.match_index++;
    if (start != end || !has_trait(m, RX_TRAIT_EMPTY_MATCH_STEPS_ON))
        return rx_begin_search(m, end, start == end);
    RxFlow flow = rx_begin_search(m, after_one_unit(m, end), false);
    m->state.last_end = end;
    return flow;
}

bool rx_refuses_empty(const RxMachine *m, uint32_t start)
{
    RxOptionSet options = m->program->tree->options;
    bool at_start = m->state.retrying || (options & RX_NOTEMPTY_ATSTART);
    return (options & RX_NOTEMPTY) || (at_start && start == m->state.search_start);
}

RxFlow rx_run_accept(RxMachine *m, const RxInst *inst)
{
    uint32_t start = m->cells[RX_CELL_START].start;
    uint32_t pos = m->state.pos;
    RxStepDetail refusal = RX_DETAIL_NONE;
    if (start == pos && rx_refuses_empty(m, start))
        refusal = RX_DETAIL_EMPTY_MATCH;
    else if ((m->program->tree->options & RX_ENDANCHORED) && pos < length_of(m))
        refusal = RX_DETAIL_NOT_AT_END;
    if (refusal != RX_DETAIL_NONE) {
        rx_report(m, inst, RX_STEP_REJECT, refusal, pos);
        return RX_FLOW_BACK;
    }
    if ((start > pos || start < m->state.search_start) && has_trait(m, RX_TRAIT_KEEP_IS_CHECKED)) {
        rx_error_set(&m->error, RX_RUN_ERROR, (RxSpan){0},
                     "\\K, reached from an assertion, moves the start of the match outside it");
        return rx_machine_fail(m, RX_RUN_ERROR);
    }
    rx_report(m, inst, RX_STEP_ACCEPT, RX_DETAIL_NONE, pos);
    return RX_FLOW_MATCHED;
}

static uint32_t after_one_character(const RxMachine *m, uint32_t pos)
{
    RxNewline newline = m->program->tree->newline;
    if (rx_newline_pairs(newline) && rx_newline_at(RX_NEWLINE_CRLF, false, m->subject, pos))
        return pos + 2;
    return after_one_unit(m, pos);
}

RxFlow rx_run_give_up(RxMachine *m, const RxInst *inst)
{
    if (m->state.retrying && has_trait(m, RX_TRAIT_RETRY_IS_ANCHORED))
        return rx_begin_search(m, after_one_character(m, m->state.search_start), false);
    rx_report(m, inst, RX_STEP_REJECT, RX_DETAIL_NONE, m->state.pos);
    return rx_machine_fail(m, RX_NO_MATCH);
}
