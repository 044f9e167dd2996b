/* The resumptions of a run that has a bound, or goes leftwards. From each start it covers another
 * stretch of the subject, so they are kept in blocks that any stretch is made of: one of level k
 * goes from the character at a multiple of 2^k to that at the next. No block holds a run's last
 * resumption, so none depends on where the run started or has to stop. */
#include "engine/vm/marker.h"

enum {
    WIDEST = 4,       /* bytes of a character */
    LOWEST_LEVEL = 2, /* no character reaches over two such multiples */
};

typedef struct {
    const RxInst *inst;
    RxFrame *frame;
    bool gives_back, rises;
} Run;

/* It has more resumptions left as long as it moves fewer bytes than this. */
static uint32_t room_of(const Run *run)
{
    const RxFrame *frame = run->frame;
    if (run->gives_back)
        return run->rises ? frame->lowest - frame->pos : frame->pos - frame->lowest;
    return run->inst->op == RX_OP_LEFT ? run->inst->max - frame->taken : frame->allowance;
}

/* The highest level of the blocks that meet here. */
static uint32_t level_at(const RxMachine *m, const Run *run)
{
    uint32_t pos = run->frame->pos;
    if (pos == 0)
        return 0;
    uint32_t before = run->inst->wide ? rx_start_before(m, pos) : pos - 1;
    return 31 - (uint32_t)__builtin_clz(before ^ pos);
}

static void close_blocks(RxMachine *m, const Run *run, uint32_t level)
{
    for (const RxMarker *marker; (marker = rx_frame_marker(m)) && marker->level <= level;) {
        uint32_t change = run->frame->note - marker->note;
        uint32_t number = rx_close_marker(m);
        if (number) {
            rx_branch(m->forward->memo, number)->landing = run->frame->pos;
            rx_branch(m->forward->memo, number)->note_change = change;
        }
    }
}

/* A block is known by its middle. */
static RxKeys keys_of_block(RxKeys keys, const Run *run, uint32_t level)
{
    uint32_t multiple = run->frame->pos >> level << level;
    uint32_t half = 1U << (level - 1);
    keys.full.pos = keys.narrow.pos = run->rises ? multiple + half : multiple - half;
    return keys;
}

/* Skips the largest known block from here, and starts to measure the larger ones that fit. */
static bool skip_block(RxMachine *m, const Run *run, RxKeys keys, uint32_t level, uint32_t least)
{
    uint32_t index = rx_height(m) - 1;
    for (; 1U << level >= least; level--) {
        if ((1U << level) + WIDEST >= room_of(run))
            continue;
        RxKeys own = keys_of_block(keys, run, level);
        uint32_t number = rx_find_branch(m, own);
        if (number && rx_may_skip(m, number, 0)) {
            rx_skip_branch(m, number, 0, index);
            run->frame->pos = rx_branch(m->forward->memo, number)->landing;
            run->frame->note += rx_branch(m->forward->memo, number)->note_change;
            return true;
        }
        RxMarker *marker = m->log ? rx_open_marker(m, own, index, RX_MARKS_BLOCK) : NULL;
        if (marker) {
            marker->level = (uint8_t)level;
            marker->note = run->frame->note;
        }
    }
    return false;
}

void rx_follow_blocks(RxMachine *m, const RxInst *inst, RxFrame *frame)
{
    bool gives_back = m->program->notes[inst->pc].resumed_detail == RX_DETAIL_GIVE_BACK;
    Run run = {inst, frame, gives_back, .rises = gives_back == (inst->op == RX_OP_LEFT)};
    uint32_t least = RX_MAX(m->forward->threshold / 2, 1U << LOWEST_LEVEL);
    uint32_t level = level_at(m, &run);
    close_blocks(m, &run, level);
    if (1U << level < least || room_of(&run) <= least + WIDEST)
        return;
    RxKeys keys = rx_keys_at(m, rx_site(inst->pc, true), frame->pos, m->log != NULL);
    while (skip_block(m, &run, keys, level, least)) {
        level = level_at(m, &run);
        close_blocks(m, &run, level);
    }
}
