/* A compiled pattern. Most are only matched, only traced or only read, and a program is as large as
 * the tree, so each is made when it is first asked for. */
#ifndef RX_COMPILE_PATTERN_H
#define RX_COMPILE_PATTERN_H

#include "engine/compile/facts.h"

typedef enum {
    RX_FOR_STEPS,
    RX_FOR_MATCHES,
    RX_PURPOSE_COUNT,
} RxPurpose;

struct RxPattern {
    RxTree *tree;
    RxArena arena;
    RxFacts facts;
    bool optimize;
    RxShortcuts shortcuts; /* the real engine's, in force or not */
    RxText *group_names;
    _Atomic(RxProgram *) *programs; /* by purpose; all that changes in a pattern */
};

/* Any thread may ask. NULL when memory runs out. Until it is returned, rx_drop_bytecode spares it.
 */
const RxProgram *rx_borrow_program(const RxPattern *pattern, RxPurpose purpose);
void rx_return_program(const RxProgram *program);

#endif
