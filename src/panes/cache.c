#include "src/panes/cache.h"

#include "src/base/memory.h"

ViewCache *view_cache(Debugger *debugger)
{
    if (!debugger->view_cache)
        debugger->view_cache = memory_alloc(1, sizeof(ViewCache));
    debugger->free_view_cache = free;
    ViewCache *cache = debugger->view_cache;
    if (cache->revision != debugger->revision)
        *cache = (ViewCache){.revision = debugger->revision};
    return cache;
}
