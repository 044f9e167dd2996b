/* Looking for plain text. A needle without capitals is found in either case. */
#ifndef HABITS_FIND_H
#define HABITS_FIND_H

#include "src/command/command.h"
#include "src/debugger/search.h"

#define NOT_FOUND SIZE_MAX
/* Each step has to be put into words, so one search reads no more than this. */
#define FIND_MOST_STEPS 2000000

/* The first place from `from` on, and the last place before `end`; or NOT_FOUND. */
size_t find_next(RxText text, RxText needle, size_t from);
size_t find_previous(RxText text, RxText needle, size_t end);

typedef struct {
    uint64_t step;  /* 0 for none */
    bool cut_short; /* there are steps that were not read */
} StepFind;

/* The nearest step after the current one, or before it, whose line has the needle. It reads at most
 * `most` steps, and goes round at the end. */
StepFind find_step(Debugger *debugger, RxText needle, bool backward, uint64_t most);

Status find_command(Call *call);

#endif
