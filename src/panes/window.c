#include "src/panes/window.h"

Slice window_slice(Page *page, Window window, size_t count, size_t focus)
{
    if (window.height == 0 || count <= window.height)
        return (Slice){0, count};
    int64_t lowest = (int64_t)(count - window.height);
    int64_t natural = RX_MIN((int64_t)(focus - RX_MIN(focus, window.height / 2)), lowest);
    int64_t top = RX_MAX(RX_MIN(natural + window.scroll, lowest), 0);
    page->scrolled = top - natural;
    page->more_above = top > 0;
    page->more_below = top < lowest;
    return (Slice){(size_t)top, (size_t)top + window.height};
}

void window_crop(Page *page, size_t first_line, Window window)
{
    size_t focus = page->focus - RX_MIN(page->focus, first_line);
    Slice kept = window_slice(page, window, page_line_count(page) - first_line, focus);
    page_crop(page, first_line, kept.first, kept.end - kept.first);
}

Overflow window_overflow(Window window)
{
    return window.height > 0 ? OVERFLOW_CLIP : OVERFLOW_WRAP;
}

void window_remark(Page *page, Window window, const char *remark)
{
    page_add(page, ROLE_DIM, remark);
    if (window.height > 0)
        page_end_clipped(page);
    else
        page_end_wrapped(page, 0);
}

const RxTree *window_need_tree(Page *page, const Debugger *debugger, Window window)
{
    if (debugger->pattern)
        return rx_pattern_tree(debugger->pattern);
    window_remark(page, window,
                  debugger->has_pattern ? "the pattern has an error" : "no pattern yet");
    return NULL;
}

const RxStep *window_need_step(Page *page, Debugger *debugger, Window window)
{
    /* A screen has other panes that say what is wrong with the pattern. */
    if ((window.height > 0 && !debugger->pattern) || !window_need_tree(page, debugger, window))
        return NULL;
    const RxStep *step = debugger_step(debugger);
    if (!step)
        window_remark(page, window, "no steps");
    return step;
}

const RxStep *window_lit_step(Debugger *debugger, Window window)
{
    return window.no_step || !debugger->pattern ? NULL : debugger_step(debugger);
}
