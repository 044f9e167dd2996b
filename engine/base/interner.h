/* Gives each distinct sequence of words a number, from 1. A zeroed interner is empty. */
#ifndef RX_BASE_INTERNER_H
#define RX_BASE_INTERNER_H

#include <stdint.h>

#include "engine/base/array.h"
#include "engine/rxdbg.h"

typedef struct {
    RX_ARRAY(uint32_t) words;
    RX_ARRAY(size_t) ends; /* sequence n stops before words.items[ends.items[n - 1]] */
    uint32_t *slots;
    size_t slot_count;
} RxInterner;

/* The sequence's number, or 0 if it has none. */
uint32_t rx_interner_find(const RxInterner *interner, const uint32_t *words, size_t count);
/* The sequence's number, which is new if need be; 0 when memory runs out. */
uint32_t rx_interner_add(RxInterner *interner, const uint32_t *words, size_t count);
size_t rx_interner_memory(const RxInterner *interner);
void rx_interner_free(RxInterner *interner);

static inline uint64_t rx_hash_mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ (hash >> 32);
}

/* The length goes in too, so that two texts in a row are not taken for one. NULL data differs from
 * the empty text. */
static inline uint64_t rx_hash_text(uint64_t hash, RxText text)
{
    for (size_t i = 0; i < text.length; i++)
        hash = rx_hash_mix(hash, (uint8_t)text.data[i]);
    return rx_hash_mix(hash, text.data ? text.length + 1 : 0);
}

#endif
