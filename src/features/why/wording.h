/* A diagnosis in words. */
#ifndef WHY_WORDING_H
#define WHY_WORDING_H

#include "src/features/why/why.h"
#include "src/narrate/describe.h"

typedef enum {
    READER_IN_SHELL,  /* changes are told with their flags */
    READER_AT_PROMPT, /* changes are made with `try` */
    READER_ON_SCREEN, /* likewise, and pattern and subject are in sight already */
} Reader;

/* The whole answer. */
void why_draw(Page *page, const Why *why, Reader reader);

/* Each of these adds sentences to the open line. */
void word_finding(Page *page, const Why *why, const Finding *finding);
void word_change(Page *page, const Why *why, const Change *change, Reader reader);
void word_furthest(Page *page, const Why *why);

/* The parts of word_finding; each leaves the others' reasons alone. */
void word_failure(Page *page, const Why *why, const Finding *finding);
void word_notation(Page *page, const Why *why, const Finding *finding);
void word_surprise(Page *page, const Why *why, const Finding *finding);

Piece as_pattern_part(const Why *why, RxSpan span);
Piece as_subject_part(const Why *why, RxSpan span);

#endif
