/* Each scan goes 32 bytes at a time where the processor has AVX2, and finishes with portable code,
 * which does all of the work elsewhere. */
#include "engine/compile/byte_class.h"

#include <string.h>

#if defined(__x86_64__) && !defined(RX_PORTABLE)
#include <immintrin.h>

#define VECTOR __attribute__((target("avx2")))
#define HAVE_VECTORS __builtin_cpu_supports("avx2")

enum {
    BLOCK = RX_NEAR,
    PREFETCH_DISTANCE = 2048, /* the processor does not read ahead into the next page */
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

VECTOR static uint32_t skip_in_block(const RxByteClass *wanted, const uint8_t *text, uint32_t at)
{
    return at + (uint32_t)__builtin_ctzll(~(uint64_t)members(rows_of(wanted), text + at));
}

VECTOR static uint32_t skip_blocks_back(const RxByteClass *wanted, bool inside, const uint8_t *text,
                                        uint32_t lowest, uint32_t end)
{
    Rows rows = rows_of(wanted);
    for (uint32_t flip = inside ? 0 : UINT32_MAX; end - lowest >= BLOCK; end -= BLOCK) {
        uint32_t found = members(rows, text + end - BLOCK) ^ flip;
        if (found)
            return end - (uint32_t)__builtin_clz(found);
    }
    return end;
}

VECTOR static inline uint64_t members_of_span(Rows rows, const uint8_t *text)
{
    return members(rows, text) | (uint64_t)members(rows, text + BLOCK) << BLOCK;
}

/* One of the window's two rarest classes, in both forms. */
typedef struct {
    const uint8_t *text;
    Rows rows;
    __m256i loose, value;
} Probe;

VECTOR static inline Probe probe_of(const RxWindow *window, uint32_t rank, const uint8_t *text)
{
    uint32_t offset = window->order[RX_MIN(rank, window->length - 1)];
    return (Probe){text + offset, rows_of(window->classes[offset]),
                   _mm256_set1_epi8((char)window->rarest[rank].loose),
                   _mm256_set1_epi8((char)window->rarest[rank].value)};
}

VECTOR static inline __m256i loosely_equal(const Probe *probe, size_t at)
{
    __m256i block = _mm256_loadu_si256((const void *)(probe->text + at));
    return _mm256_cmpeq_epi8(_mm256_or_si256(block, probe->loose), probe->value);
}

VECTOR static inline uint64_t probe_block(const Probe probes[2], bool quick, size_t at)
{
    if (!quick)
        return members(probes[0].rows, probes[0].text + at) &
               members(probes[1].rows, probes[1].text + at);
    return (uint32_t)_mm256_movemask_epi8(
        _mm256_and_si256(loosely_equal(&probes[0], at), loosely_equal(&probes[1], at)));
}

/* Without a branch on what it finds, so that the text streams in. */
VECTOR static inline uint64_t probe_spans(const RxWindow *window, bool quick, const uint8_t *text,
                                          uint32_t count, uint64_t *fits)
{
    const Probe probes[2] = {probe_of(window, 0, text), probe_of(window, 1, text)};
    uint64_t spans = 0;
    for (size_t i = 0, at = 0; i < count; i++, at += RX_SPAN_BITS) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): no pointer may go past the end of the text. */
        __builtin_prefetch((const void *)((uintptr_t)text + at + PREFETCH_DISTANCE));
        fits[i] = probe_block(probes, quick, at) | probe_block(probes, quick, at + BLOCK) << BLOCK;
        spans |= (uint64_t)(fits[i] != 0) << i;
    }
    return spans;
}

