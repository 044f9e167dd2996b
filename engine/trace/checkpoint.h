/* Copies of a machine's state. The stacks are cut into chunks, and a chunk that has not changed is
 * shared, so a deep stack is stored and restored about once however many checkpoints hold it. */
#ifndef RX_TRACE_CHECKPOINT_H
#define RX_TRACE_CHECKPOINT_H

#include "engine/vm/machine.h"

typedef struct RxCheckpoint RxCheckpoint;

/* Goes with one machine: the checkpoint that its stacks equal below their floors. */
typedef struct {
    RxCheckpoint *base;
    size_t *memory; /* the bytes in all checkpoints */
} RxLineage;

/* NULL or false when memory runs out. */
RxCheckpoint *rx_checkpoint_take(RxMachine *m, RxLineage *lineage);
bool rx_checkpoint_restore(RxCheckpoint *checkpoint, RxMachine *m, RxLineage *lineage);
void rx_checkpoint_release(RxCheckpoint *checkpoint, size_t *memory);
uint64_t rx_checkpoint_step(const RxCheckpoint *checkpoint);

#endif
