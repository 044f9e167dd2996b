/* A part of the inner loop, for run.c alone: its registers, its steps and its stacks. */
#ifndef RX_VM_RUN_CPU_H
#define RX_VM_RUN_CPU_H

#include "engine/vm/forward.h"
#include "engine/vm/rare.h"

#define INLINE static inline __attribute__((always_inline))
#define RARELY(condition) __builtin_expect_with_probability(!!(condition), 0, 0.99)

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

#endif
