#include "ui/tui/screen.h"

#include <curses.h>
#include <stdlib.h>

#include "src/page/say.h"
#include "ui/tui/editor.h"
#include "ui/tui/finder.h"
#include "ui/tui/focus.h"
#include "ui/tui/frame.h"
#include "ui/tui/help.h"
#include "ui/tui/layout.h"
#include "ui/tui/line.h"
#include "ui/tui/paint.h"
#include "ui/tui/panes.h"
#include "ui/tui/work.h"

typedef struct {
    int row, column;
    bool shown;
} Cursor;

static void paint_row(int row, const Page *page, size_t index)
{
    move(row, 0);
    clrtoeol();
    paint_line(row, 1, COLS - 2, page, index, false);
}

/* The program's name goes first where room is short, then the options' names. */
static void write_settings(Page *page, Tui *tui)
{
    for (int brevity = 0; brevity == 0 || (brevity < 3 && page_column(page) > page->width);
         brevity++) {
        page_clear(page);
        page_add(page, ROLE_HEADING, brevity == 0 ? "rxdbg  " : "");
        view_settings_in_force(page, tui->debugger, brevity == 2);
    }
    page_end_clipped(page);
}

/* The outcome is never given up; the count of steps goes first. */
static void write_outcome(Page *page, Tui *tui)
{
    const size_t for_settings = 14;
    Page outcome = page_like(page, 0);
    if (work_is_stopped(tui))
        page_add(&outcome, ROLE_WARNING, "stopped");
    else
        view_outcome(&outcome, tui->debugger);
    page_end_line(&outcome);
    if (tui->debugger->pattern)
        view_position(page, tui->debugger);
    if (page_room(page) < page_line_width(&outcome, 0) + for_settings) {
        page_clear(page);
        page_printf(page, ROLE_HEADING, "step %s",
                    offset_text(page, debugger_step_number(tui->debugger)).text);
    }
    page_add(page, ROLE_PLAIN, "   ");
    page_add_line(page, &outcome, 0);
    page_free(&outcome);
}

static void draw_header(Tui *tui)
{
    Page left = {0}, right = {0};
    panes_reset_page(tui, &right, COLS - 2);
    if (pane_shows_debugger(tui)) /* else the outcome may be what the lesson is asking for */
        write_outcome(&right, tui);
    page_end_clipped(&right);
    int right_width = (int)page_line_width(&right, 0);
    int left_width = COLS - 2 - right_width - 2;
    panes_reset_page(tui, &left, left_width);
    write_settings(&left, tui);
    paint_line(0, 1, left_width, &left, 0, false);
    paint_line(0, COLS - 1 - right_width, right_width, &right, 0, false);
    page_free(&left);
    page_free(&right);
}

static void draw_pane(const Tui *tui, PaneId id)
{
    const PaneState *state = &tui->panes[id];
    Rect inside = layout_inside(tui->layout.places[id]);
    for (int row = 0; row < inside.height; row++) {
        size_t line = state->top + (size_t)row;
        paint_line(inside.top + row, inside.left, inside.width, &state->page, line,
                   state->postponed || pane_is_stale(tui, id));
        paint_needle(inside.top + row, inside.left, inside.width, &state->page, line,
                     finder_needle(tui, id));
    }
}

/* A line too long for the row is scrolled to keep the cursor in sight. */
static Cursor write_command_line(Page *page)
{
    RxText text = line_text();
    page_add(page, ROLE_HEADING, line_prompt());
    size_t room = page_room(page), cursor = line_cursor();
    unsigned flags = page_show_flags(page, 0);
    size_t after =
        visible_width((RxText){text.data + cursor, RX_MIN(text.length - cursor, room)}, flags);
    size_t reserved = RX_MIN(after + 2, room / 3);
    size_t start = cursor - visible_suffix((RxText){text.data, cursor}, room - reserved, flags);
    page_add_glyph(page, ROLE_DIM, GLYPH_MORE, start > 0);
    page_add_text(page, ROLE_PLAIN, (RxText){text.data + start, cursor - start}, 0);
    Cursor place = {LINES - 1, 1 + (int)page_column(page), true};
    RxText rest = {text.data + cursor, text.length - cursor};
    page_add_text(page, ROLE_PLAIN, (RxText){rest.data, visible_prefix(rest, room + 8, flags)}, 0);
    return place;
}

/* What a newcomer would most likely want to do next. */
static const char *advice(Tui *tui)
{
    Debugger *debugger = tui->debugger;
    const RxSummary *summary = debugger_summary(debugger);
    if (tui->mode == MODE_EDIT && tui->editor.pane == PANE_PATTERN && !debugger->has_subject)
        return "Type a pattern. `Tab` then goes on to the subject.";
    if (tui->mode != MODE_BROWSE || tui->console.lesson || tui->overlay != PANE_NONE)
        return NULL;
    if (!debugger->pattern)
        return debugger->has_pattern ? "Press `p` to correct the pattern."
                                     : "Press `p` to type a pattern.";
    if (!debugger->has_subject)
        return "Press `s` to type a subject to match against.";
    if (summary->status == RX_PAUSED)
        return work_is_stopped(tui) ? "`R` goes on recording."
                                    : "Still recording; `Ctrl-C` stops. You can step meanwhile.";
    PaneId report = pane_with_offers(tui);
    if (report != PANE_NONE && tui->panes[report].more_below && tui->focus != report)
        return report == PANE_WHY ? "Press `w` to read on." : "Press `!` to read on.";
    if (report != PANE_NONE)
        return tui->panes[report].more_below ? "`PgDn` reads on." : NULL;
    if (focus_sees_blow_up(tui))
        return "Press `!` to see what makes it slow.";
    return tui->moment == PANE_WHY ? "Press `w` to see why." : NULL;
}

