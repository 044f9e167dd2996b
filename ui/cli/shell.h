/* The program's arguments as one command. */
#ifndef UI_CLI_SHELL_H
#define UI_CLI_SHELL_H

#include "src/command/command.h"

typedef struct {
    Status status;
    bool wants_repl; /* there was no command and no pattern; the flags are in the debugger */
} Invocation;

/* `arguments` starts with the program's name, and may be reordered. */
Invocation shell_run(Debugger *debugger, Console *console, char **arguments, size_t count);

#endif
