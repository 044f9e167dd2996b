/* How a changed pattern compares with the original under one call: the same, or how it differs. */
#ifndef REPAIR_LIKENESS_H
#define REPAIR_LIKENESS_H

#include "engine/automata/difference.h"
#include "engine/base/work.h"
#include "src/examples/question.h"

/* The mildest description that fits; a reviewer minds each more than the one before. */
typedef enum {
    EFFECT_NONE,
    EFFECT_CAPTURES,     /* the same matches, with other groups */
    EFFECT_SPANS,        /* the same subjects match, but not always in the same place */
    EFFECT_ACCEPTS_LESS, /* every subject that it matches, the original does */
    EFFECT_ACCEPTS_MORE, /* the reverse */
    EFFECT_MIXED,
} Effect;

typedef struct {
    RxEquivalence equivalence;
    uint32_t tested;
    bool convincing;  /* false for tests that were too few, or hardly ever matched */
    bool every_match; /* it is equivalent in a search for all matches too */
    RxText example;   /* when they differ, a shortest subject that shows it */
    size_t offset;    /* where the searches in the example start */
    bool regrouped;   /* the groups differ in number or in name */
    Effect effect;
    bool effect_proved; /* else no subject was found that belies it */
} Likeness;

/* The patterns, and subjects on which to try them first. */
typedef struct {
    const RxPattern *old, *new;
    bool all;
    const RxText *hints;
    size_t hint_count;
    size_t offset;
} Pairing;

/* Each spends from the work, and keeps the example in its memory. The first sets only what a search
 * needs, the equivalence and some example; the second completes that. */
Likeness likeness_find(RxWork *work, uint64_t most, const Pairing *pairing);
void likeness_complete(RxWork *work, uint64_t most, const Pairing *pairing, Likeness *likeness);

static inline bool likeness_differs(const Likeness *likeness)
{
    return likeness->equivalence == RX_EQUIVALENCE_DIFFERS;
}

/* "captures", "accepts_less" and so on. */
const char *effect_name(Effect effect);

#endif
