/* The whole match in one line: time runs to the right, and a bar's height is the position in the
 * subject, so that backtracking shows as a fall. */
#include <time.h>

#include "src/panes/cache.h"
#include "src/panes/window.h"

#define DEFAULT_COLUMNS 78
/* What one draw in a window may spend on sampling. */
#define BUDGET_SECONDS 0.005

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static uint64_t step_of_column(const Timeline *timeline, size_t column)
{
    if (timeline->last_step < timeline->columns)
        return column * timeline->last_step / timeline->columns + 1;
    return (uint64_t)((RxCount)(timeline->last_step - 1) * column / (timeline->columns - 1)) + 1;
}

/* Far-apart columns first, so that a timeline cut short is rough rather than partly empty. */
static void sample(Timeline *timeline, RxTrace *trace, bool hurry)
{
    double deadline = now() + BUDGET_SECONDS;
    for (size_t stride = TIMELINE_MAX_COLUMNS; stride > 0; stride /= 2) {
        for (size_t column = 0; column < timeline->columns; column += stride) {
            if (timeline->known[column])
                continue;
            const RxStep *step = rx_trace_seek_near(trace, step_of_column(timeline, column));
            timeline->positions[column] = step ? step->end : 0;
            timeline->known[column] = true;
            timeline->sampled++;
            if (hurry && now() > deadline)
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

static void draw_bars(Page *page, const Timeline *timeline, size_t current)
{
    uint32_t highest = 1;
    for (size_t column = 0; column < timeline->columns; column++)
        highest = RX_MAX(highest, timeline->positions[column]);
    uint32_t position = 0;
    for (size_t column = 0; column < timeline->columns; column++) {
        if (timeline->known[column])
            position = timeline->positions[column];
        page->link = (Link){LINK_STEP, step_of_column(timeline, column)};
        /* The full block is kept for the current step. */
        Glyph bar = glyph_bar(position * 6.0 / 7 / highest);
        if (column == current)
            page_add_glyph(page, ROLE_WARNING, GLYPH_BAR_8, 1);
        else
            page_add_glyph(page, column < current ? ROLE_CODE : ROLE_DIM, bar, 1);
    }
    page_end_line(page);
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
    draw_bars(page, timeline, current);
    if (window.height == 1)
        return;
    page_pad(page, current);
    page_add(page, ROLE_CARET, "^");
    page_end_line(page);
    if (window.height == 0) {
        SAY(page,
            "Steps 1 to {} run from left to right, and `^` is step {}. A taller bar is further "
            "into the subject.",
            as_offset(summary->last_step), as_offset(number));
        page_end_wrapped(page, 0);
    }
}

bool view_timeline_is_rough(Debugger *debugger)
{
    const Timeline *timeline = &view_cache(debugger)->timeline;
    return timeline->sampled < timeline->columns;
}
