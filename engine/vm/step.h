/* The machine's last step and its state, as the public types show them. */
#ifndef RX_VM_STEP_H
#define RX_VM_STEP_H

#include "engine/vm/machine.h"

typedef struct {
    RxStep step;
    RxSpan *captures;
    uint32_t *opened, *cleared;
    RxVariable *variables;
} RxStepBuffer;

/* False when memory runs out; the buffer can still be freed. */
bool rx_step_buffer_init(RxStepBuffer *buffer, const RxTree *tree);
void rx_step_buffer_free(RxStepBuffer *buffer);

/* The machine must have stopped at a step. */
const RxStep *rx_describe_step(const RxMachine *m, RxStepBuffer *buffer);
size_t rx_describe_choices(const RxMachine *m, RxChoice *choices, size_t capacity);
/* Fills in every group; group 0 ends at the current position. */
void rx_copy_captures(const RxMachine *m, RxSpan *captures);
/* The mark of a match, or else the last one that the search has passed. */
RxText rx_result_mark(const RxMachine *m, bool matched);

#endif
