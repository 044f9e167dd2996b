#include "engine/growth/measure.h"

#include <math.h>

#include "engine/tree/queries.h"

enum {
    RUN_STEPS = 600000,    /* real steps for one run */
    CHEAP_WORK = 6000,     /* a run that cost more is not doubled just for a better table */
    START_WORK = 200,      /* what it costs to set a run up */
    WORK_PER_STEP = 4,     /* remembering failed branches makes a step dearer */
    SCANNED_PER_WORK = 16, /* characters */
    MOST_TIMES = 2048,
    EVERYDAY_LENGTH = 64 << 10,
};

bool rx_count_search(RxWork *work, const RxCall *call, const RxWitness *witness, uint32_t times,
                     uint64_t most, RxSample *sample)
{
    size_t length = rx_witness_length(witness, times);
    if (!rx_spend(work, START_WORK + length / 4))
        return false;
    RxArena arena = {0};
    RxText subject = rx_witness_text(witness, times, &arena);
    /* One step may scan the whole subject. */
    uint64_t affordable = rx_work_left(work) / (WORK_PER_STEP + length / 16 / SCANNED_PER_WORK);
    RxSearch search = {.all = call->all, .max_steps = RX_MIN(most, affordable) + 1};
    RxError error = {.status = RX_NO_MEMORY};
    RxTrace *trace = subject.data ? rx_trace_new(call->pattern, subject, &search, &error) : NULL;
    RxStatus status = trace ? rx_trace_record(trace, RX_TO_THE_END) : error.status;
    if (trace) {
        const RxSummary *summary = rx_trace_summary(trace);
        *sample = (RxSample){times, length, summary->steps, summary->characters_read};
        RxCount scanned =
            RX_MIN(summary->characters_read, (RxCount)summary->executed * length / 16);
        rx_spend(work, summary->executed * WORK_PER_STEP + (uint64_t)scanned / SCANNED_PER_WORK);
        rx_trace_free(trace);
    }
    rx_arena_free(&arena);
    if (status == RX_NO_MEMORY || (status == RX_STEP_LIMIT && affordable < most))
        rx_work_fail(work, status);
    return (status == RX_OK || status == RX_NO_MATCH) && work->status == RX_OK;
}

typedef struct {
    RxWork *work;
    const RxCall *call;
    const RxWitness *witness;
    RxSeries series;
    uint64_t last_work; /* what the last run cost */
} Runs;

static bool run(Runs *runs, uint32_t times)
{
    RxSeries *series = &runs->series;
    uint64_t before = runs->work->spent;
    if (series->count == RX_MAX_SAMPLES ||
        !rx_count_search(runs->work, runs->call, runs->witness, times, RUN_STEPS,
                         &series->samples[series->count]))
        return false;
    series->count++;
    runs->last_work = runs->work->spent - before;
    return true;
}

static RxCount steps_of(const RxSample *sample)
{
    return sample->steps;
}

static RxCount steps_and_characters_of(const RxSample *sample)
{
    return sample->steps + sample->characters_read;
}

/* The degree that the three doubled samples before `end` show. Differences cancel the constant. */
static double degree_at(const RxSeries *series, uint32_t end, RxCount count(const RxSample *))
{
    if (end < 3)
        return 0;
    const RxSample *last = &series->samples[end - 1];
    RxCount later = count(last) - count(last - 1), earlier = count(last - 1) - count(last - 2);
    return later > 0 ? (double)log2l(later / RX_MAX(earlier, 1)) : 0;
}

/* Lower terms pull an estimate down, so it is rounded up more readily than down. */
static uint32_t whole_degree(double estimate)
{
    return estimate < 1 ? 1 : (uint32_t)(estimate + 0.35);
}

static RxMeasurement measurement(const RxSeries *series, RxGrowth growth)
{
    bool scans_only =
        growth.kind == RX_GROWTH_POLYNOMIAL && degree_at(series, series->count, steps_of) < 1.1;
    return (RxMeasurement){growth, scans_only, *series};
}

