/* The inner loop. It is written once and compiled for each mode, with the mode a constant, so the
 * modes cannot disagree and a plain run pays nothing for steps. Everything here is inlined so that
 * `Cpu` lives in registers; it is saved to the machine round each call that needs the state. */
#include "engine/base/text.h"
#include "engine/vm/forward.h"
#include "engine/vm/rare.h"

#define INLINE static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

enum {
    SHORT_RUN = 16, /* bytes that are scanned without a call */
};

typedef struct {
    RxRunMode mode;
    RxMachine *m;
    const RxInst *code, *ip;
    const uint8_t *text;
    uint32_t pos, end;
    RxSpan *cells;
    RxFrame *top;
    RxUndo *trail;
    int64_t fuel;
} Cpu;

INLINE void load(Cpu *c)
{
    RxMachine *m = c->m;
    c->ip = c->code + m->state.pc;
    c->pos = m->state.pos;
    c->end = c->cells[RX_CELL_END].start;
    c->top = m->top;
    c->trail = m->trail_top;
    c->fuel = m->fuel;
}

INLINE void save(const Cpu *c)
{
    RxMachine *m = c->m;
    m->state.pc = (uint32_t)(c->ip - c->code);
    m->state.pos = c->pos;
    m->top = c->top;
    m->trail_top = c->trail;
    m->fuel = c->fuel;
}

INLINE uint64_t steps_so_far(const Cpu *c)
{
    return c->mode == RX_MODE_PLAIN ? 0 : c->m->horizon - (uint64_t)c->fuel;
}

INLINE RxFlow pause_before(Cpu *c, RxFlow flow)
{
    c->m->state.flow = flow;
    return RX_FLOW_PAUSE;
}

/* Field by field: copied whole, the event would be built in memory at every step. */
INLINE void keep_event(RxEvent *kept, RxEvent event)
{
    kept->site = event.site;
    kept->kind = event.kind;
    kept->detail = event.detail;
    kept->pos = event.pos;
    kept->end = event.end;
    kept->read = event.read;
    kept->count = event.count;
    kept->from = event.from;
    kept->origin = event.origin;
}

/* Counts a step whose effects are complete. The event is only stored if the run stops here. */
INLINE RxFlow step(Cpu *c, RxFlow flow, RxEvent event)
{
    RxMachine *m = c->m;
    if (c->mode == RX_MODE_PLAIN) {
        c->fuel -= event.read / RX_BYTES_FOR_A_STEP;
        return flow;
    }
    m->hits[event.site]++;
    m->read += event.read;
    if (event.kind == RX_STEP_MATCH || event.kind == RX_STEP_FAIL)
        m->tries[event.pos >> m->slice_shift]++;
    if (c->mode == RX_MODE_TRACK && m->log)
        *m->log++ = (RxLogEntry){event.site, event.pos, event.read};
    if (RARELY(--c->fuel == 0 || (c->mode == RX_MODE_TRACK && rx_is_watched(m->watch, event)))) {
        keep_event(&m->state.event, event);
        return pause_before(c, flow);
    }
    return flow;
}

/* Makes a step of the current instruction, which ends at `end`, and goes on to the next. */
INLINE RxFlow advance(Cpu *c, RxStepKind kind, uint32_t end, uint32_t read)
{
    RxEvent event = {rx_site(c->ip->pc, false), kind, .pos = c->pos, .end = end, .read = read};
    c->pos = end;
    c->ip++;
    return step(c, RX_FLOW_ON, event);
}

INLINE RxFlow fail(Cpu *c, uint32_t read)
{
    return step(c, RX_FLOW_BACK,
                (RxEvent){rx_site(c->ip->pc, false), RX_STEP_FAIL, .pos = c->pos, .end = c->pos,
                          .read = read});
}

INLINE RxFlow jump(Cpu *c, uint32_t pc)
{
    c->ip = c->code + pc;
    return RX_FLOW_ON;
}

