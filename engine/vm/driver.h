/* Runs a machine in slices: within its budgets, calling the hook and the poll function, and
 * fast-forwarding when the work is out of proportion to the text that it has covered. */
#ifndef RX_VM_DRIVER_H
#define RX_VM_DRIVER_H

#include "engine/vm/forward.h"
#include "engine/vm/step.h"

/* Fast-forward's tables, and a trace's checkpoints, may each take this share of the memory. */
#define RX_MEMORY_SHARE 4

/* It points into itself, so it must not be moved. */
typedef struct {
    RxMachine machine;
    RxSearch search; /* with the defaults filled in */
    bool recorded;
    RxRunMode mode; /* when it is not fast-forwarding */
    RxStepBuffer buffer;
    size_t other_memory;        /* what its owner holds against the same budget */
    size_t other_memory_shared; /* what that was when the budget was last divided */

    RxMemo memo;
    RxForward forward;
    bool may_forward, forwarding;
    bool always_forward; /* for tests, which want it on small matches too */
    int64_t credit;      /* work that may still be done without it */
    uint32_t furthest;
    uint32_t thinnings;
    uint64_t patience, on_trial, rests_until; /* in executed steps */
    RxCount skipped_before;                   /* the trial */

    uint64_t next_poll;
    RX_ARRAY(uint64_t) refusals; /* the steps at which the hook said RX_HOOK_FAIL */
} RxDriver;

/* On failure the driver can still be freed. `search` may be NULL. */
RxStatus rx_driver_init(RxDriver *driver, const RxPattern *pattern, RxText subject,
                        const RxSearch *search, bool recorded, RxError *error);
void rx_driver_free(RxDriver *driver);

/* Returns RX_OK at a match or when some have been put aside, RX_PAUSED after `work` or when the
 * poll function says stop, and else the status that the machine ended with. */
RxStatus rx_drive(RxDriver *driver, uint64_t work);

#endif
