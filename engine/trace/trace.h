/* A trace stores no steps. One machine records, leaving checkpoints and counts; a second, the
 * cursor, rebuilds any step by running on from the checkpoint before it. */
#ifndef RX_TRACE_TRACE_H
#define RX_TRACE_TRACE_H

#include "engine/trace/checkpoint.h"
#include "engine/vm/driver.h"

#define RX_RECENT_COUNT 8

typedef struct {
    RxMachine machine;
    RxLineage lineage;
    RxForward forward;
    RxStepBuffer buffer;
    bool placed; /* the machine is at a step */
    /* Just before steps that were slow to reach, since their neighbours are wanted next. */
    RxCheckpoint *recent[RX_RECENT_COUNT];
    size_t next_recent;
} RxCursor;

struct RxTrace {
    RxDriver driver;
    RxSummary summary;
    RX_ARRAY(RxSpan) matches;

    RxLineage lineage;
    RX_ARRAY(RxCheckpoint *) checkpoints; /* the first is from before step 1 */
    size_t checkpoint_memory;
    uint64_t interval, next_checkpoint; /* in steps really executed */

    RxCursor cursor;
    RxProfile profile;
    RX_ARRAY(RxHeat) heat;
    bool profiled;
};

/* Moves the cursor to just after step `number`, which may be 0. False when memory runs out. */
bool rx_cursor_place(RxTrace *trace, uint64_t number);
/* Runs the cursor on for a slice of work, to `last` at most. False when memory runs out. */
bool rx_cursor_run(RxTrace *trace, uint64_t last);
void rx_cursor_free(RxTrace *trace);

#endif
