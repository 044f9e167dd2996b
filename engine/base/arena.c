#include "engine/base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_BLOCK = 4096
};

typedef struct RxArenaBlock {
    struct RxArenaBlock *next;
    size_t used, capacity;
    alignas(max_align_t) unsigned char bytes[];
} Block;

static Block *add_block(RxArena *arena, size_t needed)
{
    /* Growing with the arena keeps the number of blocks logarithmic. */
    size_t capacity = SMALLEST_BLOCK + arena->size / 2;
    if (capacity < needed)
        capacity = needed;
    Block *block = malloc(sizeof *block + capacity);
    if (!block)
        return NULL;
    *block = (Block){.next = arena->blocks, .capacity = capacity};
    arena->blocks = block;
    arena->size += capacity;
    return block;
}

void *rx_arena_alloc(RxArena *arena, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / 2 / size)
        return NULL;
    size_t needed = (count * size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    Block *block = arena->blocks;
    if (!block || block->capacity - block->used < needed)
        block = add_block(arena, needed);
    if (!block)
        return NULL;
    void *piece = block->bytes + block->used;
    block->used += needed;
    return memset(piece, 0, needed);
}

void *rx_arena_copy(RxArena *arena, const void *items, size_t count, size_t size)
{
    void *copy = rx_arena_alloc(arena, count, size);
    return copy && count ? memcpy(copy, items, count * size) : copy;
}

void rx_arena_free(RxArena *arena)
{
    for (Block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (RxArena){0};
}
