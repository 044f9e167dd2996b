/* The full-screen debugger. */
#ifndef UI_TUI_TUI_H
#define UI_TUI_TUI_H

#include <stdbool.h>

struct Console;
struct Debugger;

/* Shows the debugger until the user leaves, and leaves it in the state that the user last saw.
 * Keys come from the controlling terminal, so standard input may be a pipe. Signal handlers and
 * Readline's settings are put back on return, so the REPL can call this between two of its lines.
 * An open lesson is shared with `caller`, both ways.
 * Returns false, with a message on standard error, when the terminal cannot be used. */
bool tui_run(struct Debugger *debugger, struct Console *caller);

#endif
