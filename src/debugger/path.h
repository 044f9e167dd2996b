/* Following a search while keeping its live path: the steps that backtracking has not undone. */
#ifndef DEBUGGER_PATH_H
#define DEBUGGER_PATH_H

#include "engine/tree/tree.h"
#include "src/debugger/debugger.h"

#define MAX_RIVALS 4

/* The failure that ends the longest path through the pattern. */
typedef struct {
    uint64_t step; /* 0 if nothing failed */
    const RxNode *node;
    RxSpan item;
    uint32_t attempt, pos;
    uint32_t progress;                /* how many items the path had matched */
    const RxNode *rivals[MAX_RIVALS]; /* other items that failed at the same place */
    size_t rival_count;
    const RxNode *call; /* the last finished call on the path, or NULL */
    RxSpan call_text;
    size_t offset;       /* where the search that counted `step` began */
    uint64_t steps_read; /* a measure of what it cost to find */
    bool partial;        /* only the first part of a long search was read */
} Furthest;

typedef struct {
    uint64_t number;
    const RxNode *node; /* the root, for a step without an item */
    RxStepKind kind;
    RxStepDetail detail;
    uint32_t pos, end;
    RxSpan held;
    uint32_t group, call_depth, choices;
    uint32_t progress;    /* items matched up to here */
    uint32_t last_return; /* one more than the index of the latest return up to here, or 0 */
    /* For a resumed choice: the furthest end of a finished round of its own group, and the
     * finished call that it lies in, that were undone to reach it. */
    uint32_t undone_end;
    const RxNode *undone_call;
} Footprint;

/* Free its `items`. */
typedef RX_ARRAY(Footprint) Path;

/* Calls the hook at every step of the search. */
RxStatus path_run_hooked(const RxPattern *pattern, RxText subject, RxSearch search, RxHook hook,
                         void *data);

/* All stop after a number of steps that suits the subject's length. */
Furthest path_find_furthest(const RxPattern *pattern, RxText subject, RxSearch search);
/* The same within the one attempt that starts at `attempt`, which with `all` may follow matches. */
Furthest path_find_furthest_from(const RxPattern *pattern, RxText subject, RxSearch search,
                                 uint32_t attempt);
/* The path of the first match; empty if that was not reached. */
Path path_of_match(const RxPattern *pattern, RxText subject, RxSearch search);
/* The same for any of all the matches, counted from 0. */
Path path_of_nth_match(const RxPattern *pattern, RxText subject, RxSearch search, size_t index);

/* The step of the furthest failure; 0 if there is none. */
uint64_t path_furthest_step(Debugger *debugger);

#endif
