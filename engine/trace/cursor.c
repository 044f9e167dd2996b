/* Rebuilding steps by replay. */
#include "engine/trace/trace.h"

enum {
    SLICE = 1 << 15,
    LOOK_BACK = 512, /* how far before a step that was slow to reach a checkpoint is left */
    NEAR_WORK = 1 << 13,
};

/* Most traces are never browsed, so the cursor is made on first use. */
static bool prepare(RxTrace *trace)
{
    RxCursor *cursor = &trace->cursor;
    const RxDriver *driver = &trace->driver;
    if (cursor->forward.memo)
        return true;
    rx_machine_free(&cursor->machine);
    rx_step_buffer_free(&cursor->buffer);
    const RxProgram *program = driver->machine.program;
    bool buffered = rx_step_buffer_init(&cursor->buffer, program->tree);
    if (!buffered ||
        !rx_machine_init(&cursor->machine, program, driver->machine.subject, &driver->search))
        return false;
    /* It only goes where the recording has been, but may get there with larger stacks. */
    cursor->machine.max_memory = SIZE_MAX;
    cursor->forward.memo = &trace->driver.memo;
    return true;
}

void rx_cursor_free(RxTrace *trace)
{
    RxCursor *cursor = &trace->cursor;
    for (size_t i = 0; i < RX_RECENT_COUNT; i++)
        rx_checkpoint_release(cursor->recent[i], &trace->checkpoint_memory);
    rx_checkpoint_release(cursor->lineage.base, &trace->checkpoint_memory);
    rx_machine_free(&cursor->machine);
    rx_forward_free(&cursor->forward);
    rx_step_buffer_free(&cursor->buffer);
}

static RxCheckpoint *checkpoint_before(const RxTrace *trace, uint64_t number)
{
    size_t low = 0;
    for (size_t high = trace->checkpoints.count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        *(rx_checkpoint_step(trace->checkpoints.items[middle]) <= number ? &low : &high) = middle;
    }
    RxCheckpoint *best = trace->checkpoints.items[low];
    for (size_t i = 0; i < RX_RECENT_COUNT; i++) {
        RxCheckpoint *recent = trace->cursor.recent[i];
        if (recent && rx_checkpoint_step(recent) <= number &&
            rx_checkpoint_step(recent) > rx_checkpoint_step(best))
            best = recent;
    }
    return best;
}

/* Puts the cursor at the latest known state that is not after the step. */
static bool approach(RxTrace *trace, uint64_t number)
{
    RxCursor *cursor = &trace->cursor;
    if (!prepare(trace))
        return false;
    RxCheckpoint *checkpoint = checkpoint_before(trace, number);
    uint64_t at = cursor->machine.state.steps;
    if (!cursor->placed || at > number || at < rx_checkpoint_step(checkpoint))
        cursor->placed = rx_checkpoint_restore(checkpoint, &cursor->machine, &cursor->lineage);
    return cursor->placed;
}

/* The first step from `number` on at which the hook failed the branch, or RX_TO_THE_END. */
static uint64_t next_refusal(const RxDriver *driver, uint64_t number)
{
    size_t low = 0;
    for (size_t high = driver->refusals.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (driver->refusals.items[middle] < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low < driver->refusals.count ? driver->refusals.items[low] : RX_TO_THE_END;
}

static bool run_for(RxTrace *trace, uint64_t last, uint64_t work)
{
    RxCursor *cursor = &trace->cursor;
    RxMachine *m = &cursor->machine;
    uint64_t refusal = next_refusal(&trace->driver, m->state.steps + 1);
    uint64_t stop = RX_MIN(last, refusal);
    if (trace->driver.memo.key_count > 0)
        rx_forward_run(m, &cursor->forward, stop, work);
    else
        rx_machine_run(m, m->watch ? RX_MODE_TRACK : RX_MODE_COUNT, stop, work);
    if (m->state.steps == refusal)
        m->state.flow = RX_FLOW_BACK;
    cursor->placed = m->status == RX_OK || (m->status == RX_NO_MATCH && m->state.steps == last);
    return cursor->placed;
}

bool rx_cursor_run(RxTrace *trace, uint64_t last)
{
    return run_for(trace, last, SLICE);
}

static bool run_to(RxTrace *trace, uint64_t number)
{
    while (trace->cursor.machine.state.steps < number)
        if (!rx_cursor_run(trace, number))
            return false;
    return true;
}

static void keep_recent(RxTrace *trace)
{
    RxCursor *cursor = &trace->cursor;
    RxCheckpoint **slot = &cursor->recent[cursor->next_recent++ % RX_RECENT_COUNT];
    size_t stacks = rx_machine_memory(&cursor->machine);
    rx_checkpoint_release(*slot, &trace->checkpoint_memory);
    bool fits = trace->checkpoint_memory + stacks < trace->driver.search.max_memory / 2;
    *slot = fits ? rx_checkpoint_take(&cursor->machine, &cursor->lineage) : NULL;
}

bool rx_cursor_place(RxTrace *trace, uint64_t number)
{
    if (!approach(trace, number))
        return false;
    const RxMachine *m = &trace->cursor.machine;
    uint64_t executed = m->executed;
    if (number > LOOK_BACK && !run_to(trace, number - LOOK_BACK))
        return false;
    if (m->executed - executed > SLICE)
        keep_recent(trace);
    return run_to(trace, number);
}

/* Each pane asks for the same step, and describing one takes time for every group. */
static const RxStep *describe(RxCursor *cursor)
{
    bool known = cursor->buffer.step.number == cursor->machine.state.steps;
    return known ? &cursor->buffer.step : rx_describe_step(&cursor->machine, &cursor->buffer);
}

const RxStep *rx_trace_seek(RxTrace *trace, uint64_t number)
{
    if (number == 0 || number > trace->summary.last_step || !rx_cursor_place(trace, number))
        return NULL;
    return describe(&trace->cursor);
}

const RxStep *rx_trace_seek_near(RxTrace *trace, uint64_t number)
{
    const RxMachine *m = &trace->cursor.machine;
    if (number == 0 || number > trace->summary.last_step || !approach(trace, number) ||
        (m->state.steps < number && !run_for(trace, number, NEAR_WORK)))
        return NULL;
    return describe(&trace->cursor);
}

size_t rx_trace_choices(const RxTrace *trace, RxChoice *choices, size_t capacity)
{
    return trace->cursor.placed ? rx_describe_choices(&trace->cursor.machine, choices, capacity)
                                : 0;
}
