/* Heat: what was really executed, plus each remembered branch's own tallies times how often it was
 * skipped, by itself or inside another. */
#include <stdlib.h>

#include "engine/trace/trace.h"

/* A branch refers only to older ones, so going from the newest finds each weight complete. */
static void add_skipped(const RxMemo *memo, RxCount *weights, RxCount *counters)
{
    for (size_t i = memo->branches.count; i-- > 0;) {
        const RxBranch *branch = &memo->branches.items[i];
        RxCount weight = rx_count_add(weights[i], (RxCount)branch->reuses);
        for (uint32_t t = 0; weight > 0 && t < branch->tally_count; t++) {
            RxTally tally = memo->tallies.items[branch->first_tally + t];
            RxCount *sum = tally.counter >= RX_TALLY_BRANCH
                               ? &weights[tally.counter - RX_TALLY_BRANCH - 1]
                               : &counters[tally.counter];
            *sum += weight * tally.count;
        }
    }
}

static int compare_spans(const void *left, const void *right)
{
    RxSpan a = ((const RxHeat *)left)->span;
    RxSpan b = ((const RxHeat *)right)->span;
    if (a.start != b.start)
        return a.start < b.start ? -1 : 1;
    return (a.end > b.end) - (a.end < b.end);
}

static RxCount total_of(const RxMachine *m, const RxCount *skipped, size_t counter)
{
    return rx_count_add((RxCount)m->hits[counter], skipped[counter]);
}

/* Writes one entry for each span that has steps, and returns how many. */
static size_t list_pattern_heat(const RxMachine *m, const RxCount *skipped, RxHeat *heat)
{
    const RxProgram *program = m->program;
    size_t count = 0;
    for (uint32_t site = 0; site < 2 * program->length; site++)
        if (total_of(m, skipped, site) > 0)
            heat[count++] = (RxHeat){rx_site_span(program, site), total_of(m, skipped, site)};
    qsort(heat, count, sizeof *heat, compare_spans);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept > 0 && compare_spans(&heat[kept - 1], &heat[i]) == 0)
            heat[kept - 1].steps = rx_count_add(heat[kept - 1].steps, heat[i].steps);
        else
            heat[kept++] = heat[i];
    }
    return kept;
}

static void list_subject_heat(const RxMachine *m, const RxCount *skipped, RxHeat *heat)
{
    uint32_t length = (uint32_t)m->subject.length;
    for (uint32_t slice = 0; slice < m->slice_count; slice++) {
        RxSpan span = {slice << m->slice_shift, RX_MIN((slice + 1) << m->slice_shift, length)};
        heat[slice] = (RxHeat){span, total_of(m, skipped, 2 * (size_t)m->program->length + slice)};
    }
}

const RxProfile *rx_trace_profile(RxTrace *trace)
{
    if (trace->profiled)
        return &trace->profile;
    const RxMachine *m = &trace->driver.machine;
    const RxMemo *memo = &trace->driver.memo;
    size_t site_count = 2 * (size_t)m->program->length;
    size_t counter_count = site_count + m->slice_count;
    if (!RX_RESERVE(&trace->heat, counter_count))
        return NULL;
    RxCount *counters = calloc(counter_count + memo->branches.count, sizeof *counters);
    if (!counters)
        return NULL;
    add_skipped(memo, counters + counter_count, counters);
    RxHeat *heat = trace->heat.items;
    list_subject_heat(m, counters, heat + site_count);
    trace->profile =
        (RxProfile){heat, list_pattern_heat(m, counters, heat), heat + site_count, m->slice_count};
    free(counters);
    trace->profiled = true;
    return &trace->profile;
}
