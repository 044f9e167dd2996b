/* What marking says about one answer. */
#ifndef LESSONS_VERDICT_H
#define LESSONS_VERDICT_H

#include "src/examples/judge.h"

/* X(constant, what a table of grades calls it) */
#define VERDICT_LIST(X)                                                              \
    X(RIGHT, "pass")                                                                 \
    X(WRONG, "wrong") /* these three have a ruling */                                \
    X(TOO_SLOW, "slow")                                                              \
    X(RUNAWAY, "runaway")                                                            \
    X(MISPREDICTED, "wrong")                                                         \
    X(BAD_PATTERN, "error")  /* `error` says why */                                  \
    X(UNCLEAR, "error")      /* it does not answer the question; `error` says why */ \
    X(BAD_QUESTION, "error") /* the lesson is at fault; `error` says why */

#define VERDICT_CONSTANT(constant, name) VERDICT_##constant,
typedef enum {
    VERDICT_LIST(VERDICT_CONSTANT)
} VerdictKind;
#undef VERDICT_CONSTANT

/* Zeroed, it says that the answer is right. */
typedef struct {
    VerdictKind kind;
    Ruling ruling;        /* on the example that failed */
    bool beyond_examples; /* that was found by comparing with the model answer */
    Example example;      /* such an example; the others are the lesson's */
    RxArena arena;        /* holds it */
    RxError error;
} Verdict;

void verdict_free(Verdict *verdict);
const char *verdict_name(const Verdict *verdict);
/* Whether the debugger can show on the ruling's subject what went wrong. */
bool verdict_has_subject(const Verdict *verdict);
/* Adds to the open line what is wrong, as a clause: `it does not match "ab", but should`. */
void verdict_explain(Page *page, const Verdict *verdict);

#endif
