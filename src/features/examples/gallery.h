/* Subjects that a pattern matches, and near misses. Whether each matches is the matcher's word. The
 * work is counted, so the same question always gets the same gallery. */
#ifndef EXAMPLES_GALLERY_H
#define EXAMPLES_GALLERY_H

#include "src/features/examples/specimen.h"

typedef RX_ARRAY(Specimen) Specimens;

typedef struct {
    Bench bench;
    Specimens matching, near_misses; /* the surprising ones first */
    bool stopped;                    /* by the poll function */
    RxArena arena;
} Gallery;

/* `pattern` is the question's, compiled. `hint` is a subject to start from, or has NULL data. Each
 * list gets `most` subjects at most. */
Gallery gallery_make(Question question, const RxPattern *pattern, RxText hint, size_t most);
void gallery_free(Gallery *gallery);

#endif
