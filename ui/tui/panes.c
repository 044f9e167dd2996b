#include "ui/tui/panes.h"

#include <stdlib.h>
#include <strings.h>

#include "src/debugger/motion.h"
#include "src/features/lessons/tutor_view.h"
#include "src/page/say.h"
#include "ui/tui/editor.h"
#include "ui/tui/help.h"
#include "ui/tui/layout.h"
#include "ui/tui/options.h"
#include "ui/tui/player.h"
#include "ui/tui/work.h"

/* Up to so many, any view is quick. */
#define QUICK_STEPS 5000

/* Where there are no steps, the reason takes their place. */
static void view_steps_or_error(Page *page, Debugger *debugger, Window window)
{
    bool refused = debugger->has_pattern && !debugger_trace(debugger);
    (refused ? view_error : view_steps)(page, debugger, window);
}

static void write_lesson(Page *page, Tui *tui)
{
    const size_t easy_to_read = 82;
    page->width = RX_MIN(page->width, easy_to_read);
    tutor_view(page, tui->console.lesson);
}

static void name_lesson(Page *page, Tui *tui)
{
    tutor_view_title(page, tui->console.lesson);
}

static void number_subject(Page *page, Tui *tui)
{
    const Debugger *debugger = tui->debugger;
    if (debugger->subjects.count > 1)
        SAY(page, " {} of {}", as_offset(debugger->current + 1),
            as_offset(debugger->subjects.count));
}

static void describe_stepping(Page *page, Tui *tui)
{
    if (tui->debugger->settings.detail == DETAIL_COARSE)
        say(page, ", coarse");
    if (tui->player.on)
        SAY(page, ", playing {} a second", as_count(player_speed(tui), "step"));
}

static void choose_subject(Tui *tui, size_t index)
{
    debugger_select_subject(tui->debugger, index);
}

static const Pane PANES[PANE_COUNT] = {
    [PANE_BYTECODE] = {"Bytecode", .view = view_bytecode},
    [PANE_STACK] = {"Stack", .view = view_choices},
    [PANE_TREE] = {"Tree", .view = view_tree, .surveys = true},
    [PANE_HEAT] = {"Heat", .view = view_heat, .surveys = true},
    [PANE_EXPLAIN] = {"Explain", .view = view_explain},
    [PANE_WHY] = {"Why", ROOM_WHOLE, .report = "why"},
    [PANE_DIAGRAM] = {"Diagram", ROOM_WIDE, .view = view_diagram},
    [PANE_CHECK] = {"Check", ROOM_WHOLE, .report = "check"},
    [PANE_SUBJECTS] = {"Subjects", ROOM_WIDE, .view = view_subjects, .choose = choose_subject},
    [PANE_BREAKPOINTS] = {"Breaks", .view = view_breakpoints},
    [PANE_SCOPE] = {"Scope", ROOM_WIDE, .view = view_scope},
    [PANE_CAPTURES] = {"Captures", .view = view_captures},
    [PANE_CHOICES] = {"Choices", .view = view_choices},
    [PANE_LESSON] = {"", .write = write_lesson, .subtitle = name_lesson},
    [PANE_PATTERN] = {"Pattern", .view = view_pattern},
    [PANE_SUBJECT] = {"Subject", .view = view_subject, .subtitle = number_subject},
    [PANE_STEPS] = {"Step", .view = view_steps_or_error, .subtitle = describe_stepping},
    [PANE_TIMELINE] = {"Timeline", .view = view_timeline, .surveys = true},
    [PANE_OUTPUT] = {"Output", .room = ROOM_WHOLE},
    [PANE_OPTIONS] = {"Options", ROOM_WHOLE, .write = options_write, .choose = options_choose},
    [PANE_HELP] = {"Keys", .write = help_write},
};

const Pane *pane_of(PaneId id)
{
    return &PANES[id];
}

/* ---- Content ---- */

static bool uses_ascii(const Tui *tui)
{
    return tui->ascii_terminal || tui->debugger->settings.ascii;
}