INLINE RxFlow call_rare(Cpu *c, RxFlow (*function)(RxMachine *, const RxInst *))
{
    RxMachine *m = c->m;
    save(c);
    m->stepped = false;
    RxFlow flow = function(m, c->ip);
    load(c);
    return m->stepped ? step(c, flow, m->state.event) : flow;
}

/* Lets fast-forward look at the state; true if it has dealt with the branch that starts here. */
INLINE bool skipped_by(Cpu *c, bool (*function)(RxMachine *, const RxInst *))
{
    save(c);
    bool skipped = function(c->m, c->ip);
    load(c);
    return skipped;
}

INLINE bool is_skipped(Cpu *c)
{
    return c->mode == RX_MODE_TRACK && RARELY(rx_forward_cares(c->m, c->pos)) &&
           skipped_by(c, rx_forward_enter);
}

/* ---- The stacks ---- */

INLINE bool push(Cpu *c, uint32_t pos, uint32_t note, uint64_t origin)
{
    RxMachine *m = c->m;
    if (RARELY(c->top >= m->room)) {
        if (c->top == m->frames_end)
            return false;
        m->room = c->top + 1;
    }
    *c->top++ = (RxFrame){c->ip->pc, pos, {note}, rx_trail_offset(m, c->trail), origin};
    return true;
}

/* A cell is read whole, and a processor stalls on that after a write in two halves. */
INLINE void store_whole(RxSpan *cell, RxSpan value)
{
    bool low_first = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    uint64_t whole = low_first ? (uint64_t)value.end << 32 | value.start
                               : (uint64_t)value.start << 32 | value.end;
    memcpy(cell, &whole, sizeof whole);
}

INLINE bool write_cell(Cpu *c, RxSpan value)
{
    if (RARELY(c->trail == c->m->trail_end))
        return false;
    uint32_t cell = c->ip->cell;
    *c->trail++ = (RxUndo){cell, c->cells[cell]};
    store_whole(&c->cells[cell], value);
    return true;
}

/* ---- Atoms ---- */

/* Moves `*at` over one character of the instruction's set, if there is one. */
INLINE bool take(const Cpu *c, const RxInst *inst, uint32_t *at)
{
    if (*at >= c->end)
        return false;
    uint8_t byte = c->text[*at];
    if (RARELY(byte >= 0x80 && inst->wide)) {
        uint32_t start = *at;
        *at = rx_take_wide(c->m, inst, start);
        return *at > start;
    }
    if (!inst->bytes->has[byte])
        return false;
    ++*at;
    return true;
}

INLINE bool is_inside_character(const Cpu *c, uint32_t at)
{
    return RARELY(rx_utf8_is_continuation(c->text[at])) && rx_is_inside_character(c->m, at);
}

INLINE bool can_start(const Cpu *c, const RxByteClass *guard, uint32_t at)
{
    return c->mode != RX_MODE_PLAIN || !guard || (at < c->end && guard->has[c->text[at]]);
}

INLINE RxFlow run_char(Cpu *c)
{
    if (c->pos < c->end &&
        (c->text[c->pos] == c->ip->cases[0] || c->text[c->pos] == c->ip->cases[1]))
        return advance(c, RX_STEP_MATCH, c->pos + 1, 0);
    return fail(c, 0);
}

INLINE RxFlow run_bytes(Cpu *c, const uint8_t *bytes, uint32_t length)
{
    if (c->pos + length > c->end)
        return fail(c, 0);
    for (uint32_t i = 0; i < length; i++)
        if (c->text[c->pos + i] != bytes[i])
            return fail(c, i);
    return advance(c, RX_STEP_MATCH, c->pos + length, length);
}

INLINE RxFlow run_reference(Cpu *c)
{
    RxSpan capture = c->cells[c->ip->cell];
    if (c->mode == RX_MODE_TRACK)
        c->m->recalls++;
    if (RARELY(capture.start >= capture.end) ||
        (c->m->program->features.halves &&
         (c->text[capture.start] | c->text[capture.end - 1]) >= 0x80))
        return call_rare(c, rx_run_rare);
    return run_bytes(c, c->text + capture.start, capture.end - capture.start);
}

