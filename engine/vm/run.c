/* The inner loop. It is written once and compiled for each mode, with the mode a constant, so the
 * modes cannot disagree and a plain run pays nothing for steps. Everything here is inlined so that
 * `Cpu` lives in registers; it is saved to the machine round each call that needs the state. */
#include "engine/vm/run_atoms.h"

/* ---- Choices, loops and groups ---- */

INLINE RxFlow run_fork(Cpu *c, uint32_t call)
{
    if (is_skipped(c))
        return c->m->after_skip;
    c->fuel -= c->mode == RX_MODE_PLAIN;
    if (!can_start(c, c->ip->guard, c->pos))
        return jump(c, c->ip->other);
    if (can_start(c, c->ip->other_guard, c->pos) && !push(c, c->pos, call, steps_so_far(c)))
        return RX_FLOW_GROW;
    return jump(c, c->ip->target);
}

/* Of rounds that can each only take one character, the last is enough; see improve.c. */
INLINE RxFlow run_loop(Cpu *c)
{
    const RxByteClass *passed = c->ip->bytes;
    if (c->mode == RX_MODE_PLAIN && passed && c->pos < c->end && passed->has[c->text[c->pos]]) {
        uint32_t last = rx_scan_outside(passed, c->text, c->pos, c->end) - 1;
        while (is_inside_character(c, last))
            last--;
        c->fuel -= (last - c->pos) / RX_BYTES_FOR_A_STEP;
        c->pos = last;
    }
    return run_fork(c, 0);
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
    uint32_t behind = m->program->scan.behind;
    uint32_t start = rx_next_sighting(&m->openings, c->pos - behind);
    if (start != RX_UNSET && (start += behind) < m->easy_until &&
        !rx_utf8_is_continuation(c->text[start]))
        return start;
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

INLINE RxFlow execute(Cpu *c, RxOp op)
{
    switch (op) {
    case RX_OP_CHAR:
        return run_char(c);
    case RX_OP_STRING:
        return run_string(c);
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
        return run_loop(c);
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
        return c->ip->min < c->ip->max && is_skipped(c) ? c->m->after_skip : RX_FLOW_RARE;
    default:
        return RX_FLOW_RARE;
    }
}

/* ---- Backtracking ---- */

INLINE RxEvent resumption(const Cpu *c, const RxFrame *frame, RxStepDetail detail, uint32_t end)
{
    return (RxEvent){rx_site(c->ip->pc, true), RX_STEP_BACKTRACK,      detail, frame->pos, end,
                     .count = frame->note,     .origin = frame->origin};
}

/* A call pays only for a stretch, of which the bytes from `at` would be a part. */
INLINE bool may_idle(const Cpu *c, const RxIdle *idle, uint32_t at)
{
    return at < c->end && at + 2 < c->end && idle->passed->has[c->text[at]] &&
           idle->passed->has[c->text[at + 1]];
}

INLINE void pass_idle_resumptions(Cpu *c, RxFrame *frame, uint32_t at)
{
    if (c->mode != RX_MODE_COUNT || !c->ip->idles)
        return;
    const RxIdle *idle = &c->m->program->idle_runs[c->ip->run];
    if (may_idle(c, idle, at))
        c->fuel -=
            (int64_t)rx_pass_idle_resumptions(c->m, frame, (uint64_t)c->fuel - 1) * idle->steps;
}

INLINE RxFlow give_back(Cpu *c, RxFrame *frame)
{
    const RxInst *inst = c->ip;
    pass_idle_resumptions(c, frame, frame->pos - 3);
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
    pass_idle_resumptions(c, frame, frame->pos + 1);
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
    const RxIdle *idle = &c->m->program->idle_attempt;
    if (!idle->passed || !may_idle(c, idle, at))
        return at;
    uint32_t count = rx_pass_idle_attempts(c->m, at, (uint64_t)c->fuel - 1);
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
    if (c->mode == RX_MODE_TRACK && RARELY(rx_forward_cares_to_resume(m, frame, c->ip)) &&
        skipped_by(c, rx_forward_resume))
        return c->m->after_skip;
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

#define RUN_NAME run_plain
#define RUN_MODE RX_MODE_PLAIN
#include "engine/vm/run_loop.def"

#define RUN_NAME run_counting
#define RUN_MODE RX_MODE_COUNT
#include "engine/vm/run_loop.def"

#define RUN_NAME run_tracking
#define RUN_MODE RX_MODE_TRACK
#include "engine/vm/run_loop.def"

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
