#include "ui/tui/keys.h"

#include <curses.h>

#include "src/debugger/motion.h"
#include "src/panes/results.h"
#include "ui/tui/actions.h"
#include "ui/tui/events.h"
#include "ui/tui/finder.h"
#include "ui/tui/focus.h"
#include "ui/tui/lesson.h"
#include "ui/tui/options.h"
#include "ui/tui/panes.h"
#include "ui/tui/prompt.h"

static bool in_lesson(const Tui *tui)
{
    return tui->console.lesson != NULL;
}

static bool shows_check(const Tui *tui)
{
    return pane_is_shown(tui, PANE_CHECK);
}

static bool shows_offers(const Tui *tui)
{
    return pane_with_offers(tui) != PANE_NONE;
}

/* In a lesson Enter has other work, unless the user has turned to Why. */
static bool why_names_a_step(const Tui *tui)
{
    return pane_is_shown(tui, PANE_WHY) && (!in_lesson(tui) || tui->focus == PANE_WHY) &&
           (pane_named_step(tui, PANE_WHY) > 0 || results_tally(tui->debugger).failing > 0);
}

static bool has_found_a_place(const Tui *tui)
{
    return finder_span(tui, PANE_SUBJECT).end > 0;
}

static bool chooses_a_match(const Tui *tui)
{
    return focus_pane(tui) == PANE_MATCHES;
}

static bool has_findings(const Tui *tui)
{
    return pane_exists(tui, PANE_FINDINGS);
}

static bool has_result(const Tui *tui)
{
    return pane_exists(tui, PANE_RESULT);
}

static bool has_replacement(const Tui *tui)
{
    return pane_exists(tui, PANE_REPLACEMENT);
}

static bool replacement_has_focus(const Tui *tui)
{
    return has_replacement(tui) && (tui->focus == PANE_REPLACEMENT || tui->focus == PANE_RESULT);
}

static bool answer_is_one_line(const Tui *tui)
{
    return !memchr(tui->debugger->source.data, '\n', tui->debugger->source.length);
}

static bool edits_freely(const Tui *tui)
{
    return !lesson_is_answering(tui);
}

static bool is_in_a_box(const Tui *tui)
{
    return tui->mode == MODE_PREDICT || lesson_is_answering(tui);
}

static bool can_turn_page(const Tui *tui)
{
    return in_lesson(tui) && !lesson_at_open_question(tui);
}

static bool has_nothing_typed(const Tui *tui)
{
    return tui->mode_under_overlay == MODE_BROWSE;
}

static bool letters_are_no_keys(const Tui *tui)
{
    return tui->mode != MODE_BROWSE;
}

static bool is_playing(const Tui *tui)
{
    return tui->player.on;
}

static bool can_go_back(const Tui *tui)
{
    return tui->overlay != PANE_NONE || tui->zoomed || tui->focus != focus_home(tui);
}

static bool lists_subjects(const Tui *tui)
{
    return pane_is_shown(tui, PANE_SUBJECTS);
}

static bool has_several_subjects(const Tui *tui)
{
    return tui->debugger->subjects.count > 1;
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
     .hint = "n  next", .rank = 14},
    {{'N'}, "N", "the same, backward", DO(act_next, BACKWARD)},
    {{'f'}, "f", "finish: run out of the group, call or assertion", DO(act_finish)},
    {{'c'}, "c", "continue to the next breakpoint, or to the end", DO(act_continue, FORWARD),
     .hint = "c  continue", .rank = 12, .basic = true},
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
     .hint = "b  break", .rank = 11, .basic = true},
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
     .hint = "space  play", .rank = 7, .basic = true},
    {{'+', '='}, "+", "play faster", DO(act_change_speed, 1)},
    {{'-'}, "-", "play slower", DO(act_change_speed, -1)},
    {{0}, .when = is_playing, .hint = "+ -  speed", .rank = 1},
};

