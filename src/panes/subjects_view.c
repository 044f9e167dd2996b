/* The list of subjects: each with its outcome, or with what is expected of it and whether it
 * passes. */
#include "src/panes/results.h"
#include "src/panes/window.h"

static void add_verdict(Page *page, const Ruling *ruling)
{
    if (!ruling)
        return;
    bool holds = ruling->kind == RULING_HOLDS;
    page_add_glyph(page, holds ? ROLE_GOOD : ROLE_BAD, holds ? GLYPH_TICK : GLYPH_FAILED, 1);
    page_add(page, holds ? ROLE_GOOD : ROLE_BAD, holds ? " pass" : " fail");
}

void view_tally(Page *page, Debugger *debugger)
{
    Tally tally = results_tally(debugger);
    size_t total = tally.passing + tally.failing;
    if (total == 0 || results_are_pending(debugger))
        return;
    Role role = tally.failing > 0 ? ROLE_BAD : ROLE_GOOD;
    page_add(page, ROLE_PLAIN, "  ");
    page_add_glyph(page, role, tally.failing > 0 ? GLYPH_FAILED : GLYPH_TICK, 1);
    if (debugger->subjects.count == 1)
        page_add(page, role, tally.failing > 0 ? " fails" : " passes");
    else if (total == 1)
        page_add(page, role, tally.failing > 0 ? " 1 example fails" : " 1 example passes");
    else
        page_printf(page, role, " %s of %s pass", number_text((RxCount)tally.passing).text,
                    number_text((RxCount)total).text);
}

static bool is_about_a_group(const Expectation *wanted)
{
    return (wanted->kind == EXPECT_CAPTURE || wanted->kind == EXPECT_UNSET) &&
           !rx_text_equal(wanted->group, rx_text("0"));
}

static void add_wish(Page *page, const Expectation *wanted)
{
    if (wanted->kind == EXPECT_NO_MATCH) {
        say(page, "should not match");
    } else if (is_about_a_group(wanted)) {
        say(page, "group ");
        page_add_text(page, ROLE_PLAIN, wanted->group, 0);
        say(page, wanted->kind == EXPECT_UNSET ? " should be unset" : " should be");
        if (wanted->kind == EXPECT_CAPTURE)
            SAY(page, " {}", wanted->text.data ? as_quoted(wanted->text) : as_words("set"));
    } else if (wanted->kind == EXPECT_MATCH || wanted->kind == EXPECT_CAPTURE) {
        SAY(page, wanted->text.data ? "should match {}" : "should match", as_quoted(wanted->text));
    } else {
        Buffer words = {0};
        expectation_write(wanted, &words);
        say(page, "expects ");
        page_add_text(page, ROLE_PLAIN, buffer_text(&words), 0);
        buffer_free(&words);
    }
}

/* Any other expectation of a match says "should match" as well. */
static void add_wishes(Page *page, const Expectations *list)
{
    const char *separator = "";
    for (size_t i = 0; i < list->count; i++) {
        const Expectation *wanted = &list->items[i];
        bool is_implied = wanted->kind == EXPECT_MATCH && !wanted->text.data &&
                          i + 1 < list->count && wanted[1].kind == EXPECT_CAPTURE;
        if (is_implied)
            continue;
        say(page, separator);
        add_wish(page, wanted);
        separator = "; ";
    }
}

/* Shorter than the judge's own sentence, which names the subject. */
static void add_failure(Page *page, const Ruling *ruling, const Expectations *list)
{
    const Expectation *wanted = ruling->expectation;
    bool is_about_text = wanted->kind == EXPECT_MATCH || wanted->kind == EXPECT_NO_MATCH ||
                         wanted->kind == EXPECT_CAPTURE || wanted->kind == EXPECT_UNSET;
    if (ruling->kind == RULING_UNDECIDED && ruling->outcome.status == RX_STEP_LIMIT) {
        say(page, "the search blows up");
        return;
    }
    if (ruling->kind != RULING_FAILS || !is_about_text) {
        ruling_say(page, ruling);
        return;
    }
    if (ruling->outcome.status == RX_NO_MATCH) {
        add_wishes(page, list);
        say(page, ", but nothing matches");
        return;
    }
    RxText found = outcome_text(&ruling->outcome, 0, ruling->group);
    if (found.data && wanted->text.data) {
        SAY(page, is_about_a_group(wanted) ? "group {} is " : "matches ", as_offset(ruling->group));
        SAY(page, "{}, not {}", as_quoted(found), as_quoted(wanted->text));
        return;
    }
    add_wish(page, wanted);
    if (!found.data)
        say(page, ", but is unset");
    else
        SAY(page, is_about_a_group(wanted) ? ", but is {}" : ", but matches {}", as_quoted(found));
}

static void add_label(Page *page, const Debugger *debugger, size_t index, Window window)
{
    uint64_t line = debugger->subjects.items[index].line;
    bool current = index == debugger->current;
    page_add(page, ROLE_CARET, current ? "> " : "  ");
    if (line == 0 || window.height == 0) {
        page_add(page, current ? ROLE_CARET : ROLE_DIM, offset_text(page, index + 1).text);
        page_add(page, ROLE_PLAIN, line > 0 ? "  " : "");
    }
    if (line > 0)
        page_printf(page, current ? ROLE_CARET : ROLE_DIM, "line %s", offset_text(page, line).text);
    page_end_cell(page, CELL_LEFT);
}

static void add_subject(Page *page, Debugger *debugger, size_t index, Window window)
{
    const size_t beside = debugger->subjects.items[index].expectations.count > 0 ? 54 : 44;
    const Subject *subject = &debugger->subjects.items[index];
    const Ruling *ruling = results_ruling(debugger, index);
    page->link = (Link){LINK_LIST_INDEX, index};
    if (index == debugger->current)
        page_focus_here(page);
    add_label(page, debugger, index, window);
    add_verdict(page, ruling);
    page_end_cell(page, CELL_LEFT);
    size_t width = RX_MAX(window_room(page, window, beside), page->width * 3 / 10);
    page_add_quoted(page, subject->text, width);
    if (window.unfolded && page_column(page) > page->width / 2)
        page_add(page, ROLE_PLAIN, "  "); /* as a cell, it would widen every row */
    else
        page_end_cell(page, CELL_LEFT);
    if (ruling && ruling->kind != RULING_HOLDS) {
        add_failure(page, ruling, &subject->expectations);
    } else if (subject->expectations.count > 0) {
        add_wishes(page, &subject->expectations);
    } else if (debugger->pattern) {
        view_outcome_of(page, debugger, index);
        page_end_cell(page, CELL_LEFT);
        SAY(page, "{}", as_count(debugger_record_subject(debugger, index, 0)->steps, "step"));
    }
    page_end_line(page);
}

void view_subjects(Page *page, Debugger *debugger, Window window)
{
    if (!debugger->has_subject) {
        window_remark(page, window, "no subject yet");
        return;
    }
    if (window.height == 0)
        results_finish(debugger);
    Slice slice = window_slice(page, window, debugger->subjects.count, debugger->current);
    Table table = table_begin(page, window);
    for (size_t i = slice.first; i < slice.end && table_make_room(&table); i++)
        add_subject(page, debugger, i, window);
    table_end(&table);
}
