#include "engine/syntax/table.h"

#include <stdlib.h>

#include "engine/base/text.h"

enum {
    SMALLEST_CAPACITY = 16
};

typedef struct RxTableEntry {
    RxText key; /* NULL data in a free entry */
    uint32_t hash, value;
} Entry;

/* FNV-1a, folded so that the low bits depend on all of it. */
static uint32_t hash_of(RxText key)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);
    for (size_t i = 0; i < key.length; i++)
        hash = (hash ^ (uint8_t)key.data[i]) * UINT64_C(0x100000001B3);
    return (uint32_t)(hash ^ hash >> 32);
}

/* The entry that holds the key, or the free one where it belongs. */
static Entry *place_of(const RxTable *table, RxText key, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        Entry *entry = &table->entries[i & (table->capacity - 1)];
        if (!entry->key.data || (entry->hash == hash && rx_text_equal(entry->key, key)))
            return entry;
    }
}

static bool grow(RxTable *table)
{
    RxTable larger = *table;
    larger.capacity = table->capacity ? 2 * table->capacity : SMALLEST_CAPACITY;
    larger.entries = calloc(larger.capacity, sizeof *larger.entries);
    if (!larger.entries)
        return false;
    for (size_t i = 0; i < table->capacity; i++) {
        Entry entry = table->entries[i];
        if (entry.key.data)
            *place_of(&larger, entry.key, entry.hash) = entry;
    }
    free(table->entries);
    *table = larger;
    return true;
}

bool rx_table_get(const RxTable *table, RxText key, uint32_t *value)
{
    if (table->count == 0)
        return false;
    const Entry *entry = place_of(table, key, hash_of(key));
    *value = entry->value;
    return entry->key.data != NULL;
}

bool rx_table_add(RxTable *table, RxText key, uint32_t value)
{
    if (2 * table->count >= table->capacity && !grow(table))
        return false;
    uint32_t hash = hash_of(key);
    *place_of(table, key, hash) = (Entry){key, hash, value};
    table->count++;
    return true;
}

void rx_table_free(RxTable *table)
{
    free(table->entries);
    *table = (RxTable){0};
}