void panes_reset_page(const Tui *tui, Page *page, int width)
{
    page_clear(page);
    page->width = (size_t)RX_MAX(width, 1);
    page->ascii = uses_ascii(tui);
}

static void follow_lesson(Tui *tui)
{
    TutorState state = tui->console.lesson ? tutor_state(tui->console.lesson) : (TutorState){0};
    if (!tui->console.lesson && tui->focus == PANE_LESSON)
        tui->focus = PANE_STEPS;
    if (!tui->console.lesson || state.revision == tui->seen_lesson)
        return;
    tui->seen_lesson = state.revision;
    tui->panes[PANE_LESSON].scroll = 0;
    tui->focus = PANE_LESSON;
    tui->tab = PANE_CAPTURES;
    for (PaneId id = 0; state.view && id < PANE_LESSON; id++)
        if (strcasecmp(state.view, PANES[id].title) == 0)
            tui->tab = id;
}

void panes_follow(Tui *tui)
{
    follow_lesson(tui);
    uint64_t revision = tui->debugger->revision, step = debugger_step_number(tui->debugger);
    if (tui->mode == MODE_EDIT)
        tui->panes[tui->editor.pane].scroll = 0;
    if (revision == tui->seen_revision && step == tui->seen_step)
        return;
    tui->seen_revision = revision;
    tui->seen_step = step;
    for (PaneId id = 0; id < PANE_COUNT; id++)
        if (PANES[id].view)
            tui->panes[id].scroll = 0;
}

/* While one text is edited, the other shows the outcome rather than a step. */
static void adapt_to_editing(Tui *tui, PaneId id, Window *window)
{
    if (id == tui->editor.pane) {
        window->editing = true;
        window->cursor = editor_cursor(tui);
    } else if (id == PANE_PATTERN) {
        window->no_step = true;
    } else if (id == PANE_SUBJECT && debugger_summary(tui->debugger)->match_count > 0) {
        window->editing = true;
        window->cursor = rx_trace_match(debugger_trace(tui->debugger), 0)->start;
    }
}

static void ask_view(Tui *tui, PaneId id, int width, int height)
{
    PaneState *state = &tui->panes[id];
    Window window = {.height = (size_t)height, .scroll = state->scroll};
    if (tui->mode == MODE_EDIT)
        adapt_to_editing(tui, id, &window);
    panes_reset_page(tui, &state->page, width);
    PANES[id].view(&state->page, tui->debugger, window);
}

static Edition edition_for(const Tui *tui, int width)
{
    /* One more than the revision, so that a zeroed edition is of nothing. */
    return (Edition){tui->debugger->revision + 1, (size_t)width, uses_ascii(tui)};
}

static bool same_edition(Edition a, Edition b)
{
    return a.revision == b.revision && a.width == b.width && a.ascii == b.ascii;
}

/* It never shrinks while the text stays the same, or the panes below would jump at each step. */
int pane_wanted_height(Tui *tui, PaneId id, int width, int limit)
{
    PaneState *state = &tui->panes[id];
    Edition edition = edition_for(tui, width);
    if (!same_edition(edition, state->edition))
        state->wanted_height = 0;
    state->edition = edition;
    if (state->wanted_height < limit) {
        ask_view(tui, id, width, limit);
        state->wanted_height = RX_MAX(state->wanted_height, (int)page_line_count(&state->page));
    }
    return RX_MIN(state->wanted_height, limit);
}

/* By itself a text starts at its top, or as far down as its focus needs: in a lesson that is the
 * newest part, which should be seen whole, and in a menu the chosen line. */
static void place_text(PaneState *state, PaneId id, int height)
{
    int64_t last_top = RX_MAX((int64_t)page_line_count(&state->page) - height, 0);
    int64_t focus = id == PANE_LESSON    ? (int64_t)state->page.focus
                    : id == PANE_OPTIONS ? (int64_t)state->page.focus - height / 2
                                         : 0;
    int64_t natural = RX_MIN(RX_MAX(focus, 0), last_top);
    int64_t top = RX_MIN(RX_MAX(natural + state->scroll, 0), last_top);
    state->scroll = top - natural;
    state->top = (size_t)top;
    state->more_above = top > 0;
    state->more_below = top < last_top;
}

