/* Looking for a subject on which an answer that passes the examples differs from the model. */
#ifndef LESSONS_COUNTEREXAMPLE_H
#define LESSONS_COUNTEREXAMPLE_H

#include "engine/automata/difference.h"
#include "src/features/lessons/block.h"

/* Offers subjects to the comparison's `counts` function until it takes one. Subjects are made of
 * printable ASCII and the examples' own characters, so that `$` and `\z` differ only in an exercise
 * that is about line breaks. */
void counterexample_search(const Block *exercise, const RxPattern *answer, const RxPattern *model,
                           RxComparison comparison);

#endif
