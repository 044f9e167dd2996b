#include "ui/tui/editor.h"

#include <curses.h>

#include "src/debugger/motion.h"
#include "src/page/say.h"
#include "ui/tui/finder.h"
#include "ui/tui/focus.h"
#include "ui/tui/line.h"
#include "ui/tui/prompt.h"
#include "ui/tui/screen.h"

/* A subject up to this length is edited from its end, and a longer one from where the match is. */
#define SHORT_SUBJECT 400
/* Readline moves the rest of its line byte by byte at each key. So for keys that act only beside
 * the cursor, it is given no more than this on either side. */
#define NEARBY 4096

bool editor_takes(PaneId pane)
{
    return pane == PANE_PATTERN || pane == PANE_REPLACEMENT || pane == PANE_SUBJECT;
}

static RxText edited_text(const Tui *tui)
{
    const Debugger *debugger = tui->debugger;
    RxText text = tui->editor.pane == PANE_PATTERN   ? debugger->source
                  : tui->editor.pane == PANE_SUBJECT ? debugger_subject(debugger)
                                                     : debugger->replacement;
    return text.length > 0 ? text : rx_text("");
}

/* Readline cannot hold a NUL, so for the editor that ends a line too. */
static size_t start_of_line(RxText text, size_t offset)
{
    const char *feed = rx_text_last((RxText){text.data, offset}, '\n');
    size_t start = feed ? (size_t)(feed - text.data) + 1 : 0;
    const char *nul = rx_text_last((RxText){text.data + start, offset - start}, '\0');
    return nul ? (size_t)(nul - text.data) + 1 : start;
}

static size_t end_of_line(RxText text, size_t offset)
{
    const char *feed = memchr(text.data + offset, '\n', text.length - offset);
    size_t end = feed ? (size_t)(feed - text.data) : text.length;
    return offset + strnlen(text.data + offset, end - offset);
}

/* Gives Readline the line around `cursor`, as far as `reach` bytes on either side. */
static void load_line(Tui *tui, size_t cursor, size_t reach)
{
    Editor *editor = &tui->editor;
    RxText text = edited_text(tui);
    cursor = RX_MIN(cursor, text.length);
    size_t low = cursor - RX_MIN(cursor, reach);
    size_t high = cursor + RX_MIN(text.length - cursor, reach);
    RxText part = {text.data + low, high - low};
    editor->line_start = low + start_of_line(part, cursor - low);
    editor->line_end = low + end_of_line(part, cursor - low);
    editor->partial =
        (low > 0 && editor->line_start == low) || (high < text.length && editor->line_end == high);
    line_open("", (RxText){text.data + editor->line_start, editor->line_end - editor->line_start},
              cursor - editor->line_start, false);
}

static size_t first_cursor(Tui *tui, RxSpan found)
{
    Debugger *debugger = tui->debugger;
    size_t length = edited_text(tui).length;
    if (tui->editor.pane != PANE_SUBJECT)
        return length;
    if (found.start < found.end)
        return found.start;
    const RxSummary *summary = debugger_summary(debugger);
    if (summary->status == RX_BAD_SUBJECT)
        return summary->error.span.start;
    const RxStep *step = debugger_step(debugger);
    return length <= SHORT_SUBJECT ? length : step ? step->end : 0;
}

void editor_open(Tui *tui, PaneId pane)
{
    focus_close_overlay(tui);
    RxSpan found = finder_span(tui, pane);
    if (tui->zoomed && editor_takes(tui->focus))
        tui->focus = pane;
    tui->mode = MODE_EDIT;
    tui->editor = (Editor){.pane = pane};
    if (pane == PANE_REPLACEMENT && !tui->debugger->replacement.data) {
        debugger_remember(tui->debugger);
        debugger_set_replacement(tui->debugger, rx_text(""));
        tui->editor.changed = true;
    }
    load_line(tui, first_cursor(tui, found), NEARBY);
}

void editor_close(Tui *tui)
{
    line_close();
    tui->mode = MODE_BROWSE;
    if (tui->editor.changed)
        debugger_goto(tui->debugger, 1);
}

void editor_cancel(Tui *tui)
{
    line_close();
    tui->mode = MODE_BROWSE;
    uint64_t revision = tui->debugger->revision;
    if (tui->editor.changed)
        debugger_revert(tui->debugger);
    if (tui->debugger->revision != revision)
        say(screen_message(tui), "The edit is cancelled. `U` brings it back.");
}

void editor_go_outside(Tui *tui, PaneId pane)
{
    if (tui->mode == MODE_EDIT)
        editor_close(tui);
    prompt_run(tui, rx_text(pane == PANE_SUBJECT       ? "edit subject"
                            : pane == PANE_REPLACEMENT ? "edit replacement"
                                                       : "edit pattern"));
}

size_t editor_cursor(const Tui *tui)
{
    return tui->editor.line_start + line_cursor();
}

void editor_place_cursor(Tui *tui, size_t offset)
{
    line_close();
    load_line(tui, offset, NEARBY);
}

