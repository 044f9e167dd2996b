/* Setting the debugger up for a block. No function here runs more than BLOCK_MAX_STEPS steps in
 * one go, so a lesson's pattern cannot hang the program. */
#ifndef LESSONS_STAGE_H
#define LESSONS_STAGE_H

#include "src/features/lessons/block.h"
#include "src/features/lessons/verdict.h"

/* No pattern and no subject, and nothing left of an earlier block's flavor or options. The
 * settings are those of `block`, which may be NULL. */
void stage_nothing(Debugger *debugger, const Block *block);
/* The match of a demonstration or prediction, at the step that it is about. */
void stage_match(Debugger *debugger, const Block *block);
/* After stage_match for a prediction: goes to where the result is decided, which is the attempt
 * that succeeds, or else the failure that got furthest. */
void stage_decisive_step(Debugger *debugger, const Block *block);
/* An exercise's examples as the subjects, with `pattern` unless that is empty. */
void stage_exercise(Debugger *debugger, const Block *block, RxText pattern);
/* After stage_exercise: goes to the verdict's subject, and to the step where things went wrong. */
void stage_mistake(Debugger *debugger, const Verdict *verdict);

#endif
