/* Rewrites of a slow pattern, each checked for its growth and for what it matches. */
#ifndef RX_GROWTH_FIXES_H
#define RX_GROWTH_FIXES_H

#include "engine/automata/difference.h"
#include "engine/growth/growth.h"

typedef struct {
    RxText pattern;
    const char *change;        /* what was done, as a clause that quotes nothing of the pattern */
    RxGrowth growth;           /* lower than the original's */
    bool growth_proved;        /* else it is the worst that was found */
    RxEquivalence equivalence; /* by RX_SAME_MATCHES */
    uint32_t tested;
    RxText example;         /* when it differs */
    RxSample before, after; /* both patterns on one slow input */
} RxFix;

#define RX_MAX_FIXES 4

typedef struct {
    RxArena arena;
    RxFix items[RX_MAX_FIXES]; /* the best first */
    uint32_t count;
} RxFixes;

/* `diagnosis` is that of the same source and setup. Returns NULL and fills `error` for no memory
 * or a stop. When the effort is used up, the result has the fixes checked by then. */
RxFixes *rx_find_fixes(RxText source, const RxSetup *setup, const RxDiagnosis *diagnosis,
                       const RxEffort *effort, RxError *error);
void rx_fixes_free(RxFixes *fixes);

#endif
