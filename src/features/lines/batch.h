/* Lines that are read ahead, to have their steps counted on every core. */
#ifndef LINES_BATCH_H
#define LINES_BATCH_H

#include "engine/base/arena.h"
#include "src/features/lines/search.h"

typedef struct {
    TriedLine line; /* RX_PAUSED until it has been counted */
    RxError *error; /* for a line that has no answer, else NULL */
} BatchedLine;

/* Zeroed, it is empty. It owns its lines' texts and errors. */
typedef struct {
    RX_ARRAY(BatchedLine) lines;
    RxArena texts;
} LineBatch;

/* `error` is that of a line that could not be read, else NULL. Returns whether it has room left. */
bool line_batch_add(LineBatch *batch, const TriedLine *line, const RxError *error);
/* The search's poll function is called on this thread only, with the number of the first line that
 * is not done. When it says stop, the lines under way get RX_STOPPED and the rest keep RX_PAUSED.
 */
void line_batch_count(LineBatch *batch, const RxPattern *pattern, const RxSearch *search);
/* Leaves it empty. */
void line_batch_free(LineBatch *batch);

#endif
