#include "ui/tui/focus.h"

#include "src/panes/results.h"
#include "ui/tui/lesson.h"
#include "ui/tui/panes.h"

bool focus_sees_blow_up(const Tui *tui)
{
    const RxCount slow_steps = 10000;
    const size_t slow_steps_per_byte = 100;
    Debugger *debugger = tui->debugger;
    RxCount per_byte = (RxCount)RX_MAX(slow_steps_per_byte, debugger->source.length);
    return debugger_summary(debugger)->steps >
           slow_steps + per_byte * (RxCount)debugger_subject(debugger).length;
}

/* PANE_NONE while it is too early to tell. */
static PaneId pane_for_trouble(Tui *tui, PaneId otherwise)
{
    Debugger *debugger = tui->debugger;
    const RxSummary *summary = debugger_summary(debugger);
    if (!debugger->pattern)
        return debugger->has_pattern ? PANE_WHY : otherwise;
    if (focus_sees_blow_up(tui) || tui->console.findings)
        return PANE_CHECK;
    if (results_tally(debugger).failing > 0)
        return PANE_WHY;
    bool unknown = summary->status == RX_PAUSED && summary->match_count < 2;
    bool is_example = debugger_example(debugger, debugger->current).expectations.count > 0;
    if (unknown || (results_are_pending(debugger) && debugger_has_expectations(debugger)))
        return PANE_NONE;
    return summary->status == RX_NO_MATCH && debugger->has_subject && !is_example ? PANE_WHY
                                                                                  : otherwise;
}

static PaneId pane_for_results(Tui *tui)
{
    if (!tui->debugger->has_subject)
        return PANE_EXPLAIN;
    if (results_rewrite(tui->debugger))
        return PANE_RESULT;
    return debugger_summary(tui->debugger)->match_count > 1 ? PANE_MATCHES : PANE_CAPTURES;
}

/* Half-typed patterns are wrong all the time, so an edit brings up no report. It does keep one
 * that was there, and puts it away once the trouble is over. */
static PaneId pane_for_the_moment(Tui *tui)
{
    if (tui->console.lesson)
        return lesson_pane(tui);
    PaneId id = pane_for_trouble(tui, pane_for_results(tui));
    if (!pane_exists(tui, tui->moment))
        tui->moment = pane_for_results(tui);
    if (id == PANE_NONE)
        return tui->moment;
    if (tui->mode != MODE_EDIT)
        return id;
    bool is_empty = debugger_summary(tui->debugger)->match_count == 0;
    bool loses_list = tui->moment == PANE_MATCHES && id == PANE_CAPTURES;
    bool stays = (pane_of(id)->report && is_empty) || (pane_of(id)->report && id != tui->moment) ||
                 (loses_list && tui->debugger->settings.all);
    return stays ? tui->moment : id;
}

PaneId focus_home(const Tui *tui)
{
    return tui->console.lesson ? PANE_LESSON : PANE_STEPS;
}

void focus_follow(Tui *tui)
{
    tui->moment = pane_for_the_moment(tui);
    if (!pane_exists(tui, tui->picked))
        tui->picked = PANE_NONE;
    if (!pane_exists(tui, tui->focus))
        tui->focus = focus_home(tui);
}

void focus_pick(Tui *tui, PaneId id)
{
    focus_close_overlay(tui);
    tui->focus = id;
    if (id < SIDE_PANE_COUNT)
        tui->picked = id;
}

void focus_pick_neighbour(Tui *tui, int direction)
{
    const int count = PANE_STEPS + 1;
    /* From where the focus starts, Tab goes on from the pane that is showing. */
    bool from_first = tui->focus == PANE_STEPS && direction > 0 && !tui->came_round;
    int id = (int)(from_first ? tui->layout.first : tui->focus);
    do
        id = (id + direction + count) % count;
    while (!pane_exists(tui, (PaneId)id));
    focus_pick(tui, (PaneId)id);
    tui->came_round = true;
}

void focus_go_back(Tui *tui)
{
    if (tui->overlay != PANE_NONE) {
        focus_close_overlay(tui);
        return;
    }
    bool was_home = tui->focus == focus_home(tui) && !tui->zoomed;
    if (was_home || (tui->picked != PANE_NONE && pane_of(tui->picked)->report))
        tui->picked = PANE_NONE;
    tui->zoomed = tui->came_round = false;
    tui->focus = focus_home(tui);
}

void focus_open_overlay(Tui *tui, PaneId id, Mode mode)
{
    focus_close_overlay(tui);
    tui->overlay = id;
    tui->mode_under_overlay = tui->mode & MODES_TYPING ? tui->mode : MODE_BROWSE;
    tui->mode = mode;
    tui->panes[id].scroll = 0;
}

void focus_close_overlay(Tui *tui)
{
    tui->overlay = PANE_NONE;
    if (tui->mode == MODE_OPTIONS || tui->mode == MODE_HELP)
        tui->mode = tui->mode_under_overlay;
}

PaneId focus_pane(const Tui *tui)
{
    return tui->overlay != PANE_NONE ? tui->overlay : tui->focus;
}
