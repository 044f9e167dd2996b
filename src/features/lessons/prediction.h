/* Predictions. The engine supplies the right answer, so a lesson cannot state a wrong one. */
#ifndef LESSONS_PREDICTION_H
#define LESSONS_PREDICTION_H

#include "src/features/lessons/block.h"
#include "src/features/lessons/verdict.h"

Verdict prediction_judge(const Block *block, RxText answer);
/* Appends the right answer as a learner would type it; false if the question has none. */
bool prediction_solution(const Block *block, Buffer *solution);
/* Draws the question, with the steps that lead up to it and the form that an answer takes. */
void prediction_draw(Page *page, const Block *block);

#endif
