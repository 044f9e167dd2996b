#include "engine/base/interner.h"

#include <stdlib.h>
#include <string.h>

static const uint32_t *sequence(const RxInterner *interner, uint32_t number, size_t *count)
{
    size_t start = number > 1 ? interner->ends.items[number - 2] : 0;
    *count = interner->ends.items[number - 1] - start;
    return interner->words.items + start;
}

/* The slot that holds the sequence, or the empty one where it belongs. */
static uint32_t *slot_of(const RxInterner *interner, const uint32_t *words, size_t count)
{
    uint64_t hash = count;
    for (size_t i = 0; i < count; i++)
        hash = rx_hash_mix(hash, words[i]);
    for (;; hash++) {
        uint32_t *slot = &interner->slots[hash & (interner->slot_count - 1)];
        if (*slot == 0)
            return slot;
        size_t known_count;
        const uint32_t *known = sequence(interner, *slot, &known_count);
        if (known_count == count && memcmp(known, words, count * sizeof *words) == 0)
            return slot;
    }
}

static bool grow_slots(RxInterner *interner)
{
    size_t slot_count = interner->slot_count ? 2 * interner->slot_count : 64;
    uint32_t *slots = calloc(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(interner->slots);
    interner->slots = slots;
    interner->slot_count = slot_count;
    for (uint32_t number = 1; number <= interner->ends.count; number++) {
        size_t count;
        const uint32_t *words = sequence(interner, number, &count);
        *slot_of(interner, words, count) = number;
    }
    return true;
}

uint32_t rx_interner_find(const RxInterner *interner, const uint32_t *words, size_t count)
{
    return interner->slots ? *slot_of(interner, words, count) : 0;
}

uint32_t rx_interner_add(RxInterner *interner, const uint32_t *words, size_t count)
{
    if (2 * interner->ends.count >= interner->slot_count && !grow_slots(interner))
        return 0;
    uint32_t *slot = slot_of(interner, words, count);
    if (*slot)
        return *slot;
    size_t end = interner->words.count + count;
    if (!RX_RESERVE(&interner->words, end + 1) || !RX_PUSH(&interner->ends, end))
        return 0;
    memcpy(interner->words.items + interner->words.count, words, count * sizeof *words);
    interner->words.count = end;
    return *slot = (uint32_t)interner->ends.count;
}

size_t rx_interner_memory(const RxInterner *interner)
{
    return (interner->words.capacity + interner->slot_count) * sizeof(uint32_t) +
           interner->ends.capacity * sizeof(size_t);
}

void rx_interner_free(RxInterner *interner)
{
    free(interner->words.items);
    free(interner->ends.items);
    free(interner->slots);
    *interner = (RxInterner){0};
}
