/* One plain sentence for a step: what happened, and why. */
#ifndef VIEWS_NARRATE_H
#define VIEWS_NARRATE_H

#include "src/views/page.h"

/* Adds to the open line. */
void narrate_step(Page *page, const RxPattern *pattern, RxText subject, const RxStep *step);
/* The same as bare UTF-8, appended to `out`. */
void narrate_step_text(Buffer *out, const RxPattern *pattern, RxText subject, const RxStep *step);

#endif
