/* Requests and answers in JSON Lines. */
#ifndef SHELL_BATCH_H
#define SHELL_BATCH_H

#include "src/command/command.h"

/* Answers one request with one line on the console. `defaults` has the settings and defines that a
 * request starts from, and is not changed. */
void batch_answer(const Debugger *defaults, Console *console, RxText request);

#endif
