/* A quick estimate of which examples a pattern fails, for examples that only ask whether there is
 * a match. It only steers the search: the judge has the last word on every cure.
 *
 * The subjects lie end to end, with a bit for each position. An item turns the set of positions
 * where it may start into those where it may end, for all the subjects at once. That is some fifty
 * times quicker than compiling the pattern and matching them one by one. */
#ifndef REPAIR_CURES_SIEVE_H
#define REPAIR_CURES_SIEVE_H

#include "engine/base/work.h"
#include "engine/tree/tree.h"
#include "src/examples/expectation.h"

typedef struct Sieve Sieve;

typedef struct {
    uint32_t missed, let_in; /* subjects that should match and do not, and the other way round */
    uint64_t signature;      /* the same for patterns that treat all their prefixes alike */
} Sifting;

/* NULL unless every example is a verdict on one line of ASCII, and they are short in all. It lives
 * in the work's memory. */
Sieve *sieve_new(RxWork *work, const Example *examples, size_t count);
/* False if the pattern has something that sets of positions cannot follow, such as a lookaround. */
bool sieve_sift(RxWork *work, const Sieve *sieve, const RxTree *tree, Sifting *sifting);

#endif
