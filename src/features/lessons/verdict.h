/* What marking says about one answer. */
#ifndef LESSONS_VERDICT_H
#define LESSONS_VERDICT_H

#include "src/page/page.h"

/* X(constant, what a table of grades calls it) */
#define VERDICT_LIST(X)                                                                \
    X(RIGHT, "pass")                                                                   \
    X(MISSES, "wrong")        /* no match on `subject`, which should have one */       \
    X(MATCHES, "wrong")       /* `found` is matched in `subject`, and should not be */ \
    X(WRONG_CAPTURE, "wrong") /* `group` holds `found`, not `expected` */              \
    X(NO_GROUP, "wrong")      /* the pattern has no `group` */                         \
    X(MISPREDICTED, "wrong")                                                           \
    X(TOO_SLOW, "slow")      /* `steps` on `subject` are over `budget` */              \
    X(RUNAWAY, "runaway")    /* the engine gave up on `subject` */                     \
    X(BAD_PATTERN, "error")  /* `error` says why */                                    \
    X(UNCLEAR, "error")      /* it does not answer the question; `error` says why */   \
    X(BAD_QUESTION, "error") /* the lesson is at fault; `error` says why */

#define VERDICT_CONSTANT(constant, name) VERDICT_##constant,
typedef enum {
    VERDICT_LIST(VERDICT_CONSTANT)
} VerdictKind;
#undef VERDICT_CONSTANT

/* Zeroed, it says that the answer is right. */
typedef struct {
    VerdictKind kind;
    Buffer subject;
    bool beyond_examples; /* the subject was found by comparing with the model answer */
    RxText group;         /* borrowed from the lesson */
    Buffer found, expected;
    RxCount steps;
    bool steps_are_all; /* else the count was given up there */
    uint64_t budget;
    RxError error;
} Verdict;

void verdict_free(Verdict *verdict);
const char *verdict_name(const Verdict *verdict);
/* Whether the debugger can show on `subject` what went wrong. */
bool verdict_has_subject(const Verdict *verdict);
/* Adds to the open line what is wrong, as a clause: `it does not match "ab", but should`. */
void verdict_explain(Page *page, const Verdict *verdict);

#endif
