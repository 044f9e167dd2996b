#include "src/panes/cache.h"

#include "src/base/memory.h"

static void release(ViewCache *cache)
{
    free(cache->syntax_roles);
    outcome_free(&cache->result);
    for (size_t i = 0; i < cache->rulings.count; i++)
        ruling_free(&cache->rulings.items[i]);
    free(cache->rulings.items);
}

static void free_cache(void *cache)
{
    release(cache);
    free(cache);
}

ViewCache *view_cache(Debugger *debugger)
{
    if (!debugger->view_cache) {
        debugger->view_cache = memory_alloc(1, sizeof(ViewCache));
        debugger->free_view_cache = free_cache;
    }
    ViewCache *cache = debugger->view_cache;
    if (cache->revision != debugger->revision) {
        release(cache);
        *cache = (ViewCache){.revision = debugger->revision};
    }
    return cache;
}
