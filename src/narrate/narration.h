/* What the narrator's files share: narrate.c, narrate_atom.c for single items, and
 * narrate_anchor.c. */
#ifndef NARRATE_NARRATION_H
#define NARRATE_NARRATION_H

#include "src/narrate/describe.h"

typedef struct {
    Page *page;
    const RxTree *tree;
    RxText subject;
    const RxStep *step; /* its node is never NULL */
    RxArena *arena;     /* for pieces that have words of their own */
} Narration;

/* The step's item, as written. */
Piece narration_item(const Narration *n);
/* A stretch of the subject in quotes, or the word "nothing". */
Piece narration_text(const Narration *n, RxSpan span);
/* What lies between the step's two positions, whichever way it went. */
RxSpan narration_passed(const Narration *n);
/* Adds: "x" at 4; the end of the subject. */
void narration_found(const Narration *n, uint32_t pos);
/* The same for what comes next from there in the step's direction. */
void narration_found_next(const Narration *n, uint32_t pos);

void narrate_anchor(const Narration *n, const RxNode *anchor);

void narrate_match(const Narration *n);
void narrate_fail(const Narration *n);

#endif
