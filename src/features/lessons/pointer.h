/* Which part of a learner's own pattern has to change. The search that `why` uses finds a small
 * change that makes the pattern right, and only its place and its kind are kept. */
#ifndef LESSONS_POINTER_H
#define LESSONS_POINTER_H

#include "src/features/lessons/block.h"
#include "src/features/lessons/verdict.h"

typedef struct {
    const char *kind;  /* the slip's name, such as "greedy"; NULL when nothing was found */
    const char *topic; /* such as "a repeat": it gives no answer away */
    RxSpan span;       /* empty where something is missing; RX_UNSET where no place is at fault */
    enum {
        POINTER_GUESS, /* no change there is known to make the answer right */
        POINTER_FIRST, /* it is one of the changes that do */
        POINTER_ALL,   /* it is the only change needed */
    } certainty;
} Pointer;

/* `verdict` is marking's on that answer. The work is counted, so the result is always the same. */
Pointer pointer_find(const Block *block, RxText answer, const Verdict *verdict);
/* Adds whole lines for the learner; none if nothing was found. */
void pointer_draw(Page *page, const Pointer *pointer, RxText answer);

#endif
