/* Long work outside the full screen: a line of progress on a terminal, and Ctrl-C to stop it. */
#ifndef UI_CLI_PROGRESS_H
#define UI_CLI_PROGRESS_H

#include "src/command/command.h"

/* Between the two, Ctrl-C stops the debugger's work. One that no work answers ends the program,
 * unless a person is at the REPL. */
void progress_begin(Debugger *debugger, Console *console);
void progress_end(Debugger *debugger);

/* Keeps Ctrl-C from ever ending the program. */
void progress_keep_session(void);
/* Whether Ctrl-C has been pressed since the last call. */
bool progress_take_interrupt(void);

#endif
