/* What the views remember between draws. It is forgotten when the debugger's revision changes. */
#ifndef PANES_CACHE_H
#define PANES_CACHE_H

#include "src/panes/strip.h"

#define TIMELINE_MAX_COLUMNS 512

typedef struct {
    uint64_t last_step;
    size_t columns, sampled;
    bool known[TIMELINE_MAX_COLUMNS];
    uint32_t positions[TIMELINE_MAX_COLUMNS];
} Timeline;

typedef struct {
    uint64_t revision;
    LineCount subject_lines;
    Timeline timeline;
} ViewCache;

ViewCache *view_cache(Debugger *debugger);

#endif
