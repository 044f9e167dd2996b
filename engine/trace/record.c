/* Recording, and the summary. */
#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/trace/trace.h"

enum {
    FIRST_INTERVAL = 16384,
    MOST_CHECKPOINTS = 8192,
    CHECKPOINT_BUDGET = 24 << 20, /* beyond one copy of the stacks */
    PCRE2_MATCH_LIMIT = 10000000,
};

static bool add_checkpoint(RxTrace *trace)
{
    RxMachine *m = &trace->driver.machine;
    if (!RX_RESERVE(&trace->checkpoints, trace->checkpoints.count + 1))
        return false;
    RxCheckpoint *checkpoint = rx_checkpoint_take(m, &trace->lineage);
    if (checkpoint)
        trace->checkpoints.items[trace->checkpoints.count++] = checkpoint;
    return checkpoint != NULL;
}

static void thin_out(RxTrace *trace)
{
    size_t kept = 0;
    for (size_t i = 0; i < trace->checkpoints.count; i++) {
        if (i % 2 == 0)
            trace->checkpoints.items[kept++] = trace->checkpoints.items[i];
        else
            rx_checkpoint_release(trace->checkpoints.items[i], &trace->checkpoint_memory);
    }
    trace->checkpoints.count = kept;
    trace->interval = RX_MIN(2 * trace->interval, UINT32_MAX);
}

static void keep_checkpoints(RxTrace *trace)
{
    RxMachine *m = &trace->driver.machine;
    size_t stacks = rx_height(m) * sizeof(RxFrame) + rx_trail_offset(m, m->trail_top);
    size_t share = trace->driver.search.max_memory / RX_MEMORY_SHARE;
    size_t budget = RX_MIN(CHECKPOINT_BUDGET + rx_machine_memory(m), share);
    /* When one copy of the stacks is too much, later steps are reached from the last that fitted.
     */
    if (m->state.steps <= RX_MAX_STEP && stacks + stacks / 4 < share) {
        if (trace->checkpoints.count == MOST_CHECKPOINTS || trace->checkpoint_memory > budget)
            thin_out(trace);
        if (!add_checkpoint(trace))
            rx_machine_fail(m, RX_NO_MEMORY);
    }
    trace->next_checkpoint = m->executed + trace->interval;
}

static void keep_match(RxTrace *trace)
{
    RxMachine *m = &trace->driver.machine;
    size_t count = trace->matches.count + m->program->tree->group_count;
    if (!RX_RESERVE(&trace->matches, count)) {
        rx_machine_fail(m, RX_NO_MEMORY);
        return;
    }
    rx_copy_captures(m, trace->matches.items + trace->matches.count);
    trace->matches.count = count;
    if (trace->summary.match_count++ == 0)
        trace->summary.mark = rx_result_mark(m, true);
}

static RxTotals executed_totals(const RxMachine *m)
{
    uint64_t backtracks = 0;
    uint64_t read = m->read;
    for (uint32_t site = 1; site < 2 * m->program->length; site += 2)
        if (rx_site_kinds(m->program, site) >> RX_STEP_BACKTRACK & 1)
            backtracks += m->hits[site];
    for (uint32_t slice = 0; slice < m->slice_count; slice++)
        read += m->tries[slice];
    return (RxTotals){(RxCount)m->executed, (RxCount)backtracks, (RxCount)read};
}

/* PCRE2 counts the choice points of one attempt. It makes one for each of our backtracks, and about
 * half as many again for the groups between them. */
static bool is_over_match_limit(const RxMachine *m, const RxSummary *summary)
{
    if (!RX_HAS(&m->program->tree->flavor, MATCH_LIMIT))
        return false;
    uint32_t limit = RX_MIN(m->program->tree->match_limit, PCRE2_MATCH_LIMIT);
    uint64_t longest = RX_MAX(m->longest_attempt, m->state.steps - m->frames[0].origin);
    return !summary->exact ||
           1.5L * (RxCount)longest * summary->backtracks > limit * summary->steps;
}

