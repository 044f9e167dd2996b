/* The REPL: commands typed with Readline, or read from a pipe. */
#ifndef UI_REPL_REPL_H
#define UI_REPL_REPL_H

#include "src/command/command.h"

/* Runs until `quit` or the end of input. Returns the exit status. */
Status repl_run(Debugger *debugger, Console *console, bool greet);

#endif