INLINE RxFlow run_set(Cpu *c)
{
    uint32_t at = c->pos;
    return take(c, c->ip, &at) ? advance(c, RX_STEP_MATCH, at, 0) : fail(c, 0);
}

INLINE uint32_t take_rest(const Cpu *c, const RxInst *inst, uint32_t at)
{
    if (inst->max != RX_UNBOUNDED) {
        uint32_t most = inst->max - inst->min;
        for (uint32_t taken = 0; taken < most && take(c, inst, &at);)
            if (RARELY(++taken == SHORT_RUN))
                return rx_finish_bounded_run(c->m, inst, at, most - taken);
        return at;
    }
    for (uint32_t stop = at + SHORT_RUN; at < c->end; at++) {
        uint8_t byte = c->text[at];
        if (!inst->bytes->has[byte] && (byte < 0x80 || !inst->wide))
            break;
        if (RARELY(at == stop || !inst->bytes->has[byte]))
            return rx_finish_run(c->m, inst, at);
    }
    return at;
}

/* The three functions below serve only the fastest program, which never counts. */
INLINE bool was_tried(const Cpu *c)
{
    if (c->mode == RX_MODE_COUNT || !c->ip->once)
        return false;
    const RxRunMemory *run = &c->m->runs[c->ip->run];
    return c->pos <= run->tried.end && c->pos >= run->tried.start &&
           run->search == c->m->state.match_index + 1;
}

INLINE void note_tried(const Cpu *c, uint32_t start, uint32_t end)
{
    if (c->mode == RX_MODE_COUNT || !c->ip->once)
        return;
    RxRunMemory *run = &c->m->runs[c->ip->run];
    run->tried = (RxSpan){start, end};
    run->search = c->m->state.match_index + 1;
}

INLINE uint32_t pass_lazily(const Cpu *c, uint32_t at)
{
    const RxByteClass *passed = c->ip->passed;
    if (c->mode != RX_MODE_PLAIN || !passed || at >= c->end || !passed->has[c->text[at]])
        return at;
    return rx_scan_outside(passed, c->text, at, c->end);
}

INLINE RxFlow run_repeat(Cpu *c, RxGreed greed)
{
    if (was_tried(c))
        return RX_FLOW_BACK;
    if (greed != RX_POSSESSIVE && is_skipped(c))
        return RX_FLOW_BACK;
    const RxInst *inst = c->ip;
    uint32_t least = c->pos;
    if (inst->min > 0 && !take(c, inst, &least))
        return fail(c, 0);
    for (uint32_t taken = 1; RARELY(taken < inst->min); taken++)
        if (!take(c, inst, &least))
            return fail(c, least - c->pos);
    uint32_t end = greed == RX_LAZY ? least : take_rest(c, inst, least);
    uint32_t note = least;
    if (greed == RX_LAZY)
        note = inst->max == RX_UNBOUNDED ? c->pos : inst->max - inst->min;
    bool has_choice = greed == RX_LAZY || (greed == RX_GREEDY && end > least);
    if (has_choice && !push(c, end, note, steps_so_far(c) + 1))
        return RX_FLOW_GROW;
    if (greed != RX_LAZY)
        note_tried(c, c->pos, end);
    if (c->mode != RX_MODE_COUNT && inst->leads)
        c->m->state.next_start = end;
    return advance(c, RX_STEP_MATCH, end, end - c->pos);
}

INLINE bool boundary_holds(const Cpu *c)
{
    const RxInst *inst = c->ip;
    if (RARELY(c->pos == 0 || c->pos >= c->end))
        return rx_boundary_holds(c->m, inst, c->pos);
    uint8_t before = c->text[c->pos - 1];
    uint8_t after = c->text[c->pos];
    if (RARELY((before | after) >= 0x80 && inst->wide))
        return rx_boundary_holds(c->m, inst, c->pos);
    return inst->passing_pairs >> (2 * inst->bytes->has[before] + inst->bytes->has[after]) & 1;
}

