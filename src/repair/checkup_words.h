/* The parts of a checkup in words, for `check` and `scan`. */
#ifndef REPAIR_CHECKUP_WORDS_H
#define REPAIR_CHECKUP_WORDS_H

#include "src/page/page.h"
#include "src/repair/checkup.h"

/* Each adds to the open line. */
void view_growth(Page *page, RxGrowth growth); /* cubic; polynomial of degree 5 */
void view_witness(Page *page, const RxWitness *witness);
/* A sentence or two, the first without its capital. The diagnosis must have a culprit. */
void view_cause(Page *page, const Checkup *checkup);

/* The diagnosis's safe length in characters, since that is what a program is likely to test. */
size_t checkup_safe_length(const Checkup *checkup);

/* A line or two: what the fix does to growth and to matches. */
void view_fix_effects(Page *page, const Checkup *checkup, const Fix *fix, size_t indent);

#endif
