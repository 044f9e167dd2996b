#include <criterion/criterion.h>

#include "ui/tui/layout.h"

TestSuite(layout, .timeout = 120);

static bool overlap(Rect a, Rect b)
{
    return a.top < b.top + b.height && b.top < a.top + a.height && a.left < b.left + b.width &&
           b.left < a.left + a.width;
}

/* Every pane has room for a line, none covers another, and with the lines between them they fill
 * the screen. */
static bool is_tiled(const Layout *layout, int rows, int columns)
{
    int cells = 0;
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        Rect place = layout->places[id];
        if (place.height == 0)
            continue;
        if (place.height < 2 || place.width < 20 || place.top < 1 ||
            place.top + place.height > rows - 2 || place.left + place.width > columns)
            return false;
        for (PaneId other = 0; other < id; other++)
            if (layout->places[other].height > 0 && overlap(place, layout->places[other]))
                return false;
        cells += place.height * (place.width + (place.left > 0));
    }
    return cells == (rows - 3) * columns;
}

static void check_every_front(Tui *tui, int rows, int columns)
{
    for (PaneId front = 0; front < PANE_COUNT; front++) {
        bool is_overlay = front >= PANE_OUTPUT;
        if (front == PANE_LESSON || front == PANE_TIMELINE)
            continue;
        tui->overlay = is_overlay ? front : PANE_NONE;
        tui->focus = is_overlay ? PANE_STEPS : front;
        tui->tab = front < PANE_CAPTURES ? front : PANE_BYTECODE;
        if (!layout_arrange(tui, rows, columns) || !is_tiled(&tui->layout, rows, columns) ||
            tui->layout.places[front].height == 0)
            cr_assert_fail("pane %d at %dx%d", front, columns, rows);
    }
}

static void check_every_size(const char *pattern, const char *subject)
{
    static const int COLUMNS[] = {60, 79, 80, 119, 120, 200, 400};
    Tui tui = {.debugger = debugger_new()};
    debugger_set_pattern(tui.debugger, rx_text(pattern));
    debugger_set_subject(tui.debugger, rx_text(subject));
    for (size_t i = 0; i < RX_COUNT_OF(COLUMNS); i++) {
        for (int rows = LAYOUT_MIN_ROWS; rows <= 70; rows++) {
            tui.zoomed = false;
            check_every_front(&tui, rows, COLUMNS[i]);
            tui.zoomed = true;
            check_every_front(&tui, rows, COLUMNS[i]);
        }
    }
    page_free(&tui.panes[PANE_PATTERN].page);
    page_free(&tui.panes[PANE_SUBJECT].page);
    debugger_free(tui.debugger);
}

Test(layout, tiles_every_screen_for_short_texts)
{
    check_every_size("a", "a");
}

Test(layout, tiles_every_screen_for_many_lines_and_groups)
{
    check_every_size("(a)\n(b)\n(c)\n(d)\n(e)\n(f)\n(g)\n(h)\n(i)\n(j)\n(k)\n(l)",
                     "a\nb\nc\nd\ne\nf\ng\nh\ni\nj\nk\nl\nm\nn\no\np");
}
