/* Small changes to a subject that matches, each aimed at something that people overlook. */
#ifndef EXAMPLES_TWISTS_H
#define EXAMPLES_TWISTS_H

#include "src/features/examples/specimen.h"

/* Its point is the one that it has if it does not match. The subject lasts only for the call. False
 * ends the offers. */
typedef bool TwistTaker(Specimen twisted, void *data);

/* `seen` has a place for each node, and keeps an item from being probed again for the next seed. */
void twists_offer(const Bench *bench, RxText seed, bool *seen, TwistTaker *take, void *data);

#endif