INLINE bool anchor_holds(const Cpu *c)
{
    const RxInst *inst = c->ip;
    if (!RARELY(c->pos == 0 || c->pos >= c->end || !inst->bytes)) {
        if (!inst->bytes->has[c->text[c->pos - (inst->anchor == RX_ANCHOR_CARET)]])
            return false;
        if (inst->decisive)
            return true;
    }
    return rx_anchor_holds(c->m, inst, c->pos);
}

INLINE RxFlow run_test(Cpu *c, bool holds)
{
    return holds ? advance(c, RX_STEP_MATCH, c->pos, 0) : fail(c, 0);
}

/* ---- Choices, loops and groups ---- */

INLINE RxFlow run_fork(Cpu *c, uint32_t call)
{
    if (is_skipped(c))
        return RX_FLOW_BACK;
    c->fuel -= c->mode == RX_MODE_PLAIN;
    if (!can_start(c, c->ip->guard, c->pos))
        return jump(c, c->ip->other);
    if (can_start(c, c->ip->other_guard, c->pos) && !push(c, c->pos, call, steps_so_far(c)))
        return RX_FLOW_GROW;
    return jump(c, c->ip->target);
}

INLINE RxFlow run_counter(Cpu *c, uint32_t count)
{
    if (!write_cell(c, (RxSpan){count, c->pos}))
        return RX_FLOW_GROW;
    c->ip++;
    return RX_FLOW_ON;
}

INLINE RxFlow run_again(Cpu *c)
{
    const RxInst *inst = c->ip;
    RxSpan round = c->cells[inst->cell];
    c->fuel -= c->mode == RX_MODE_PLAIN;
    if (RARELY(round.end == c->pos) && round.start >= inst->checked_from) {
        if (!inst->refuses_empty)
            return jump(c, inst->other);
        return step(c, RX_FLOW_BACK,
                    (RxEvent){rx_site(inst->pc, false), RX_STEP_REJECT, RX_DETAIL_EMPTY_REFUSED,
                              .pos = c->pos, .end = c->pos});
    }
    if (round.start < inst->min)
        return jump(c, inst->target);
    return jump(c, round.start == inst->max ? inst->other : inst->pc + 1);
}

INLINE RxFlow run_bracket(Cpu *c, RxStepKind kind, RxSpan value)
{
    return write_cell(c, value) ? advance(c, kind, c->pos, 0) : RX_FLOW_GROW;
}

INLINE RxFlow run_attempt(Cpu *c)
{
    RxMachine *m = c->m;
    RxEvent event = {rx_site(c->ip->pc, false), RX_STEP_ATTEMPT, .pos = c->pos, .end = c->pos};
    m->state.attempt = c->cells[RX_CELL_START].start = c->pos;
    m->state.next_start = m->state.reach = 0;
    rx_lower_floor(m, c->top - 1);
    c->top[-1].origin = steps_so_far(c);
    return step(c, jump(c, 0), event);
}

/* Most often the next start is among those that the last scan has sighted. */
INLINE uint32_t next_start(const Cpu *c)
{
    RxMachine *m = c->m;
    uint32_t offset = c->pos - m->program->scan.behind - m->openings.base;
    uint64_t ahead = offset < RX_SIGHTING_SPAN ? m->openings.fits >> offset : 0;
    if (ahead) {
        uint32_t start = c->pos + (uint32_t)__builtin_ctzll(ahead);
        if (start < m->easy_until && !rx_utf8_is_continuation(c->text[start]))
            return start;
    }
    return rx_next_start(m, c->pos);
}

INLINE RxFlow run_seek(Cpu *c)
{
    const RxProgram *program = c->m->program;
    if (c->mode == RX_MODE_COUNT || (c->mode == RX_MODE_TRACK && !program->scans))
        return call_rare(c, rx_run_seek);
    uint32_t start = next_start(c);
    if (start == RX_UNSET)
        return jump(c, program->give_up);
    c->pos = start;
    jump(c, program->attempt);
    return run_attempt(c);
}

