/* Subjects that a pattern is likely to match, made from its tree. Nothing here is verified. */
#ifndef EXAMPLES_SEEDS_H
#define EXAMPLES_SEEDS_H

#include "src/features/examples/specimen.h"

/* The subject lasts only for the call. False ends the offers. */
typedef bool SeedTaker(RxText subject, void *data);

/* The plainest come first, and the order is the same in every run. */
void seeds_offer_samples(const Bench *bench, SeedTaker *take, void *data);
/* For a pattern whose assertions refuse every sample: one subject that the automata find. */
void seeds_offer_shortest(const Bench *bench, SeedTaker *take, void *data);

#endif
