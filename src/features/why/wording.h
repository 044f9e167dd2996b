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

/* The whole answer. The lines of a numbered change link to its index. */
void why_draw(Page *page, const Why *why, Reader reader);

/* Each of these adds sentences to the open line. */
void word_finding(Page *page, const Why *why, const Finding *finding);
void word_offer(Page *page, const Why *why, const Offer *offer, Reader reader);
void word_furthest(Page *page, const Why *why);
void word_mend(Page *page, const Why *why, const Mend *mend);
void word_cure(Page *page, const Why *why, const Cure *cure, Reader reader);
void word_astray(Page *page, const Why *why);
void word_contradiction(Page *page, const Why *why);
void word_doubt(Page *page, const Why *why);

/* Appends the text that replaces the literal that the pattern came from; false if there is none. */
bool why_literal(const Why *why, const Question *changed, Buffer *out);

/* ---- Between the files of the wording ---- */

#define INDENT 2

void draw_wishes(Page *page, const Why *why, Reader reader);
/* Starts the line of a numbered change, and returns the column of its text. */
size_t draw_number(Page *page, size_t number);
/* A line with the literal, if there is one. */
void draw_literal(Page *page, const Why *why, const Question *changed, size_t indent);
/* With `a+` and caseless on */
void word_changes(Page *page, const Why *why, const Question *changed, Reader reader);
/* matches "a" at 0..1; gives "b"; finds "a" and "b" */
void word_outcome(Page *page, const Question *question, const Outcome *outcome);
/* The step's own narration. */
void word_step(Page *page, const Why *why, RxText subject, RxSearch search, uint64_t number);
/* What goes wrong without the option. */
void word_missing_option(Page *page, const RxFlavor *flavor, RxOptionSet option);
/* pcre2 and perl */
void word_flavors(Page *page, const bool chosen[RX_FLAVOR_COUNT]);

Piece as_part(RxText pattern, RxSpan span);
/* "nothing" where it is empty. */
Piece as_held(RxText subject, RxSpan span);

#endif
