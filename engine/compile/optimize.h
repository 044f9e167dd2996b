/* The optimisations. Each function returns false when memory runs out. */
#ifndef RX_COMPILE_OPTIMIZE_H
#define RX_COMPILE_OPTIMIZE_H

#include "engine/compile/facts.h"

/* RX_FASTEST ignores the options that turn shortcuts off, and finds a longer prefix. */
bool rx_find_shortcuts(const RxFacts *facts, RxLevel level, RxClassPool *pool,
                       RxShortcuts *shortcuts);

/* Finds up to `length` leading bytes. It stops at a verb unless `past_verbs` is set. */
bool rx_find_prefix(const RxFacts *facts, uint32_t length, bool past_verbs, RxClassPool *pool,
                    RxPrefix *prefix);

/* Makes possessive the runs that could never usefully give back, and in the fastest program adds
 * the guards. */
bool rx_improve_code(RxProgram *program, RxClassPool *pool);

#endif
