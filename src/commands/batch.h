/* Requests and answers in JSON Lines. */
#ifndef COMMANDS_BATCH_H
#define COMMANDS_BATCH_H

#include "src/commands/command.h"

/* Answers one request with one line on the console. `defaults` has the settings and defines that a
 * request starts from, and is not changed. */
void batch_answer(const Debugger *defaults, Console *console, RxText request);

/* The `batch` command. */
Status batch_run(Call *call);

#endif
