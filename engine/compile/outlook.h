/* What can come next in the bytecode. */
#ifndef RX_COMPILE_OUTLOOK_H
#define RX_COMPILE_OUTLOOK_H

#include "engine/compile/program.h"

/* Everything that can happen from one instruction until a character is taken. */
typedef struct {
    RxBytes bytes; /* that can come next, unless the subject ends */
    bool succeeds; /* the match, or an atomic part, can end first */
    bool tested;   /* some path can fail without taking a character */
    bool unknown;
} RxOutlook;

/* If `run` is set, the next character is one that it has given back. Each instruction visited
 * takes one from `budget`; without that, the outlook is unknown. */
RxOutlook rx_outlook_from(const RxProgram *program, uint32_t pc, const RxInst *run,
                          uint64_t *budget);

/* Adds the bytes that a CHAR, STRING, SET, REFERENCE or run can take first. */
void rx_add_first_bytes(const RxProgram *program, RxBytes *bytes, const RxInst *inst);
bool rx_can_take_first(const RxProgram *program, const RxInst *inst, const RxBytes *bytes);

#endif