static const Key CHANGING[] = {
    {{'p'}, "p", "edit the pattern", DO(act_edit, PANE_PATTERN),
     .hint = "p s  edit", .rank = 2, .basic = true},
    {{'s'}, "s", "edit the subject", DO(act_edit, PANE_SUBJECT), .basic = true},
    {{'%'}, "%", "edit the replacement, and see its result", DO(act_edit, PANE_REPLACEMENT),
     .hint = "%  replace", .rank = 9, .basic = true},
    {{KEY_DC}, "Delete", "remove the replacement, while it or its result has the focus",
     .command = "unreplace", .when = replacement_has_focus, .hint = "Del  remove", .rank = 3},
    {{'|'}, "|", "split the subject at the matches, or not", DO(act_change_setting, SETTING_SPLIT)},
    {{'V'}, "V", "edit the pattern, or the text with the focus, in $VISUAL or $EDITOR",
     DO(act_edit_outside)},
    {{'u'}, "u", "undo the last change", DO(act_undo), .basic = true},
    {{'U', CONTROL('R')}, "U, Ctrl-R", "redo it", DO(act_redo)},
    {{'o'}, "o", "options: caseless, multiline, all matches and the rest", DO(act_show_options),
     .hint = "o  options", .rank = 6, .basic = true},
    {{'F'}, "F", "switch to the next flavor", DO(act_change_setting, SETTING_FLAVOR)},
    {{'O'}, "O", "show the real engine's optimisations, or not",
     DO(act_change_setting, SETTING_OPTIMIZE)},
};

static const Key EXAMPLES[] = {
    {{'S'}, "S", "add another subject", DO(act_add_subject)},
    {{'.'}, ".", "go to the next subject", DO(act_switch_subject, 1)},
    {{','}, ",", "go to the previous subject", DO(act_switch_subject, -1)},
    {{0}, .when = has_several_subjects, .hint = ", .  subject", .rank = 3},
    {{KEY_DC}, "Delete", "remove the current subject, while they are listed",
     DO(act_remove_subject), .when = lists_subjects},
    {{'E'}, "E", "say what you expect of this subject", DO(act_open_menu, MODE_EXPECT),
     .hint = "E  expect", .rank = 8, .basic = true},
    {{')'}, ")", "open the next finding of `scan --open`", .command = "findings next",
     .when = has_findings, .hint = "( )  finding", .rank = 1},
    {{'('}, "(", "open the previous one", .command = "findings previous", .when = has_findings},
};

static const Key FINDING[] = {
    {{'/'}, "/", "find text in the subject, the steps or a pane", DO(act_find),
     .hint = "/  find", .rank = 10, .basic = true},
    {{'j'}, "j", "jump to the next place that has it", DO(act_find_again, FORWARD)},
    {{'J'}, "J", "jump to the previous one", DO(act_find_again, BACKWARD)},
    {{'\r'}, "Enter", "go to the first step at the place found in the subject",
     DO(act_go_to_found_place), .when = has_found_a_place},
    {{'y'}, "y", "copy the pattern, its source literal, the match or the result",
     DO(act_open_menu, MODE_COPY), .when = pane_shows_debugger, .hint = "y  copy", .rank = 13},
};