static void replace(Tui *tui, size_t start, size_t end, RxText replacement)
{
    RxText old = edited_text(tui);
    Buffer text = {0};
    buffer_reserve_large(&text, old.length - (end - start) + replacement.length);
    buffer_add(&text, (RxText){old.data, start});
    buffer_add(&text, replacement);
    buffer_add(&text, (RxText){old.data + end, old.length - end});
    if (!tui->editor.changed)
        debugger_remember(tui->debugger);
    tui->editor.changed = true;
    if (tui->editor.pane == PANE_PATTERN)
        debugger_set_pattern(tui->debugger, buffer_text(&text));
    else if (tui->editor.pane == PANE_REPLACEMENT)
        debugger_set_replacement(tui->debugger, buffer_text(&text));
    else
        debugger_adopt_subject(tui->debugger, &text);
    buffer_free(&text);
}

static void insert(Tui *tui, RxText text)
{
    size_t cursor = editor_cursor(tui);
    replace(tui, cursor, cursor, text);
    editor_place_cursor(tui, cursor + text.length);
}

void editor_break_line(Tui *tui)
{
    insert(tui, rx_text("\n"));
}

void editor_move_lines(Tui *tui, int lines)
{
    RxText text = edited_text(tui);
    size_t start = start_of_line(text, editor_cursor(tui));
    if (lines < 0 ? start == 0 : end_of_line(text, start) == text.length)
        return;
    size_t column = visible_width((RxText){text.data + start, editor_cursor(tui) - start}, 0);
    for (; lines < 0 && start > 0; lines++)
        start = start_of_line(text, start - 1);
    for (; lines > 0 && end_of_line(text, start) < text.length; lines--)
        start = end_of_line(text, start) + 1;
    RxText line = {text.data + start, end_of_line(text, start) - start};
    editor_place_cursor(tui, start + visible_prefix(line, column, 0));
}

/* The keys that cross the end of a line, which Readline cannot see beyond. */
static bool cross_line_end(Tui *tui, int key)
{
    size_t cursor = editor_cursor(tui);
    bool after_break = cursor == tui->editor.line_start && cursor > 0;
    bool at_end = cursor == tui->editor.line_end;
    bool before_break = at_end && cursor < edited_text(tui).length;
    bool deletes = key == KEY_DC || key == CONTROL('D') || key == CONTROL('K');
    if (after_break && key == KEY_BACKSPACE) {
        replace(tui, cursor - 1, cursor, rx_text(""));
        cursor--;
    } else if (after_break && (key == KEY_LEFT || key == CONTROL('B'))) {
        cursor--;
    } else if (before_break && (key == KEY_RIGHT || key == CONTROL('F'))) {
        cursor++;
    } else if (before_break && deletes) {
        replace(tui, cursor, cursor + 1, rx_text(""));
    } else {
        return at_end && deletes; /* Ctrl-D on an empty line is not the end of input here */
    }
    editor_place_cursor(tui, cursor);
    return true;
}

static void take_line(Tui *tui)
{
    Editor *editor = &tui->editor;
    RxText line = line_text();
    RxText old = {edited_text(tui).data + editor->line_start,
                  editor->line_end - editor->line_start};
    if (rx_text_equal(line, old))
        return;
    replace(tui, editor->line_start, editor->line_end, line);
    editor->line_end = editor->line_start + line.length;
    if (memchr(line.data, '\n', line.length))
        editor_place_cursor(tui, editor_cursor(tui));
}

static void load_enough_for(Tui *tui, Event event)
{
    int key = event.key;
    bool acts_nearby = (key >= ' ' && key < RUBOUT) || key == KEY_BACKSPACE || key == KEY_DC ||
                       key == KEY_LEFT || key == KEY_RIGHT ||
                       (key == OTHER_KEY && event.text.data[0] != ESCAPE);
    if (!tui->editor.partial && !(acts_nearby && line_text().length / 2 > NEARBY))
        return;
    size_t cursor = editor_cursor(tui);
    line_close();
    load_line(tui, cursor, acts_nearby ? NEARBY : SIZE_MAX);
}

void editor_feed(Tui *tui, Event event)
{
    if (event.kind == EVENT_PASTE) {
        insert(tui, event.text);
        return;
    }
    /* Ctrl-X Ctrl-E, as in Bash; Readline itself has no such command. */
    bool goes_outside = tui->editor.after_control_x && event.key == CONTROL('E');
    tui->editor.after_control_x = event.key == CONTROL('X') && !line_wants_key();
    if (goes_outside) {
        editor_go_outside(tui, tui->editor.pane);
        return;
    }
    if (!line_wants_key()) {
        load_enough_for(tui, event);
        if (cross_line_end(tui, event.key))
            return;
    }
    if (line_feed(event) == LINE_EDITING)
        take_line(tui);
    else
        editor_close(tui);
}

void editor_show_outcome(Tui *tui)
{
    Debugger *debugger = tui->debugger;
    const RxSummary *summary = debugger_summary(debugger);
    if (tui->mode != MODE_EDIT || !tui->editor.changed || summary->status == RX_PAUSED ||
        debugger_step_number(debugger) > 1)
        return;
    /* A search for all matches ends by finding no more, with no captures to show. */
    if (debugger->settings.all && summary->match_count > 0)
        motion_jump(debugger, FORWARD, LANDMARK_MATCH);
    else
        debugger_goto(debugger, summary->last_step);
}
