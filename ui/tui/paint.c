#include "ui/tui/paint.h"

#include <curses.h>

static bool coloured;

void paint_set_colour(bool colour)
{
    if (colour == coloured)
        return;
    coloured = colour && has_colors() && start_color() == OK && use_default_colors() == OK;
    for (short hue = HUE_RED; coloured && hue <= HUE_CYAN; hue++)
        init_pair(hue, hue, HUE_DEFAULT);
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
            return;
        }
        addnstr(text.data, (int)text.length);
        room -= run->width;
    }
}

void paint_glyph(int row, int column, Glyph glyph, bool ascii)
{
    use_role(ROLE_DIM);
    mvaddstr(row, column, glyph_text(glyph, ascii));
}
