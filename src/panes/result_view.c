/* The replacement, and what it or the split makes of the subject. */
#include "src/panes/cache.h"
#include "src/panes/results.h"
#include "src/panes/syntax_colour.h"
#include "src/panes/window.h"

#define DEFAULT_HEIGHT 12

static const RxError *template_error(Debugger *debugger)
{
    const Outcome *outcome = results_outcome(debugger);
    return outcome && outcome->status == RX_BAD_TEMPLATE ? &outcome->error : NULL;
}

static void paint_template(Canvas *canvas, const void *error)
{
    if (!error)
        return;
    RxSpan span = ((const RxError *)error)->span;
    canvas_colour(canvas, span, ROLE_FAILED);
    canvas_mark(canvas, 0, span, '^', ROLE_BAD);
}

void view_replacement(Page *page, Debugger *debugger, Window window)
{
    Strip strip = {debugger->replacement.data ? debugger->replacement : rx_text(""),
                   syntax_show_flags(debugger) | SHOW_SPACES,
                   LINK_TEMPLATE,
                   window.editing ? window.cursor : 0,
                   DEFAULT_HEIGHT,
                   .paint = paint_template,
                   .data = template_error(debugger)};
    strip_draw(page, &strip, window);
}

static void draw_parts(Page *page, Debugger *debugger, const Outcome *outcome, Window window)
{
    const size_t beside = 14;
    if (outcome->parts.count == 0)
        window_remark(page, window, "no parts");
    Slice slice = window_slice(page, window, outcome->parts.count, 0);
    size_t first_line = page_line_count(page);
    for (size_t i = slice.first; i < slice.end; i++) {
        page_printf(page, ROLE_DIM, "part %s", offset_text(page, i + 1).text);
        page_end_cell(page, CELL_LEFT);
        if (outcome->parts.items[i].start == RX_UNSET)
            page_add(page, ROLE_DIM, "null");
        else
            window_quote(page, debugger, outcome->parts.items[i],
                         window_room(page, window, beside));
        page_end_line(page);
    }
    page_align_table(page, first_line, window_overflow(window));
}

static void draw_replaced(Page *page, Debugger *debugger, const Outcome *outcome, Window window)
{
    RxText text = buffer_text(&outcome->replaced);
    if (text.length == 0) {
        window_remark(page, window, "the result is empty");
        return;
    }
    RxSpan first = outcome_span(outcome, 0, 0);
    Strip strip = {text, syntax_show_flags(debugger) | SHOW_SPACES,
                   .focus = first.start == RX_UNSET ? 0 : RX_MIN(first.start, text.length),
                   .default_height = DEFAULT_HEIGHT,
                   .line_count = &view_cache(debugger)->result_lines};
    strip_draw(page, &strip, window);
}

void view_result(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_tree(page, debugger, window))
        return;
    if (window.height == 0)
        results_finish(debugger);
    const Outcome *outcome = results_outcome(debugger);
    if (!outcome) {
        window_remark(page, window, results_rewrite(debugger) ? "not worked out yet" : "");
    } else if (!outcome_ran(outcome)) {
        size_t first_line = page_line_count(page);
        view_error_in(page, &outcome->error, (RxText){0});
        window_crop(page, first_line, window);
    } else {
        (debugger->settings.split ? draw_parts : draw_replaced)(page, debugger, outcome, window);
    }
}
