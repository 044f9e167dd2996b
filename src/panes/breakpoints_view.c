/* The list of breakpoints and watches. */
#include "src/debugger/breakpoints.h"
#include "src/panes/window.h"

static void describe_pattern_breakpoint(Page *page, const Debugger *debugger, uint32_t at)
{
    SAY(page, "pattern {}", as_offset(at));
    RxSpan item = debugger->pattern ? breakpoint_item(debugger, at) : (RxSpan){0};
    SAY(page, span_is_empty(item) ? ", where no step happens" : ", the item {}",
        as_code(span_is_empty(item) ? rx_text("") : window_item(debugger, item)));
}

static void describe_subject_breakpoint(Page *page, const Debugger *debugger, uint32_t at)
{
    RxText subject = debugger_subject(debugger);
    SAY(page, "subject {}", as_offset(at));
    if (at > subject.length) {
        say(page, ", past the end");
    } else if (debugger->pattern) {
        say(page, ", at ");
        describe_found(page, rx_pattern_tree(debugger->pattern), subject, at);
    }
}

void view_breakpoint(Page *page, const Debugger *debugger, const Breakpoint *breakpoint)
{
    switch (breakpoint->kind) {
    case BREAK_PATTERN:
        describe_pattern_breakpoint(page, debugger, breakpoint->at);
        break;
    case BREAK_SUBJECT:
        describe_subject_breakpoint(page, debugger, breakpoint->at);
        break;
    case BREAK_BACKTRACK:
        say(page, "every backtrack");
        break;
    case BREAK_CALLOUT:
        say(page, "every callout");
        break;
    case BREAK_ANYWHERE:
        say(page, "any step");
        break;
    case BREAK_WATCH:
        SAY(page, "watch on group {}",
            breakpoint->group_name ? as_words(breakpoint->group_name) : as_offset(breakpoint->at));
        break;
    }
    if (breakpoint->condition)
        SAY(page, ", if {}", as_whole_code(rx_text(breakpoint->condition)));
}

void view_breakpoints(Page *page, Debugger *debugger, Window window)
{
    if (debugger->breakpoints.count == 0) {
        window_remark(page, window, "no breakpoints");
        return;
    }
    Slice slice = window_slice(page, window, debugger->breakpoints.count, 0);
    size_t first_line = page_line_count(page);
    for (size_t i = slice.first; i < slice.end; i++) {
        page->link = (Link){LINK_LIST_INDEX, i};
        page_printf(page, ROLE_BREAKPOINT, "%u", debugger->breakpoints.items[i].id);
        page_end_cell(page, CELL_RIGHT);
        view_breakpoint(page, debugger, &debugger->breakpoints.items[i]);
        page_end_line(page);
    }
    page_align_table(page, first_line, window_overflow(window));
}