static void summarize(RxTrace *trace, RxStatus status)
{
    const RxDriver *driver = &trace->driver;
    const RxMachine *m = &driver->machine;
    RxSummary *summary = &trace->summary;
    RxTotals totals = executed_totals(m);
    rx_totals_add(&totals, &driver->forward.skipped);
    totals = rx_totals_capped(totals);
    summary->status = status == RX_NO_MATCH && summary->match_count > 0 ? RX_OK : status;
    summary->error = m->error;
    summary->steps = totals.steps;
    summary->backtracks = totals.backtracks;
    summary->characters_read = totals.read;
    summary->exact = m->state.steps <= RX_MAX_STEP;
    summary->last_step = RX_MIN(m->state.steps, RX_MAX_STEP);
    summary->executed = m->executed;
    summary->peak_choices = rx_forward_peak(m, &driver->forward) - 1;
    summary->memory = trace->checkpoint_memory + rx_forward_memory(&driver->forward);
    summary->over_match_limit = is_over_match_limit(m, summary);
    if (summary->match_count == 0)
        summary->mark = rx_result_mark(m, false);
}

RxStatus rx_trace_record(RxTrace *trace, uint64_t work)
{
    RxDriver *driver = &trace->driver;
    const RxMachine *m = &driver->machine;
    if (trace->summary.status != RX_PAUSED)
        return trace->summary.status;
    uint64_t stop = m->executed + RX_MIN(work, UINT64_MAX - m->executed);
    RxStatus status;
    for (;;) {
        uint64_t goal = RX_MIN(stop, trace->next_checkpoint);
        driver->other_memory = trace->checkpoint_memory + trace->matches.capacity * sizeof(RxSpan);
        status = rx_drive(driver, goal - m->executed);
        if (status == RX_OK)
            keep_match(trace);
        else if (status != RX_PAUSED || m->executed < trace->next_checkpoint)
            break;
        else
            keep_checkpoints(trace);
    }
    trace->profiled = false;
    if (status != RX_PAUSED)
        rx_forward_drop(&driver->machine, &driver->forward);
    summarize(trace, status);
    if (status != RX_PAUSED)
        rx_machine_free_stacks(&driver->machine);
    return trace->summary.status;
}

static RxStatus start(RxTrace *trace, const RxPattern *pattern, RxText subject,
                      const RxSearch *search, RxError *error)
{
    RxStatus status = rx_driver_init(&trace->driver, pattern, subject, search, true, error);
    if (status != RX_OK)
        return status;
    trace->lineage.memory = trace->cursor.lineage.memory = &trace->checkpoint_memory;
    trace->interval = trace->next_checkpoint = FIRST_INTERVAL;
    trace->summary = (RxSummary){.status = RX_PAUSED, .exact = true};
    return add_checkpoint(trace) ? RX_OK : rx_error_no_memory(error);
}

RxTrace *rx_trace_new(const RxPattern *pattern, RxText subject, const RxSearch *search,
                      RxError *error)
{
    RxTrace *trace = calloc(1, sizeof *trace);
    if (!trace) {
        rx_error_no_memory(error);
        return NULL;
    }
    if (start(trace, pattern, subject, search, error) == RX_OK)
        return trace;
    rx_trace_free(trace);
    return NULL;
}

void rx_trace_free(RxTrace *trace)
{
    if (!trace)
        return;
    rx_cursor_free(trace);
    for (size_t i = 0; i < trace->checkpoints.count; i++)
        rx_checkpoint_release(trace->checkpoints.items[i], &trace->checkpoint_memory);
    rx_checkpoint_release(trace->lineage.base, &trace->checkpoint_memory);
    rx_driver_free(&trace->driver);
    free(trace->checkpoints.items);
    free(trace->matches.items);
    free(trace->heat.items);
    free(trace);
}

const RxSummary *rx_trace_summary(const RxTrace *trace)
{
    return &trace->summary;
}

const RxSpan *rx_trace_match(const RxTrace *trace, size_t index)
{
    size_t group_count = trace->driver.machine.program->tree->group_count;
    return index < trace->summary.match_count ? trace->matches.items + index * group_count : NULL;
}
