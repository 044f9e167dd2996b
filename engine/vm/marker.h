/* Within fast-forward: measuring a stretch of steps, and skipping one that was kept. */
#ifndef RX_VM_MARKER_H
#define RX_VM_MARKER_H

#include "engine/vm/forward.h"

/* Where nothing can be recalled, the two keys are one. */
typedef struct {
    RxKey full, narrow;
} RxKeys;

static inline RxMarker *rx_top_marker(const RxForward *forward)
{
    return forward->markers.count ? &forward->markers.items[forward->markers.count - 1] : NULL;
}

/* The innermost marker, if it measures resumptions of the top frame. */
static inline RxMarker *rx_frame_marker(const RxMachine *m)
{
    RxMarker *marker = rx_top_marker(m->forward);
    return marker && marker->kind != RX_MARKS_BRANCH && marker->height == rx_height(m) - 1 ? marker
                                                                                           : NULL;
}

static inline bool rx_is_replay(const RxMachine *m)
{
    return m->stop_step != RX_TO_THE_END;
}

static inline size_t rx_log_count(const RxMachine *m)
{
    return (size_t)(m->log - m->forward->log.items);
}

/* In `lately_cut`. */
static inline uint64_t rx_bit_of(RxKey key)
{
    return UINT64_C(1) << key.site / 2 % 64;
}

/* Ends the search, and returns false. */
bool rx_lack_memory(RxMachine *m);

RxKeys rx_keys_at(RxMachine *m, uint32_t site, uint32_t pos, bool add);
/* 0 if there is none. To use a branch that made a recall is to make one. */
uint32_t rx_find_branch(RxMachine *m, RxKeys keys);
/* Whether the run may pass over the steps of a branch, less the first `done` of them. */
bool rx_may_skip(const RxMachine *m, uint32_t number, uint64_t done);
void rx_skip_branch(RxMachine *m, uint32_t number, uint64_t done, uint32_t height);

/* NULL if a key has no context, or when memory runs out. */
RxMarker *rx_open_marker(RxMachine *m, RxKeys keys, uint32_t height, RxMarkerKind kind);
/* The rest are about the innermost marker. This one follows each change to it. */
void rx_note_marker(RxMachine *m, RxForward *forward);
RxKey rx_key_to_keep(const RxMachine *m);
bool rx_is_worth_keeping(const RxMachine *m);
/* Turns its log into a branch, and leaves one entry for that in its place. 0 without memory. */
uint32_t rx_fold_log(RxMachine *m);
/* Returns its branch, if that was kept. */
uint32_t rx_close_marker(RxMachine *m);
void rx_drop_marker(RxMachine *m, RxForward *forward);

/* Before a resumption, each of these moves the run's frame over those that are known, and measures
 * the others. */
void rx_follow_chain(RxMachine *m, const RxInst *inst, RxFrame *frame);
void rx_follow_blocks(RxMachine *m, const RxInst *inst, RxFrame *frame);

#endif
