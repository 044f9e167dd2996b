/* Allocation for the program, which ends with a message when memory runs out. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdlib.h>

#include "engine/base/arena.h"
#include "engine/base/array.h"
#include "engine/rxdbg.h"

/* Exits with status 2, so handlers registered with atexit still restore the terminal. */
_Noreturn void memory_exhausted(void);

/* Returns freed memory to the system, where the C library would keep it. */
void memory_give_back(void);

/* None returns NULL; release the results with free. */
void *memory_alloc(size_t count, size_t size) __attribute__((returns_nonnull)); /* zeroed */
void *memory_resize(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
char *memory_copy_text(RxText text) __attribute__((returns_nonnull)); /* adds a NUL */
char *memory_copy_string(const char *string) __attribute__((returns_nonnull));
/* A copy that the arena owns, with a NUL after it. */
RxText memory_keep(RxArena *arena, RxText text);
/* The same, but NULL data stays NULL. */
RxText memory_keep_if_set(RxArena *arena, RxText text);
/* As rx_arena_alloc and rx_arena_copy, but never NULL, not even for no items. */
void *memory_alloc_in(RxArena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_keep_items(RxArena *arena, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* RX_PUSH and RX_RESERVE that cannot fail. */
#define PUSH(array, ...) (RX_PUSH(array, __VA_ARGS__) ? (void)0 : memory_exhausted())
#define RESERVE(array, wanted) (RX_RESERVE(array, wanted) ? (void)0 : memory_exhausted())

#endif