static const Key UNDERSTANDING[] = {
    {{'A'}, "A", "all the matches with their groups; choose one to go to its steps",
     DO(act_show, PANE_MATCHES), .basic = true},
    {{'\r'}, "Enter", "go on in the steps of the chosen match", DO(act_go_to_chosen_match),
     .when = chooses_a_match},
    {{0}, .when = chooses_a_match, .hint = "↑↓  match", .rank = 1},
    {{'G'}, "G", "what the groups have captured", DO(act_show, PANE_CAPTURES)},
    {{'l'}, "l", "list the subjects, each with its result", DO(act_show, PANE_SUBJECTS)},
    {{'w'}, "w", "why it matches, or does not", DO(act_show, PANE_WHY), .basic = true},
    {{'\r'}, "Enter", "go to the step where it goes wrong, while Why is shown",
     DO(act_go_to_named_step), .when = why_names_a_step, .hint = "Enter  that step", .rank = 3},
    {{'!'}, "!", "check whether it can hang", DO(act_show, PANE_CHECK), .basic = true},
    {{'i'}, "i", "open the slow input that the check finds", DO(act_open_slow_input)},
    {{0}, .when = shows_check, .hint = "i  slow input", .rank = 4},
    {{'1', '2', '3', '4', '5', '6', '7', '8', '9'}, "1 to 9",
     "take the suggestion with that number, of Why or of the check",
     DO(act_take_offer, KEY_PRESSED), .when = shows_offers, .hint = "1-9  apply", .rank = 1},
    {{'e'}, "e", "explain the pattern in plain English", DO(act_show, PANE_EXPLAIN), .basic = true},
    {{'r'}, "r", "draw it as a railroad diagram", DO(act_show, PANE_DIAGRAM)},
    {{'I'}, "I", "the bytecode: the instructions that it is compiled to",
     DO(act_show, PANE_BYTECODE)},
    {{'P'}, "P", "the scope of each option", DO(act_show, PANE_SCOPE)},
};

static const Key LESSONS[] = {
    {{'\r'}, "Enter", "go to the next page, or to the answer box while a question is open",
     .command = "page next", .when = can_turn_page, .hint = "Enter  go on", .rank = 1},
    {{'a', '\r'}, "a", "go to the answer box", DO(act_answer), .when = lesson_at_question},
    {{'a'}, .when = lesson_at_open_question,
     .hint = "a  answer", .rank = 1},
    {{'h'}, "h", "get a hint", .command = "hint", .when = lesson_at_question},
    {{'h'}, .when = lesson_at_open_question, .hint = "h  hint", .rank = 1},
    {{']'}, "]", "go to the next page", .command = "page next", .when = in_lesson},
    {{']'}, .when = lesson_at_open_question, .hint = "]  skip", .rank = 2},
    {{'['}, "[", "go to the previous page", .command = "page back", .when = in_lesson,
     .hint = "[  back", .rank = 4},
};

static const Key PANES[] = {
    {{'\t'}, "Tab", "show the next pane, and give it the scrolling keys", DO(act_next_pane, 1),
     .when = pane_shows_debugger, .hint = "Tab  pane", .rank = 5, .basic = true},
    {{KEY_BTAB}, "Shift-Tab", "the same for the previous pane", DO(act_next_pane, -1),
     .when = pane_shows_debugger},
    {{KEY_DOWN}, "↓", "scroll that pane down, or choose in its list; in the steps, step forward",
     DO(act_scroll, 1)},
    {{KEY_UP}, "↑", "the same, upward", DO(act_scroll, -1)},
    {{KEY_NPAGE}, "PgDn", "go a page down", DO(act_scroll_page, 1)},
    {{KEY_PPAGE}, "PgUp", "go a page up", DO(act_scroll_page, -1)},
    {{'z'}, "z", "zoom: make that pane large and show its lines whole, or small again",
     DO(act_zoom), .when = pane_shows_debugger, .basic = true},
    {{'z'}, .when = can_go_back, .hint = "z  zoom", .rank = 3},
    {{ESCAPE}, "Esc", "back to the steps; again, to the pane that fits the moment", DO(act_go_home),
     .basic = true},
    {{ESCAPE}, .when = can_go_back, .hint = "Esc  back", .rank = 1},
};

static const Key GENERAL[] = {
    {{':'}, ":", "type any command of the REPL; `help` lists them", DO(act_open_prompt),
     .basic = true},
    {{'?'}, "?", "show these keys", DO(act_show_help), .hint = "?  help"},
    {{'v'}, "v", "let the mouse select text, or click again", DO(act_toggle_mouse)},
    {{CONTROL('C')}, "Ctrl-C", "stop what is running; if nothing is, leave", DO(act_interrupt)},
    {{'q'}, "q", "leave", DO(act_quit), .hint = "q  quit", .basic = true},
};

