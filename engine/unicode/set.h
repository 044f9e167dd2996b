/* Sets of characters: code points with `utf`, else bytes. */
#ifndef RX_UNICODE_SET_H
#define RX_UNICODE_SET_H

#include "engine/base/arena.h"
#include "engine/base/array.h"
#include "engine/flavor/setup.h"

#define RX_MAX_BYTE 0xFFU
#define RX_MAX_CODE_UNIT 0xFFFFU
#define RX_MAX_CODE_POINT 0x10FFFFU

typedef struct RxSet RxSet;

/* Both ends are included. */
typedef struct {
    uint32_t first, last;
} RxRange;

/* Immutable. The ranges rise, and no two of them touch. */
struct RxSet {
    const RxRange *ranges;
    uint32_t count;
    uint8_t low[32]; /* a bit for each of 0..255, the lowest bit first */
};

/* The highest character that a subject can hold. */
static inline uint32_t rx_max_code(RxOptionSet options)
{
    if (options & RX_CODE_UNITS)
        return RX_MAX_CODE_UNIT;
    return (options & RX_UTF) ? RX_MAX_CODE_POINT : RX_MAX_BYTE;
}

bool rx_set_search(const RxSet *set, uint32_t code);

static inline bool rx_set_has(const RxSet *set, uint32_t code)
{
    if (code <= RX_MAX_BYTE)
        return (set->low[code >> 3] >> (code & 7)) & 1;
    return rx_set_search(set, code);
}

bool rx_set_intersects(const RxSet *a, const RxSet *b);
bool rx_set_equal(const RxSet *a, const RxSet *b);
/* Whether all of `part` is in `whole`. */
bool rx_set_subset(const RxSet *part, const RxSet *whole);
/* How many characters the set has. */
uint64_t rx_set_size(const RxSet *set);

/* For a setup's `shared_sets`. The arena owns it and all that it comes to hold. NULL when memory
 * runs out. */
struct RxSetStore *rx_set_store_new(RxArena *arena);

/* A set under construction. A zeroed builder is empty. A lack of memory is remembered and reported
 * by rx_set_finish, so the calls before it need no checks. */
typedef struct {
    RX_ARRAY(RxRange) ranges;
    size_t tidy_count; /* this many ranges at the start rise and do not touch */
    bool failed;
} RxSetBuilder;

/* A range whose ends are in the wrong order adds nothing. */
void rx_set_add_range(RxSetBuilder *builder, uint32_t first, uint32_t last);
/* In these four, a NULL set stands for an earlier lack of memory. */
void rx_set_add_set(RxSetBuilder *builder, const RxSet *set);
void rx_set_subtract(RxSetBuilder *builder, const RxSet *set);
void rx_set_intersect(RxSetBuilder *builder, const RxSet *set);
void rx_set_xor(RxSetBuilder *builder, const RxSet *set);
/* Leaves those of 0..max that were not there. */
void rx_set_negate(RxSetBuilder *builder, uint32_t max);
/* Drops everything above `max`. */
void rx_set_clip(RxSetBuilder *builder, uint32_t max);

/* What has been built so far, until the builder next changes. */
RxSet rx_set_view(RxSetBuilder *builder);
/* Moves the set to the arena and empties the builder. NULL if memory ran out at any point. */
const RxSet *rx_set_finish(RxSetBuilder *builder, RxArena *arena);
/* Empties a builder that will not be finished. */
void rx_set_discard(RxSetBuilder *builder);

#endif
