#include "engine/base/work.h"

#include <string.h>

#include "engine/base/error.h"
#include "engine/base/interner.h"

enum {
    POLL_INTERVAL = 500000,
    BYTES_PER_UNIT = 16,      /* fresh memory takes time too */
    MOST_SCRATCH = 192 << 20, /* for one stage; stages nest only a few deep */
    SMALLEST_CAPACITY = 8,
};

RxWork rx_work_start(const RxEffort *effort)
{
    RxWork work = {.effort = effort ? *effort : (RxEffort){0}, .memory = MOST_SCRATCH};
    if (work.effort.work == 0)
        work.effort.work = RX_DEFAULT_EFFORT;
    return work;
}

RxWork rx_work_part(RxWork *whole, uint64_t most)
{
    RxWork part = *whole;
    part.arena = (RxArena){0};
    part.whole = whole;
    part.effort.work = whole->spent + RX_MIN(most, rx_work_left(whole));
    part.next_poll = RX_MIN(part.next_poll, part.effort.work);
    return part;
}

void rx_work_end(RxWork *work)
{
    rx_arena_free(&work->arena);
    if (!work->whole)
        return;
    if (work->status == RX_NO_MEMORY || work->status == RX_STOPPED)
        rx_work_fail(work->whole, work->status);
    rx_spend(work->whole, work->spent - work->whole->spent);
}

uint64_t rx_work_left(const RxWork *work)
{
    bool some = work->status == RX_OK && work->spent < work->effort.work;
    return some ? work->effort.work - work->spent : 0;
}

bool rx_work_fail(RxWork *work, RxStatus status)
{
    if (work->status == RX_OK || work->status == RX_STEP_LIMIT)
        work->status = status;
    work->next_poll = 0;
    return false;
}

bool rx_work_survived(const RxWork *work, RxError *error)
{
    if (work->status == RX_NO_MEMORY)
        rx_error_no_memory(error);
    else if (work->status == RX_STOPPED)
        rx_error_set(error, RX_STOPPED, (RxSpan){0, 0}, "the analysis was stopped");
    return work->status == RX_OK || work->status == RX_STEP_LIMIT;
}

bool rx_work_check(RxWork *work)
{
    if (rx_work_left(work) == 0)
        return rx_work_fail(work, RX_STEP_LIMIT);
    if (work->effort.poll && !work->effort.poll(work->spent, work->effort.poll_data))
        return rx_work_fail(work, RX_STOPPED);
    work->next_poll = RX_MIN(work->spent + POLL_INTERVAL, work->effort.work);
    return true;
}

void *rx_take(RxWork *work, size_t count, size_t size)
{
    if (work->arena.size > work->memory || count > work->memory / size) {
        rx_work_fail(work, RX_STEP_LIMIT);
        return NULL;
    }
    if (!rx_spend(work, count * size / BYTES_PER_UNIT + 1))
        return NULL;
    void *memory = rx_arena_alloc(&work->arena, count, size);
    if (!memory)
        rx_work_fail(work, RX_NO_MEMORY);
    return memory;
}

uint32_t *rx_take_indexes(RxWork *work, size_t count)
{
    uint32_t *indexes = rx_take(work, count, sizeof *indexes);
    return indexes ? memset(indexes, 0xFF, count * sizeof *indexes) : NULL;
}

bool rx_work_grow(RxWork *work, void *items_address, size_t *capacity, size_t item_size)
{
    size_t larger = RX_MAX(2 * *capacity, SMALLEST_CAPACITY);
    void *old, *items = rx_take(work, larger, item_size);
    if (!items)
        return false;
    memcpy(&old, items_address, sizeof old);
    if (*capacity)
        memcpy(items, old, *capacity * item_size);
    memcpy(items_address, &items, sizeof items);
    *capacity = larger;
    return true;
}

/* The slot that holds the key's number, or the free one where it belongs. */
static uint32_t *slot_of(const RxKeys *table, const uint64_t *key)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < table->width; i++)
        hash = rx_hash_mix(hash, key[i]);
    for (;; hash++) {
        uint32_t *slot = &table->slots[hash & (table->slot_count - 1)];
        if (*slot == RX_NONE)
            return slot;
        const uint64_t *held = rx_keys_at(table, *slot);
        if (held[0] == key[0] &&
            (table->width == 1 || memcmp(held, key, table->width * sizeof *key) == 0))
            return slot;
    }
}

static bool grow_table(RxWork *work, RxKeys *table)
{
    size_t slot_count = RX_MAX(2 * table->slot_count, 2 * (size_t)SMALLEST_CAPACITY);
    uint32_t *slots = rx_take_indexes(work, slot_count);
    uint64_t *keys = rx_take(work, slot_count / 2 * table->width, sizeof *keys);
    if (!slots || !keys)
        return false;
    if (table->count)
        memcpy(keys, table->keys, table->count * table->width * sizeof *keys);
    *table = (RxKeys){table->width, keys, table->count, slots, slot_count};
    for (uint32_t number = 0; number < table->count; number++)
        *slot_of(table, rx_keys_at(table, number)) = number;
    return true;
}

uint32_t rx_keys_add(RxWork *work, RxKeys *table, const uint64_t *key)
{
    if (!rx_spend(work, 2 + table->width / 4) ||
        (table->count == table->slot_count / 2 && !grow_table(work, table)))
        return RX_NONE;
    uint32_t *slot = slot_of(table, key);
    if (*slot == RX_NONE) {
        memcpy(table->keys + table->count * table->width, key, table->width * sizeof *key);
        *slot = table->count++;
    }
    return *slot;
}

uint32_t rx_keys_find(const RxKeys *table, const uint64_t *key)
{
    return table->count ? *slot_of(table, key) : RX_NONE;
}
