#include "ui/tui/paint.h"

#include <curses.h>

#include "src/features/habits/find.h"

static bool coloured;

bool paint_set_colour(bool colour)
{
    if (colour == coloured)
        return coloured;
    coloured = colour && has_colors() && start_color() == OK && use_default_colors() == OK;
    for (short hue = HUE_RED; coloured && hue <= HUE_CYAN; hue++)
        init_pair(hue, hue, HUE_DEFAULT);
    return coloured;
}

static void use_role(Role role)
{
    const RoleStyle *style = role_style(role);
    attr_t attributes = (style->attributes & STYLE_BOLD ? A_BOLD : 0) |
                        (style->attributes & STYLE_DIM ? A_DIM : 0) |
                        (style->attributes & STYLE_UNDERLINE ? A_UNDERLINE : 0) |
                        (style->attributes & STYLE_REVERSE ? A_REVERSE : 0);
    wattr_set(stdscr, attributes, (short)(coloured && style->hue != HUE_DEFAULT ? style->hue : 0),
              NULL);
}

void paint_line(int row, int column, int width, const Page *page, size_t index, bool faded)
{
    if (index >= page_line_count(page) || width <= 0 || move(row, column) == ERR)
        return;
    Line line = page_line(page, index);
    size_t room = (size_t)width;
    for (const Run *run = line.runs; run < line.runs + line.count; run++) {
        RxText text = page_run_text(page, run);
        use_role(faded ? ROLE_DIM : run->role);
        if (run->width > room) {
            addnstr(text.data, (int)visible_prefix(text, room, 0));
            paint_glyph(row, column + width - 1, GLYPH_MORE, page->ascii);
            return;
        }
        addnstr(text.data, (int)text.length);
        room -= run->width;
    }
}

void paint_needle(int row, int column, int width, const Page *page, size_t index, RxText needle)
{
    if (needle.length == 0 || index >= page_line_count(page))
        return;
    Buffer line = {0};
    page_line_text(page, index, &line);
    RxText text = buffer_text(&line);
    use_role(ROLE_FOUND);
    for (size_t at = find_next(text, needle, 0); at != NOT_FOUND;
         at = find_next(text, needle, at + needle.length)) {
        if (visible_width((RxText){text.data, at + needle.length}, 0) <= (size_t)width)
            mvaddnstr(row, column + (int)visible_width((RxText){text.data, at}, 0), text.data + at,
                      (int)needle.length);
    }
    buffer_free(&line);
}

void paint_glyph(int row, int column, Glyph glyph, bool ascii)
{
    use_role(ROLE_DIM);
    mvaddstr(row, column, glyph_text(glyph, ascii));
}
