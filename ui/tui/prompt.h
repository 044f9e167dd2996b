/* The command line in the last row, and running commands with their output on the screen. */
#ifndef UI_TUI_PROMPT_H
#define UI_TUI_PROMPT_H

#include "ui/tui/events.h"
#include "ui/tui/state.h"

/* `start` is already typed. */
void prompt_open(Tui *tui, RxText start);
void prompt_feed(Tui *tui, Event event);

/* Runs a command, or a pasted list of them until one fails. One line of output becomes the message,
 * and more open the Output pane. */
void prompt_run(Tui *tui, RxText entry);

#endif
