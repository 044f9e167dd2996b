/* What the views remember between draws. It is forgotten when the debugger's revision changes. */
#ifndef PANES_CACHE_H
#define PANES_CACHE_H

#include "src/examples/judge.h"
#include "src/panes/strip.h"

#define TIMELINE_MAX_COLUMNS 512

/* What the step at a column of the timeline tells of the stretch that ends there. */
typedef struct {
    bool known;
    uint32_t position, attempt;
    uint32_t lowest; /* the search has been back this far since the column before */
} TimelineSample;

typedef struct {
    uint64_t last_step;
    size_t columns, sampled;
    TimelineSample samples[TIMELINE_MAX_COLUMNS];
} Timeline;

/* The options that are on in some stretch of the pattern, and those that are on in all of it. */
typedef struct {
    bool known;
    RxOptionSet anywhere, everywhere;
} OptionSpread;

typedef struct {
    uint64_t revision;
    LineCount pattern_lines, subject_lines, result_lines;
    Timeline timeline;
    uint8_t *syntax_roles; /* one for each byte of the pattern; NULL until needed */
    OptionSpread options;

    bool has_result;
    Outcome result;           /* of the replacement or the split */
    RX_ARRAY(Ruling) rulings; /* on the first subjects, as far as they have been judged */
} ViewCache;

ViewCache *view_cache(Debugger *debugger);

#endif
