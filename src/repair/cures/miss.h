/* Where in the subject an expectation that does not hold goes wrong. */
#ifndef REPAIR_CURES_MISS_H
#define REPAIR_CURES_MISS_H

#include "src/examples/judge.h"

#define NO_SPAN ((RxSpan){RX_UNSET, RX_UNSET})

typedef struct {
    size_t match;   /* the first that is not as wanted, from 0 */
    uint32_t group; /* 0 for the match itself */
    RxSpan found;   /* NO_SPAN if there is none */
    RxSpan wanted;  /* NO_SPAN if none is wanted, or the expectation does not say where */
    bool is_unwanted;
} Miss;

Miss miss_of(const Ruling *ruling);

static inline bool span_is_set(RxSpan span)
{
    return span.start != RX_UNSET;
}

/* The first place from `from` on where the subject has the text; else NO_SPAN. */
RxSpan text_place(RxText subject, RxText text, size_t from);

#endif
