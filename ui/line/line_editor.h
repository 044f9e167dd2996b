/* The Readline set-up that the REPL and the TUI's command line share: history and completion. */
#ifndef UI_LINE_LINE_EDITOR_H
#define UI_LINE_LINE_EDITOR_H

#include "src/debugger/debugger.h"

/* Completes from this debugger from now on. The first call also loads the history. */
void line_editor_start(const Debugger *debugger);

/* Adds a line to the history and its file. Returns NULL, or, the first time that the file cannot be
 * written, a sentence to show. */
const char *line_editor_remember(const char *line);

/* An entry has several lines when they were pasted. They are a list of commands if the second
 * starts like one, and else one command with a pattern or subject of several lines. */
bool line_editor_is_list(RxText entry);
/* Takes the next command off the entry, whose length is 0 after the last. */
RxText line_editor_take_command(RxText *entry, bool is_list);

#endif
