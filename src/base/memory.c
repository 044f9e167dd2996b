#include "src/base/memory.h"

#include <stdio.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "engine/base/text.h"

void memory_exhausted(void)
{
    fputs("rxdbg: out of memory\n", stderr);
    exit(2);
}

void memory_give_back(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

static void *checked(void *block)
{
    if (!block)
        memory_exhausted();
    return block;
}

void *memory_alloc(size_t count, size_t size)
{
    return checked(calloc(RX_MAX(count, 1), size));
}

void *memory_resize(void *items, size_t count, size_t size)
{
    count = RX_MAX(count, 1);
    return checked(size <= SIZE_MAX / count ? realloc(items, count * size) : NULL);
}

char *memory_copy_text(RxText text)
{
    char *copy = checked(malloc(text.length + 1));
    if (text.length > 0)
        memcpy(copy, text.data, text.length);
    copy[text.length] = '\0';
    return copy;
}

char *memory_copy_string(const char *string)
{
    return memory_copy_text(rx_text(string));
}

void *memory_alloc_in(RxArena *arena, size_t count, size_t size)
{
    return checked(rx_arena_alloc(arena, RX_MAX(count, 1), size));
}

void *memory_keep_items(RxArena *arena, const void *items, size_t count, size_t size)
{
    void *kept = memory_alloc_in(arena, count, size);
    return count > 0 ? memcpy(kept, items, count * size) : kept;
}

RxText memory_keep(RxArena *arena, RxText text)
{
    char *copy = memory_alloc_in(arena, text.length + 1, 1);
    if (text.length > 0)
        memcpy(copy, text.data, text.length);
    return (RxText){copy, text.length};
}

RxText memory_keep_if_set(RxArena *arena, RxText text)
{
    return text.data ? memory_keep(arena, text) : text;
}
