/* A block as the learner sees it, without its answers and hints. */
#ifndef LESSONS_BLOCK_VIEW_H
#define LESSONS_BLOCK_VIEW_H

#include "src/features/lessons/block.h"

void block_draw(Page *page, const Block *block);
/* Only its flavor and options, where they are not the usual ones. */
void block_draw_settings(Page *page, const Block *block);

#endif
