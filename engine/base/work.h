/* The budget and the scratch memory of one stage of an analysis.
 *
 * Failure is sticky: once a function here has failed, `status` says why and every later call fails
 * too. So a stage only has to stop when it sees a failure, and never has anything to clean up. */
#ifndef RX_BASE_WORK_H
#define RX_BASE_WORK_H

#include "engine/base/arena.h"
#include "engine/base/array.h"
#include "engine/base/effort.h"

/* No index. */
#define RX_NONE UINT32_MAX

typedef struct RxWork {
    RxArena arena;
    RxStatus status;           /* RX_OK, RX_STEP_LIMIT, RX_NO_MEMORY or RX_STOPPED */
    uint64_t spent, next_poll; /* both count from the start of the whole analysis */
    RxEffort effort;           /* its `work` is what `spent` may reach */
    size_t memory;             /* the most that `arena` may hold */
    struct RxWork *whole;
} RxWork;

RxWork rx_work_start(const RxEffort *effort);
/* A stage that may use up to `most` of what is left. `whole` must rest until it has ended. */
RxWork rx_work_part(RxWork *whole, uint64_t most);
/* Frees the memory. A part hands on what it spent, and any failure but running out of work. */
void rx_work_end(RxWork *work);

uint64_t rx_work_left(const RxWork *work);
/* Keeps the first failure. Returns false. */
bool rx_work_fail(RxWork *work, RxStatus status);
/* False, with `error` filled, if memory ran out or the poll function said stop. */
bool rx_work_survived(const RxWork *work, RxError *error);

bool rx_work_check(RxWork *work);

static inline bool rx_spend(RxWork *work, uint64_t amount)
{
    work->spent += amount;
    return work->spent < work->next_poll || rx_work_check(work);
}

/* Zeroed scratch memory, or NULL. */
void *rx_take(RxWork *work, size_t count, size_t size);
/* `count` indexes that are all RX_NONE, or NULL. */
uint32_t *rx_take_indexes(RxWork *work, size_t count);

/* RX_PUSH for an array that lives in scratch memory. */
#define RX_APPEND(work, array, ...)                                                          \
    (((array)->count < (array)->capacity ||                                                  \
      rx_work_grow(work, &(array)->items, &(array)->capacity, sizeof((array)->items[0]))) && \
     ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, true))

bool rx_work_grow(RxWork *work, void *items_address, size_t *capacity, size_t item_size);

typedef RX_ARRAY(uint32_t) RxIndexes;

/* Numbers distinct keys from 0, in the order first seen: an interner for keys of one size, in
 * scratch memory. Zero it and set `width`. */
typedef struct {
    size_t width; /* of a key, in 64-bit words */
    uint64_t *keys;
    uint32_t count;
    uint32_t *slots;
    size_t slot_count;
} RxKeys;

/* The key's number, or RX_NONE on failure. A new key gets the table's former `count`. */
uint32_t rx_keys_add(RxWork *work, RxKeys *table, const uint64_t *key);
/* RX_NONE if it is not there. */
uint32_t rx_keys_find(const RxKeys *table, const uint64_t *key);

/* Stays readable while the table grows. */
static inline const uint64_t *rx_keys_at(const RxKeys *table, uint32_t number)
{
    return table->keys + number * table->width;
}

static inline uint64_t rx_pack(uint32_t high, uint32_t low)
{
    return (uint64_t)high << 32 | low;
}

#endif
