/* Errors, and text with a stretch marked. */
#include "src/page/values.h"
#include "src/panes/strip.h"
#include "src/panes/window.h"

#define INDENT 2

typedef struct {
    RxSpan span;
    Role role;
} Marked;

static void paint_marked(Canvas *canvas, const void *data)
{
    const Marked *marked = data;
    canvas_colour(canvas, marked->span, marked->role);
    canvas_mark(canvas, 0, marked->span, '^', marked->role == ROLE_BAD ? ROLE_BAD : ROLE_CARET);
}

void view_marked_text(Page *page, RxText text, RxSpan span, Role role)
{
    const size_t height = 3;
    span.start = (uint32_t)RX_MIN(span.start, text.length);
    bool at_space = span.start < text.length && text.data[span.start] == ' ';
    bool after_space =
        span.start > 0 && text.data[span.start - 1] == ' ' && span.start == text.length;
    Strip strip = {text,
                   at_space || after_space ? SHOW_SPACES : 0,
                   .focus = span.start,
                   .default_height = height,
                   .paint = paint_marked,
                   .data = &(Marked){span, role}};
    Page rows = page_like(page, page->width > INDENT ? page->width - INDENT : 0);
    strip_draw(&rows, &strip, (Window){0});
    for (size_t i = 0; i < page_line_count(&rows); i++) {
        page_pad(page, INDENT);
        page_add_line(page, &rows, i);
        page_end_line(page);
    }
    page_free(&rows);
}

static void add_message(Page *page, const RxError *error)
{
    bool budget = error->status == RX_STEP_LIMIT || error->status == RX_MEMORY_LIMIT ||
                  error->status == RX_STOPPED;
    if (page_column(page) == 0)
        page_add(page, budget ? ROLE_WARNING : ROLE_BAD, budget ? "stopped: " : "error: ");
    page_add(page, ROLE_PLAIN, error->message);
    page_end_wrapped(page, INDENT);
}

static void add_hint(Page *page, const RxError *error)
{
    if (error->hint[0] == '\0')
        return;
    page_add(page, ROLE_HEADING, "hint: ");
    page_add(page, ROLE_PLAIN, error->hint);
    page_end_wrapped(page, INDENT);
}

void view_error_in(Page *page, const RxError *error, RxText text)
{
    add_message(page, error);
    bool has_place = error->status == RX_BAD_PATTERN || error->status == RX_BAD_SUBJECT ||
                     error->status == RX_BAD_TEMPLATE || !span_is_empty(error->span);
    if (has_place && text.length > 0)
        view_marked_text(page, text, error->span, ROLE_BAD);
    add_hint(page, error);
}

void view_error(Page *page, Debugger *debugger, Window window)
{
    const RxError *error = &debugger->error;
    if (!debugger->has_pattern)
        return;
    if (debugger->pattern) {
        const RxSummary *summary = debugger_summary(debugger);
        if (status_is_answer(summary->status) || summary->status == RX_PAUSED)
            return;
        error = &summary->error;
    }
    if (window.height == 0) {
        view_error_in(page, error,
                      error->status == RX_BAD_SUBJECT ? debugger_subject(debugger)
                                                      : debugger->source);
        return;
    }
    size_t first_line = page_line_count(page);
    page_focus_here(page);
    add_message(page, error);
    add_hint(page, error);
    window_crop(page, first_line, window);
}
