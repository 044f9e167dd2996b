/* The smallest changes to a question that make all of someone's examples hold.
 *
 * Every cure has passed the one judge on every example. The work is counted and not timed, so the
 * same request always gets the same answer. It calls the question's poll function every few
 * milliseconds, and shares nothing with other calls. */
#ifndef REPAIR_CURES_CURES_H
#define REPAIR_CURES_CURES_H

#include "src/examples/judge.h"
#include "src/repair/cures/contradiction.h"
#include "src/repair/cures/slip.h"

#define MOST_CURES 5
#define MOST_MENDS 6
/* A second or so. */
#define CURES_DEFAULT_WORK UINT64_C(90000000)

typedef struct {
    Question question;
    const Example *examples;
    size_t example_count;
    uint64_t work; /* 0 for the default */
    /* Nobody stated the example: it is a guess that the subject was meant to match. Then only slips
     * up to this grade are tried, and the cures are not reviewed. Else GRADE_ANY. */
    Grade guessing;
    const RxPattern *pattern; /* the question's, if it is compiled already */
    bool unreviewed;          /* leave out growth and the doubt, which a hint has no use for */
} CureRequest;

/* One step of a cure. */
typedef struct {
    Slip slip;
    Question before; /* the question that the slip was found in */
    RxText better;   /* what stands in place of its item afterwards */
    RxSpan origin;   /* where its item is in the pattern that was asked about */
} Mend;

typedef struct {
    Question question;
    Mend mends[MOST_MENDS];
    size_t mend_count;
    RxSpan changed;  /* covers all that it changes in the pattern; start is RX_UNSET for nothing */
    size_t failures; /* 0, but in a nearest miss */
    RxGrowth growth; /* only where it is slower */
    bool is_slower;  /* than the original */
} Cure;

/* A shortest subject on which the best cure and another disagree. */
typedef struct {
    RxText subject; /* NULL data when there is none */
    size_t rival;   /* the other's index */
} Doubt;

typedef struct {
    RxArena arena;
    bool *holds; /* for each example, with the question as it is */
    size_t failures, first_failing;
    Contradiction contradiction;
    Cure items[MOST_CURES]; /* the best first */
    size_t count;
    Cure nearest; /* without a cure, the change that fails the fewest examples; else no mends */
    Doubt doubt;
    bool stopped; /* by the poll function; what is there is true, but there may be more */
} Cures;

/* Each example has an expectation at least. The result borrows from the request's examples, and
 * from its question's setup. */
Cures *cures_find(const CureRequest *asked);
void cures_free(Cures *cures);

#endif