static const Key ALWAYS[] = {
    {{KEY_F(1)}, "F1", "show these keys, or close them", DO(act_show_help)},
    {{KEY_F(1)}, .when = letters_are_no_keys, .hint = "F1  help"},
    {{KEY_F(10)}, "F10", "leave", DO(act_quit)},
    {{KEY_F(10)}, .when = letters_are_no_keys, .hint = "F10  quit"},
    {{CONTROL('L')}, "Ctrl-L", "draw the screen again", DO(act_repaint)},
    {{0}, "Ctrl-Z", .help = "suspend"},
};

static const Key MOUSE[] = {
    {{0}, "Click", .help = "on pattern or subject: set or clear a breakpoint, or place the cursor"},
    {{0}, "Click", .help = "on a step, in the tree or on the timeline, also dragging: go there"},
    {{0}, "Click", .help = "on a name, a match, a subject, a finding, a cure, an option or a hint: choose it"},
    {{0}, "Wheel", .help = "scroll the pane under the pointer"},
};

static const Key ANSWERING[] = {
    {{'\r'}, "Enter", "hand the pattern in", DO(act_hand_in), .hint = "Enter  hand in"},
    {{KEY_DOWN}, "↓", "choose the next example", DO(act_switch_subject, 1),
     .when = answer_is_one_line, .hint = "↑↓  example", .rank = 3},
    {{KEY_UP}, "↑", "choose the previous one", DO(act_switch_subject, -1),
     .when = answer_is_one_line},
    {{'\t', KEY_BTAB}, "Tab, Esc", "leave the box, to step through that example or turn the page",
     DO(act_finish_edit), .hint = "Esc  step or skip", .rank = 1},
};

static const Key PREDICTING[] = {
    {{0}, "Enter", "hand the prediction in", .hint = "Enter  hand in"},
    {{0}, "Esc", "leave the box", .hint = "Esc  leave the box", .rank = 2},
};

static const Key IN_ANY_BOX[] = {
    {{KEY_F(2)}, "F2", "get a hint", .command = "hint", .hint = "F2  hint", .rank = 2},
    {{KEY_NPAGE}, "PgDn", "scroll the lesson down", DO(act_scroll_lesson, 1)},
    {{KEY_PPAGE}, "PgUp", "scroll it up", DO(act_scroll_lesson, -1)},
};

static const Key EDITING[] = {
    {{'\r'}, "Enter, Esc", "finish; `u` then undoes the whole edit", DO(act_finish_edit),
     .when = edits_freely, .hint = "Enter  done"},
    {{CONTROL('G')}, "Ctrl-G", "cancel: put the text back as it was", DO(act_cancel_edit)},
    {{CONTROL('G')}, .when = edits_freely, .hint = "Ctrl-G  cancel", .rank = 1},
    {{'\t'}, "Tab", "go on to the next text: pattern, replacement or subject",
     DO(act_edit_other, 1), .when = edits_freely, .hint = "Tab  next text", .rank = 2},
    {{KEY_BTAB}, "Shift-Tab", "go to the previous one", DO(act_edit_other, -1)},
    {{ALT('\r'), ALT('\n'), CONTROL('O')}, "Alt-Enter, Ctrl-O", "start a new line",
     DO(act_break_line), .hint = "Ctrl-O  new line", .rank = 4},
    {{KEY_DOWN, CONTROL('N')}, "↓", "go a line down", DO(act_move_lines, 1)},
    {{KEY_UP, CONTROL('P')}, "↑", "go a line up", DO(act_move_lines, -1)},
    {{KEY_NPAGE}, "PgDn", "go ten lines down", DO(act_move_lines, 10)},
    {{KEY_PPAGE}, "PgUp", "go ten lines up", DO(act_move_lines, -10)},
    {{KEY_F(9)}, "F9", "set or clear a breakpoint at the cursor", DO(act_break_at_cursor),
     .when = edits_freely, .hint = "F9  break", .rank = 7},
    {{0}, "Ctrl-X Ctrl-E", "go on in $VISUAL or $EDITOR", .when = edits_freely,
     .hint = "Ctrl-X Ctrl-E  $EDITOR", .rank = 6},
    {{0}, "Ctrl-V", .help = "take the next key as it is, such as a Tab"},
    {{0}, "Ctrl-U", "erase to the start of the line; Readline's other keys work too",
     .hint = "Ctrl-U  erase", .rank = 5},
};

