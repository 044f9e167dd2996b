/* A block as the learner sees it, without its answers and hints. */
#ifndef LESSONS_BLOCK_VIEW_H
#define LESSONS_BLOCK_VIEW_H

#include "src/features/lessons/block.h"

/* How the pattern that the learner is writing fares on an exercise's examples. */
typedef struct {
    bool passes[BLOCK_MAX_EXAMPLES];
    size_t current; /* the example that the debugger is on */
} Scorecard;

/* `scores` may be NULL. */
void block_draw(Page *page, const Block *block, const Scorecard *scores);
/* Only an exercise's examples. */
void block_draw_examples(Page *page, const Block *block, const Scorecard *scores);
/* Only its flavor and options, where they are not the usual ones. */
void block_draw_settings(Page *page, const Block *block);

#endif
