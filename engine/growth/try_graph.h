/* The graph of what a backtracking search tries. A node is a state with a future, and an edge takes
 * one character. On any subject the search walks every path that spells a start of it, so its cost
 * grows as the number of such paths does. Node 0 is a root above the first state. */
#ifndef RX_GROWTH_TRY_GRAPH_H
#define RX_GROWTH_TRY_GRAPH_H

#include "engine/automata/futures.h"
#include "engine/automata/graph.h"

typedef struct {
    const RxFutures *futures;
    RxGraph graph; /* with its components */
} RxTryGraph;

/* `wanted` may be NULL; else it says, by state, which to keep. */
bool rx_try_graph_build(RxWork *work, const RxFutures *futures, const bool *wanted,
                        RxTryGraph *tries);
/* For blurred futures: by state, whether it leads to a cycle. NULL on failure. */
const bool *rx_try_graph_looping(RxWork *work, const RxTryGraph *tries);

/* For blurred futures: by node, whether the search is sure to match once it is there. */
const bool *rx_try_graph_winning(RxWork *work, const RxTryGraph *tries);

/* For any node but the root. */
uint32_t rx_try_graph_state(const RxTryGraph *tries, uint32_t node);
uint32_t rx_try_graph_future(const RxTryGraph *tries, uint32_t node);

/* An edge in the pattern's terms. */
typedef struct {
    uint32_t symbol;
    const RxNode *taker; /* NULL when the search moves on to the next start */
    const RxNode *round; /* the last repeat to start another round before it; the root if a
                          * match was found and another search started; or NULL */
} RxStride;

RxStride rx_try_graph_stride(const RxTryGraph *tries, uint32_t edge);

/* Each gives text in scratch memory, which is empty on failure. */
RxText rx_try_graph_spell(RxWork *work, const RxTryGraph *tries, RxIndexes edges);
RxText rx_try_graph_text_between(RxWork *work, const RxTryGraph *tries, uint32_t from, uint32_t to);
/* The shortest text that gives the node its future. */
RxText rx_try_graph_text_after(RxWork *work, const RxTryGraph *tries, uint32_t node);

#endif