INLINE void undo_to(Cpu *c, const RxFrame *frame)
{
    for (const RxUndo *kept = rx_trail_at(c->m, frame->trail); c->trail > kept;) {
        c->trail--;
        c->cells[c->trail->cell] = c->trail->old;
    }
}

/* Where the matcher has made room, puts the match aside and does as rx_search_after_match. */
INLINE RxFlow run_accept(Cpu *c)
{
    RxMachine *m = c->m;
    if (c->mode != RX_MODE_PLAIN || m->found_count >= m->found_room || c->pos == m->state.attempt)
        return call_rare(c, rx_run_accept);
    RxSpan *found = m->found + m->found_count;
    *found++ = (RxSpan){m->state.attempt, c->pos};
    for (uint32_t cell = RX_CELL_GROUPS; cell < m->program->first_variable; cell += 2)
        *found++ = c->cells[cell];
    m->found_count = (uint32_t)(found - m->found);
    c->top = m->frames + 1;
    undo_to(c, m->frames);
    m->state.match_index++;
    m->state.search_start = m->state.last_end = c->pos;
    m->state.retrying = false;
    return run_seek(c);
}

INLINE RxFlow run_look(Cpu *c)
{
    RxMachine *m = c->m;
    RxSpan outer = c->cells[RX_CELL_BARRIER];
    if (c->trail == m->trail_end || !push(c, c->pos, outer.start, steps_so_far(c) + 1))
        return RX_FLOW_GROW;
    *c->trail++ = (RxUndo){RX_CELL_BARRIER, outer};
    store_whole(&c->cells[RX_CELL_BARRIER], (RxSpan){(uint32_t)(c->top - m->frames) - 1, 0});
    return advance(c, RX_STEP_ENTER, c->pos, 0);
}

INLINE RxFlow execute(Cpu *c)
{
    switch ((RxOp)c->ip->op) {
    case RX_OP_CHAR:
        return run_char(c);
    case RX_OP_STRING:
        return run_bytes(c, c->ip->string, c->ip->length);
    case RX_OP_REFERENCE:
        return run_reference(c);
    case RX_OP_SET:
        return run_set(c);
    case RX_OP_RUN:
        return run_repeat(c, RX_GREEDY);
    case RX_OP_RUN_LAZY:
        return run_repeat(c, RX_LAZY);
    case RX_OP_RUN_POSSESSIVE:
        return run_repeat(c, RX_POSSESSIVE);
    case RX_OP_BOUNDARY:
        return run_test(c, boundary_holds(c));
    case RX_OP_ANCHOR:
        return run_test(c, anchor_holds(c));
    case RX_OP_ALTERNATIVE:
        return run_fork(c, c->cells[RX_CELL_CALL].start);
    case RX_OP_LOOP:
        return run_fork(c, 0);
    case RX_OP_JUMP:
        return jump(c, c->ip->target);
    case RX_OP_COUNT:
        return run_counter(c, 0);
    case RX_OP_ROUND:
        return run_counter(c, c->cells[c->ip->cell].start + 1);
    case RX_OP_AGAIN:
        return run_again(c);
    case RX_OP_OPEN:
        return run_bracket(c, RX_STEP_ENTER, (RxSpan){c->pos, 0});
    case RX_OP_CLOSE:
        return run_bracket(c, RX_STEP_LEAVE, (RxSpan){c->cells[c->ip->cell + 1].start, c->pos});
    case RX_OP_ENTER:
        return advance(c, RX_STEP_ENTER, c->pos, 0);
    case RX_OP_LEAVE:
        return advance(c, RX_STEP_LEAVE, c->pos, 0);
    case RX_OP_ATTEMPT:
        return run_attempt(c);
    case RX_OP_SEEK:
        return run_seek(c);
    case RX_OP_ACCEPT:
        return run_accept(c);
    case RX_OP_LOOK:
        return run_look(c);
    case RX_OP_STRETCH:
    case RX_OP_LEFT:
    case RX_OP_BEHIND:
        if (c->ip->min < c->ip->max && is_skipped(c))
            return RX_FLOW_BACK;
        return call_rare(c, rx_run_rare);
    default:
        return call_rare(c, rx_run_rare);
    }
}

