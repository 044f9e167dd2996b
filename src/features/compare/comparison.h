/* One pattern and subject in every flavor: who agrees, and why the others do not. */
#ifndef COMPARE_COMPARISON_H
#define COMPARE_COMPARISON_H

#include "src/examples/cause.h"
#include "src/features/compare/parting.h"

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
    Parting parting; /* of the base flavor and the first of these */
} Difference;

typedef struct {
    Debugger *debugger;
    Question question;
    RxText subject;
    const RxFlavor *base; /* the debugger's, and the first of the first camp */
    Camp camps[RX_FLAVOR_COUNT];
    size_t camp_count;
    Difference differences[RX_FLAVOR_COUNT];
    size_t difference_count;
} Comparison;

/* It borrows the debugger's subject. */
Comparison *comparison_new(Debugger *debugger, Question question);
void comparison_free(Comparison *comparison);

/* Whether every flavor gave an answer within its budget. */
bool comparison_is_complete(const Comparison *comparison);

#endif
