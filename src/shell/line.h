/* From words to a call: a typed line, or the program's arguments. */
#ifndef SHELL_LINE_H
#define SHELL_LINE_H

#include "src/command/dispatch.h"

/* A call that can run lines of its own, as `source` does. */
Call shell_begin_call(Debugger *debugger, Console *console, Place place);
/* `text` has a NUL after it, and outlives the call. */
bool call_add_flag(Call *call, const Flag *flag, RxText text, RxError *error);
/* Reads flags and operands. It may reorder `words`, which outlive the call; the first is skipped.
 */
Status call_parse(Call *call, char **words, size_t count);

/* Runs one line, typed (IN_PROMPT) or read (IN_SCRIPT). Blank lines and # comments do nothing. */
Status command_run_line(Debugger *debugger, Console *console, RxText line, Place place);
/* The command that the line would run, or NULL. */
const Command *command_of_line(RxText line, Place place);
/* Completes the last word of `line`. Free the result with completion_free. */
Completion command_complete(const Debugger *debugger, RxText line);
void completion_free(Completion *completion);

/* Whether a line that names no command is most likely a pattern that was typed bare. */
bool line_looks_like_pattern(RxText line);

#endif
