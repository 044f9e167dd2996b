#include "ui/tui/keys.h"

#include <curses.h>

#include "src/debugger/motion.h"
#include "src/features/lessons/tutor_view.h"
#include "ui/tui/actions.h"
#include "ui/tui/events.h"
#include "ui/tui/options.h"
#include "ui/tui/panes.h"
#include "ui/tui/prompt.h"

static bool in_lesson(const Tui *tui)
{
    return tui->console.lesson != NULL;
}

static bool at_question(const Tui *tui)
{
    return in_lesson(tui) && tutor_state(tui->console.lesson).question;
}

static bool shows_check(const Tui *tui)
{
    return pane_is_shown(tui, PANE_CHECK);
}

static bool shows_offers(const Tui *tui)
{
    return shows_check(tui) || (tui->focus == PANE_WHY && pane_is_shown(tui, PANE_WHY));
}

static bool why_names_a_step(const Tui *tui)
{
    return pane_in_focus(tui) == PANE_WHY && pane_named_step(tui, PANE_WHY) > 0;
}

static bool is_playing(const Tui *tui)
{
    return tui->player.on;
}

static bool can_go_back(const Tui *tui)
{
    return tui->overlay != PANE_NONE || tui->zoomed ||
           (pane_shows_debugger(tui) && !pane_is_shown(tui, PANE_CAPTURES));
}

static bool lists_subjects(const Tui *tui)
{
    return pane_is_shown(tui, PANE_SUBJECTS);
}

/* The action, and perhaps its argument. */
#define DO(...) .action = __VA_ARGS__

/* clang-format off */

static const Key MOVING[] = {
    {{KEY_RIGHT}, "→", "one step forward", DO(act_step, FORWARD),
     .hint = "←→  step", .rank = 2, .basic = true},
    {{KEY_LEFT}, "←", "one step back", DO(act_step, BACKWARD), .basic = true},
    {{KEY_HOME}, "Home", "go to the first step", DO(act_go_to_edge, BACKWARD)},
    {{KEY_END}, "End", "go to the last step, which shows the result", DO(act_go_to_edge, FORWARD),
     .basic = true},
    {{'g'}, "g", "go to a step by its number", .command = "goto "},
    {{'n'}, "n", "next: run over a group, call or assertion", DO(act_next, FORWARD),
     .hint = "n  next", .rank = 8},
    {{'N'}, "N", "the same, backward", DO(act_next, BACKWARD)},
    {{'f'}, "f", "finish: run out of the group, call or assertion", DO(act_finish)},
    {{'c'}, "c", "continue to the next breakpoint, or to the end", DO(act_continue, FORWARD),
     .hint = "c  continue", .rank = 7, .basic = true},
    {{'C'}, "C", "continue backward", DO(act_continue, BACKWARD)},
    {{'t'}, "t", "jump to the next backtrack", DO(act_jump_forward, LANDMARK_BACKTRACK)},
    {{'T'}, "T", "jump to the previous backtrack", DO(act_jump_back, LANDMARK_BACKTRACK)},
    {{'x'}, "x", "jump to the next failure", DO(act_jump_forward, LANDMARK_FAIL)},
    {{'X'}, "X", "jump to the previous failure", DO(act_jump_back, LANDMARK_FAIL)},
    {{'m'}, "m", "jump to the next match", DO(act_jump_forward, LANDMARK_MATCH)},
    {{'M'}, "M", "jump to the previous match", DO(act_jump_back, LANDMARK_MATCH)},
    {{'>'}, ">", "jump to the next start position", DO(act_jump_forward, LANDMARK_ATTEMPT)},
    {{'<'}, "<", "jump to the previous start position", DO(act_jump_back, LANDMARK_ATTEMPT)},
    {{'d'}, "d", "detail: every step, or coarser ones", DO(act_toggle_detail)},
    {{'R'}, "R", "go on recording after Ctrl-C", DO(act_resume)},
};