/* ---- Exponential growth ---- */

static const RxSample *sample_at(const RxSeries *series, uint32_t times)
{
    for (uint32_t i = 0; i < series->count; i++)
        if (series->samples[i].times == times)
            return &series->samples[i];
    return NULL;
}

/* Each doubling of the input multiplies a polynomial's cost by the same factor, but squares the
 * factor of an exponential. */
static bool explodes_at(const RxSeries *series, uint32_t times)
{
    const RxSample *whole = sample_at(series, times), *half = sample_at(series, times / 2);
    const RxSample *quarter = sample_at(series, times / 4);
    if (times % 4 != 0 || !whole || !half || !quarter)
        return false;
    RxCount later = logl(whole->steps / half->steps), earlier = logl(half->steps / quarter->steps);
    return later > logl(20) && later > 1.6L * earlier;
}

static bool measure_exponential(Runs *runs)
{
    static const uint32_t sizes[] = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};
    bool explodes = false;
    runs->series.count = 0;
    for (size_t i = 0; i < RX_COUNT_OF(sizes) && run(runs, sizes[i]); i++) {
        if (sizes[i] % 4 == 0)
            explodes = explodes_at(&runs->series, sizes[i]);
        bool past_a_second = runs->series.samples[i].steps > RX_STEPS_PER_SECOND;
        if (explodes && sizes[i] >= 8 && (past_a_second || runs->last_work > RUN_STEPS / 8))
            break;
    }
    return explodes;
}

/* ---- Polynomial growth ---- */

static RxGrowth measure_polynomial(Runs *runs, RxGrowth expected, uint32_t least_times)
{
    const RxSeries *series = &runs->series;
    RxGrowth growth = {RX_GROWTH_UNKNOWN, 0};
    runs->series.count = 0;
    for (uint32_t times = 4; times <= MOST_TIMES && run(runs, times); times *= 2) {
        if (series->count < 4)
            continue;
        double now = degree_at(series, series->count, steps_and_characters_of);
        double before = degree_at(series, series->count - 1, steps_and_characters_of);
        if (now < 1.0001 && before < 1.0001)
            return rx_growth_of_degree(1);
        if (now > 5 && now > 1.6 * before && before > 2)
            return (RxGrowth){RX_GROWTH_UNKNOWN, 0}; /* it may be exponential */
        /* A single jump, as when a minimum count is reached, is not growth. */
        bool steady = before > 1.1 && fabs(now - before) < 0.2 * now;
        growth = rx_growth_of_degree(steady ? whole_degree(now) : 1);
        bool settled = fabs(now - before) < 0.03 && fabs(now - growth.degree) < 0.1;
        if (growth.degree > 1 && times >= least_times &&
            (settled || !rx_growth_exceeds(expected, growth)))
            break;
    }
    return growth;
}

uint32_t rx_times_past_counts(const RxTree *tree)
{
    return 4 * RX_MIN(rx_largest_count(tree), MOST_TIMES / 4);
}

RxMeasurement rx_measure(RxWork *work, const RxCall *call, const RxWitness *witness,
                         RxGrowth expected, uint32_t least_times)
{
    const RxGrowth exponential = {RX_GROWTH_EXPONENTIAL, 0};
    Runs runs = {.work = work, .call = call, .witness = witness};
    bool expects_explosion = expected.kind == RX_GROWTH_EXPONENTIAL;
    if (expects_explosion && measure_exponential(&runs))
        return measurement(&runs.series, exponential);
    RxGrowth growth = measure_polynomial(&runs, expected, least_times);
    if (growth.kind == RX_GROWTH_UNKNOWN && !expects_explosion && measure_exponential(&runs))
        growth = exponential;
    return measurement(&runs.series, growth);
}

/* ---- Growth with an end ---- */

