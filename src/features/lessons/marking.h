/* Marking an answer. It is deterministic, and its work is bounded whatever the answer is. */
#ifndef LESSONS_MARKING_H
#define LESSONS_MARKING_H

#include "src/features/lessons/block.h"
#include "src/features/lessons/verdict.h"

/* `block` is an exercise or a prediction. Free the result with verdict_free. */
Verdict marking_judge(const Block *block, RxText answer);
/* Says for each of an exercise's examples whether the pattern passes it; false if it is bad. */
bool marking_try(const Block *block, RxText answer, bool passes[BLOCK_MAX_EXAMPLES]);
/* Appends the model answer, or the true prediction; false if there is none. */
bool marking_solution(const Block *block, Buffer *solution);

#endif
