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
    return window.height > 0 && !window.unfolded ? OVERFLOW_CLIP : OVERFLOW_WRAP;
}

size_t window_room(const Page *page, Window window, size_t beside)
{
    const size_t narrowest = 10, without_a_width = 200, unfolded = 4000;
    if (window.unfolded)
        return unfolded;
    return page->width == 0 ? without_a_width : RX_MAX(page->width, beside + narrowest) - beside;
}

void window_end_line(Page *page, Window window, size_t indent)
{
    if (window_overflow(window) == OVERFLOW_CLIP)
        page_end_clipped(page);
    else
        page_end_wrapped(page, indent);
}

Table table_begin(Page *page, Window window)
{
    return (Table){page, window, page_line_count(page)};
}

bool table_make_room(Table *table)
{
    const size_t longest_part = 4096;
    if (!table->window.flush || page_line_count(table->page) - table->first_line < longest_part)
        return true;
    table_end(table);
    bool wanted = table->window.flush(table->window.flush_data);
    table->first_line = page_line_count(table->page);
    return wanted;
}

void table_end(Table *table)
{
    page_align_table(table->page, table->first_line, window_overflow(table->window));
}

void window_quote(Page *page, const Debugger *debugger, RxSpan span, size_t width)
{
    RxText subject = debugger_subject(debugger);
    if (rx_pattern_tree(debugger->pattern)->options & RX_CODE_UNITS)
        page_add_quoted_units(page, subject, span, width);
    else
        page_add_quoted(page, subject_slice(subject, span), width);
}

RxText window_item(const Debugger *debugger, RxSpan span)
{
    return item_source(rx_pattern_tree(debugger->pattern), span);
}

static bool runs_leftwards(const RxTree *tree, const RxNode *node)
{
    while (node && !rx_is_lookaround(node))
        node = node->parent;
    return node && rx_node_is_group(node, RX_GROUP_BEHIND) &&
           RX_HAS(&tree->flavor, LOOKBEHIND_RUNS_BACKWARDS);
}

RxSpan window_open_span(const Debugger *debugger, const RxStep *step, uint32_t group)
{
    const RxTree *tree = rx_pattern_tree(debugger->pattern);
    uint32_t opened = step->opened[group];
    if (runs_leftwards(tree, tree->groups[group]))
        return (RxSpan){RX_MIN(opened, step->end), opened};
    return (RxSpan){opened, RX_MAX(opened, step->end)};
}

void window_remark(Page *page, Window window, const char *remark)
{
    page_add(page, ROLE_DIM, remark);
    window_end_line(page, window, 0);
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
