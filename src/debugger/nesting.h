/* The brackets of a pattern. Outside calls they tell a step's depth from its place alone, which
 * lets a search pass over whole branches. */
#ifndef DEBUGGER_NESTING_H
#define DEBUGGER_NESTING_H

#include "engine/tree/queries.h"
#include "src/debugger/debugger.h"

/* For each offset, and for the end, how many pairs of brackets it is between. The caller frees it.
 */
uint32_t *nesting_measure(const Debugger *debugger);
/* Whether that is the depth of every step on an item: there are no calls and no defines. */
bool nesting_is_depth(const Debugger *debugger);

#endif
