#include "engine/unicode/store.h"

#include "engine/base/text.h"

/* A trie over the bits of the keys' hashes, which needs neither resizing nor freeing. */
struct RxStoredSet {
    struct RxStoredSet *children[2];
    RxStoreKey key;
    const RxSet *set;
};

static uint64_t mix(uint64_t hash, uint64_t value)
{
    return (hash ^ hash >> 32 ^ value) * UINT64_C(0x9E3779B97F4A7C15);
}

static uint64_t hash_key(RxStoreKey key)
{
    uint64_t hash = mix(mix(mix(key.negated, (uint64_t)key.kind << 1), key.number), key.options);
    for (size_t i = 0; i < key.name.length; i++)
        hash = mix(hash, (uint8_t)key.name.data[i]);
    return hash;
}

static bool same_key(RxStoreKey a, RxStoreKey b)
{
    return a.kind == b.kind && a.number == b.number && a.negated == b.negated &&
           a.options == b.options && rx_text_equal(a.name, b.name);
}

RxSetStore *rx_set_store_new(RxArena *arena)
{
    return rx_arena_copy(arena, &(RxSetStore){.arena = arena}, 1, sizeof(RxSetStore));
}

const RxSet **rx_store_slot(RxSetStore *store, RxStoreKey key)
{
    struct RxStoredSet **link = &store->root;
    for (uint64_t hash = hash_key(key); *link; hash <<= 1) {
        if (same_key((*link)->key, key))
            return &(*link)->set;
        link = &(*link)->children[hash >> 63];
    }
    if (key.name.length > 0) {
        key.name.data = rx_arena_copy(store->arena, key.name.data, key.name.length, 1);
        if (!key.name.data)
            return NULL;
    }
    *link = rx_arena_alloc(store->arena, 1, sizeof **link);
    if (!*link)
        return NULL;
    (*link)->key = key;
    return &(*link)->set;
}

const RxSet *rx_store_finish(RxSetStore *store, RxSetBuilder *builder, bool negated,
                             RxOptionSet options)
{
    if (negated)
        rx_set_negate(builder, rx_max_code(options));
    else
        rx_set_clip(builder, rx_max_code(options));
    return rx_set_finish(builder, store->arena);
}
