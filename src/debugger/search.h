/* Looking for a step, recording more of the trace as the search needs it. */
#ifndef DEBUGGER_SEARCH_H
#define DEBUGGER_SEARCH_H

#include "src/debugger/debugger.h"

#define KIND(constant) (1U << RX_STEP_##constant)

/* The step that says that there is no match, or no more. */
static inline bool step_ends_search(const RxStep *step)
{
    return step->kind == RX_STEP_REJECT && step->detail == RX_DETAIL_NONE;
}

/* Steps `low` to `high`, both included and neither need exist, taken in one direction. */
typedef struct {
    uint64_t low, high;
    bool backward;
} StepRange;

/* Every step after `number`, or every step before it, the nearest first. */
StepRange steps_after(uint64_t number);
StepRange steps_before(uint64_t number);

/* Each search returns the first step in the range that passes, or 0: when there is none, or when
 * the debugger's `interrupted` is set. */
uint64_t search_steps(Debugger *debugger, StepRange range, const RxQuery *query);
uint64_t search_kinds(Debugger *debugger, StepRange range, uint32_t kinds);
/* A step after which the group holds something else than before it. */
uint64_t search_group_change(Debugger *debugger, StepRange range, uint32_t group);

#endif