static const Key BREAKING[] = {
    {{'b'}, "b", "set or clear a breakpoint on the current item", DO(act_break, BREAK_PATTERN),
     .hint = "b  break", .rank = 6, .basic = true},
    {{'B'}, "B", "set or clear one at the current place in the subject",
     DO(act_break, BREAK_SUBJECT)},
    {{'k'}, "k", "set or clear one on every backtrack", DO(act_break, BREAK_BACKTRACK)},
    {{'K'}, "K", "set any other, such as `callout` or `pattern 3 if pos > 5`", .command = "break "},
    {{'W'}, "W", "watch a group, by number or name", .command = "watch "},
    {{'H'}, "H", "list the values that a group takes", .command = "history "},
    {{'D'}, "D", "delete breakpoints: by number, or all", .command = "delete "},
    {{'L'}, "L", "list the breakpoints", DO(act_show, PANE_BREAKPOINTS)},
};

static const Key PLAYING[] = {
    {{' '}, "Space", "play or pause; playing stops at breakpoints", DO(act_play),
     .hint = "space  play", .rank = 5, .basic = true},
    {{'+', '='}, "+", "play faster", DO(act_change_speed, 1)},
    {{'-'}, "-", "play slower", DO(act_change_speed, -1)},
    {{0}, .when = is_playing, .hint = "+ -  speed", .rank = 1},
};

static const Key CHANGING[] = {
    {{'p'}, "p", "edit the pattern", DO(act_edit, PANE_PATTERN),
     .hint = "p s  edit", .rank = 3, .basic = true},
    {{'s'}, "s", "edit the subject", DO(act_edit, PANE_SUBJECT), .basic = true},
    {{'u'}, "u", "undo the last change", DO(act_undo), .basic = true},
    {{'o'}, "o", "options: caseless, multiline, all matches and the rest", DO(act_show_options),
     .hint = "o  options", .rank = 11, .basic = true},
    {{'F'}, "F", "switch to the next flavor", DO(act_change_setting, SETTING_FLAVOR)},
    {{'O'}, "O", "show the real engine's optimisations, or not",
     DO(act_change_setting, SETTING_OPTIMIZE)},
    {{'S'}, "S", "add another subject", DO(act_add_subject)},
    {{'l'}, "l", "list the subjects, each with its result", DO(act_show, PANE_SUBJECTS)},
    {{'.'}, ".", "go to the next subject", DO(act_switch_subject, 1)},
    {{','}, ",", "go to the previous subject", DO(act_switch_subject, -1)},
    {{KEY_DC}, "Delete", "remove the current subject, while they are listed",
     DO(act_remove_subject), .when = lists_subjects},
    {{0}, .when = lists_subjects, .hint = ", .  subject", .rank = 1},
    {{0}, .when = lists_subjects, .hint = "S  add", .rank = 1},
};

static const Key UNDERSTANDING[] = {
    {{'w'}, "w", "why it matches, or does not", DO(act_show, PANE_WHY),
     .hint = "w  why", .rank = 9, .basic = true},
    {{'\r'}, "Enter", "go to the step that it names, while Why is shown", DO(act_go_to_named_step),
     .when = why_names_a_step, .hint = "Enter  that step", .rank = 1},
    {{'e'}, "e", "explain the pattern in plain English", DO(act_show, PANE_EXPLAIN), .basic = true},
    {{'r'}, "r", "draw it as a railroad diagram", DO(act_show, PANE_DIAGRAM)},
    {{'!'}, "!", "check whether it can hang", DO(act_show, PANE_CHECK),
     .hint = "!  check", .rank = 12, .basic = true},
    {{'i'}, "i", "open the slow input that the check finds", DO(act_open_slow_input)},
    {{0}, .when = shows_check, .hint = "i  slow input", .rank = 1},
    {{'1', '2', '3', '4', '5', '6', '7', '8', '9'}, "1 to 9",
     "take that fix of the check, or that suggestion of Why", DO(act_take_offer, KEY_PRESSED),
     .when = shows_offers, .hint = "1-9  apply", .rank = 1},
    {{0}, .when = shows_offers, .hint = "u  undo", .rank = 2},
};

static const Key LESSONS[] = {
    {{'a', '\r'}, "a, Enter", "answer the question", DO(act_answer), .when = at_question,
     .hint = "a  answer", .rank = 1},
    {{'h'}, "h", "get a hint", .command = "hint", .when = at_question,
     .hint = "h  hint", .rank = 1},
    {{']', '\r'}, "]", "go to the next page; so does Enter, where there is no question",
     .command = "page next", .when = in_lesson,
     .hint = "]  next page", .rank = 1},
    {{'['}, "[", "go to the previous page", .command = "page back", .when = in_lesson,
     .hint = "[  back", .rank = 3},
};

