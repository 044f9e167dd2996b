#include "ui/tui/actions.h"

#include "src/debugger/breakpoints.h"
#include "src/debugger/motion.h"
#include "src/debugger/search.h"
#include "src/page/say.h"
#include "src/panes/results.h"
#include "ui/tui/editor.h"
#include "ui/tui/finder.h"
#include "ui/tui/focus.h"
#include "ui/tui/layout.h"
#include "ui/tui/lesson.h"
#include "ui/tui/options.h"
#include "ui/tui/panes.h"
#include "ui/tui/player.h"
#include "ui/tui/prompt.h"
#include "ui/tui/screen.h"
#include "ui/tui/terminal.h"
#include "ui/tui/work.h"

#define UNUSED __attribute__((unused))

/* ---- Moving ---- */

static void end_move(Tui *tui)
{
    tui->player.on = false;
    focus_close_overlay(tui);
    page_add_text(screen_message(tui), ROLE_PLAIN, buffer_text(&tui->debugger->stop_reason), 0);
}

void act_step(Tui *tui, int direction)
{
    motion_step(tui->debugger, (Direction)direction, 1);
    end_move(tui);
}

void act_go_to_edge(Tui *tui, int direction)
{
    uint64_t last = work_is_stopped(tui) ? debugger_summary(tui->debugger)->last_step : UINT64_MAX;
    debugger_goto(tui->debugger, direction == FORWARD ? last : 1);
    end_move(tui);
}

void act_next(Tui *tui, int direction)
{
    motion_next(tui->debugger, (Direction)direction);
    end_move(tui);
}

void act_finish(Tui *tui, UNUSED int argument)
{
    motion_finish(tui->debugger);
    end_move(tui);
}

void act_continue(Tui *tui, int direction)
{
    motion_continue(tui->debugger, (Direction)direction);
    end_move(tui);
}

void act_jump_forward(Tui *tui, int landmark)
{
    motion_jump(tui->debugger, FORWARD, (Landmark)landmark);
    end_move(tui);
}

void act_jump_back(Tui *tui, int landmark)
{
    motion_jump(tui->debugger, BACKWARD, (Landmark)landmark);
    end_move(tui);
}

void act_go_to_named_step(Tui *tui, UNUSED int argument)
{
    if (results_tally(tui->debugger).failing > 0) {
        prompt_run(tui, rx_text("astray"));
    } else {
        debugger_goto(tui->debugger, pane_named_step(tui, PANE_WHY));
        end_move(tui);
    }
    if (tui->focus == PANE_WHY && tui->overlay == PANE_NONE)
        focus_go_back(tui);
}

void act_go_to_found_place(Tui *tui, UNUSED int argument)
{
    RxQuery query = {.positions = finder_span(tui, PANE_SUBJECT)};
    uint64_t step = search_steps(tui->debugger, steps_after(0), &query);
    if (step > 0) {
        tui->finder.has_place = false;
        debugger_goto(tui->debugger, step);
        end_move(tui);
    } else if (!tui->debugger->interrupted) {
        say(screen_message(tui), "The search never gets there.");
    }
}

void act_go_to_chosen_match(Tui *tui, UNUSED int argument)
{
    pane_of(PANE_MATCHES)->move(tui, 0);
    focus_go_back(tui);
}

void act_toggle_detail(Tui *tui, UNUSED int argument)
{
    Settings settings = tui->debugger->settings;
    settings.detail = settings.detail == DETAIL_FINE ? DETAIL_COARSE : DETAIL_FINE;
    debugger_set_settings(tui->debugger, &settings);
    say(screen_message(tui), settings.detail == DETAIL_FINE
                                 ? "Fine detail: every step."
                                 : "Coarse: literals are merged, and quick failures skipped.");
}

void act_resume(Tui *tui, UNUSED int argument)
{
    work_resume(tui);
}

void act_play(Tui *tui, UNUSED int argument)
{
    focus_close_overlay(tui);
    player_toggle(tui);
}

void act_change_speed(Tui *tui, int change)
{
    player_change_speed(tui, change);
}

/* ---- Breakpoints ---- */

