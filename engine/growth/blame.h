/* Turns the paths that make a pattern ambiguous into a cause that a person can read. */
#ifndef RX_GROWTH_BLAME_H
#define RX_GROWTH_BLAME_H

#include "engine/growth/growth.h"
#include "engine/growth/try_graph.h"

/* Two different cycles of edges through one node that spell the same text. */
RxBlame rx_blame_fork(RxWork *work, const RxTryGraph *tries, const RxIndexes cycles[2]);

/* Three paths that spell the same text. */
typedef struct {
    RxIndexes stay, cross, arrive; /* round the first node, on to the second, and round that */
} RxHandover;

RxBlame rx_blame_handover(RxWork *work, const RxTryGraph *tries, const RxHandover *handover);

#endif