/* The cost at `length`, if it goes on in a straight line from the last two samples. */
static RxCount cost_in_line(const RxSeries *series, size_t length)
{
    const RxSample *last = &series->samples[series->count - 1];
    RxCount slope = (rx_sample_cost(last) - rx_sample_cost(last - 1)) /
                    (RxCount)(last->length - last[-1].length);
    return rx_sample_cost(last) + slope * ((RxCount)length - (RxCount)last->length);
}

RxMeasurement rx_measure_capped(RxWork *work, const RxCall *call, const RxWitness *witness)
{
    Runs runs = {.work = work, .call = call, .witness = witness};
    const RxSeries *series = &runs.series;
    double steepest = 0;
    bool explodes = false, slow = false, ended = false;
    for (uint32_t times = 1; !slow && !ended && run(&runs, times); times *= 2) {
        const RxSample *last = &series->samples[series->count - 1];
        double now = degree_at(series, series->count, steps_and_characters_of);
        double before = degree_at(series, series->count - 1, steps_and_characters_of);
        steepest = RX_MAX(steepest, RX_MIN(now, before + 0.5));
        explodes |= explodes_at(series, times);
        ended = 2 * last->length > EVERYDAY_LENGTH || (times >= 32 && now < 1.0001);
        slow = series->count > 3 && rx_sample_cost(last) > RX_STEPS_PER_SECOND;
    }
    /* Where the runs got too long to finish, the straight line is a lower bound. */
    slow |= series->count > 3 && cost_in_line(series, EVERYDAY_LENGTH) > RX_STEPS_PER_SECOND;
    if (!slow)
        return measurement(series,
                           ended ? rx_growth_of_degree(1) : (RxGrowth){RX_GROWTH_UNKNOWN, 0});
    RxMeasurement result = {.series = *series};
    result.growth = explodes ? (RxGrowth){RX_GROWTH_EXPONENTIAL, 0}
                             : rx_growth_of_degree(whole_degree(steepest));
    return result;
}

/* ---- Looking further ---- */

void rx_series_extend(RxWork *work, const RxCall *call, const RxWitness *witness, RxSeries *series)
{
    Runs runs = {.work = work, .call = call, .witness = witness, .series = *series};
    for (uint32_t times = 2 * series->samples[series->count - 1].times;
         times <= MOST_TIMES / 2 && runs.last_work < CHEAP_WORK && run(&runs, times);)
        times *= 2;
    *series = runs.series;
}

static size_t length_that_costs(const RxSeries *series, RxGrowth growth, bool capped, RxCount goal,
                                RxCount cost_of(const RxSample *))
{
    const RxSample *high = &series->samples[1];
    while (high < &series->samples[series->count - 1] && cost_of(high) < goal)
        high++;
    const RxSample *low = high - 1;
    RxCount cost = cost_of(high), span = (RxCount)(high->times - low->times), times;
    if (cost <= cost_of(low))
        return 0;
    if (growth.kind == RX_GROWTH_EXPONENTIAL && (!capped || cost > goal))
        times = high->times + span * logl(goal / cost) / logl(cost / cost_of(low));
    else if (capped)
        times = high->times + span * (goal - cost) / (cost - cost_of(low));
    else
        times = high->times * powl(goal / cost, 1.0L / growth.degree);
    RxCount length = (RxCount)high->length + (ceill(RX_MAX(times, 1)) - high->times) *
                                                 (RxCount)(high->length - low->length) / span;
    return length < (RxCount)RX_MAX_SUBJECT ? (size_t)length : 0;
}

size_t rx_series_second(const RxSeries *series, RxGrowth growth, bool capped)
{
    return length_that_costs(series, growth, capped, RX_STEPS_PER_SECOND, rx_sample_cost);
}

size_t rx_series_safe_length(const RxSeries *series, RxGrowth growth, bool capped)
{
    size_t length =
        length_that_costs(series, growth, capped, RX_SAFE_STEPS, steps_and_characters_of);
    /* That is the first member that is too slow. */
    size_t pump = (series->samples[1].length - series->samples[0].length) /
                  (series->samples[1].times - series->samples[0].times);
    return length > pump ? length - pump : length;
}
