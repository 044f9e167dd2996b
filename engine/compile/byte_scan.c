/* Each scan goes 32 bytes at a time where the processor has AVX2, and finishes with portable code,
 * which does all of the work elsewhere. */
#include "engine/compile/byte_class.h"

#include <string.h>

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

VECTOR static uint32_t skip_blocks_back(const RxByteClass *wanted, const uint8_t *text,
                                        uint32_t lowest, uint32_t end)
{
    Rows rows = rows_of(wanted);
    for (; end - lowest >= BLOCK; end -= BLOCK) {
        uint32_t others = ~members(rows, text + end - BLOCK);
        if (others)
            return end - (uint32_t)__builtin_clz(others);
    }
    return end;
}

VECTOR static inline uint64_t members_of_span(const RxByteClass *wanted, const uint8_t *text)
{
    Rows rows = rows_of(wanted);
    return members(rows, text) | (uint64_t)members(rows, text + BLOCK) << BLOCK;
}

VECTOR static inline uint64_t fits_in_span(const RxWindow *window, const uint8_t *text)
{
    uint64_t fits = UINT64_MAX;
    for (uint32_t i = 0; i < window->length && fits; i++)
        fits &= members_of_span(window->classes[window->order[i]], text + window->order[i]);
    return fits;
}

VECTOR static inline __m256i loosely_equal(const uint8_t *text, __m256i loose, __m256i value)
{
    return _mm256_cmpeq_epi8(_mm256_or_si256(_mm256_loadu_si256((const void *)text), loose), value);
}

/* Each of these two passes over spans that the two rarest classes rule out. */
VECTOR static inline uint32_t pass_quickly(const RxWindow *window, const uint8_t *text, uint32_t at,
                                           uint32_t stop)
{
    const uint8_t *first = text + window->order[0];
    const uint8_t *second = text + window->order[window->length > 1];
    __m256i loose[2];
    __m256i value[2];
    for (int i = 0; i < 2; i++) {
        loose[i] = _mm256_set1_epi8((char)window->loose[i]);
        value[i] = _mm256_set1_epi8((char)window->value[i]);
    }
    for (; at < stop; at += RX_SIGHTING_SPAN) {
        __builtin_prefetch(first + at + 2048);
        __m256i low = _mm256_and_si256(loosely_equal(first + at, loose[0], value[0]),
                                       loosely_equal(second + at, loose[1], value[1]));
        __m256i high = _mm256_and_si256(loosely_equal(first + at + BLOCK, loose[0], value[0]),
                                        loosely_equal(second + at + BLOCK, loose[1], value[1]));
        if (_mm256_movemask_epi8(_mm256_or_si256(low, high)))
            break;
    }
    return at;
}

VECTOR static inline uint32_t pass_by_classes(const RxWindow *window, const uint8_t *text,
                                              uint32_t at, uint32_t stop)
{
    uint32_t first = window->order[0];
    uint32_t second = window->order[window->length > 1];
    while (at < stop && !(members_of_span(window->classes[first], text + at + first) &
                          members_of_span(window->classes[second], text + at + second)))
        at += RX_SIGHTING_SPAN;
    return at;
}

/* The end of the text is copied, so that no load goes past it. */
VECTOR static RxSightings sight_in_blocks(const RxWindow *window, RxText text, uint32_t at,
                                          uint32_t last)
{
    const uint8_t *bytes = (const uint8_t *)text.data;
    uint8_t copy[RX_SIGHTING_SPAN + RX_WINDOW_LENGTH];
    uint32_t length = (uint32_t)text.length;
    uint32_t stop = RX_MIN(length - RX_MIN(length, (uint32_t)sizeof copy), last + 1);
    for (;; at += RX_SIGHTING_SPAN) {
        at = window->quick ? pass_quickly(window, bytes, at, stop)
                           : pass_by_classes(window, bytes, at, stop);
        if (at >= stop)
            break;
        uint64_t fits = fits_in_span(window, bytes + at);
        if (fits)
            return (RxSightings){at, fits};
    }
    for (; at <= last; at += RX_SIGHTING_SPAN) {
        memset(copy, 0, sizeof copy);
        memcpy(copy, bytes + at, RX_MIN(length - at, sizeof copy));
        uint32_t places = RX_MIN(length - window->length + 1 - at, RX_SIGHTING_SPAN);
        uint64_t fits = fits_in_span(window, copy) & UINT64_MAX >> (RX_SIGHTING_SPAN - places);
        if (fits)
            return (RxSightings){at, fits};
    }
    return RX_NO_SIGHTINGS;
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

uint32_t rx_scan_back(const RxByteClass *wanted, const uint8_t *text, uint32_t lowest, uint32_t end)
{
#ifdef VECTOR
    if (HAVE_VECTORS)
        end = skip_blocks_back(wanted, text, lowest, end);
#endif
    while (end > lowest && wanted->has[text[end - 1]])
        end--;
    return end;
}

static bool fits(const RxWindow *window, const uint8_t *text)
{
    for (uint32_t i = 0; i < window->length; i++)
        if (!window->classes[window->order[i]]->has[text[window->order[i]]])
            return false;
    return true;
}

static uint32_t scan_bytewise(const RxWindow *window, const uint8_t *text, uint32_t at,
                              uint32_t last)
{
    const uint8_t *rarest = text + window->order[0];
    for (; at <= last; at++) {
        if (window->quick && window->loose[0] == 0) {
            const uint8_t *next = memchr(rarest + at, window->value[0], last + 1 - at);
            if (!next)
                break;
            at = (uint32_t)(next - rarest);
        }
        if (fits(window, text + at))
            return at;
    }
    return RX_UNSET;
}

uint32_t rx_scan_window(const RxWindow *window, RxSightings *seen, RxText text, uint32_t at,
                        uint32_t last)
{
    if (text.length < window->length)
        return RX_UNSET;
    last = RX_MIN(last, (uint32_t)text.length - window->length);
#ifdef VECTOR
    if (HAVE_VECTORS) {
        *seen = sight_in_blocks(window, text, at, last);
        return seen->fits ? seen->base + (uint32_t)__builtin_ctzll(seen->fits) : RX_UNSET;
    }
#endif
    *seen = RX_NO_SIGHTINGS;
    return scan_bytewise(window, (const uint8_t *)text.data, at, last);
}