static void write_idle_row(Page *page, Tui *tui)
{
    page_add(page, ROLE_PLAIN, tui->mode == MODE_BROWSE ? ":" : "");
    const char *sentence = advice(tui);
    if (!sentence)
        return;
    Page words = page_like(page, 0);
    say(&words, sentence);
    size_t width = page_column(&words);
    page_end_line(&words);
    page_pad(page, page->width - RX_MIN(width, page->width - 2));
    page_add_line(page, &words, 0);
    page_free(&words);
}

/* Draws the page's lines so that the last is just above `row`, and returns the row of the first. */
static int draw_above(int row, const Page *page)
{
    int count = (int)RX_MIN(page_line_count(page), (size_t)(LINES - 2) / 2);
    for (int i = 0; i < count; i++)
        paint_row(row - count + i, page, (size_t)i);
    if ((size_t)count < page_line_count(page))
        paint_glyph(row - 1, COLS - 1, GLYPH_MORE, page->ascii);
    return row - count;
}

/* The hints, and under them a message or a menu, then the line that is being typed. What needs more
 * than two rows covers the foot of the panes. */
static Cursor draw_foot(Tui *tui)
{
    Cursor cursor = {0};
    Page page = {0};
    panes_reset_page(tui, &page, COLS - 2);
    if (page_column(&tui->message) > 0)
        page_end_wrapped(&tui->message, 0);
    for (size_t i = 0; i < page_line_count(&tui->message); i++) {
        page_add_line(&page, &tui->message, i);
        page_end_line(&page);
    }
    if (tui->mode == MODE_COMMAND && line_completions().length > 0) {
        page_add_text(&page, ROLE_PLAIN, line_completions(), 0);
        page_end_wrapped(&page, 0);
    }
    if (tui->mode & MODES_MENU) {
        help_write_menu(&page, tui);
    } else if (page_line_count(&page) == 0 && !(tui->mode & MODES_AT_PROMPT)) {
        write_idle_row(&page, tui);
        page_end_clipped(&page);
    }
    int row = draw_above(tui->mode & MODES_AT_PROMPT ? LINES - 1 : LINES, &page);
    if (tui->mode & MODES_AT_PROMPT) {
        page_clear(&page);
        cursor = write_command_line(&page);
        page_end_clipped(&page);
        draw_above(LINES, &page);
    }
    page_free(&page);

    panes_reset_page(tui, &tui->hints, COLS - 2);
    help_write_hints(&tui->hints, tui);
    tui->hint_row = draw_above(row, &tui->hints);
    return cursor;
}

static Cursor find_editor_cursor(const Tui *tui)
{
    PaneId id = tui->editor.pane;
    LinkKind kind = id == PANE_PATTERN   ? LINK_PATTERN
                    : id == PANE_SUBJECT ? LINK_SUBJECT
                                         : LINK_TEMPLATE;
    Link link = {kind, editor_cursor(tui)};
    Rect inside = layout_inside(tui->layout.places[id]);
    size_t row, column;
    if (!pane_is_shown(tui, id) || !page_find_link(&tui->panes[id].page, link, &row, &column))
        return (Cursor){0};
    return (Cursor){inside.top + (int)row, inside.left + (int)column, true};
}

static void draw_size_notice(const Tui *tui)
{
    Page page = {0};
    panes_reset_page(tui, &page, COLS);
    page_paragraph(&page, ROLE_PLAIN,
                   "The terminal is too small: it is %dx%d, and rxdbg needs %dx%d. "
                   "Make it larger, or press q to leave.",
                   COLS, LINES, LAYOUT_MIN_COLUMNS, LAYOUT_MIN_ROWS);
    for (int row = 0; row < LINES; row++)
        paint_line(row, 0, COLS, &page, (size_t)row, false);
    page_free(&page);
}

static bool wants_colour(const Tui *tui)
{
    const char *refusal = getenv("NO_COLOR");
    ColorWhen when = tui->debugger->settings.color;
    return when == COLOR_ALWAYS || (when == COLOR_AUTO && !(refusal && refusal[0]));
}

void screen_prepare(Tui *tui)
{
    work_begin(tui, WORK_DRAWING);
    tui->coloured = paint_set_colour(wants_colour(tui));
    panes_follow(tui);
    focus_follow(tui);
    layout_arrange(tui, LINES, COLS);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (pane_is_shown(tui, id))
            pane_fill(tui, id);
}

static Cursor draw_everything(Tui *tui)
{
    draw_header(tui);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (pane_is_shown(tui, id))
            draw_pane(tui, id);
    frame_draw(tui);
    Cursor cursor = draw_foot(tui);
    return tui->mode == MODE_EDIT ? find_editor_cursor(tui) : cursor;
}

void screen_draw(Tui *tui)
{
    screen_prepare(tui);
    erase();
    Cursor cursor = {0};
    if (LINES < LAYOUT_MIN_ROWS || COLS < LAYOUT_MIN_COLUMNS)
        draw_size_notice(tui);
    else
        cursor = draw_everything(tui);
    /* A cursor that cannot be hidden rests after the colon. */
    move(cursor.shown ? cursor.row : LINES - 1, cursor.shown ? cursor.column : 2);
    refresh();
    curs_set(cursor.shown);
}

void screen_show_progress(const Page *line)
{
    int row = getcury(stdscr), column = getcurx(stdscr);
    paint_row(LINES - 1, line, 0);
    move(row, column);
    refresh();
}

void screen_forget(void)
{
    clearok(curscr, TRUE);
}

Page *screen_message(Tui *tui)
{
    panes_reset_page(tui, &tui->message, COLS - 2);
    return &tui->message;
}
