/* Counting a stretch of idle steps at once; see RxIdle. */
#include "engine/vm/rare.h"

static uint32_t count_at(RxMachine *m, const RxIdle *idle, RxSpan places, uint32_t height)
{
    if (places.start >= places.end)
        return 0;
    for (uint32_t i = 0; i < idle->steps; i++)
        m->hits[idle->sites[i]] += places.end - places.start;
    for (uint32_t at = places.start, next; at < places.end; at = next) {
        next = RX_MIN(places.end, ((at >> m->slice_shift) + 1) << m->slice_shift);
        m->tries[at >> m->slice_shift] += (uint64_t)(next - at) * idle->tries;
    }
    if (height + idle->peak > rx_peak(m))
        rx_set_peak(m, height + idle->peak);
    return places.end - places.start;
}

uint32_t rx_pass_idle_attempts(RxMachine *m, uint32_t pos, uint64_t most_steps)
{
    const RxIdle *idle = &m->program->idle_attempt;
    const uint8_t *text = (const uint8_t *)m->subject.data;
    if (idle->looks_behind && !idle->passed->has[text[pos - 1]])
        return 0;
    uint32_t end = (uint32_t)RX_MIN(pos + most_steps / idle->steps, m->state.last_start);
    end = rx_scan_outside(idle->passed, text, pos, end);
    if (end > pos)
        m->longest_attempt = RX_MAX(m->longest_attempt, idle->steps);
    return count_at(m, idle, (RxSpan){pos, end}, 1);
}

static RxSpan give_back(const RxMachine *m, const RxIdle *idle, RxFrame *frame, uint32_t most)
{
    uint32_t end = frame->pos;
    uint32_t lowest = end - RX_MIN(end - frame->lowest, most + 1);
    uint32_t start =
        rx_scan_back_outside(idle->passed, (const uint8_t *)m->subject.data, lowest, end);
    frame->pos = RX_MIN(start + 1, end);
    return (RxSpan){frame->pos, end};
}

static RxSpan take_more(RxMachine *m, const RxIdle *idle, RxFrame *frame, uint32_t most)
{
    bool bounded = m->program->code[frame->pc].max != RX_UNBOUNDED;
    uint32_t start = frame->pos;
    uint32_t reach = RX_MIN(most + 1, (uint32_t)rx_visible(m).length - start);
    uint32_t end = rx_scan_outside(idle->passed, (const uint8_t *)m->subject.data, start,
                                   start + (bounded ? RX_MIN(reach, frame->allowance) : reach));
    uint32_t taken = end - RX_MIN(start + 1, end);
    frame->pos += taken;
    frame->allowance -= bounded ? taken : 0;
    m->read += taken;
    return (RxSpan){start + 1, end};
}

uint32_t rx_pass_idle_resumptions(RxMachine *m, RxFrame *frame, uint64_t most_steps)
{
    const RxInst *run = &m->program->code[frame->pc];
    const RxIdle *idle = &m->program->idle_runs[run->run];
    uint32_t most = (uint32_t)RX_MIN(most_steps / idle->steps, RX_MAX_SUBJECT);
    RxSpan places =
        run->op == RX_OP_RUN ? give_back(m, idle, frame, most) : take_more(m, idle, frame, most);
    return count_at(m, idle, places, (uint32_t)(frame - m->frames) + 1);
}