/* ---- Backtracking ---- */

INLINE RxEvent resumption(const Cpu *c, const RxFrame *frame, RxStepDetail detail, uint32_t end)
{
    return (RxEvent){rx_site(c->ip->pc, true), RX_STEP_BACKTRACK,      detail, frame->pos, end,
                     .count = frame->note,     .origin = frame->origin};
}

INLINE RxFlow give_back(Cpu *c, RxFrame *frame)
{
    const RxInst *inst = c->ip;
    uint32_t at = frame->pos;
    do
        at--;
    while (RARELY(((inst->wide && is_inside_character(c, at)) || !can_start(c, inst->guard, at)) &&
                  at > frame->lowest));
    RxEvent event = resumption(c, frame, RX_DETAIL_GIVE_BACK, at);
    if (c->mode == RX_MODE_PLAIN)
        event.read = frame->pos - at;
    c->top -= at == frame->lowest;
    c->pos = frame->pos = at;
    c->ip++;
    return step(c, RX_FLOW_ON, event);
}

INLINE RxFlow take_more(Cpu *c, RxFrame *frame)
{
    const RxInst *inst = c->ip;
    bool bounded = inst->max != RX_UNBOUNDED;
    uint32_t at = frame->pos;
    bool took;
    while ((took = take(c, inst, &at)) && !bounded &&
           !can_start(c, inst->guard, at = pass_lazily(c, at)))
        continue;
    if (!took)
        note_tried(c, frame->start, at);
    frame->allowance -= bounded && took;
    RxEvent event = resumption(c, frame, took ? RX_DETAIL_TAKE_MORE : RX_DETAIL_NO_MORE, at);
    event.read = at - frame->pos;
    c->top -= !took || (bounded && frame->allowance == 0);
    c->pos = frame->pos = at;
    c->ip++;
    return step(c, took ? RX_FLOW_ON : RX_FLOW_BACK, event);
}

INLINE RxFlow resume_fork(Cpu *c, const RxFrame *frame)
{
    RxEvent event = resumption(c, frame, RX_DETAIL_NONE, frame->pos);
    c->pos = frame->pos;
    c->top--;
    return step(c, jump(c, c->ip->other), event);
}

INLINE RxFlow resume_look(Cpu *c, const RxFrame *frame)
{
    RxEvent event = resumption(c, frame, RX_DETAIL_NONE, frame->pos);
    event.kind = RX_STEP_LEAVE;
    c->pos = frame->pos;
    c->top--;
    return step(c, c->ip->other == RX_NOWHERE ? RX_FLOW_BACK : jump(c, c->ip->other), event);
}

INLINE uint32_t pass_idle_attempts(Cpu *c, uint32_t at)
{
    const RxIdleAttempt *idle = &c->m->program->idle;
    if (!idle->stops || at + 2 >= c->end || idle->stops->has[c->text[at]] ||
        idle->stops->has[c->text[at + 1]])
        return at;
    uint32_t count = rx_count_idle_attempts(c->m, at, (uint64_t)c->fuel - 1);
    c->fuel -= (int64_t)count * idle->steps;
    return at + count;
}

