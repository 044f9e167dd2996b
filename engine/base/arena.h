/* Memory that is handed out piece by piece and freed all at once. A zeroed arena is empty. */
#ifndef RX_BASE_ARENA_H
#define RX_BASE_ARENA_H

#include <stddef.h>

typedef struct {
    struct RxArenaBlock *blocks;
    size_t size; /* bytes taken from the system */
} RxArena;

/* Zeroed and aligned for any type. Each returns NULL when memory runs out. */
void *rx_arena_alloc(RxArena *arena, size_t count, size_t size);
void *rx_arena_copy(RxArena *arena, const void *items, size_t count, size_t size);
void rx_arena_free(RxArena *arena);

#endif