static const Key PANES[] = {
    {{'\t'}, "Tab", "show the next pane, and give it the scrolling keys", DO(act_next_pane, 1),
     .when = pane_shows_debugger, .hint = "Tab  pane", .rank = 4, .basic = true},
    {{KEY_BTAB}, "Shift-Tab", "the same for the previous pane", DO(act_next_pane, -1)},
    {{KEY_DOWN}, "↓", "scroll that pane down; in the steps, step forward", DO(act_scroll, 1)},
    {{KEY_UP}, "↑", "scroll it up; in the steps, step back", DO(act_scroll, -1)},
    {{KEY_NPAGE}, "PgDn", "scroll it a page down", DO(act_scroll_page, 1)},
    {{KEY_PPAGE}, "PgUp", "scroll it a page up", DO(act_scroll_page, -1)},
    {{'z'}, "z", "zoom: make that pane large, or small again", DO(act_zoom),
     .when = pane_shows_debugger, .hint = "z  zoom", .rank = 13},
    {{ESCAPE}, "Esc", "back to the steps", DO(act_go_home), .basic = true},
    {{0}, .when = can_go_back, .hint = "Esc  back", .rank = 1},
};

static const Key GENERAL[] = {
    {{':'}, ":", "type any command of the REPL; `help` lists them", DO(act_open_prompt),
     .basic = true},
    {{'?', KEY_F(1)}, "?, F1", "show these keys", DO(act_show_help), .hint = "?  help"},
    {{'v'}, "v", "let the mouse select text, or click again", DO(act_toggle_mouse)},
    {{CONTROL('L')}, "Ctrl-L", "draw the screen again", DO(act_repaint)},
    {{0}, "Ctrl-Z", .help = "suspend"},
    {{CONTROL('C')}, "Ctrl-C", "stop what is running; if nothing is, leave", DO(act_interrupt)},
    {{'q'}, "q", "leave", DO(act_quit), .hint = "q  quit", .rank = 10, .basic = true},
};

static const Key MOUSE[] = {
    {{0}, "Click", .help = "on pattern or subject: set or clear a breakpoint, or place the cursor"},
    {{0}, "Click", .help = "on a step, in the tree or on the timeline, also dragging: go there"},
    {{0}, "Click", .help = "on a title, a subject in the list, an option or a hint: choose it"},
    {{0}, "Wheel", .help = "scroll the pane under the pointer"},
};

static const Key EDITING[] = {
    {{'\r'}, "Enter, Esc", "finish; `u` then undoes the whole edit", DO(act_finish_edit),
     .hint = "Enter  done"},
    {{'\t', KEY_BTAB}, "Tab", "switch between pattern and subject", DO(act_edit_other),
     .hint = "Tab  pattern/subject", .rank = 2},
    {{ALT('\r'), ALT('\n'), CONTROL('O')}, "Alt-Enter, Ctrl-O", "start a new line",
     DO(act_break_line), .hint = "Ctrl-O  new line", .rank = 1},
    {{KEY_DOWN, CONTROL('N')}, "↓", "go a line down", DO(act_move_lines, 1)},
    {{KEY_UP, CONTROL('P')}, "↑", "go a line up", DO(act_move_lines, -1)},
    {{KEY_NPAGE}, "PgDn", "go ten lines down", DO(act_move_lines, 10)},
    {{KEY_PPAGE}, "PgUp", "go ten lines up", DO(act_move_lines, -10)},
    {{KEY_F(9)}, "F9", "set or clear a breakpoint at the cursor", DO(act_break_at_cursor),
     .hint = "F9  break", .rank = 4},
    {{CONTROL('L')}, "Ctrl-L", "draw the screen again", DO(act_repaint)},
    {{0}, "Ctrl-V", .help = "take the next key as it is, such as a Tab"},
    {{0}, "Ctrl-U", "erase to the start of the line; Readline's other keys work too",
     .hint = "Ctrl-U  erase", .rank = 3},
};

