/* What changed between two patterns, as a reader would mark it. */
#ifndef RX_EDIT_CHANGES_H
#define RX_EDIT_CHANGES_H

#include "engine/edit/edit.h"

/* Small edits that turn `old` into `new`, whose text they borrow. None cuts a character, an escape
 * or a class in two. Where there would be too many, or the patterns differ over a long stretch,
 * they are fewer and larger. */
RxEdits rx_edits_between(RxText old, RxText new);

#endif
