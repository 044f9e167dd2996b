/* Rewrites of a slow pattern, each checked for its growth and for what it matches. */
#ifndef REPAIR_FIXES_FIXES_H
#define REPAIR_FIXES_FIXES_H

#include "engine/edit/edit.h"
#include "engine/growth/growth.h"
#include "src/repair/likeness.h"

typedef struct {
    RxText pattern;     /* followed by a NUL */
    RxEdits edits;      /* of the original */
    const char *change; /* what was done, as a clause that quotes nothing of the pattern */
    const char *needs;  /* an engine later than many people have, such as "Python 3.11"; or NULL */
    RxGrowth growth;    /* lower than the original's, unless it cures an overflow */
    bool growth_proved; /* else it is the worst that was found */
    bool overflows;     /* a long subject overflows Java's stack */
    Likeness likeness;
    RxSample before, after; /* both patterns on one slow input; zeroed if there is none */
} Fix;

#define MAX_FIXES 3

typedef struct {
    RxArena arena;
    Fix items[MAX_FIXES]; /* the best first */
    uint32_t count;
} Fixes;

/* `diagnosis` is the question's, and gains the culprits that come to light once others are mended.
 * Returns NULL and fills `error` for a stop. When the effort is used up, the result has the fixes
 * checked by then. */
Fixes *fixes_find(const Question *question, RxDiagnosis *diagnosis, const RxEffort *effort,
                  RxError *error);
void fixes_free(Fixes *fixes);

#endif
