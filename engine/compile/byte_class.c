#include "engine/compile/byte_class.h"

#include <stdlib.h>

#include "engine/base/text.h"

enum {
    LAST_ASCII = 0x7F,
    FIRST_LEAD = 0xC0,
};

void rx_bytes_add_all(RxBytes *bytes, const RxBytes *more)
{
    for (size_t i = 0; i < RX_COUNT_OF(bytes->words); i++)
        bytes->words[i] |= more->words[i];
}

void rx_bytes_keep(RxBytes *bytes, const RxBytes *only)
{
    for (size_t i = 0; i < RX_COUNT_OF(bytes->words); i++)
        bytes->words[i] &= only->words[i];
}

RxBytes rx_bytes_others(const RxBytes *bytes)
{
    RxBytes others;
    for (size_t i = 0; i < RX_COUNT_OF(bytes->words); i++)
        others.words[i] = ~bytes->words[i];
    return others;
}

bool rx_bytes_meet(const RxBytes *a, const RxBytes *b)
{
    for (size_t i = 0; i < RX_COUNT_OF(a->words); i++)
        if (a->words[i] & b->words[i])
            return true;
    return false;
}

void rx_bytes_add_range(RxBytes *bytes, uint32_t first, uint32_t last)
{
    for (uint32_t byte = first; byte <= last; byte = (byte | 31) + 1) {
        uint32_t top = RX_MIN(last, byte | 31) & 31;
        bytes->words[byte >> 5] |= (UINT32_MAX >> (31 - top)) & (UINT32_MAX << (byte & 31));
    }
}

static uint32_t lead_of(uint32_t code)
{
    char encoded[4];
    rx_utf8_encode(RX_MIN(code, RX_MAX_CODE_POINT), encoded);
    return (uint8_t)encoded[0];
}

void rx_bytes_add_leads(RxBytes *bytes, const RxSet *set, bool utf)
{
    for (uint32_t i = 0; i < set->count; i++) {
        RxRange range = set->ranges[i];
        uint32_t first = utf ? lead_of(range.first) : range.first;
        uint32_t last = utf ? lead_of(range.last) : RX_MIN(range.last, RX_MAX_BYTE);
        rx_bytes_add_range(bytes, first, RX_MIN(last, LAST_ASCII));
        rx_bytes_add_range(bytes, RX_MAX(first, utf ? FIRST_LEAD : LAST_ASCII + 1), last);
    }
}

void rx_bytes_add_halves(RxBytes *bytes)
{
    rx_bytes_add_range(bytes, LAST_ASCII + 1, FIRST_LEAD - 1);
    rx_bytes_add_range(bytes, lead_of(RX_MAX_CODE_UNIT + 1), lead_of(RX_MAX_CODE_POINT));
}

uint32_t rx_bytes_count(const RxBytes *bytes)
{
    uint32_t count = 0;
    for (size_t i = 0; i < RX_COUNT_OF(bytes->words); i++)
        count += (uint32_t)__builtin_popcount(bytes->words[i]);
    return count;
}

const RxByteClass *rx_class_of(RxClassPool *pool, const RxBytes *bytes)
{
    const size_t word_count = RX_COUNT_OF(bytes->words);
    uint32_t number = rx_interner_find(&pool->numbers, bytes->words, word_count);
    if (number)
        return pool->classes.items[number - 1];
    RxByteClass *made = rx_arena_alloc(pool->arena, 1, sizeof *made);
    if (!made || !RX_RESERVE(&pool->classes, pool->classes.count + 1) ||
        !rx_interner_add(&pool->numbers, bytes->words, word_count))
        return NULL;
    made->bytes = *bytes;
    for (uint32_t i = 0; i < word_count; i++)
        for (uint32_t word = bytes->words[i]; word; word &= word - 1) {
            uint32_t byte = 32 * i + (uint32_t)__builtin_ctz(word);
            made->has[byte] = true;
            made->rows[byte >> 7][byte & 15] |= (uint8_t)(1 << ((byte >> 4) & 7));
        }
    return pool->classes.items[pool->classes.count++] = made;
}

void rx_class_pool_free(RxClassPool *pool)
{
    rx_interner_free(&pool->numbers);
    free(pool->classes.items);
}
