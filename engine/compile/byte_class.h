/* Sets of bytes, and fast scans for them. */
#ifndef RX_COMPILE_BYTE_CLASS_H
#define RX_COMPILE_BYTE_CLASS_H

#include "engine/base/interner.h"
#include "engine/unicode/set.h"

/* The form for computing with. */
typedef struct {
    uint32_t words[8];
} RxBytes;

static inline void rx_bytes_add(RxBytes *bytes, uint32_t byte)
{
    bytes->words[byte >> 5] |= 1U << (byte & 31);
}

static inline bool rx_bytes_has(const RxBytes *bytes, uint32_t byte)
{
    return (bytes->words[byte >> 5] >> (byte & 31)) & 1;
}

/* Adds nothing if `first` is above `last`. */
void rx_bytes_add_range(RxBytes *bytes, uint32_t first, uint32_t last);
void rx_bytes_add_all(RxBytes *bytes, const RxBytes *more);
/* Adds the first byte of each character of the set. */
void rx_bytes_add_leads(RxBytes *bytes, const RxSet *set, bool utf);
/* Adds each byte that half of a UTF-16 pair can start with. */
void rx_bytes_add_halves(RxBytes *bytes);
void rx_bytes_keep(RxBytes *bytes, const RxBytes *only);
RxBytes rx_bytes_others(const RxBytes *bytes);
bool rx_bytes_meet(const RxBytes *a, const RxBytes *b);
uint32_t rx_bytes_count(const RxBytes *bytes);

/* The form for matching with. */
typedef struct {
    bool has[256];
    uint8_t rows[2][16]; /* for vector shuffles: [top bit][low nibble], a bit for bits 4 to 6 */
    RxBytes bytes;
} RxByteClass;

/* Makes each distinct class once. Zero it and set `arena`, which owns the classes. */
typedef struct {
    RxArena *arena;
    RxInterner numbers;
    RX_ARRAY(RxByteClass *) classes;
} RxClassPool;

/* NULL when memory runs out. */
const RxByteClass *rx_class_of(RxClassPool *pool, const RxBytes *bytes);
void rx_class_pool_free(RxClassPool *pool);

/* Each returns the first fitting position from `at`, or `end` if there is none before it. */
uint32_t rx_scan_outside(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end);
uint32_t rx_scan_inside(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end);
/* From `end` back, these return the position after the first fitting byte, or `lowest`. */
uint32_t rx_scan_back_outside(const RxByteClass *wanted, const uint8_t *text, uint32_t lowest,
                              uint32_t end);
uint32_t rx_scan_back_inside(const RxByteClass *wanted, const uint8_t *text, uint32_t lowest,
                             uint32_t end);

#define RX_NEAR 32

/* As rx_scan_outside, for RX_NEAR bytes at most. It has no loop to mispredict on a word. */
uint32_t rx_scan_near(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end);

/* One byte, or two that differ in one bit, as a letter's cases do: byte | loose == value. */
typedef struct {
    uint8_t value, loose;
} RxLooseByte;

#define RX_WINDOW_LENGTH 8

/* Bytes that stand in a row, each of its own class. */
typedef struct {
    uint32_t length;
    const RxByteClass *classes[RX_WINDOW_LENGTH];
    uint8_t order[RX_WINDOW_LENGTH]; /* the offsets, the rarest class first */
    bool quick;                      /* the two rarest are these, which are quicker to test */
    RxLooseByte rarest[2];
} RxWindow;

#define RX_SPAN_BITS 64

/* Where one window fits in a stretch of one text. A zeroed one is empty. */
typedef struct {
    uint32_t base, length;
    uint64_t spans;              /* a bit for each of `fits` that is not 0 */
    uint64_t fits[RX_SPAN_BITS]; /* a bit for each position */
} RxSightings;

/* The first sighting from `at` on, or RX_UNSET. The text would mispredict a branch on where it is.
 */
static inline uint32_t rx_next_sighting(const RxSightings *seen, uint32_t at)
{
    uint32_t offset = at - seen->base;
    if (offset >= seen->length)
        return RX_UNSET;
    uint32_t own = offset / RX_SPAN_BITS;
    uint32_t bit = offset % RX_SPAN_BITS;
    uint64_t ahead = (seen->spans >> own & ~UINT64_C(1)) | (seen->fits[own] >> bit != 0);
    if (!ahead)
        return RX_UNSET;
    uint32_t span = own + (uint32_t)__builtin_ctzll(ahead);
    bit &= 0 - (uint32_t)(ahead & 1);
    return seen->base + span * RX_SPAN_BITS + bit +
           (uint32_t)__builtin_ctzll(seen->fits[span] >> bit);
}

/* The first position from `at` where the window fits. If there is none up to `last`, the result is
 * a later one or RX_UNSET. */
uint32_t rx_find_window(const RxWindow *window, RxSightings *seen, RxText text, uint32_t at,
                        uint32_t last);

#endif
