/* Text that a piece of a pattern is likely to match. Assertions are not looked at. */
#ifndef RX_AUTOMATA_SAMPLER_H
#define RX_AUTOMATA_SAMPLER_H

#include "engine/base/work.h"
#include "engine/tree/tree.h"

typedef struct {
    RxWork *work;
    const RxTree *tree;
    /* Without a palette, choices follow `variant`, and 0 gives the plainest text. With one, they
     * are random, and characters come from it. */
    uint32_t variant;
    RxIndexes palette;
    uint64_t random;
    uint32_t stretch; /* unless 0, most random repeats take their maximum, or this if it is less */
    RxIndexes codes;  /* the text so far */

    RxSpan captures[16]; /* in `codes`, by group */
    uint32_t depth, visits;
} RxSampler;

/* Appends to the sampler's `codes`. The text is cut short where it would be long. */
void rx_sample(RxSampler *sampler, const RxNode *node);
/* The text so far, in scratch memory. */
RxText rx_sampler_text(const RxSampler *sampler);
/* A number below `count`, from a sequence that is the same in every run. */
uint32_t rx_sampler_pick(RxSampler *sampler, size_t count);

#endif
