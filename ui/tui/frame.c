#include "ui/tui/frame.h"

#include "ui/tui/paint.h"
#include "ui/tui/panes.h"

static bool has_title_row_at(const Layout *layout, int row, int column)
{
    for (const Rect *place = layout->places; place < layout->places + PANE_COUNT; place++)
        if (place->height > 0 && row == place->top && column >= place->left &&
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

static void add_name(Page *title, Tui *tui, PaneId id)
{
    title->link = (Link){LINK_LIST_INDEX, id};
    page_add(title, ROLE_PLAIN, " ");
    if (is_lit(tui, id))
        page_printf(title, ROLE_CURRENT, "[%s]", pane_of(id)->title);
    else
        page_add(title, ROLE_HEADING, pane_of(id)->title);
    if (pane_of(id)->subtitle)
        pane_of(id)->subtitle(title, tui);
    if (tui->mode == MODE_EDIT && id == tui->editor.pane)
        page_add(title, ROLE_PLAIN, " editing");
    page_add(title, ROLE_PLAIN, " ");
}

static size_t tab_width(PaneId id)
{
    return strlen(pane_of(id)->title) + 2;
}

/* Tabs that do not all fit are shown a row at a time. The rows stay the same when a tab covers
 * the captures, so that the names do not jump about. */
static size_t tab_row_width(const Layout *layout, size_t room)
{
    const size_t usual_row = 43;
    size_t all = 0;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        all += layout->is_tab[id] ? tab_width(id) : 0;
    return all <= room ? room : RX_MIN(room, usual_row);
}

static void add_tabs(Page *title, const Tui *tui, size_t room)
{
    const Layout *layout = &tui->layout;
    room = tab_row_width(layout, room);
    PaneId first = 0, end = 0;
    for (size_t used = 0; end < PANE_COUNT; end++) {
        size_t width = layout->is_tab[end] ? tab_width(end) : 0;
        if (used + width > room && end > layout->tab)
            break;
        if (used + width > room)
            first = end, used = 0;
        used += width;
    }
    page_add(title, ROLE_PLAIN, layout->tab == first ? " " : "");
    for (PaneId id = first; id < end; id++) {
        title->link = (Link){LINK_LIST_INDEX, id};
        if (id == layout->tab)
            page_printf(title, is_lit(tui, id) ? ROLE_CURRENT : ROLE_HEADING, "[%s]",
                        pane_of(id)->title);
        else if (layout->is_tab[id])
            page_printf(title, ROLE_PLAIN, " %s ", pane_of(id)->title);
    }
    /* The mark leads to the next row, and from the last to the first. */
    title->link = (Link){LINK_LIST_INDEX, end < PANE_COUNT ? end : 0};
    if (first > 0 || end < PANE_COUNT)
        page_add_glyph(title, ROLE_DIM, GLYPH_MORE, 1);
    page_add(title, ROLE_PLAIN, " ");
}

/* For a pane that the keys scroll, the mark says which key. */
static void write_scroll_marks(Page *marks, const Tui *tui, PaneId id)
{
    const PaneState *state = &tui->panes[id];
    if (id == PANE_STEPS || (!state->more_above && !state->more_below))
        return;
    page_add(marks, ROLE_PLAIN, " ");
    page_add_glyph(marks, ROLE_DIM, GLYPH_UP, state->more_above);
    page_add_glyph(marks, ROLE_HEADING, GLYPH_DOWN, state->more_below);
    if (state->more_below && id == pane_in_focus(tui) && !pane_of(id)->view)
        page_add(marks, ROLE_HEADING, " PgDn");
    page_add(marks, ROLE_PLAIN, " ");
}

static void draw_title(Tui *tui, PaneId id)
{
    enum {
        MARKS_WIDTH = 9,
        SHORT_MARKS_WIDTH = 4,
        TABS_MARGIN = 5
    };
    Rect place = tui->layout.places[id];
    Page *title = &tui->panes[id].title;
    Page marks = {0};
    panes_reset_page(tui, &marks, MARKS_WIDTH);
    write_scroll_marks(&marks, tui, id);
    int marks_width = (int)page_column(&marks);
    page_end_line(&marks);

    panes_reset_page(tui, title, place.width - FRAME_TITLE_INDENT - marks_width - 1);
    int reserved = TABS_MARGIN + (pane_of(id)->view ? SHORT_MARKS_WIDTH : MARKS_WIDTH);
    if (tui->layout.is_tab[id])
        add_tabs(title, tui, (size_t)(place.width - reserved));
    else
        add_name(title, tui, id);
    page_end_clipped(title);

    for (int column = place.left; column < place.left + place.width; column++)
        paint_glyph(place.top, column, GLYPH_HORIZONTAL, title->ascii);
    paint_line(place.top, place.left + FRAME_TITLE_INDENT, (int)title->width, title, 0, false);
    paint_line(place.top, place.left + place.width - marks_width - 1, marks_width, &marks, 0,
               false);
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