static const Key COMMANDS[] = {
    {{0}, "Enter", "run the command", .hint = "Enter  run"},
    {{0}, "Tab", "complete it", .hint = "Tab  complete", .rank = 1},
    {{0}, "↑, Ctrl-R", "recall or search earlier commands", .hint = "↑  history", .rank = 2},
    {{0}, "Esc", "cancel", .hint = "Esc  cancel"},
    {{CONTROL('L')}, "Ctrl-L", "draw the screen again", DO(act_repaint)},
};

static const Key OPTIONS[] = {
    {{KEY_DOWN}, "↓", "choose the next option", DO(act_scroll, 1), .hint = "↑↓  choose"},
    {{KEY_UP}, "↑", "choose the previous one", DO(act_scroll, -1)},
    {{KEY_NPAGE}, "PgDn", "go a page down", DO(act_scroll_page, 1)},
    {{KEY_PPAGE}, "PgUp", "go a page up", DO(act_scroll_page, -1)},
    {{' ', '\r'}, "Space, Enter", "change it", DO(act_change_chosen), .hint = "space  change"},
    {{0}, "Letters", "change the option that has that letter beside it",
     .hint = "i m s x  by letter", .rank = 1},
    {{ESCAPE, 'o', 'q'}, "Esc, o, q", "close the options", DO(act_close), .hint = "Esc  close"},
};

static const Key HELP[] = {
    {{KEY_DOWN}, "↓", "scroll down", DO(act_scroll, 1), .hint = "↑↓  scroll"},
    {{KEY_UP}, "↑", "scroll up", DO(act_scroll, -1)},
    {{KEY_NPAGE, ' '}, "PgDn, Space", "scroll a page down", DO(act_scroll_page, 1),
     .hint = "space  more"},
    {{KEY_PPAGE}, "PgUp", "scroll a page up", DO(act_scroll_page, -1)},
    {{ESCAPE, '?', 'q'}, "Esc, ?, q", "close this list", DO(act_close), .hint = "Esc  close"},
};

#define GROUP(title, mode, keys) {title, mode, keys, RX_COUNT_OF(keys), NULL}
#define DEBUGGING(title, keys) {title, MODE_BROWSE, keys, RX_COUNT_OF(keys), pane_shows_debugger}

static const KeyGroup GROUPS[] = {
    DEBUGGING("Moving through the match", MOVING),
    DEBUGGING("Breakpoints", BREAKING),
    DEBUGGING("Playing", PLAYING),
    DEBUGGING("Changing pattern and subject", CHANGING),
    DEBUGGING("Understanding and fixing", UNDERSTANDING),
    GROUP("In a lesson", MODE_BROWSE, LESSONS),
    GROUP("Panes", MODE_BROWSE, PANES),
    GROUP("General", MODE_BROWSE, GENERAL),
    GROUP("Mouse", MODE_BROWSE, MOUSE),
    GROUP("While editing", MODE_EDIT, EDITING),
    GROUP("On the command line", MODE_COMMAND, COMMANDS),
    GROUP("In the options", MODE_OPTIONS, OPTIONS),
    GROUP("In the list of keys", MODE_HELP, HELP),
};

/* clang-format on */

const KeyGroup *key_group_at(size_t index)
{
    return index < RX_COUNT_OF(GROUPS) ? &GROUPS[index] : NULL;
}

bool key_applies(const Tui *tui, const KeyGroup *group, const Key *row)
{
    return group->mode == tui->mode && (!group->when || group->when(tui)) &&
           (!row->when || row->when(tui));
}

static bool answers_to(const Key *row, int key)
{
    for (size_t i = 0; i < RX_COUNT_OF(row->keys) && row->keys[i]; i++)
        if (row->keys[i] == key)
            return true;
    return false;
}

static void act(const Key *row, Tui *tui, int key)
{
    if (row->action)
        row->action(tui, row->argument == KEY_PRESSED ? key : row->argument);
    else if (row->command[strlen(row->command) - 1] == ' ')
        prompt_open(tui, rx_text(row->command));
    else
        prompt_run(tui, rx_text(row->command));
}

bool keys_press(Tui *tui, int key)
{
    for (const KeyGroup *group = GROUPS; group < GROUPS + RX_COUNT_OF(GROUPS); group++) {
        for (const Key *row = group->keys; row < group->keys + group->count; row++) {
            if (answers_to(row, key) && key_applies(tui, group, row)) {
                act(row, tui, key);
                return true;
            }
        }
    }
    return false;
}
