#include "ui/tui/layout.h"

#include "ui/tui/panes.h"

/* Heights count the title row. The usual ones make the screen at 80x24. */
enum {
    USUAL_PATTERN = 4,
    USUAL_SUBJECT = 3,
    USUAL_STEPS = 4,
    USUAL_TABS = 8,
    LEAST_TEXT = 3,
    LEAST_BODY = 5,
    SQUEEZED_BODY = 9, /* what a long pattern or subject leaves for the steps and the tabs */
    REPORT_BODY = 12,  /* and for a report */
    ROOMY_BODY = 24,   /* from here on, no tab needs to cover the steps */
    EXTRA_PANE = 9,

    MAIN_WIDTH = 76,
    SIDE_WIDTH = 44,
    NARROW_WIDTH = 58, /* below it the captures become a tab */
    CAPTURES_WIDTH = 27,
    TABS_WIDTH = 57,
    USUAL_LESSON = 39,
    WIDEST_LESSON = 84,
};

Rect layout_inside(Rect place)
{
    return (Rect){place.top + 1, place.left + 1, place.height - 1, place.width - 2};
}

PaneId layout_pane_at(const Layout *layout, int row, int column)
{
    for (PaneId id = 0; id < PANE_COUNT; id++) {
        Rect place = layout->places[id];
        if (row >= place.top && row < place.top + place.height && column >= place.left &&
            column < place.left + place.width)
            return id;
    }
    return PANE_NONE;
}

static int clamp(int value, int lowest, int highest)
{
    return RX_MAX(lowest, RX_MIN(value, highest));
}

static Rect cut_top(Rect *area, int height)
{
    Rect part = {area->top, area->left, height, area->width};
    area->top += height;
    area->height -= height;
    return part;
}

static Rect cut_bottom(Rect *area, int height)
{
    area->height -= height;
    return (Rect){area->top + area->height, area->left, height, area->width};
}

/* A column between the two parts is left for the line. */
static Rect cut_left(Rect *area, int width)
{
    Rect part = {area->top, area->left, area->height, width};
    area->left += width + 1;
    area->width -= width + 1;
    return part;
}

static void give_own_place(Layout *layout, PaneId id, Rect place)
{
    layout->places[id] = place;
    layout->is_tab[id] = false;
}

static PaneId front_pane(const Tui *tui)
{
    return tui->overlay != PANE_NONE ? tui->overlay : tui->tab;
}

/* Takes the pattern and the subject off the top. Each grows with its text while there is room. */
static void place_texts(Tui *tui, Rect *area)
{
    int width = layout_inside(*area).width;
    int room = area->height - LEAST_BODY;
    int body = pane_of(front_pane(tui))->room == ROOM_WHOLE ? REPORT_BODY : SQUEEZED_BODY;
    if (room > USUAL_PATTERN + USUAL_SUBJECT)
        room = RX_MAX(USUAL_PATTERN + USUAL_SUBJECT,
                      RX_MIN(area->height - body, area->height * 11 / 20));
    int most_pattern = room - LEAST_TEXT;
    int pattern = 1 + pane_wanted_height(tui, PANE_PATTERN, width, most_pattern - 1);
    pattern = clamp(pattern, RX_MIN(USUAL_PATTERN, most_pattern), most_pattern);
    int least_pattern = RX_MIN(pattern, RX_MAX(USUAL_PATTERN, room / 2));
    int subject = 1 + pane_wanted_height(tui, PANE_SUBJECT, width, room - least_pattern - 1);
    subject = RX_MAX(subject, USUAL_SUBJECT);
    tui->layout.places[PANE_PATTERN] = cut_top(area, RX_MIN(pattern, room - subject));
    tui->layout.places[PANE_SUBJECT] = cut_top(area, subject);
}

/* A wide screen has a column of panes that explain the pattern. */
static void place_side(Layout *layout, Rect *body)
{
    static const PaneId SIDE[] = {PANE_EXPLAIN, PANE_WHY, PANE_HEAT};
    if (body->width < MAIN_WIDTH + SIDE_WIDTH)
        return;
    Rect side = *body;
    *body = cut_left(&side, RX_MAX(MAIN_WIDTH, side.width / 2));
    int count = clamp(side.height / (EXTRA_PANE + 3), 1, (int)RX_COUNT_OF(SIDE));
    for (int i = 0; i < count; i++)
        give_own_place(layout, SIDE[i], cut_top(&side, side.height / (count - i)));
}

/* A tall screen has more panes below the tabs. */
static void place_extras(Layout *layout, Rect *body)
{
    static const PaneId EXTRAS[] = {PANE_DIAGRAM, PANE_TREE};
    for (size_t i = 0; i < RX_COUNT_OF(EXTRAS); i++)
        if (body->height >= USUAL_STEPS + USUAL_TABS + 3 + EXTRA_PANE)
            give_own_place(layout, EXTRAS[i],
                           cut_bottom(body, RX_MAX(EXTRA_PANE, body->height / 4)));
}

