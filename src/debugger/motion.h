/* Moving through the trace. Each move returns whether the current step changed, and leaves a
 * sentence in the debugger's `stop_reason` when there is something to say. All can be interrupted
 * through the poll function. */
#ifndef DEBUGGER_MOTION_H
#define DEBUGGER_MOTION_H

#include "src/debugger/debugger.h"

typedef enum {
    FORWARD,
    BACKWARD,
} Direction;

typedef enum {
    LANDMARK_BACKTRACK,
    LANDMARK_ATTEMPT, /* a new start position */
    LANDMARK_MATCH,   /* an accept step */
    LANDMARK_FAIL,
} Landmark;

/* Takes `count` steps at the level of detail that is set. */
bool motion_step(Debugger *debugger, Direction direction, uint64_t count);
/* One step, running over a group, call or assertion as a whole. */
bool motion_next(Debugger *debugger, Direction direction);
/* Runs out of the innermost group, call or assertion. */
bool motion_finish(Debugger *debugger);
/* Runs to the nearest breakpoint or watch, or to the end of the trace. */
bool motion_continue(Debugger *debugger, Direction direction);
bool motion_to_edge(Debugger *debugger, Direction direction);
bool motion_jump(Debugger *debugger, Direction direction, Landmark landmark);
/* Goes to the start of the attempt that finds this match, counted from 0, which is recorded. */
bool motion_to_match(Debugger *debugger, size_t index);

/* The nearest step from `number` on, in that direction, that the level of detail shows; 0 if there
 * is none. For lists of steps. */
uint64_t motion_visible_step(Debugger *debugger, uint64_t number, Direction direction);

#endif
