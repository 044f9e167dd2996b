/* Every match that has been recorded, each on a line with its groups. */
#include "src/panes/cache.h"
#include "src/panes/window.h"

/* More groups than this cannot fit on a line that is clipped. */
#define MOST_CLIPPED_GROUPS 40
#define MOST_ALIGNED_GROUPS 4
#define NARROWEST_TEXT 12

size_t view_current_match(Debugger *debugger)
{
    const RxStep *step = debugger->pattern ? debugger_step(debugger) : NULL;
    size_t count = debugger_summary(debugger)->match_count;
    return step && count > 0 ? RX_MIN(step->match_index, count - 1) : 0;
}

static void add_group(Page *page, const Debugger *debugger, uint32_t group, RxSpan span,
                      size_t width)
{
    RxText name = rx_group_name(debugger->pattern, group);
    if (name.length > 0)
        page_add_shortened(page, ROLE_DIM, name, 0, width);
    else
        page_printf(page, ROLE_DIM, "%u", group);
    page_add(page, ROLE_DIM, ": ");
    if (span.start == RX_UNSET)
        page_add(page, ROLE_DIM, "unset");
    else
        window_quote(page, debugger, span, width);
}

/* In a text of many lines, people know a place by its line. */
static void add_place(Page *page, Debugger *debugger, RxSpan span)
{
    LineCount *lines = &view_cache(debugger)->subject_lines;
    RxText subject = debugger_subject(debugger);
    if (line_count_has_lines(lines, subject))
        SAY(page, "line {}", as_offset(line_count_number(lines, subject, span.start)));
    else
        SAY(page, "{}", as_span(span));
}

static void add_match(Page *page, Debugger *debugger, size_t index, bool current, Window window)
{
    const size_t beside = 24;
    const RxSpan *groups = rx_trace_match(debugger_trace(debugger), index);
    uint32_t count = rx_group_count(debugger->pattern);
    bool clipped = window_overflow(window) == OVERFLOW_CLIP;
    size_t width = window_room(page, window, beside);
    if (clipped)
        width = RX_MAX(width / count, NARROWEST_TEXT);

    page->link = (Link){LINK_LIST_INDEX, index};
    if (current)
        page_focus_here(page);
    page_add(page, ROLE_CARET, current ? ">" : " ");
    page_printf(page, current ? ROLE_CARET : ROLE_DIM, " %s", offset_text(page, index + 1).text);
    page_end_cell(page, CELL_LEFT);
    add_place(page, debugger, groups[0]);
    page_end_cell(page, CELL_LEFT);
    window_quote(page, debugger, groups[0], clipped && count > 1 ? width * 3 / 2 : width);
    for (uint32_t group = 1; group < count && (!clipped || group < MOST_CLIPPED_GROUPS); group++) {
        if (clipped || (!window.unfolded && count <= MOST_ALIGNED_GROUPS))
            page_end_cell(page, CELL_LEFT);
        else
            page_add(page, ROLE_PLAIN, "  ");
        add_group(page, debugger, group, groups[group], width);
    }
    page_end_line(page);
}

static bool needs_all(const Debugger *debugger)
{
    return !debugger->settings.all && !debugger->settings.split;
}

void view_matches(Page *page, Debugger *debugger, Window window)
{
    if (!window_need_step(page, debugger, window))
        return;
    const RxSummary *summary = debugger_summary(debugger);
    if (summary->match_count == 0) {
        window_remark(page, window, summary->status == RX_PAUSED ? "no match so far" : "no match");
        return;
    }
    size_t current = window.no_step ? 0 : view_current_match(debugger);
    Slice slice = window_slice(page, window, summary->match_count, current);
    Table table = table_begin(page, window);
    for (size_t i = slice.first; i < slice.end && table_make_room(&table); i++)
        add_match(page, debugger, i, i == current && !window.no_step, window);
    table_end(&table);
    if (needs_all(debugger) && window.height != 1) {
        say(page, window.height > 0 ? "Only the first is sought; `o` and `g` find them all."
                                    : "Only the first is sought; `set all on` finds them all.");
        page_end_clipped(page);
    }
}
