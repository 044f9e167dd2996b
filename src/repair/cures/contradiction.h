/* Examples that no pattern can satisfy. */
#ifndef REPAIR_CURES_CONTRADICTION_H
#define REPAIR_CURES_CONTRADICTION_H

#include "src/examples/expectation.h"

/* Expectations that cannot hold together. Where one is enough, both are that one. */
typedef struct {
    size_t examples[2];
    const Expectation *expectations[2]; /* NULL when there is no contradiction */
} Contradiction;

Contradiction contradiction_find(const Example *examples, size_t count);

#endif
