/* The line that is typed in the last row, and running commands with their output on the screen. */
#ifndef UI_TUI_PROMPT_H
#define UI_TUI_PROMPT_H

#include "ui/tui/events.h"
#include "ui/tui/state.h"

/* `mode` is one of MODES_AT_PROMPT, and says who gets the line. `start` is already typed. */
void prompt_open(Tui *tui, Mode mode, const char *label, RxText start);
void prompt_feed(Tui *tui, Event event);

/* Runs a command, or a pasted list of them until one fails. One line of output becomes the message,
 * and more open the Output pane. */
void prompt_run(Tui *tui, RxText entry);
void prompt_run_numbered(Tui *tui, const char *command, size_t number);

#endif
