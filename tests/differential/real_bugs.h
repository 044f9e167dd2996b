/* The kinds of case in which a real engine contradicts its own manual, so that it cannot judge. */
#ifndef DIFFERENTIAL_REAL_BUGS_H
#define DIFFERENTIAL_REAL_BUGS_H

#include "tests/support/generator.h"

/* What an item of a pattern can be. Each is a bit, and a mask stands for any of its bits. */
enum {
    ANYTHING = 1 << 0,
    CAPTURE = 1 << 1,
    ASSERTION = 1 << 2,
    TEST = 1 << 3, /* the assertion of a condition */
    NON_ATOMIC = 1 << 4,
    CONDITION = 1 << 5,
    ATOMIC = 1 << 6,
    POSSESSIVE = 1 << 7,
    REPEAT = 1 << 8,
    NEVER = 1 << 9, /* the repeat {0} */
    BRANCH_RESET = 1 << 10,
    BACKREF = 1 << 11,
    CALL = 1 << 12,
    KEEP = 1 << 13,
    ACCEPT = 1 << 14,
    CUT = 1 << 15, /* (*COMMIT), (*PRUNE) or (*SKIP) */
    THEN = 1 << 16,
    MARK = 1 << 17, /* any verb that sets one */
    SKIP_TO_MARK = 1 << 18,
    ANCHOR = 1 << 19,    /* also an option that limits where a match starts */
    SHORTCUTS = 1 << 20, /* no item: the case lacks no_start_optimize */
    VERB = ACCEPT | CUT | THEN | MARK | SKIP_TO_MARK,
};

typedef struct {
    unsigned item, inside; /* the pattern has such an item inside such another */
    unsigned beside;       /* and such an item anywhere */
    const char *text;      /* or else, if not NULL, it holds this text */
} RealBug;

/* Each ends with an empty row. */
extern const RealBug pcre2_bugs[], pcre1_bugs[];

/* What the items of the case's pattern are; 0 if the flavor refuses it. `*bug` says whether one of
 * the bugs may show in it. */
unsigned survey_case(const GeneratedCase *generated, const char *flavor, const RealBug *bugs,
                     bool *bug);

#endif
