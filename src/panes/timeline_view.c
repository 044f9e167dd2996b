/* The whole search as a row of bars. Time runs to the right, and a bar's height is the lowest place
 * in the subject that the search was at in its stretch of time, so backtracking shows as a fall.
 * The place at a single step would not do: a blow-up spends nearly all its steps at the far end. */

#include "src/base/clock.h"
#include "src/panes/cache.h"
#include "src/panes/window.h"

#define DEFAULT_COLUMNS 78
/* What one draw in a window may spend on sampling. */
#define BUDGET_MILLISECONDS 5
/* In a longer trace, a step some way before the column's own will do. */
#define EXACT_STEPS 1000000
#define CHOICES_LOOKED_AT 256
#define BAR_LEVELS (GLYPH_BAR_8 - GLYPH_BAR_1 + 1)

static uint64_t step_of_column(const Timeline *timeline, size_t column)
{
    if (timeline->last_step < timeline->columns)
        return column * timeline->last_step / timeline->columns + 1;
    return (uint64_t)((RxCount)(timeline->last_step - 1) * column / (timeline->columns - 1)) + 1;
}

/* A choice that is still pending, and was made after the step `since`, shows that the search has
 * been at its place since then, and for a run, at its start. */
static TimelineSample take_sample(RxTrace *trace, uint64_t number, uint64_t since)
{
    bool is_short = rx_trace_summary(trace)->last_step <= EXACT_STEPS;
    const RxStep *step = (is_short ? rx_trace_seek : rx_trace_seek_near)(trace, number);
    if (!step)
        return (TimelineSample){.known = true};
    TimelineSample sample = {true, step->end, step->attempt, step->end};
    RxChoice choices[CHOICES_LOOKED_AT];
    size_t count = number > since + 1 ? rx_trace_choices(trace, choices, CHOICES_LOOKED_AT) : 0;
    for (size_t i = 0; i < count && choices[i].origin >= since; i++)
        sample.lowest = RX_MIN(sample.lowest, RX_MIN(choices[i].pos, choices[i].spare.start));
    return sample;
}

/* Far-apart columns first, so that a timeline cut short is rough rather than partly empty. */
static void sample(Timeline *timeline, RxTrace *trace, bool hurry)
{
    int64_t deadline = clock_milliseconds() + BUDGET_MILLISECONDS;
    for (size_t stride = TIMELINE_MAX_COLUMNS; stride > 0; stride /= 2) {
        for (size_t column = 0; column < timeline->columns; column += stride) {
            if (timeline->samples[column].known)
                continue;
            timeline->samples[column] =
                take_sample(trace, step_of_column(timeline, column),
                            step_of_column(timeline, column - (column > 0)));
            timeline->sampled++;
            if (hurry && clock_milliseconds() >= deadline)
                return;
        }
    }
}

static size_t column_of_step(const Timeline *timeline, uint64_t number)
{
    size_t column = 0;
    while (column + 1 < timeline->columns && step_of_column(timeline, column) < number &&
           step_of_column(timeline, column + 1) <= number)
        column++;
    return column;
}

/* A column that is not known yet is like the one before it. */
static void find_heights(const Timeline *timeline, uint32_t *heights)
{
    TimelineSample before = timeline->samples[0];
    for (size_t column = 0; column < timeline->columns; column++) {
        TimelineSample sample = timeline->samples[column];
        if (!sample.known && column > 0) {
            heights[column] = heights[column - 1];
            continue;
        }
        heights[column] = RX_MIN(sample.lowest, sample.position);
        if (sample.attempt != before.attempt)
            heights[column] = RX_MIN(heights[column], sample.attempt);
        before = sample;
    }
}

/* The places that the lowest and the tallest bar stand for. A blow-up goes up and down only a
 * little beside the whole subject, so a long search is measured without its way in and its way out.
 */
static RxSpan find_scale(const Timeline *timeline, const uint32_t *heights)
{
    const size_t end_columns = 3, long_search = 1000;
    bool is_long = timeline->last_step >= long_search && timeline->columns > 2 * end_columns;
    size_t skipped = is_long ? end_columns : 0;
    RxSpan scale = {is_long ? UINT32_MAX : 0, 0};
    for (size_t column = skipped; column + skipped < timeline->columns; column++)
        scale = (RxSpan){RX_MIN(scale.start, heights[column]), RX_MAX(scale.end, heights[column])};
    scale.end = RX_MAX(scale.end, scale.start + 1);
    return scale;
}

static void draw_bars(Page *page, const Timeline *timeline, size_t current, size_t rows)
{
    uint32_t heights[TIMELINE_MAX_COLUMNS];
    find_heights(timeline, heights);
    RxSpan scale = find_scale(timeline, heights);
    for (size_t row = rows; row-- > 0;) {
        for (size_t column = 0; column < timeline->columns; column++) {
            /* The full height is kept for the current step. */
            uint32_t height = RX_MIN(RX_MAX(heights[column], scale.start), scale.end);
            double share = (double)(height - scale.start) / (scale.end - scale.start);
            int level =
                (int)(share * (double)(rows * BAR_LEVELS - 2) + 0.5) - (int)row * BAR_LEVELS;
            page->link = (Link){LINK_STEP, step_of_column(timeline, column)};
            if (column == current)
                page_add_glyph(page, ROLE_WARNING, GLYPH_BAR_8, 1);
            else if (level < 0)
                page_add(page, ROLE_PLAIN, " ");
            else
                page_add_glyph(page, column < current ? ROLE_CODE : ROLE_DIM,
                               (Glyph)(GLYPH_BAR_1 + RX_MIN(level, BAR_LEVELS - 1)), 1);
        }
        page_end_line(page);
    }
}

void view_timeline(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_step(page, debugger, window))
        return;
    const RxSummary *summary = debugger_summary(debugger);
    size_t columns = page->width > 0 ? page->width : DEFAULT_COLUMNS;
    columns = RX_MAX(RX_MIN(columns, TIMELINE_MAX_COLUMNS), 2);
    Timeline *timeline = &view_cache(debugger)->timeline;
    if (timeline->columns != columns || timeline->last_step != summary->last_step)
        *timeline = (Timeline){summary->last_step, columns, .sampled = 0};
    sample(timeline, debugger_trace(debugger), window.height > 0);

    uint64_t number = debugger_step_number(debugger);
    size_t current = column_of_step(timeline, number);
    draw_bars(page, timeline, current, RX_MAX(window.height, 1));
    if (window.height > 0)
        return;
    page_pad(page, current);
    page_add(page, ROLE_CARET, "^");
    page_end_line(page);
    SAY(page,
        "Steps 1 to {} run from left to right, and `^` is step {}. A taller bar is further into "
        "the subject, and a dip shows how far the search went back.",
        as_number((RxCount)summary->last_step), as_number((RxCount)number));
    page_end_wrapped(page, 0);
}

bool view_timeline_is_rough(Debugger *debugger)
{
    const Timeline *timeline = &view_cache(debugger)->timeline;
    return timeline->sampled < timeline->columns;
}
