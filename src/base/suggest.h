/* "Did you mean": set `word`, offer every known name, then read `best`. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include "engine/rxdbg.h"

typedef struct {
    RxText word;
    const char *best; /* NULL while no name is close; the first of equally close ones */
    size_t distance;
} Suggestion;

/* `name` must outlive the suggestion. */
void suggestion_offer(Suggestion *suggestion, const char *name);

#endif
