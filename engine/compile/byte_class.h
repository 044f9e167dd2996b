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

#define RX_PREFIX_LENGTH 8
#define RX_PREFIX_PROBES 3

/* What the first bytes of every match are. A scan tests the probes, the rarest, in bulk. */
typedef struct {
    uint32_t length;
    const RxByteClass *classes[RX_PREFIX_LENGTH];
    uint32_t probes[RX_PREFIX_PROBES];
    int lone_byte; /* the only member of the first probe's class, or -1 */
} RxPrefix;

/* Each returns the first fitting position from `at`, or `end` if there is none before it. */
uint32_t rx_scan_outside(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end);
uint32_t rx_scan_inside(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end);
uint32_t rx_scan_prefix(const RxPrefix *prefix, const uint8_t *text, uint32_t at, uint32_t end);

#endif
