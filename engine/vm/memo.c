#include "engine/vm/memo.h"

#include <stdlib.h>
#include <string.h>

enum {
    NEIGHBOURS = 256
};

static RxMemoSlot *slot_of(RxMemoSlot *slots, size_t slot_count, RxKey key)
{
    uint64_t hash =
        rx_hash_mix(rx_hash_mix(0, (uint64_t)key.site << 32 | key.context), key.pos / NEIGHBOURS);
    /* Near positions are looked up in turn, so they get near slots, at each probe. */
    uint64_t stride = hash >> 40 | 1;
    for (hash += key.pos % NEIGHBOURS;; hash += stride) {
        RxMemoSlot *slot = &slots[hash & (slot_count - 1)];
        if (!slot->branch || (slot->key.pos == key.pos && slot->key.site == key.site &&
                              slot->key.context == key.context))
            return slot;
    }
}

uint32_t rx_memo_find(const RxMemo *memo, RxKey key)
{
    return memo->slots ? slot_of(memo->slots, memo->slot_count, key)->branch : 0;
}

static bool grow_slots(RxMemo *memo)
{
    size_t slot_count = memo->slot_count ? 2 * memo->slot_count : 256;
    RxMemoSlot *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    for (size_t i = 0; i < memo->slot_count; i++)
        if (memo->slots[i].branch)
            *slot_of(slots, slot_count, memo->slots[i].key) = memo->slots[i];
    free(memo->slots);
    memo->slots = slots;
    memo->slot_count = slot_count;
    return true;
}

static bool note_position(RxMemo *memo, uint32_t pos)
{
    size_t count = RX_MAX(memo->keyed.count, (size_t)pos / 8 + 1);
    if (!RX_RESERVE(&memo->keyed, count))
        return false;
    memset(memo->keyed.items + memo->keyed.count, 0, count - memo->keyed.count);
    memo->keyed.count = count;
    memo->keyed.items[pos / 8] |= (uint8_t)(1 << pos % 8);
    return true;
}

bool rx_memo_name(RxMemo *memo, RxKey key, uint32_t branch)
{
    if (2 * memo->key_count >= memo->slot_count && !grow_slots(memo))
        return false;
    RxMemoSlot *slot = slot_of(memo->slots, memo->slot_count, key);
    memo->key_count += !slot->branch;
    *slot = (RxMemoSlot){key, branch};
    return note_position(memo, key.pos);
}

static void tally(RxMemo *memo, uint32_t counter)
{
    if (memo->scratch[counter]++ == 0)
        memo->tallies.items[memo->tallies.count++] = (RxTally){counter, 0};
}

/* Adds a tally for each counter that the log touches, and for each branch in it. */
static void sum_up(RxMemo *memo, const RxMachine *m, const RxLogEntry *log, size_t count,
                   RxBranch *branch)
{
    const uint32_t tries = 1U << RX_STEP_MATCH | 1U << RX_STEP_FAIL;
    RxTotals inner = {0};
    int64_t steps = 0;
    int64_t backtracks = 0;
    int64_t read = 0;
    for (const RxLogEntry *entry = log; entry < log + count; entry++) {
        if (entry->site == RX_LOG_BRANCH) {
            memo->tallies.items[memo->tallies.count++] = (RxTally){RX_TALLY_BRANCH + entry->pos, 1};
            rx_totals_add(&inner, &rx_branch(memo, entry->pos)->totals);
            branch->steps = rx_steps_add(branch->steps, rx_branch(memo, entry->pos)->steps);
            continue;
        }
        uint32_t kinds = rx_site_kinds(m->program, entry->site);
        tally(memo, entry->site);
        if (kinds & tries)
            tally(memo, 2 * m->program->length + (entry->pos >> m->slice_shift));
        steps++;
        backtracks += kinds >> RX_STEP_BACKTRACK & 1;
        read += entry->read + ((kinds & tries) != 0);
        uint32_t behind = m->program->code[entry->site / 2].op == RX_OP_LEFT ? entry->read : 0;
        branch->positions.start = RX_MIN(branch->positions.start, entry->pos - behind);
        branch->positions.end = RX_MAX(branch->positions.end, entry->pos + entry->read + 1);
    }
    branch->steps = rx_steps_add(branch->steps, (uint64_t)steps);
    rx_totals_add(&inner, &(RxTotals){(RxCount)steps, (RxCount)backtracks, (RxCount)read});
    branch->totals = rx_totals_capped(inner);
}

uint32_t rx_memo_add(RxMemo *memo, const RxMachine *m, const RxLogEntry *log, size_t count)
{
    if (!memo->scratch)
        memo->scratch = calloc(2 * (size_t)m->program->length + m->slice_count, sizeof(uint32_t));
    if (!memo->scratch || !RX_RESERVE(&memo->tallies, memo->tallies.count + 2 * count + 1) ||
        !RX_RESERVE(&memo->branches, memo->branches.count + 1))
        return 0;
    uint32_t number = (uint32_t)++memo->branches.count;
    RxBranch *branch = rx_branch(memo, number);
    *branch = (RxBranch){.first_tally = (uint32_t)memo->tallies.count, .positions = {RX_UNSET, 0}};
    branch->head = branch->jump = branch->last = branch->beyond = number;
    sum_up(memo, m, log, count, branch);
    branch->tally_count = (uint32_t)memo->tallies.count - branch->first_tally;
    for (size_t i = branch->first_tally; i < memo->tallies.count; i++) {
        RxTally *own = &memo->tallies.items[i];
        if (own->counter < RX_TALLY_BRANCH) {
            own->count = memo->scratch[own->counter];
            memo->scratch[own->counter] = 0;
        }
    }
    return number;
}

void rx_chain_append(RxMemo *memo, uint32_t head, uint32_t link, uint32_t landing)
{
    uint32_t last = rx_branch(memo, head)->last;
    const RxBranch *previous = rx_branch(memo, last);
    const RxBranch *far = rx_branch(memo, previous->jump);
    /* As in adding one in skew binary, two equal strides and this link make the next longer one. */
    bool equal_strides =
        previous->depth - far->depth == far->depth - rx_branch(memo, far->jump)->depth;
    RxBranch *added = rx_branch(memo, link);
    added->landing = landing;
    added->head = head;
    added->previous = last;
    added->jump = equal_strides ? far->jump : last;
    added->depth = previous->depth + 1;
    rx_branch(memo, head)->last = link;
}

size_t rx_memo_memory(const RxMemo *memo)
{
    return memo->branches.count * sizeof(RxBranch) + memo->tallies.count * sizeof(RxTally) +
           memo->slot_count * sizeof(RxMemoSlot) + memo->keyed.capacity +
           memo->writes.count * sizeof(RxUndo) + rx_interner_memory(&memo->contexts);
}

void rx_memo_forget(RxMemo *memo)
{
    free(memo->branches.items);
    free(memo->tallies.items);
    free(memo->writes.items);
    free(memo->slots);
    free(memo->scratch);
    free(memo->keyed.items);
    *memo = (RxMemo){.contexts = memo->contexts};
}

void rx_memo_free(RxMemo *memo)
{
    rx_memo_forget(memo);
    rx_interner_free(&memo->contexts);
}
