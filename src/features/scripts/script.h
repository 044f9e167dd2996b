/* Scripts: files of REPL commands after a first line `rxdbg 1`. */
#ifndef SCRIPTS_SCRIPT_H
#define SCRIPTS_SCRIPT_H

#include "src/command/command.h"

#define SCRIPT_MARK "rxdbg"
#define SCRIPT_VERSION 1

/* Both go on after a line that fails, and return the verdict on this script alone. `call` gives
 * the debugger, the console and --encoding. */
Status script_run_file(Call *call, const char *path);
Status script_run_text(const Call *call, const char *name, RxText text);

/* What follows the word rxdbg on the first line. */
Status script_check_version(Call *call, RxText version);

/* Appends a script that restores all that the user has entered, and the step. */
void script_write(const Debugger *debugger, Buffer *out);

/* The `expect` command. */
Status script_expect(Call *call);
void script_complete_expect(Completion *completion);

#endif
