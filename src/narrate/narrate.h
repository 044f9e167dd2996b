/* One plain sentence for a step: what happened, and why. */
#ifndef NARRATE_NARRATE_H
#define NARRATE_NARRATE_H

#include "src/page/page.h"

/* Adds to the open line. */
void narrate_step(Page *page, const RxPattern *pattern, RxText subject, const RxStep *step);
/* The same as bare UTF-8, appended to `out`. */
void narrate_step_text(Buffer *out, const RxPattern *pattern, RxText subject, const RxStep *step);

#endif
