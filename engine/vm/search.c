/* Round the attempts: where they start, which results count, and how the next search begins. */
#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/vm/rare.h"

/* PCRE2 looks for the required character only when no more than this is left. */
enum {
    REQUIRED_REACH_ANCHORED = 5000,
    REQUIRED_REACH = 5000000,
};

static const uint8_t *bytes_of(const RxMachine *m)
{
    return (const uint8_t *)m->subject.data;
}

static uint32_t length_of(const RxMachine *m)
{
    return (uint32_t)m->subject.length;
}

static bool has_trait(const RxMachine *m, RxTrait trait)
{
    return m->program->tree->flavor.traits[trait] != 0;
}

/* The first newline from `pos` on; an empty span at the end if there is none. */
static RxSpan find_newline(const RxMachine *m, uint32_t pos)
{
    for (;; pos++) {
        pos = rx_scan_inside(m->program->newline_starts, bytes_of(m), pos, length_of(m));
        uint32_t length = rx_newline_at(m->program->tree->newline, m->utf, m->subject, pos);
        if (length > 0 || pos == length_of(m))
            return (RxSpan){pos, pos + length};
    }
}

static bool is_anchored(const RxMachine *m)
{
    return m->program->shortcuts.anchored || m->anchored ||
           (m->state.retrying && has_trait(m, RX_TRAIT_RETRY_IS_ANCHORED));
}

RxFlow rx_begin_search(RxMachine *m, uint32_t start, bool retrying)
{
    RxState *state = &m->state;
    state->search_start = state->last_end = state->attempt = state->pos = start;
    state->retrying = retrying;
    state->last_mark = RX_UNSET;
    m->failed_rounds.count = 0;
    if (is_anchored(m))
        state->last_start = start;
    else if (!(m->program->tree->options & RX_FIRSTLINE))
        state->last_start = length_of(m);
    else if (state->last_start <= start)
        state->last_start = find_newline(m, start).start;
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

/* A dot stops at the CR of CR LF, and a start after it is tried. */
static uint32_t next_after_terminator(const RxMachine *m, uint32_t pos)
{
    if (rx_newline_before(RX_NEWLINE_UNICODE, m->utf, m->subject, pos))
        return pos;
    RxSpan newline = find_newline(m, pos);
    bool pair = newline.end - newline.start == 2 && bytes_of(m)[newline.start] == '\r';
    return newline.end - pair;
}

static uint32_t next_line_start(const RxMachine *m, uint32_t pos)
{
    RxNewline newline = m->program->tree->newline;
    if (newline == RX_NEWLINE_UNICODE)
        return next_after_terminator(m, pos);
    if (!rx_newline_before(newline, m->utf, m->subject, pos))
        return find_newline(m, newline == RX_NEWLINE_CRLF ? pos - 1 : pos).end;
    bool inside_pair = rx_newline_pairs(newline) && pos < length_of(m) &&
                       bytes_of(m)[pos - 1] == '\r' && bytes_of(m)[pos] == '\n';
    return pos + inside_pair;
}

/* RX_UNSET if no allowed start has the prefix. */
static uint32_t next_prefix(const RxMachine *m, uint32_t pos)
{
    const RxPrefix *prefix = &m->program->shortcuts.prefix;
    uint32_t end = RX_MIN(m->state.last_start + prefix->length, length_of(m));
    pos = rx_scan_prefix(prefix, bytes_of(m), pos, end);
    while (m->units && pos < end && rx_is_inside_character(m, pos))
        pos = rx_scan_prefix(prefix, bytes_of(m), pos + 1, end);
    return pos < end ? pos : RX_UNSET;
}

static bool lacks_required(RxMachine *m, uint32_t pos)
{
    uint32_t reach = is_anchored(m) ? REQUIRED_REACH_ANCHORED : REQUIRED_REACH;
    if (m->program->level != RX_FASTEST && length_of(m) - pos >= reach)
        return false;
    RxSpan *known = &m->no_required;
    pos += m->program->shortcuts.required_later && m->program->shortcuts.prefix.length > 0;
    if (pos <= known->start || pos > known->end) {
        const RxByteClass *required = m->program->shortcuts.required;
        *known = (RxSpan){pos, rx_scan_inside(required, bytes_of(m), pos, length_of(m))};
    }
    return known->end == length_of(m);
}

typedef struct {
    RxStepDetail reason;
    uint32_t to; /* RX_UNSET to end the search */
    uint32_t count;
} Skip;

static inline Skip find_skip(RxMachine *m, uint32_t pos)
{
    const RxShortcuts *shortcuts = &m->program->shortcuts;
    bool later = pos > m->state.search_start;
    if (shortcuts->dotstar_anchored && later)
        return (Skip){RX_DETAIL_ANCHORED, RX_UNSET, 0};
    uint32_t to = shortcuts->line_start && later ? next_line_start(m, pos) : pos;
    if (to != pos)
        return (Skip){RX_DETAIL_LINE_START, to, 0};
    to = shortcuts->prefix.length ? next_prefix(m, pos) : pos;
    bool arrives = m->program->level == RX_FASTEST && !shortcuts->line_start && to != RX_UNSET;
    if (to != pos && !arrives)
        return (Skip){RX_DETAIL_FIRST_CHARACTER, to, 0};
    if (length_of(m) - to < shortcuts->min_length)
        return (Skip){RX_DETAIL_TOO_SHORT, RX_UNSET, shortcuts->min_length};
    if (shortcuts->required && lacks_required(m, to))
        return (Skip){RX_DETAIL_REQUIRED, RX_UNSET, shortcuts->required_byte};
    return (Skip){RX_DETAIL_NONE, to, 0};
}

uint32_t rx_next_start(RxMachine *m, uint32_t pos)
{
    for (;;) {
        Skip skip = find_skip(m, pos);
        if (skip.to > m->state.last_start)
            return RX_UNSET;
        if (skip.reason == RX_DETAIL_NONE)
            return skip.to;
        pos = skip.to;
    }
}

/* Takes one shortcut, as one step, and comes back to look for another. */
RxFlow rx_run_seek(RxMachine *m, const RxInst *inst)
{
    uint32_t pos = m->state.pos;
    Skip skip = find_skip(m, pos);
    m->state.pos = RX_MIN(skip.to, length_of(m));
    if (skip.reason == RX_DETAIL_NONE)
        return rx_go_to(m, inst->target);
    rx_report(m, inst, RX_STEP_SKIP, skip.reason, pos)->count = skip.count;
    return rx_go_to(m, skip.to > m->state.last_start ? m->program->give_up : inst->pc);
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
