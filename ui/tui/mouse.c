#include "ui/tui/mouse.h"

#include "ui/tui/actions.h"
#include "ui/tui/editor.h"
#include "ui/tui/focus.h"
#include "ui/tui/frame.h"
#include "ui/tui/keys.h"
#include "ui/tui/layout.h"
#include "ui/tui/lesson.h"
#include "ui/tui/panes.h"

/* Only on the text itself, not in the blank after it. */
static Link link_on_text(const Page *page, size_t line, int column)
{
    bool on_text =
        line < page_line_count(page) && column >= 0 && (size_t)column < page_line_width(page, line);
    return on_text ? page_link_at(page, line, (size_t)column) : (Link){0};
}

static Link link_under(const Tui *tui, PaneId id, Event event)
{
    const PaneState *state = &tui->panes[id];
    Rect inside = layout_inside(tui->layout.places[id]);
    size_t line = id == PANE_TIMELINE ? 0 : state->top + (size_t)(event.row - inside.top);
    int column = RX_MAX(event.column - inside.left, 0);
    if (tui->mode != MODE_EDIT && editor_takes(id))
        return link_on_text(&state->page, line, column);
    return page_link_at(&state->page, line, (size_t)column);
}

static void follow_link(Tui *tui, PaneId id, Link link)
{
    if (link.kind == LINK_PATTERN || link.kind == LINK_SUBJECT) {
        actions_toggle_breakpoint(tui, link.kind == LINK_PATTERN ? BREAK_PATTERN : BREAK_SUBJECT,
                                  (uint32_t)link.value);
    } else if (link.kind == LINK_STEP) {
        tui->player.on = false;
        debugger_goto(tui->debugger, link.value);
    } else if (link.kind == LINK_LIST_INDEX && pane_of(id)->choose) {
        pane_of(id)->choose(tui, (size_t)link.value);
    }
}

static void click_title(Tui *tui, PaneId id, Event event)
{
    int column = event.column - tui->layout.places[id].left - FRAME_TITLE_INDENT;
    Link link = link_on_text(&tui->panes[id].title, 0, column);
    if (id != tui->overlay && id != PANE_TIMELINE)
        focus_pick(tui, link.kind == LINK_LIST_INDEX ? (PaneId)link.value : id);
}

/* In the other text, editing goes on there. */
static void click_while_editing(Tui *tui, PaneId id, Event event)
{
    Link link = link_under(tui, id, event);
    if (id != tui->editor.pane) {
        editor_close(tui);
        editor_open(tui, id);
    }
    if (link.kind != LINK_NONE)
        editor_place_cursor(tui, (size_t)link.value);
}

static void click(Tui *tui, PaneId id, Event event)
{
    bool on_title = event.row < layout_inside(tui->layout.places[id]).top;
    if (tui->mode == MODE_EDIT && !on_title && editor_takes(id)) {
        click_while_editing(tui, id, event);
        return;
    }
    if (on_title) {
        click_title(tui, id, event);
        return;
    }
    Link link = link_under(tui, id, event);
    if (tui->mode == MODE_EDIT && !(lesson_is_answering(tui) && id == PANE_SUBJECTS))
        editor_close(tui);
    if (link.kind == LINK_NONE && id != tui->overlay && id != PANE_TIMELINE)
        focus_pick(tui, id);
    follow_link(tui, id, link);
}

static void turn_wheel(Tui *tui, PaneId id, int turn)
{
    enum {
        WHEEL_LINES = 3
    };
    int height = layout_inside(tui->layout.places[id]).height;
    if (tui->mode == MODE_EDIT && id == tui->editor.pane)
        editor_move_lines(tui, turn);
    else if (id >= SIDE_PANE_COUNT && pane_of(id)->move)
        pane_of(id)->move(tui, turn);
    else
        tui->panes[id].scroll += height > 2 * WHEEL_LINES ? turn * WHEEL_LINES : turn;
}

void mouse_handle(Tui *tui, Event event)
{
    PaneId id = layout_pane_at(&tui->layout, event.row, event.column);
    if (event.kind == EVENT_CLICK && event.row == tui->hint_row)
        keys_press(tui, (int)link_on_text(&tui->hints, 0, event.column - 1).value);
    else if (id == PANE_NONE ||
             (tui->mode & (MODES_AT_PROMPT | MODES_MENU) && event.kind != EVENT_WHEEL))
        return;
    else if (event.kind == EVENT_WHEEL)
        turn_wheel(tui, id, event.turn);
    else if (event.kind == EVENT_CLICK)
        click(tui, id, event);
    else if (id == PANE_TIMELINE)
        follow_link(tui, id, link_under(tui, id, event));
}
