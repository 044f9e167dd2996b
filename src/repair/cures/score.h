/* How far a question is from satisfying an example, and what finding that out costs. */
#ifndef REPAIR_CURES_SCORE_H
#define REPAIR_CURES_SCORE_H

#include "engine/base/work.h"
#include "src/examples/judge.h"

/* What a failing example weighs when nothing of it is right. */
#define FULL_MISS 100

/* Whether it asks only if there is a match. */
bool expectation_is_verdict(const Expectation *expectation);

/* The judge's ruling, where a search that blows up is undecided. A `most_steps` that is not 0
 * lowers the number of steps that count as blowing up. */
Ruling score_judge(RxWork *work, const Question *question, const RxPattern *pattern,
                   const Example *example, uint64_t most_steps);
/* 0 if it holds, and else up to FULL_MISS: less where a part of the answer is right. */
uint32_t score_miss(RxWork *work, const Question *question, const RxPattern *pattern,
                    const Ruling *ruling);

/* The fewest bytes to put in, take out or change; for long differences, a number above that. */
uint32_t text_distance(RxText a, RxText b);

#endif
