/* One pattern and subject in several flavors: who agrees, and why the others do not. */
#ifndef COMPARE_COMPARISON_H
#define COMPARE_COMPARISON_H

#include "src/examples/cause.h"
#include "src/features/compare/parting.h"
#include "src/features/compare/reading.h"

typedef struct {
    const RxFlavor *items[RX_FLAVOR_COUNT];
    size_t count;
} Flavors;

/* Flavors with one outcome. */
typedef struct {
    Flavors flavors;
    Outcome outcome; /* of the first of them */
} Camp;

/* Flavors of one camp that differ from the base flavor for one reason. */
typedef struct {
    size_t camp;
    Flavors flavors;
    Cause cause;
    Readings readings; /* these two are of the base flavor and the first of `flavors` */
    Parting parting;
} Difference;

typedef struct {
    Debugger *debugger;
    Question question;
    RxText subject;
    const RxFlavor *base; /* the debugger's, and the first of the first camp */
    size_t flavor_count;
    Camp camps[RX_FLAVOR_COUNT];
    size_t camp_count;
    Difference differences[RX_FLAVOR_COUNT];
    size_t difference_count;
} Comparison;

/* It borrows the debugger's subject. `chosen` goes by the index of rx_flavor_at; the question's own
 * flavor is always compared. */
Comparison *comparison_new(Debugger *debugger, Question question,
                           const bool chosen[RX_FLAVOR_COUNT]);
void comparison_free(Comparison *comparison);

/* The question's options that the flavor lacks, and has run without. */
RxOptionSet comparison_dropped_options(const Comparison *comparison, const RxFlavor *flavor);
/* Whether every flavor gave an answer within its budget. */
bool comparison_is_complete(const Comparison *comparison);

#endif
