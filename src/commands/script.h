/* Scripts: files of REPL commands after a first line `rxdbg 1`. */
#ifndef COMMANDS_SCRIPT_H
#define COMMANDS_SCRIPT_H

#include <sys/types.h>

#include "src/commands/command.h"

#define SCRIPT_MARK "rxdbg"
#define SCRIPT_VERSION 1

typedef struct ScriptFrame {
    const char *name;
    uint64_t line;
    struct ScriptFrame *outer;
    bool is_file; /* else it may not read other files */
    dev_t device;
    ino_t inode;
    bool has_begun; /* its first line has been seen */
    size_t sourced; /* in the outermost: how many scripts it has led to */
} ScriptFrame;

/* Both go on after a line that fails, and return the verdict on this script alone. `call` gives
 * the debugger, the console and --encoding. */
Status script_run_file(Call *call, const char *path);
Status script_run_text(Debugger *debugger, Console *console, const char *name, RxText text);

/* What follows the word rxdbg on the first line. */
Status script_check_version(Call *call, RxText version);

/* Appends a script that restores pattern, subjects, settings, defines, breakpoints and step. */
void script_write(const Debugger *debugger, Buffer *out);

/* The `expect` command. */
Status script_expect(Call *call);
void script_complete_expect(Completion *completion);

#endif