static void place_captures(Tui *tui, Rect *lower)
{
    Layout *layout = &tui->layout;
    Rect left = cut_left(lower, clamp(lower->width - TABS_WIDTH, CAPTURES_WIDTH, lower->width / 2));
    int least = left.height / 2, most = left.height - 2;
    if (!layout->is_tab[PANE_CHOICES] && left.height >= 5) {
        const RxPattern *pattern = tui->debugger->pattern;
        int wanted = pattern ? (int)rx_group_count(pattern) + 1 : 0;
        layout->places[PANE_CAPTURES] = cut_top(&left, clamp(wanted, least, most));
        layout->places[PANE_CHOICES] = left;
    } else {
        layout->places[tui->focus == PANE_CHOICES ? PANE_CHOICES : PANE_CAPTURES] = left;
    }
}

/* The steps, and below them the captures beside a tab or an overlay. */
static void place_main(Tui *tui, Rect body, bool roomy)
{
    Layout *layout = &tui->layout;
    bool narrow = body.width < NARROW_WIDTH;
    layout->is_tab[PANE_CAPTURES] = layout->is_tab[PANE_CHOICES] = narrow;
    layout->tab = layout->is_tab[tui->tab] ? tui->tab : PANE_BYTECODE;
    PaneId front = tui->overlay != PANE_NONE ? tui->overlay : layout->tab;
    Room room = pane_of(front)->room;

    int steps = body.height < USUAL_STEPS + USUAL_TABS ? clamp(body.height / 2, 2, USUAL_STEPS)
                : narrow                               ? body.height / 2
                                                       : RX_MAX(USUAL_STEPS, body.height * 2 / 5);
    if (room == ROOM_WHOLE && roomy)
        steps = USUAL_STEPS;
    if (room != ROOM_WHOLE || roomy)
        layout->places[PANE_STEPS] = cut_top(&body, steps);
    if (room == ROOM_SHARED && !narrow)
        place_captures(tui, &body);
    layout->places[front] = body;
}

static void place_body(Tui *tui, Rect body)
{
    Layout *layout = &tui->layout;
    PaneId front = front_pane(tui);
    bool roomy = body.height >= ROOMY_BODY;
    place_side(layout, &body);
    Rect whole = body;
    place_extras(layout, &body);
    /* A report takes the room of the extra panes too. */
    if (pane_of(front)->room == ROOM_WHOLE && (layout->is_tab[front] || front == tui->overlay)) {
        layout->places[PANE_DIAGRAM] = layout->places[PANE_TREE] = (Rect){0};
        body = whole;
    }
    place_main(tui, body, roomy);
}

static void hide_within(Layout *layout, Rect area)
{
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (layout->places[id].top >= area.top && layout->places[id].left >= area.left &&
            layout->places[id].top < area.top + area.height)
            layout->places[id] = (Rect){0};
}

static void place_debugger(Tui *tui, Rect area)
{
    Layout *layout = &tui->layout;
    layout->places[PANE_TIMELINE] = cut_bottom(&area, area.height >= 32 ? 3 : 2);
    Rect above_timeline = area;
    place_texts(tui, &area);
    place_body(tui, area);

    PaneId focus = pane_in_focus(tui);
    if (!tui->zoomed || focus == PANE_LESSON)
        return;
    if (focus == PANE_PATTERN || focus == PANE_SUBJECT)
        area = above_timeline;
    hide_within(layout, area);
    layout->places[focus] = area;
}

static void place_with_lesson(Tui *tui, Rect area)
{
    if (!pane_shows_debugger(tui) ||
        (tui->zoomed && pane_in_focus(tui) == PANE_LESSON && tui->mode != MODE_EDIT)) {
        tui->layout.places[tui->overlay != PANE_NONE ? tui->overlay : PANE_LESSON] = area;
        return;
    }
    int width = clamp(area.width / 3, RX_MIN(USUAL_LESSON, area.width / 2 - 1), WIDEST_LESSON);
    tui->layout.places[PANE_LESSON] = cut_left(&area, width);
    place_debugger(tui, area);
}

bool layout_arrange(Tui *tui, int rows, int columns)
{
    Layout *layout = &tui->layout;
    *layout = (Layout){.tab = PANE_BYTECODE};
    if (rows < LAYOUT_MIN_ROWS || columns < LAYOUT_MIN_COLUMNS)
        return false;
    for (PaneId id = 0; id < PANE_CAPTURES; id++)
        layout->is_tab[id] = true;

    Rect area = {1, 0, rows - 3, columns};
    if (tui->overlay == PANE_HELP)
        layout->places[PANE_HELP] = area;
    else if (tui->console.lesson)
        place_with_lesson(tui, area);
    else
        place_debugger(tui, area);

    /* Output that does not fit below the texts takes the whole screen. */
    int room = layout_inside(layout->places[PANE_OUTPUT]).height;
    if (tui->overlay == PANE_OUTPUT && (int)page_line_count(&tui->panes[PANE_OUTPUT].page) > room) {
        hide_within(layout, area);
        layout->places[PANE_OUTPUT] = area;
    }
    return true;
}