void actions_toggle_breakpoint(Tui *tui, BreakKind kind, uint32_t at)
{
    Debugger *debugger = tui->debugger;
    Page *message = screen_message(tui);
    RxSpan item = kind == BREAK_PATTERN ? breakpoint_item(debugger, at) : (RxSpan){0, 1};
    if (item.start == item.end) {
        say(message, "No step happens there, so it cannot have a breakpoint.");
        return;
    }
    bool set = breakpoint_toggle(debugger, kind, at);
    say(message, set ? "Breakpoint set " : "Breakpoint cleared ");
    if (kind == BREAK_PATTERN)
        SAY(message, "on {}.", as_code(rx_text_slice(debugger->source, item)));
    else if (kind == BREAK_SUBJECT)
        SAY(message, "at {} in the subject.", as_offset(at));
    else
        say(message, "on every backtrack.");
    if (set && tui->mode == MODE_BROWSE)
        say(message, " `c` runs to it.");
}

void act_break(Tui *tui, int kind)
{
    const RxStep *step = debugger_step(tui->debugger);
    if (!step)
        return;
    if (kind == BREAK_PATTERN && step->span.start == step->span.end) {
        say(screen_message(tui), "This step is at no item. Step to one, or click on it.");
        return;
    }
    uint32_t at = kind == BREAK_PATTERN ? step->span.start : kind == BREAK_SUBJECT ? step->pos : 0;
    actions_toggle_breakpoint(tui, (BreakKind)kind, at);
}

void act_break_at_cursor(Tui *tui, UNUSED int argument)
{
    if (tui->editor.pane == PANE_REPLACEMENT)
        return;
    actions_toggle_breakpoint(tui, tui->editor.pane == PANE_PATTERN ? BREAK_PATTERN : BREAK_SUBJECT,
                              (uint32_t)editor_cursor(tui));
}

/* ---- Changing ---- */

void act_edit(Tui *tui, int pane)
{
    tui->player.on = false;
    editor_open(tui, (PaneId)pane);
}

void act_finish_edit(Tui *tui, UNUSED int argument)
{
    editor_close(tui);
}

void act_cancel_edit(Tui *tui, UNUSED int argument)
{
    editor_cancel(tui);
}

void act_edit_other(Tui *tui, int direction)
{
    const int count = PANE_SUBJECT - PANE_PATTERN + 1;
    PaneId id = tui->editor.pane;
    do
        id = (PaneId)(PANE_PATTERN + ((int)id - PANE_PATTERN + direction + count) % count);
    while (!pane_exists(tui, id));
    editor_close(tui);
    editor_open(tui, id);
}

void act_edit_outside(Tui *tui, UNUSED int argument)
{
    tui->player.on = false;
    editor_go_outside(tui, editor_takes(tui->focus) ? tui->focus : PANE_PATTERN);
}

void act_break_line(Tui *tui, UNUSED int argument)
{
    editor_break_line(tui);
}

void act_move_lines(Tui *tui, int lines)
{
    editor_move_lines(tui, lines);
}

void act_undo(Tui *tui, UNUSED int argument)
{
    bool undone = debugger_undo(tui->debugger);
    say(screen_message(tui), undone ? "Undone. `U` redoes it." : "There is nothing to undo.");
}

void act_redo(Tui *tui, UNUSED int argument)
{
    bool redone = debugger_redo(tui->debugger);
    say(screen_message(tui), redone ? "Redone." : "There is nothing to redo.");
}

void act_change_setting(Tui *tui, int setting)
{
    options_change(tui, (size_t)setting);
}

void act_change_chosen(Tui *tui, UNUSED int argument)
{
    options_choose(tui, tui->option);
}

void act_add_subject(Tui *tui, UNUSED int argument)
{
    debugger_remember(tui->debugger);
    debugger_add_subject(tui->debugger, rx_text(""));
    act_edit(tui, PANE_SUBJECT);
    tui->editor.changed = true; /* so that one undo takes back the subject and its text */
}

void act_switch_subject(Tui *tui, int direction)
{
    Debugger *debugger = tui->debugger;
    size_t count = debugger->subjects.count;
    if (count == 1)
        say(screen_message(tui), "There is only one subject. `S` adds another.");
    else
        debugger_select_subject(debugger,
                                (debugger->current + (direction > 0 ? 1 : count - 1)) % count);
}

