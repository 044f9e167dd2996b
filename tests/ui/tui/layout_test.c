#include <criterion/criterion.h>

#include "ui/tui/layout.h"
#include "ui/tui/panes.h"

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
        if (place.height < (id == PANE_TIMELINE ? 1 : 2) || place.width < 20 || place.top < 1 ||
            place.top + place.height > rows - 2 || place.left + place.width > columns)
            return false;
        for (PaneId other = 0; other < id; other++)
            if (layout->places[other].height > 0 && overlap(place, layout->places[other]))
                return false;
        cells += place.height * (place.width + (place.left > 0));
    }
    return cells == (rows - 3) * columns;
}

static int count_side_panes(const Layout *layout)
{
    int count = 0;
    for (PaneId id = 0; id < SIDE_PANE_COUNT; id++)
        count += layout->places[id].height > 0;
    return count;
}

static bool keeps_the_promises(const Tui *tui, PaneId front, int rows, int columns)
{
    const Rect *places = tui->layout.places;
    bool may_cover = tui->zoomed || front == PANE_HELP;
    bool has_the_three = places[PANE_PATTERN].height > 0 && places[PANE_SUBJECT].height > 0 &&
                         places[PANE_STEPS].height > 0;
    return places[front].height > 0 && (may_cover || has_the_three) &&
           count_side_panes(&tui->layout) <= (rows <= 24 && columns <= 80 ? 2 : 4);
}

static void check_every_front(Tui *tui, int rows, int columns)
{
    for (PaneId front = 0; front < PANE_COUNT; front++) {
        bool is_overlay = front >= PANE_OUTPUT;
        if (!pane_exists(tui, front) || front == PANE_TIMELINE || (front == PANE_HELP && rows > 16))
            continue;
        tui->overlay = is_overlay ? front : PANE_NONE;
        tui->focus = is_overlay ? PANE_STEPS : front;
        tui->picked = front < SIDE_PANE_COUNT ? front : PANE_NONE;
        if (!layout_arrange(tui, rows, columns) || !is_tiled(&tui->layout, rows, columns) ||
            !keeps_the_promises(tui, front, rows, columns))
            cr_assert_fail("pane %d at %dx%d, zoomed %d", front, columns, rows, tui->zoomed);
    }
}

static void check_every_size(const char *pattern, const char *subject, bool with_more)
{
    static const int COLUMNS[] = {60, 80, 139, 140, 400};
    static const int ROWS[] = {16, 17, 18, 19, 20, 21, 24, 35, 36, 37, 39, 40, 41, 70};
    Tui tui = {.debugger = debugger_new(), .mode = MODE_BROWSE, .moment = PANE_CAPTURES};
    debugger_set_pattern(tui.debugger, rx_text(pattern));
    debugger_set_subject(tui.debugger, rx_text(subject));
    if (with_more) {
        debugger_set_replacement(tui.debugger, rx_text(subject));
        debugger_add_subject(tui.debugger, rx_text(subject));
    }
    debugger_record(tui.debugger, RX_TO_THE_END);
    for (size_t i = 0; i < RX_COUNT_OF(COLUMNS) * RX_COUNT_OF(ROWS) * 2; i++) {
        tui.zoomed = i % 2;
        check_every_front(&tui, ROWS[i / 2 % RX_COUNT_OF(ROWS)],
                          COLUMNS[i / 2 / RX_COUNT_OF(ROWS)]);
    }
    for (PaneId id = 0; id < PANE_COUNT; id++)
        page_free(&tui.panes[id].page);
    debugger_free(tui.debugger);
}

Test(layout, tiles_every_screen_for_short_texts)
{
    check_every_size("a", "a", false);
}

Test(layout, tiles_every_screen_for_many_lines_and_groups)
{
    check_every_size("(a)\n(b)\n(c)\n(d)\n(e)\n(f)\n(g)\n(h)\n(i)\n(j)\n(k)\n(l)",
                     "a\nb\nc\nd\ne\nf\ng\nh\ni\nj\nk\nl\nm\nn\no\np", true);
}
