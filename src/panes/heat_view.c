/* Where the steps went: bars under the pattern and the subject, and the costliest items. */
#include "src/base/memory.h"
#include "src/panes/syntax_colour.h"
#include "src/panes/window.h"

#define HOTTEST_ITEMS 8
#define DEFAULT_WIDTH 78

typedef struct {
    const RxHeat *items;
    size_t count;
    RxCount peak;
    size_t hottest; /* the offset of the peak */
} Heat;

static Heat heat_of(const RxHeat *items, size_t count)
{
    Heat heat = {items, count, .peak = 0};
    for (size_t i = 0; i < count; i++) {
        if (items[i].steps > heat.peak && !span_is_empty(items[i].span)) {
            heat.peak = items[i].steps;
            heat.hottest = items[i].span.start;
        }
    }
    return heat;
}

static Role bar_role(Glyph bar)
{
    return bar >= GLYPH_BAR_6   ? ROLE_HEAT_HIGH
           : bar >= GLYPH_BAR_3 ? ROLE_HEAT_MEDIUM
                                : ROLE_HEAT_LOW;
}

/* Spans overlap, as an alternative and its items do, so the hotter are painted last. */
static void paint_heat(Canvas *canvas, const void *data)
{
    const Heat *heat = data;
    for (Glyph bar = GLYPH_BAR_1; bar <= GLYPH_BAR_8; bar++) {
        for (const RxHeat *item = heat->items; item < heat->items + heat->count; item++) {
            if (item->span.start >= canvas->range.end)
                break;
            if (item->span.end <= canvas->range.start || span_is_empty(item->span) ||
                item->steps == 0 || glyph_bar((double)(item->steps / heat->peak)) != bar)
                continue;
            canvas_colour(canvas, item->span, bar_role(bar));
            canvas_mark(canvas, 0, item->span, MARK_GLYPH(bar), bar_role(bar));
        }
    }
}

static void draw_strip(Page *page, RxText text, unsigned flags, LinkKind link, const Heat *heat,
                       size_t height)
{
    Strip strip = {text, flags, link, heat->hottest, height, .paint = paint_heat, .data = heat};
    strip_draw(page, &strip, (Window){0});
}

/* A subject too long to show: each column stands for an equal share of it. */
static void draw_overview(Page *page, const Heat *heat, size_t length, size_t columns)
{
    RxCount *sums = memory_alloc(columns, sizeof *sums);
    RxCount peak = 1;
    for (size_t i = 0; i < heat->count; i++) {
        RxCount *sum = &sums[RX_MIN(heat->items[i].span.start * columns / length, columns - 1)];
        *sum = RX_MAX(*sum, heat->items[i].steps);
        peak = RX_MAX(peak, *sum);
    }
    for (size_t column = 0; column < columns; column++) {
        Glyph bar = glyph_bar((double)(sums[column] / peak));
        page->link = (Link){LINK_SUBJECT, column * length / columns};
        page_add_glyph(page, bar_role(bar), sums[column] > 0 ? bar : GLYPH_DOT, 1);
    }
    page_end_line(page);
    SAY(page, "all {} of the subject; hottest near {}", as_count((RxCount)length, "byte"),
        as_offset(heat->hottest));
    page_end_clipped(page);
    free(sums);
}

static size_t find_hottest(const Heat *heat, const RxHeat *hottest[HOTTEST_ITEMS])
{
    size_t count = 0;
    for (const RxHeat *item = heat->items; item < heat->items + heat->count; item++) {
        if (span_is_empty(item->span) || item->steps == 0)
            continue;
        size_t place = count < HOTTEST_ITEMS ? count++ : count;
        for (; place > 0 && hottest[place - 1]->steps < item->steps; place--) {
            if (place < HOTTEST_ITEMS)
                hottest[place] = hottest[place - 1];
        }
        if (place < HOTTEST_ITEMS)
            hottest[place] = item;
    }
    return count;
}

static void draw_hottest(Page *page, const Debugger *debugger, const Heat *heat, RxCount total)
{
    const RxHeat *hottest[HOTTEST_ITEMS];
    size_t count = find_hottest(heat, hottest);
    size_t first_line = page_line_count(page);
    for (size_t i = 0; i < count; i++) {
        page->link = (Link){LINK_PATTERN, hottest[i]->span.start};
        page_printf(page, ROLE_PLAIN, "%.0Lf%%", hottest[i]->steps / total * 100);
        page_end_cell(page, CELL_RIGHT);
        SAY(page, hottest[i]->steps == 1 ? "{} step " : "{} steps", as_number(hottest[i]->steps));
        page_end_cell(page, CELL_RIGHT);
        SAY(page, "{} at {}", as_code(window_item(debugger, hottest[i]->span)),
            as_offset(hottest[i]->span.start));
        page_end_line(page);
    }
    page_align_table(page, first_line, OVERFLOW_CLIP);
}

static void add_title(Page *page, Window window, const char *title)
{
    if (window.height > 0)
        return;
    page_gap(page);
    page_paragraph(page, ROLE_HEADING, "%s", title);
}

void view_heat(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_step(page, debugger, window))
        return;
    const RxSummary *summary = debugger_summary(debugger);
    bool wait = window.height > 0 && summary->status == RX_PAUSED;
    const RxProfile *profile = wait ? NULL : rx_trace_profile(debugger_trace(debugger));
    if (!profile) {
        window_remark(page, window, wait ? "still recording" : "not enough memory for the heat");
        return;
    }
    size_t first_line = page_line_count(page);
    size_t height = window.height > 0 ? RX_MAX(window.height / 3, 2) : 12;
    size_t width = page->width > 0 ? page->width : DEFAULT_WIDTH;
    unsigned flags = syntax_show_flags(debugger) | SHOW_SPACES;
    RxText subject = debugger_subject(debugger);
    Heat items = heat_of(profile->pattern, profile->pattern_count);
    Heat places = heat_of(profile->subject, profile->subject_count);

    add_title(page, window, "Steps at each item (a taller bar is more)");
    draw_strip(page, debugger->source, flags, LINK_PATTERN, &items, height);
    add_title(page, window, "Tries at each position");
    if (subject.length < width * (height / 2))
        draw_strip(page, subject, flags, LINK_SUBJECT, &places, height);
    else
        draw_overview(page, &places, subject.length, RX_MIN(width, RX_MAX(places.count, 1)));
    add_title(page, window, "Costliest items");
    draw_hottest(page, debugger, &items, summary->steps);
    page->focus = first_line;
    page->more_above = page->more_below = false;
    window_crop(page, first_line, window);
}