void act_remove_subject(Tui *tui, UNUSED int argument)
{
    debugger_remember(tui->debugger);
    debugger_remove_subject(tui->debugger, tui->debugger->current);
    say(screen_message(tui), "The subject is removed. `u` brings it back.");
}

void act_open_slow_input(Tui *tui, UNUSED int argument)
{
    uint64_t revision = tui->debugger->revision;
    prompt_run(tui, rx_text("check --open"));
    if (tui->debugger->revision != revision)
        focus_pick(tui, PANE_HEAT);
}

void act_take_offer(Tui *tui, int digit)
{
    prompt_run_numbered(tui, pane_of(pane_with_offers(tui))->offer, (size_t)(digit - '0'));
}

/* ---- Lessons ---- */

void act_answer(Tui *tui, UNUSED int argument)
{
    lesson_open_box(tui);
}

void act_hand_in(Tui *tui, UNUSED int argument)
{
    editor_close(tui);
    lesson_hand_in(tui, rx_text(""));
}

void act_scroll_lesson(Tui *tui, int direction)
{
    int height = layout_inside(tui->layout.places[PANE_LESSON]).height;
    tui->panes[PANE_LESSON].scroll += (int64_t)direction * RX_MAX(height - 1, 1);
}

/* ---- Finding ---- */

void act_find(Tui *tui, UNUSED int argument)
{
    finder_open(tui);
}

void act_find_elsewhere(Tui *tui, UNUSED int argument)
{
    finder_aim_at_next(tui);
}

void act_find_again(Tui *tui, int direction)
{
    finder_repeat(tui, (Direction)direction);
}

/* ---- Panes ---- */

void act_show(Tui *tui, int pane)
{
    if (focus_pane(tui) != (PaneId)pane) {
        focus_pick(tui, (PaneId)pane);
        return;
    }
    focus_go_back(tui);
    tui->picked = PANE_NONE;
}

void act_next_pane(Tui *tui, int direction)
{
    focus_pick_neighbour(tui, direction);
}

void act_scroll(Tui *tui, int lines)
{
    PaneId id = focus_pane(tui);
    if (pane_of(id)->move)
        pane_of(id)->move(tui, lines);
    else
        tui->panes[id].scroll += lines;
}

void act_scroll_page(Tui *tui, int direction)
{
    enum {
        LEAST_STEPS = 10
    };
    PaneId id = focus_pane(tui);
    int lines = layout_inside(tui->layout.places[id]).height - 1;
    act_scroll(tui, direction * RX_MAX(lines, id == PANE_STEPS ? LEAST_STEPS : 1));
}

void act_zoom(Tui *tui, UNUSED int argument)
{
    tui->zoomed = !tui->zoomed;
}

void act_go_home(Tui *tui, UNUSED int argument)
{
    tui->finder.has_place = false;
    focus_go_back(tui);
}

void act_show_options(Tui *tui, UNUSED int argument)
{
    focus_open_overlay(tui, PANE_OPTIONS, MODE_OPTIONS);
}

void act_show_help(Tui *tui, UNUSED int argument)
{
    focus_open_overlay(tui, PANE_HELP, MODE_HELP);
}

void act_close(Tui *tui, UNUSED int argument)
{
    focus_close_overlay(tui);
}

/* ---- General ---- */

void act_open_prompt(Tui *tui, UNUSED int argument)
{
    prompt_open(tui, MODE_COMMAND, ":", rx_text(""));
}

void act_open_menu(Tui *tui, int mode)
{
    focus_close_overlay(tui);
    tui->mode = (Mode)mode;
}

void act_toggle_mouse(Tui *tui, UNUSED int argument)
{
    terminal_set_mouse(!terminal_has_mouse());
    say(screen_message(tui), terminal_has_mouse()
                                 ? "The mouse clicks again."
                                 : "The mouse now selects text. `v` makes it click again.");
}

void act_repaint(UNUSED Tui *tui, UNUSED int argument)
{
    screen_forget();
}

void act_interrupt(Tui *tui, UNUSED int argument)
{
    if (tui->player.on)
        tui->player.on = false;
    else if (tui->overlay != PANE_NONE)
        focus_close_overlay(tui);
    else
        tui->done = true;
}

void act_quit(Tui *tui, UNUSED int argument)
{
    tui->done = true;
}