static const Key COMMANDS[] = {
    {{0}, "Enter", "run the command", .hint = "Enter  run"},
    {{0}, "Tab", "complete it", .hint = "Tab  complete", .rank = 1},
    {{0}, "↑, Ctrl-R", "recall or search earlier commands", .hint = "↑  history", .rank = 2},
    {{0}, "Esc", "cancel", .hint = "Esc  cancel"},
};

static const Key SEARCHING[] = {
    {{0}, "Enter", "find it there, or else in the other panes; without capitals, in either case",
     .hint = "Enter  find"},
    {{'\t'}, "Tab", "look in the next pane, and only there", DO(act_find_elsewhere),
     .hint = "Tab  elsewhere", .rank = 1},
    {{0}, "Esc", "cancel", .hint = "Esc  cancel"},
};

static const Key COPYING[] = {
    {{'p', 'y'}, "p, y", "the pattern", .command = "copy pattern", .hint = "p  pattern"},
    {{'l'}, "l", "the pattern as a literal of source code, in the quoting that it came in",
     .command = "copy literal", .hint = "l  literal"},
    {{'m'}, "m", "the current match", .command = "copy match", .hint = "m  match"},
    {{'s'}, "s", "the subject", .command = "copy subject", .hint = "s  subject"},
    {{'r'}, "r", "the result of the replacement or the split", .command = "copy result",
     .when = has_result, .hint = "r  result"},
};

static const Key EXPECTING[] = {
    {{'m'}, "m", "it should match", .command = "expect match", .hint = "m  a match"},
    {{'n'}, "n", "it should not", .command = "expect nomatch", .hint = "n  no match"},
    {{'t'}, "t", "the match should be the text that you type", .command = "expect match ",
     .hint = "t  this text"},
    {{'g'}, "g", "a group should hold a text, as in `2 abc`", .command = "expect capture ",
     .hint = "g  a group"},
    {{'a'}, "a", "these should be all the matches", .command = "expect all ",
     .hint = "a  all of these"},
    {{'r'}, "r", "the replacement should give this", .command = "expect result ",
     .when = has_replacement, .hint = "r  this result"},
    {{'x'}, "x", "forget what is expected of it", .command = "expect nothing",
     .hint = "x  nothing"},
};

static const Key IN_ANY_MENU[] = {
    {{0}, .hint = "Esc  cancel"},
};

static const Key OPTIONS[] = {
    {{KEY_DOWN}, "↓", "choose the next option", DO(act_scroll, 1), .hint = "↑↓  choose", .rank = 1},
    {{KEY_UP}, "↑", "choose the previous one", DO(act_scroll, -1)},
    {{KEY_NPAGE}, "PgDn", "go a page down", DO(act_scroll_page, 1)},
    {{KEY_PPAGE}, "PgUp", "go a page up", DO(act_scroll_page, -1)},
    {{' ', '\r'}, "Space, Enter", "change it", DO(act_change_chosen), .hint = "space  change"},
    {{0}, "Letters", "change the option that has that letter beside it",
     .hint = "i m s x  by letter", .rank = 2},
    {{ESCAPE, 'o', 'q'}, "Esc, o, q", "close the options", DO(act_close), .hint = "Esc  close"},
};