INLINE RxFlow next_attempt(Cpu *c, const RxFrame *frame)
{
    RxMachine *m = c->m;
    if (c->mode != RX_MODE_PLAIN && RARELY(steps_so_far(c) - frame->origin > m->longest_attempt))
        m->longest_attempt = steps_so_far(c) - frame->origin;
    uint32_t at = RX_MAX(m->state.attempt + 1, m->state.next_start);
    while (at < c->end && is_inside_character(c, at))
        at++;
    if (RARELY(m->skips_lf) && at < c->end && c->text[at - 1] == '\r' && c->text[at] == '\n')
        at++;
    if (RARELY(at > m->state.last_start)) {
        c->pos = m->state.attempt;
        return jump(c, m->program->give_up);
    }
    c->pos = c->mode == RX_MODE_COUNT ? pass_idle_attempts(c, at) : at;
    return !m->program->seeks         ? run_attempt(c)
           : c->mode == RX_MODE_PLAIN ? run_seek(c)
                                      : jump(c, m->program->seek);
}

INLINE RxFlow backtrack(Cpu *c)
{
    RxMachine *m = c->m;
    if (c->mode == RX_MODE_PLAIN && RARELY(--c->fuel <= 0))
        return pause_before(c, RX_FLOW_BACK);
    if (c->mode == RX_MODE_TRACK)
        m->state.reach = RX_MAX(m->state.reach, c->pos);
    RxFrame *frame = c->top - 1;
    if (c->mode != RX_MODE_PLAIN)
        rx_lower_floor(m, frame);
    undo_to(c, frame);
    c->ip = c->code + frame->pc;
    RxOp op = c->ip->op;
    if (c->mode == RX_MODE_TRACK && RARELY(rx_forward_cares_to_resume(m, frame, op)) &&
        skipped_by(c, rx_forward_resume))
        return RX_FLOW_BACK;
    if (op == RX_OP_RUN)
        return give_back(c, frame);
    if (op == RX_OP_ALTERNATIVE || op == RX_OP_LOOP)
        return resume_fork(c, frame);
    if (op == RX_OP_ATTEMPT)
        return next_attempt(c, frame);
    if (op == RX_OP_LOOK)
        return resume_look(c, frame);
    return op == RX_OP_RUN_LAZY ? take_more(c, frame) : call_rare(c, rx_resume_rare);
}

INLINE RxFlow grow(Cpu *c)
{
    save(c);
    bool grown = rx_machine_reserve(c->m, 1, 1);
    load(c);
    return grown ? RX_FLOW_ON : RX_FLOW_ENDED;
}

INLINE void run(RxMachine *m, RxRunMode mode)
{
    Cpu c = {mode, m, m->program->code, .text = (const uint8_t *)m->subject.data,
             .cells = m->cells};
    load(&c);
    RxFlow flow = m->state.flow;
    do {
        while (flow == RX_FLOW_ON)
            flow = execute(&c);
        while (flow == RX_FLOW_BACK)
            flow = backtrack(&c);
        if (RARELY(flow == RX_FLOW_GROW))
            flow = grow(&c);
    } while (flow == RX_FLOW_ON);
    if (flow != RX_FLOW_PAUSE)
        m->state.flow = flow;
    save(&c);
}

#define SEPARATE static __attribute__((noinline))

SEPARATE void run_plain(RxMachine *m)
{
    run(m, RX_MODE_PLAIN);
}

SEPARATE void run_counting(RxMachine *m)
{
    run(m, RX_MODE_COUNT);
}

SEPARATE void run_tracking(RxMachine *m)
{
    run(m, RX_MODE_TRACK);
}

void rx_machine_run(RxMachine *m, RxRunMode mode, uint64_t stop_step, uint64_t work)
{
    if (m->state.flow == RX_FLOW_MATCHED)
        m->state.flow = rx_search_after_match(m);
    m->stop_step = stop_step;
    m->stop_work = m->executed + work;
    rx_machine_refuel(m);
    if (mode == RX_MODE_TRACK || m->program->features.retries_calls)
        run_tracking(m);
    else if (mode == RX_MODE_COUNT)
        run_counting(m);
    else
        run_plain(m);
    rx_machine_settle(m);
    /* Fast-forward cannot end a run from where it is called, so its errors are picked up here. */
    if (m->status != RX_OK)
        m->state.flow = RX_FLOW_ENDED;
}