void pane_fill(Tui *tui, PaneId id)
{
    PaneState *state = &tui->panes[id];
    Rect inside = layout_inside(tui->layout.places[id]);
    state->postponed = PANES[id].surveys && work_typing_delay(tui) > 0 &&
                       debugger_summary(tui->debugger)->steps > QUICK_STEPS;
    if (state->postponed)
        return;
    if (PANES[id].view) {
        ask_view(tui, id, inside.width, inside.height);
        state->scroll = state->page.scrolled;
        state->more_above = state->page.more_above;
        state->more_below = state->page.more_below;
        return;
    }
    if (PANES[id].write) {
        panes_reset_page(tui, &state->page, inside.width);
        PANES[id].write(&state->page, tui);
    } else if (PANES[id].report && page_line_count(&state->page) == 0) {
        page_paragraph(&state->page, ROLE_DIM, "Working on it.");
    }
    place_text(state, id, inside.height);
}

static Edition present_edition(const Tui *tui, PaneId id)
{
    return edition_for(tui, layout_inside(tui->layout.places[id]).width);
}

bool pane_is_stale(const Tui *tui, PaneId id)
{
    return PANES[id].report && pane_is_shown(tui, id) &&
           !same_edition(tui->panes[id].edition, present_edition(tui, id));
}

void pane_accept_report(Tui *tui, PaneId id)
{
    tui->panes[id].edition = present_edition(tui, id);
    tui->panes[id].scroll = 0;
}

uint64_t pane_named_step(const Tui *tui, PaneId id)
{
    const Page *page = &tui->panes[id].page;
    for (size_t i = 0; i < page->runs.count && !pane_is_stale(tui, id); i++)
        if (page->runs.items[i].link.kind == LINK_STEP)
            return page->runs.items[i].link.value;
    return 0;
}

/* ---- Focus ---- */

bool pane_is_shown(const Tui *tui, PaneId id)
{
    return tui->layout.places[id].height > 0;
}

bool pane_shows_debugger(const Tui *tui)
{
    return !tui->console.lesson || tutor_state(tui->console.lesson).debugger;
}

void pane_select(Tui *tui, PaneId id)
{
    pane_close_overlay(tui);
    tui->focus = id;
    if (tui->layout.is_tab[id])
        tui->tab = id;
    else if (!pane_is_shown(tui, id) && PANES[tui->tab].room != ROOM_SHARED)
        tui->tab = PANE_BYTECODE; /* uncovers it */
}

void pane_select_neighbour(Tui *tui, int direction)
{
    const int count = PANE_STEPS + 1;
    /* From the steps, where the focus starts, Tab goes on from the tab that is showing. */
    bool from_tab = tui->focus == PANE_STEPS && direction > 0 && !tui->came_round;
    int id = (int)(from_tab ? tui->layout.tab : tui->focus);
    do
        id = (id + direction + count) % count;
    while (id == PANE_LESSON && !tui->console.lesson);
    pane_select(tui, (PaneId)id);
    tui->came_round = true;
}

void pane_open_overlay(Tui *tui, PaneId id, Mode mode)
{
    tui->overlay = id;
    tui->mode = mode;
    tui->panes[id].scroll = 0;
}

void pane_close_overlay(Tui *tui)
{
    tui->overlay = PANE_NONE;
    if (tui->mode == MODE_OPTIONS || tui->mode == MODE_HELP)
        tui->mode = MODE_BROWSE;
}

PaneId pane_in_focus(const Tui *tui)
{
    return tui->overlay != PANE_NONE ? tui->overlay : tui->focus;
}

void pane_scroll(Tui *tui, PaneId id, int lines)
{
    if (id == PANE_STEPS || id == PANE_TIMELINE)
        motion_step(tui->debugger, lines < 0 ? BACKWARD : FORWARD, (uint64_t)abs(lines));
    else if (id == PANE_OPTIONS)
        options_move(tui, lines);
    else
        tui->panes[id].scroll += lines;
}