static const Key HELP[] = {
    {{KEY_DOWN}, "↓", "scroll down", DO(act_scroll, 1), .hint = "↑↓  scroll"},
    {{KEY_UP}, "↑", "scroll up", DO(act_scroll, -1)},
    {{KEY_NPAGE, ' '}, "PgDn, Space", "scroll a page down", DO(act_scroll_page, 1),
     .hint = "space  more", .rank = 2},
    {{KEY_PPAGE}, "PgUp", "scroll a page up", DO(act_scroll_page, -1)},
    {{'/'}, "/", "find text in it", DO(act_find), .when = has_nothing_typed,
     .hint = "/  find", .rank = 1},
    {{'j'}, "j", "jump to the next place that has it", DO(act_find_again, FORWARD)},
    {{ESCAPE, '?', 'q', KEY_F(1)}, "Esc, ?, q", "close this list", DO(act_close),
     .hint = "Esc  close"},
};

#define GROUP_WHEN(title, modes, keys, when) {title, modes, keys, RX_COUNT_OF(keys), when}
#define GROUP(title, modes, keys) GROUP_WHEN(title, modes, keys, NULL)
#define DEBUGGING(title, keys) GROUP_WHEN(title, MODE_BROWSE, keys, pane_shows_debugger)

static const KeyGroup GROUPS[] = {
    DEBUGGING("Moving through the match", MOVING),
    DEBUGGING("Breakpoints", BREAKING),
    DEBUGGING("Playing", PLAYING),
    DEBUGGING("Changing pattern, subject and replacement", CHANGING),
    DEBUGGING("Several subjects, and findings", EXAMPLES),
    GROUP("Finding and copying", MODE_BROWSE, FINDING),
    DEBUGGING("Results, understanding and fixing", UNDERSTANDING),
    GROUP("In a lesson", MODE_BROWSE, LESSONS),
    GROUP("Panes", MODE_BROWSE, PANES),
    GROUP("General", MODE_BROWSE, GENERAL),
    GROUP("Mouse", MODE_BROWSE, MOUSE),
    GROUP_WHEN("In the answer box of an exercise", MODE_EDIT, ANSWERING, lesson_is_answering),
    GROUP("In the answer box of a prediction", MODE_PREDICT, PREDICTING),
    GROUP_WHEN("In either box", MODE_EDIT | MODE_PREDICT, IN_ANY_BOX, is_in_a_box),
    GROUP("While editing", MODE_EDIT, EDITING),
    GROUP("On the command line", MODE_COMMAND, COMMANDS),
    GROUP("After /, to find", MODE_FIND, SEARCHING),
    GROUP("After y, to copy", MODE_COPY, COPYING),
    GROUP("After E, to expect", MODE_EXPECT, EXPECTING),
    GROUP(NULL, MODES_MENU, IN_ANY_MENU),
    GROUP("In the options", MODE_OPTIONS, OPTIONS),
    GROUP("In the list of keys", MODE_HELP, HELP),
    GROUP("Everywhere, also while typing", MODES_ALL, ALWAYS),
};

/* clang-format on */

const KeyGroup *key_group_at(size_t index)
{
    return index < RX_COUNT_OF(GROUPS) ? &GROUPS[index] : NULL;
}

bool key_applies(const Tui *tui, const KeyGroup *group, const Key *row)
{
    return group->modes & tui->mode && (!group->when || group->when(tui)) &&
           (!row->when || row->when(tui));
}

static bool answers_to(const Key *row, int key)
{
    for (size_t i = 0; i < RX_COUNT_OF(row->keys) && row->keys[i]; i++)
        if (row->keys[i] == key)
            return row->action || row->command;
    return false;
}

static void act(const Key *row, Tui *tui, int key)
{
    if (tui->mode & MODES_MENU)
        tui->mode = MODE_BROWSE;
    if (row->action)
        row->action(tui, row->argument == KEY_PRESSED ? key : row->argument);
    else if (row->command[strlen(row->command) - 1] == ' ')
        prompt_open(tui, MODE_COMMAND, ":", rx_text(row->command));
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
