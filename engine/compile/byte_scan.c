/* Each scan goes 32 bytes at a time where the processor has AVX2, and finishes with portable code,
 * which does all of the work elsewhere. */
#include "engine/compile/byte_class.h"

#include <string.h>

enum {
    NEAR = 2
};

static bool prefix_fits(const RxPrefix *prefix, const uint8_t *text)
{
    for (uint32_t i = 0; i < prefix->length; i++)
        if (!prefix->classes[i]->has[text[i]])
            return false;
    return true;
}

#if defined(__x86_64__) && !defined(RX_PORTABLE)
#include <immintrin.h>

#define VECTOR __attribute__((target("avx2")))
#define HAVE_VECTORS __builtin_cpu_supports("avx2")

enum {
    BLOCK = 32
};

typedef struct {
    __m256i low, high;
} Rows;

VECTOR static inline Rows rows_of(const RxByteClass *wanted)
{
    return (Rows){_mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)wanted->rows[0])),
                  _mm256_broadcastsi128_si256(_mm_loadu_si128((const void *)wanted->rows[1]))};
}

/* A bit for each byte of the block that is in the class. A shuffle gives 0 for a byte whose top bit
 * is set, so each half of the table answers only for its own bytes. */
VECTOR static inline uint32_t members(Rows rows, const uint8_t *text)
{
    __m256i block = _mm256_loadu_si256((const void *)text);
    __m256i flipped = _mm256_xor_si256(block, _mm256_set1_epi8(INT8_MIN));
    __m256i row = _mm256_or_si256(_mm256_shuffle_epi8(rows.low, block),
                                  _mm256_shuffle_epi8(rows.high, flipped));
    __m256i column = _mm256_and_si256(_mm256_srli_epi16(block, 4), _mm256_set1_epi8(7));
    __m256i bit = _mm256_shuffle_epi8(_mm256_set1_epi64x((int64_t)0x8040201008040201), column);
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(row, bit), bit));
}

VECTOR static uint32_t skip_blocks(const RxByteClass *wanted, bool inside, const uint8_t *text,
                                   uint32_t at, uint32_t end)
{
    Rows rows = rows_of(wanted);
    for (uint32_t flip = inside ? 0 : UINT32_MAX; end - at >= BLOCK; at += BLOCK) {
        uint32_t found = members(rows, text + at) ^ flip;
        if (found)
            return at + (uint32_t)__builtin_ctz(found);
    }
    return at;
}

VECTOR static uint32_t skip_prefix_blocks(const RxPrefix *prefix, const uint8_t *text, uint32_t at,
                                          uint32_t end)
{
    const uint32_t *probes = prefix->probes;
    Rows first = rows_of(prefix->classes[probes[0]]);
    Rows second = rows_of(prefix->classes[probes[1]]);
    Rows third = rows_of(prefix->classes[probes[2]]);
    for (; end - at >= BLOCK + RX_PREFIX_LENGTH; at += BLOCK) {
        const uint8_t *block = text + at;
        uint32_t found = members(first, block + probes[0]) & members(second, block + probes[1]);
        if (!found)
            continue;
        for (found &= members(third, block + probes[2]); found; found &= found - 1) {
            uint32_t offset = (uint32_t)__builtin_ctz(found);
            if (prefix_fits(prefix, block + offset))
                return at + offset;
        }
    }
    return at;
}
#endif

static inline uint32_t scan(const RxByteClass *wanted, bool inside, const uint8_t *text,
                            uint32_t at, uint32_t end)
{
#ifdef VECTOR
    if (HAVE_VECTORS)
        at = skip_blocks(wanted, inside, text, at, end);
#endif
    while (at < end && wanted->has[text[at]] != inside)
        at++;
    return at;
}

uint32_t rx_scan_outside(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end)
{
    return scan(wanted, false, text, at, end);
}

uint32_t rx_scan_inside(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end)
{
    return scan(wanted, true, text, at, end);
}

uint32_t rx_scan_prefix(const RxPrefix *prefix, const uint8_t *text, uint32_t at, uint32_t end)
{
    /* Where matches are dense, the next is too near for vectors to pay. */
    for (uint32_t near = at + NEAR; at < near && end - at >= prefix->length; at++)
        if (prefix_fits(prefix, text + at))
            return at;
#ifdef VECTOR
    if (HAVE_VECTORS)
        at = skip_prefix_blocks(prefix, text, at, end);
#endif
    for (const uint8_t *probed; end - at >= prefix->length; at++) {
        if (prefix_fits(prefix, text + at))
            return at;
        if (prefix->lone_byte < 0)
            continue;
        probed = text + prefix->probes[0] + 1;
        const uint8_t *next = memchr(probed + at, prefix->lone_byte, end - at - prefix->length);
        if (!next)
            break;
        at = (uint32_t)(next - probed);
    }
    return end;
}