/* The two rarest classes are tried on all `count` spans, and each other class on what is left. */
VECTOR static void sight_spans(const RxWindow *window, const uint8_t *text, uint32_t count,
                               RxSightings *seen)
{
    uint64_t spans = window->quick ? probe_spans(window, true, text, count, seen->fits)
                                   : probe_spans(window, false, text, count, seen->fits);
    for (uint32_t rank = 2; rank < window->length && spans; rank++) {
        Rows rows = rows_of(window->classes[window->order[rank]]);
        for (uint64_t left = spans; left; left &= left - 1) {
            size_t i = (size_t)__builtin_ctzll(left);
            seen->fits[i] &= members_of_span(rows, text + i * RX_SPAN_BITS + window->order[rank]);
            spans ^= (uint64_t)(seen->fits[i] == 0) << i;
        }
    }
    seen->spans = spans;
    seen->length = count * RX_SPAN_BITS;
}

/* Sights a stretch from `at`. The end of the text is copied, so that no load goes past it. */
static void sight(const RxWindow *window, RxText text, uint32_t at, uint32_t last,
                  RxSightings *seen)
{
    uint32_t places = (uint32_t)text.length - window->length + 1 - at;
    uint32_t count = RX_MIN(places / RX_SPAN_BITS, (last - at) / RX_SPAN_BITS + 1);
    seen->base = at;
    if (count > 0) {
        sight_spans(window, (const uint8_t *)text.data + at, RX_MIN(count, RX_SPAN_BITS), seen);
        return;
    }
    uint8_t copy[RX_SPAN_BITS + RX_WINDOW_LENGTH] = {0};
    memcpy(copy, text.data + at, text.length - at);
    sight_spans(window, copy, 1, seen);
    seen->fits[0] &= (UINT64_C(1) << places) - 1;
    seen->spans = seen->fits[0] != 0;
}

static uint32_t scan_sightings(const RxWindow *window, RxSightings *seen, RxText text, uint32_t at,
                               uint32_t last)
{
    for (; at <= last; at = seen->base + seen->length) {
        if (at - seen->base >= seen->length)
            sight(window, text, at, last, seen);
        uint32_t found = rx_next_sighting(seen, at);
        if (found != RX_UNSET)
            return found;
    }
    return RX_UNSET;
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

uint32_t rx_scan_near(const RxByteClass *wanted, const uint8_t *text, uint32_t at, uint32_t end)
{
#ifdef VECTOR
    if (HAVE_VECTORS && end - at >= BLOCK)
        return skip_in_block(wanted, text, at);
#endif
    return rx_scan_outside(wanted, text, at, RX_MIN(end, at + RX_NEAR));
}

static inline uint32_t scan_back(const RxByteClass *wanted, bool inside, const uint8_t *text,
                                 uint32_t lowest, uint32_t end)
{
#ifdef VECTOR
    if (HAVE_VECTORS)
        end = skip_blocks_back(wanted, inside, text, lowest, end);
#endif
    while (end > lowest && wanted->has[text[end - 1]] != inside)
        end--;
    return end;
}

uint32_t rx_scan_back_outside(const RxByteClass *wanted, const uint8_t *text, uint32_t lowest,
                              uint32_t end)
{
    return scan_back(wanted, false, text, lowest, end);
}

uint32_t rx_scan_back_inside(const RxByteClass *wanted, const uint8_t *text, uint32_t lowest,
                             uint32_t end)
{
    return scan_back(wanted, true, text, lowest, end);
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
        if (window->quick && window->rarest[0].loose == 0) {
            const uint8_t *next = memchr(rarest + at, window->rarest[0].value, last + 1 - at);
            if (!next)
                break;
            at = (uint32_t)(next - rarest);
        }
        if (fits(window, text + at))
            return at;
    }
    return RX_UNSET;
}

uint32_t rx_find_window(const RxWindow *window, RxSightings *seen, RxText text, uint32_t at,
                        uint32_t last)
{
    if (text.length < window->length)
        return RX_UNSET;
    last = RX_MIN(last, (uint32_t)text.length - window->length);
#ifdef VECTOR
    if (HAVE_VECTORS)
        return scan_sightings(window, seen, text, at, last);
#endif
    (void)seen;
    return scan_bytewise(window, (const uint8_t *)text.data, at, last);
}
