#include "ui/tui/frame.h"

#include "ui/tui/focus.h"
#include "ui/tui/lesson.h"
#include "ui/tui/paint.h"
#include "ui/tui/panes.h"

static bool has_title_row_at(const Layout *layout, int row, int column)
{
    for (const Rect *place = layout->places; place < layout->places + PANE_COUNT; place++)
        if (place->height > 1 && row == place->top && column >= place->left &&
            column < place->left + place->width)
            return true;
    return false;
}

static bool has_divider_at(const Layout *layout, int row, int column)
{
    for (const Rect *place = layout->places; place < layout->places + PANE_COUNT; place++)
        if (column == place->left - 1 && row >= place->top && row < place->top + place->height)
            return true;
    return false;
}

static Glyph divider_glyph(const Layout *layout, int row, int column)
{
    bool left = has_title_row_at(layout, row, column - 1);
    bool right = has_title_row_at(layout, row, column + 1);
    if (left != right)
        return left ? GLYPH_TEE_LEFT : GLYPH_TEE_RIGHT;
    if (!left)
        return GLYPH_VERTICAL;
    bool up = has_divider_at(layout, row - 1, column), down = has_divider_at(layout, row, column);
    return up && down ? GLYPH_CROSS : up ? GLYPH_TEE_UP : GLYPH_TEE_DOWN;
}

static void draw_divider(const Layout *layout, Rect place, bool ascii)
{
    int column = place.left - 1, below = place.top + place.height;
    for (int row = place.top; column >= 0 && row <= below; row++)
        if (row < below || has_title_row_at(layout, row, column))
            paint_glyph(row, column, divider_glyph(layout, row, column), ascii);
}

/* The steps have the focus to begin with, and need no mark for it. */
static bool is_lit(const Tui *tui, PaneId id)
{
    if (tui->mode == MODE_EDIT)
        return id == tui->editor.pane;
    return id == tui->focus && id != PANE_STEPS && id != PANE_LESSON;
}

static void add_name(Page *title, Tui *tui, PaneId id, bool as_tab)
{
    title->link = (Link){LINK_LIST_INDEX, id};
    page_add(title, ROLE_PLAIN, " ");
    if (is_lit(tui, id) || as_tab)
        page_printf(title, is_lit(tui, id) ? ROLE_CURRENT : ROLE_HEADING, "[%s]",
                    pane_title(tui, id));
    else
        page_add(title, ROLE_HEADING, pane_title(tui, id));
    if (pane_of(id)->subtitle)
        pane_of(id)->subtitle(title, tui);
    if (tui->mode == MODE_EDIT && id == tui->editor.pane && !lesson_is_answering(tui))
        page_add(title, ROLE_PLAIN, " editing");
    page_add(title, ROLE_PLAIN, " ");
}

static size_t tab_width(const Tui *tui, PaneId id)
{
    return strlen(pane_title(tui, id)) + (pane_of(id)->key ? 4 : 2);
}

/* Where the names do not all fit, these are kept in this order. */
static const PaneId TAB_RANKS[SIDE_PANE_COUNT] = {
    PANE_CAPTURES, PANE_BYTECODE, PANE_SCOPE, PANE_RESULT,  PANE_FINDINGS,
    PANE_WHY,      PANE_MATCHES,  PANE_CHECK, PANE_EXPLAIN, PANE_SUBJECTS,
    PANE_DIAGRAM,  PANE_STACK,    PANE_TREE,  PANE_HEAT,    PANE_BREAKPOINTS,
};

/* The names of the panes that are out of sight, each after its key. A mark stands for those that do
 * not fit, and leads to the next of them. */
static void add_tabs(Page *title, const Tui *tui)
{
    const size_t mark_width = 3;
    bool named[SIDE_PANE_COUNT] = {0};
    PaneId left_out = PANE_NONE;
    size_t room = page_room(title);
    for (size_t i = 0; i < SIDE_PANE_COUNT; i++) {
        PaneId id = TAB_RANKS[i];
        if (!pane_exists(tui, id) || pane_is_shown(tui, id))
            continue;
        named[id] = left_out == PANE_NONE && tab_width(tui, id) + mark_width <= room;
        if (named[id])
            room -= tab_width(tui, id);
        else if (left_out == PANE_NONE || (left_out < tui->layout.first && id > tui->layout.first))
            left_out = id;
    }
    for (PaneId id = 0; id < SIDE_PANE_COUNT; id++) {
        title->link = (Link){LINK_LIST_INDEX, id};
        if (named[id] && pane_of(id)->key)
            page_printf(title, ROLE_CODE, " %c", pane_of(id)->key);
        if (named[id])
            page_printf(title, ROLE_DIM, " %s ", pane_title(tui, id));
    }
    if (left_out == PANE_NONE || page_room(title) < mark_width)
        return;
    title->link = (Link){LINK_LIST_INDEX, left_out};
    page_printf(title, ROLE_DIM, " %s ", glyph_text(GLYPH_MORE, title->ascii));
}

/* For a pane that the keys scroll, the mark says which key. */
static void write_scroll_marks(Page *marks, const Tui *tui, PaneId id)
{
    const PaneState *state = &tui->panes[id];
    if (!state->more_above && !state->more_below)
        return;
    page_add(marks, ROLE_PLAIN, " ");
    page_add_glyph(marks, ROLE_DIM, GLYPH_UP, state->more_above);
    page_add_glyph(marks, ROLE_HEADING, GLYPH_DOWN, state->more_below);
    if (state->more_below && id == focus_pane(tui) && !pane_of(id)->view && id >= SIDE_PANE_COUNT)
        page_add(marks, ROLE_HEADING, " PgDn");
    page_add(marks, ROLE_PLAIN, " ");
}

static void draw_title(Tui *tui, PaneId id)
{
    enum {
        MARKS_WIDTH = 9,
        ARROWS_WIDTH = 4,
    };
    Rect place = tui->layout.places[id];
    Page *title = &tui->panes[id].title;
    Page marks = {0};
    panes_reset_page(tui, &marks, MARKS_WIDTH);
    write_scroll_marks(&marks, tui, id);
    int marks_width = (int)page_column(&marks);
    page_end_line(&marks);

    /* Room for the arrows is always kept, so that the names do not come and go with them. */
    panes_reset_page(tui, title,
                     place.width - FRAME_TITLE_INDENT - RX_MAX(marks_width, ARROWS_WIDTH));
    bool has_tabs = id == tui->layout.first && id < SIDE_PANE_COUNT && !lesson_is_answering(tui);
    add_name(title, tui, id, has_tabs);
    if (has_tabs)
        add_tabs(title, tui);
    page_end_clipped(title);

    bool has_bars = place.height == 1 && page_line_count(&tui->panes[id].page) > 0;
    int line_width = has_bars ? FRAME_TITLE_INDENT : place.width;
    for (int column = place.left; column < place.left + line_width; column++)
        paint_glyph(place.top, column, GLYPH_HORIZONTAL, title->ascii);
    paint_line(place.top, place.left + FRAME_TITLE_INDENT, (int)title->width, title, 0, false);
    paint_line(place.top, place.left + place.width - marks_width, marks_width, &marks, 0, false);
    page_free(&marks);
}

void frame_draw(Tui *tui)
{
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (pane_is_shown(tui, id))
            draw_title(tui, id);
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (pane_is_shown(tui, id))
            draw_divider(&tui->layout, tui->layout.places[id], tui->panes[id].title.ascii);
}
