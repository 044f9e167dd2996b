/* Finding the step at which a breakpoint or a watch stops. */
#ifndef DEBUGGER_HITS_H
#define DEBUGGER_HITS_H

#include "src/debugger/search.h"

/* The first step in the range at which any of them stops, or 0. Adds to the debugger's
 * `stop_reason` which one it was, and any that no longer fits the pattern. */
uint64_t search_breakpoints(Debugger *debugger, StepRange range);

#endif
