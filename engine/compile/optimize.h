/* The optimisations. Each function returns false when memory runs out. */
#ifndef RX_COMPILE_OPTIMIZE_H
#define RX_COMPILE_OPTIMIZE_H

#include "engine/compile/facts.h"

/* RX_FASTEST ignores the options that turn shortcuts off, and leaves the prefix to rx_plan_scan. */
bool rx_find_shortcuts(const RxFacts *facts, RxLevel level, RxClassPool *pool,
                       RxShortcuts *shortcuts);

/* What the first bytes of some text can be. */
typedef struct {
    uint32_t length;
    RxBytes bytes[RX_WINDOW_LENGTH];
} RxPrefix;

/* Finds up to `length` leading bytes of what the items match, one after another. It stops at a verb
 * unless `past_verbs` is set. */
RxPrefix rx_find_prefix(const RxTree *tree, const RxNode *const *items, size_t count,
                        uint32_t length, bool past_verbs);
bool rx_make_window(const RxPrefix *prefix, RxClassPool *pool, RxWindow *window);
/* A rough share of the places in ordinary text that start so. */
double rx_commonness(const RxPrefix *prefix);

bool rx_plan_scan(const RxFacts *facts, RxClassPool *pool, RxScan *scan);
bool rx_find_idle_steps(RxProgram *program, RxClassPool *pool);

/* Makes possessive the runs that could never usefully give back, and in the fastest program adds
 * the guards. */
bool rx_improve_code(RxProgram *program, RxClassPool *pool);

#endif
