/* What `compare` prints. */
#ifndef COMPARE_REPORT_H
#define COMPARE_REPORT_H

#include "src/features/compare/comparison.h"
#include "src/page/page.h"

void view_comparison(Page *page, const Comparison *comparison);
/* Adds to the open line how the difference's flavors and the base flavor stand on one factor. */
void view_factor(Page *page, const Comparison *comparison, const Difference *difference,
                 Factor factor);

#endif
