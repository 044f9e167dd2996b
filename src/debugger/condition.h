/* The conditions of breakpoints, such as `pos > 4 && $1 eq "ab"`. */
#ifndef DEBUGGER_CONDITION_H
#define DEBUGGER_CONDITION_H

#include "engine/expr/expr.h"
#include "src/debugger/debugger.h"

/* X(constant, name, field of RxStep, meaning) */
#define CONDITION_NAME_LIST(X)                                         \
    X(STEP, "step", number, "the step's number")                       \
    X(POS, "pos", pos, "the subject position before the step")         \
    X(END, "end", end, "the subject position after it")                \
    X(START, "start", attempt, "where this attempt started")           \
    X(DEPTH, "depth", depth, "how many groups and calls are open")     \
    X(CALLS, "calls", call_depth, "how many calls are open")           \
    X(CHOICES, "choices", choices, "how many choices are pending")     \
    X(MATCHES, "matches", match_index, "how many matches came before") \
    X(CALLOUT, "callout", callout_number, "the n of a callout (?Cn)")

#define CONDITION_SLOT(constant, name, field, meaning) CONDITION_##constant,
typedef enum {
    CONDITION_NAME_LIST(CONDITION_SLOT) CONDITION_NAME_COUNT
} ConditionName;
#undef CONDITION_SLOT

/* Zeroed, it always holds. It is good until pattern or subject changes. */
typedef struct {
    RxArena arena;
    const RxExpr *expr;
    const Debugger *debugger;
} Condition;

/* The span of an error is in `text`. Free the condition either way. */
bool condition_parse(Condition *condition, const Debugger *debugger, RxText text, RxError *error);
void condition_free(Condition *condition);

/* False also where it divides by zero or overflows. */
bool condition_holds(const Condition *condition, const RxStep *step);
/* The condition cannot hold while that name's value is outside the result. */
RxExprBounds condition_bounds(const Condition *condition, ConditionName name);

/* Finds a group by its number or name. */
bool debugger_group_called(const Debugger *debugger, RxText word, uint32_t *group);

#endif
