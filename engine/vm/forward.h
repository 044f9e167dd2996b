/* Fast-forward. A branch that fails completely is counted, not run, when it is met again.
 *
 * Why that holds: the machine is deterministic, and until a branch backtracks below the height at
 * which it started it reads only its instruction, the subject, the position and some cells. Its key
 * holds all of those (context.c), so equal keys give equal steps. And it changes nothing: it pops
 * the frames that it pushed, and the trail undoes its writes. The exceptions are never kept: a
 * branch that cuts below its start, and one with an effect that backtracking does not undo.
 *
 * A branch that succeeds as far as the cut of an atomic part is kept too: the cut leaves of it
 * only the position and its captures, which are written again.
 *
 * Captures and open calls make most keys differ, yet a branch often fails before it reads them. One
 * that made no such "recall" is kept under a narrow key, which leaves them out.
 *
 * While recording, a marker stands at the start of a branch being measured. When backtracking goes
 * below the marker the branch has failed, and the log since then becomes a remembered branch. */
#ifndef RX_VM_FORWARD_H
#define RX_VM_FORWARD_H

#include "engine/vm/memo.h"

typedef enum {
    RX_MARKS_BRANCH,
    /* These measure some resumptions of one run. */
    RX_MARKS_CHAIN,
    RX_MARKS_BLOCK,
} RxMarkerKind;

typedef struct {
    RxKey key, narrow_key;
    uint32_t height; /* of the stack when the branch started; for a run, its frame's index */
    uint32_t outer_peak, effects, recalls;
    uint32_t log_start, trail; /* their heights */
    uint32_t note;             /* for a block: that of the frame */
    uint8_t kind, level;
    bool heavy; /* its log was folded, so it is longer than it looks */
} RxMarker;

typedef struct RxForward {
    RxMemo *memo;
    bool recording;     /* else it only skips */
    uint32_t threshold; /* a branch with fewer log entries than this is cheaper to run again */
    uint32_t longest_covered; /* a longer log is folded before another marker opens on top of it */
    const bool *wanted;       /* by branch - 1: those that must be entered; or NULL */
    RxTotals skipped;
    uint64_t skips;
    RX_ARRAY(RxMarker) markers;
    RX_ARRAY(RxLogEntry) log; /* during a run, its count is in the machine's `log` */
    size_t due;          /* the log count at which the innermost open branch becomes worth saving */
    size_t waited;       /* entries outside all markers that the log no longer has */
    uint64_t lately_cut; /* a bit for each pc, modulo 64, whose last marker was cut */
    RX_ARRAY(uint32_t) words, records;
} RxForward;

#define RX_FORWARD_THRESHOLD 10
#define RX_FORWARD_LONGEST_COVERED 48

/* Whether running the innermost open branch again would cost enough to be worth saving. */
static inline bool rx_forward_is_due(const RxMachine *m)
{
    return m->log && (size_t)(m->log - m->forward->log.items) >= m->forward->due;
}

/* Quick tests for the inner loop; when they are false, the calls below would do nothing. */
static inline bool rx_forward_cares(const RxMachine *m, uint32_t pos)
{
    return m->forward && (rx_forward_is_due(m) || rx_memo_may_know(m->forward->memo, pos));
}

/* Of an instruction with a frame; see blocks.c. */
static inline bool rx_moves_in_blocks(const RxInst *inst)
{
    const uint32_t fewest_resumptions = 8;
    bool is_run = inst->op == RX_OP_RUN || inst->op == RX_OP_RUN_LAZY;
    return (is_run ? inst->max != RX_UNBOUNDED : inst->op == RX_OP_LEFT && inst->bytes) &&
           inst->max - inst->min > fewest_resumptions;
}

static inline bool rx_forward_cares_to_resume(const RxMachine *m, const RxFrame *frame,
                                              const RxInst *inst)
{
    if (frame < m->frames + m->marker_height || rx_moves_in_blocks(inst))
        return m->forward != NULL;
    if (inst->op == RX_OP_RUN)
        return m->forward &&
               (frame == m->frames + m->marker_height || rx_forward_cares(m, frame->pos) ||
                (m->log && frame->pos - frame->lowest >= m->forward->threshold));
    return inst->op == RX_OP_RUN_LAZY && rx_forward_cares(m, frame->pos);
}

/* A run of at most `work` steps, in RX_MODE_TRACK. */
void rx_forward_run(RxMachine *m, RxForward *forward, uint64_t stop_step, uint64_t work);
/* Stops measuring the open branches, as is needed before a run in another mode. */
void rx_forward_drop(RxMachine *m, RxForward *forward);
/* The deepest that the stack has been, in skipped branches too. */
uint32_t rx_forward_peak(const RxMachine *m, const RxForward *forward);
size_t rx_forward_memory(const RxForward *forward);
void rx_forward_free(RxForward *forward);

/* Called by the machine before an instruction that makes choices, before resuming a frame, and on a
 * cut. True means that the machine should go on by `after_skip` instead. */
bool rx_forward_enter(RxMachine *m, const RxInst *inst);
bool rx_forward_resume(RxMachine *m, const RxInst *inst);
void rx_forward_cut(RxMachine *m, uint32_t index);
/* Before that, where the cut is `skippable`. */
void rx_forward_succeed(RxMachine *m, const RxInst *cut, uint32_t index);

#define RX_NO_CONTEXT UINT32_MAX
/* Added to the site of a narrow key. */
#define RX_NARROW_SITE 0x40000000U

/* A number for all that the future of a branch can read, beside its site and position: 0 if
 * that is nothing. Without `add`, or without memory, a context never seen before is RX_NO_CONTEXT.
 */
uint32_t rx_context(RxMachine *m, uint32_t site, uint32_t pos, bool add);

#endif
