/* What the keys do. Each takes the argument from its row in keys.c, where it is described. */
#ifndef UI_TUI_ACTIONS_H
#define UI_TUI_ACTIONS_H

#include "ui/tui/state.h"

typedef void Action(Tui *tui, int argument);

/* The argument is a Direction. */
Action act_step, act_go_to_edge, act_next, act_continue, act_find_again;
/* A Landmark. */
Action act_jump_forward, act_jump_back;
/* A BreakKind. */
Action act_break;
/* A PaneId. */
Action act_show, act_edit;
/* A SettingId. */
Action act_change_setting;
/* One of MODES_MENU. */
Action act_open_menu;
/* A digit. */
Action act_take_offer;
/* How far, and by its sign which way. */
Action act_change_speed, act_switch_subject, act_next_pane, act_scroll, act_scroll_page,
    act_move_lines, act_edit_other, act_scroll_lesson;

/* These take none. */
Action act_finish, act_toggle_detail, act_resume, act_play;
Action act_go_to_named_step, act_go_to_found_place, act_go_to_chosen_match;
Action act_undo, act_redo, act_add_subject, act_remove_subject, act_open_slow_input;
Action act_answer, act_hand_in, act_find, act_find_elsewhere;
Action act_finish_edit, act_cancel_edit, act_edit_outside, act_break_line, act_break_at_cursor;
Action act_show_options, act_change_chosen, act_show_help, act_close, act_zoom, act_go_home;
Action act_open_prompt, act_toggle_mouse, act_repaint, act_interrupt, act_quit;

/* Sets or clears a breakpoint, and says so. */
void actions_toggle_breakpoint(Tui *tui, BreakKind kind, uint32_t at);

#endif
