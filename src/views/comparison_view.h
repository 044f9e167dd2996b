/* What `compare` prints. */
#ifndef VIEWS_COMPARISON_VIEW_H
#define VIEWS_COMPARISON_VIEW_H

#include "src/compare/comparison.h"
#include "src/views/page.h"

void view_comparison(Page *page, const Comparison *comparison);
/* Adds to the open line how the difference's flavors and the base flavor stand on one factor. */
void view_factor(Page *page, const Comparison *comparison, const Difference *difference,
                 Factor factor);

#endif
