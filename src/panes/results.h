/* Results that a trace does not hold: what the replacement or the split gives, and whether each
 * subject gives what is expected of it. They are worked out a piece at a time, so that a screen can
 * take keys in between, and kept until something changes. */
#ifndef PANES_RESULTS_H
#define PANES_RESULTS_H

#include "src/debugger/debugger.h"
#include "src/examples/judge.h"

bool results_are_pending(Debugger *debugger);
/* Works out the next piece. False if the poll function stopped it; the piece is then still due. */
bool results_advance(Debugger *debugger);
void results_finish(Debugger *debugger);

/* Whether the question replaces or splits. */
bool results_rewrite(const Debugger *debugger);
/* Each is NULL while it is pending, and where there is nothing to work out. */
const Outcome *results_outcome(Debugger *debugger);
const Ruling *results_ruling(Debugger *debugger, size_t subject);

typedef struct {
    size_t passing, failing;
} Tally;

/* Of the examples that have been judged. */
Tally results_tally(Debugger *debugger);

#endif
