/* What the two halves of the narrator share: narrate.c, and narrate_atom.c for single items. */
#ifndef NARRATE_NARRATION_H
#define NARRATE_NARRATION_H

#include "src/narrate/describe.h"

typedef struct {
    Page *page;
    const RxTree *tree;
    RxText subject;
    const RxStep *step; /* its node is never NULL */
} Narration;

/* The step's item as written. */
Piece narration_item(const Narration *n);
/* A stretch of the subject in quotes, or the word "nothing". */
Piece narration_text(const Narration *n, RxSpan span);
/* Adds: "x" at 4; the end of the subject. */
void narration_found(const Narration *n, uint32_t pos);

void narrate_match(const Narration *n);
void narrate_fail(const Narration *n);

#endif
