/* A change of a pattern, shown as a marked difference with a little context. */
#ifndef REPAIR_MARKED_H
#define REPAIR_MARKED_H

#include "src/page/page.h"

/* Adds whole lines, the first of them on the open line, and hangs the rest from its column. A
 * short change is `old → new` on one line; a longer one has `- old` above `+ new`. Only what is
 * the same in both is ever left out. Returns whether the new pattern stands there in one
 * piece, so that it can be copied. */
bool view_marked_change(Page *page, RxText old, RxText new);

#endif
