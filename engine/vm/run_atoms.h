/* A part of the inner loop, for run.c alone: characters, runs and anchors. */
#ifndef RX_VM_RUN_ATOMS_H
#define RX_VM_RUN_ATOMS_H

#include "engine/vm/run_cpu.h"

enum {
    SHORT_RUN = 16, /* characters that a bounded run takes without a call */
};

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
    return c->mode != RX_MODE_PLAIN || !guard || at >= c->end || guard->has[c->text[at]];
}

INLINE RxFlow run_char(Cpu *c)
{
    if (c->pos < c->end &&
        (c->text[c->pos] == c->ip->cases[0] || c->text[c->pos] == c->ip->cases[1]))
        return advance(c, RX_STEP_MATCH, c->pos + 1, 0);
    return fail(c, 0);
}

INLINE RxFlow run_string(Cpu *c)
{
    const RxLooseByte *string = c->ip->string;
    uint32_t length = c->ip->length;
    if (c->pos + length > c->end)
        return fail(c, 0);
    for (uint32_t i = 0; i < length; i++)
        if ((c->text[c->pos + i] | string[i].loose) != string[i].value)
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
        return RX_FLOW_RARE;
    uint32_t length = capture.end - capture.start;
    if (c->pos + length > c->end)
        return fail(c, 0);
    for (uint32_t i = 0; i < length; i++)
        if (c->text[c->pos + i] != c->text[capture.start + i])
            return fail(c, i);
    return advance(c, RX_STEP_MATCH, c->pos + length, length);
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
    if (at < c->end && inst->bytes->has[c->text[at]]) {
        uint32_t near = at + 1 + RX_NEAR;
        at = rx_scan_near(inst->bytes, c->text, at + 1, c->end);
        if (RARELY(at == near))
            return rx_finish_run(c->m, inst, at);
    }
    bool may_go_on = inst->wide && at < c->end && c->text[at] >= 0x80;
    return RARELY(may_go_on) ? rx_finish_run(c->m, inst, at) : at;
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
        return c->m->after_skip;
    const RxInst *inst = c->ip;
    uint32_t least = c->pos;
    if (inst->min > 0 && !take(c, inst, &least))
        return fail(c, 0);
    uint32_t taken = 1;
    if (RARELY(inst->min > SHORT_RUN)) {
        taken += rx_plain_length(c->m, inst, least, inst->min - 1);
        least += taken - 1;
    }
    for (; RARELY(taken < inst->min); taken++)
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

#endif
