/* Where two flavors read different things in the same text of a pattern. */
#ifndef COMPARE_READING_H
#define COMPARE_READING_H

#include "src/examples/cause.h"
#include "src/narrate/outline.h"

#define MOST_READ_ROWS 4

/* What one flavor makes of the text, as rows of `explain`. */
typedef struct {
    RxPattern *pattern;
    OutlineRow rows[MOST_READ_ROWS];
    size_t count;
    bool has_more;
} Reading;

typedef struct {
    bool differ; /* else the flavors read the pattern alike, as far as the cause goes */
    RxSpan span;
    Reading sides[2]; /* the question's flavor, and the other */
} Readings;

/* The first place that the cause makes them read differently. */
Readings readings_find(const Question *question, const RxFlavor *other, const Cause *cause);
void readings_free(Readings *readings);

/* Adds to the open line: the text "a", then the start of the subject */
void reading_describe(Page *page, const Reading *reading);

#endif
