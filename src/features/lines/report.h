/* Lines of a file that were tried as subjects. */
#ifndef LINES_REPORT_H
#define LINES_REPORT_H

#include "src/features/lines/search.h"
#include "src/page/page.h"

/* "match", "nomatch", "limit" or "error", as in JSON. */
const char *line_outcome_name(RxStatus status);

/* The number and the text, with the match picked out. `flags` are SHOW_ bits. */
void view_tried_line(Page *page, const TriedLine *line, bool with_outcome, unsigned flags);
/* A table of steps, line, outcome and text. */
void view_ranking(Page *page, const Ranking *ranking, unsigned flags);

#endif
