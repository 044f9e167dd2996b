/* Directed graphs with labelled edges: components, paths and products. */
#ifndef RX_AUTOMATA_GRAPH_H
#define RX_AUTOMATA_GRAPH_H

#include "engine/base/work.h"

typedef struct {
    uint32_t from, to, label;
    uint32_t left, right; /* in a product, the two edges that it is made of */
} RxEdge;

typedef RX_ARRAY(RxEdge) RxEdges;

typedef struct {
    uint32_t node_count;
    RxEdges edges;         /* by source, then by label */
    const uint32_t *first; /* by node, and one more: where its edges start */

    /* Strongly connected components, once found. No edge leads to a higher one. */
    const uint32_t *component; /* by node; RX_NONE where no root reaches */
    uint32_t component_count;
    RxIndexes order; /* the nodes that are reached, by rising component */
} RxGraph;

/* `edges` are by rising label. */
bool rx_graph_build(RxWork *work, uint32_t node_count, RxEdges edges, RxGraph *graph);
/* Of the part that the first `root_count` nodes reach. */
bool rx_graph_find_components(RxWork *work, RxGraph *graph, uint32_t root_count);

/* Whether the edge is on a cycle. Its source must be reached. */
static inline bool rx_edge_cycles(const RxGraph *graph, const RxEdge *edge)
{
    return graph->component[edge->from] == graph->component[edge->to];
}

/* Appends the edges of a shortest path. False if there is none. */
bool rx_graph_path(RxWork *work, const RxGraph *graph, uint32_t from, uint32_t to, RxIndexes *path);

/* Two walkers that take edges with the same label, the left one only edges on cycles. */
typedef struct {
    RxGraph graph;
    RxKeys pairs; /* by node; zero it, and add the pairs to start from */
    /* Optional, where both walk one graph: the nodes that the right one may enter only by the
     * same edge as the left. */
    const bool *shared_only;
} RxProduct;

uint32_t rx_product_add(RxWork *work, RxProduct *product, uint32_t left, uint32_t right);
/* Adds all that the walkers reach, or less once they have reached the node `goal`, which was added
 * last and is no starting point. RX_NONE is no goal. */
bool rx_product_explore(RxWork *work, const RxGraph *left, const RxGraph *right, uint32_t goal,
                        RxProduct *product);

static inline uint32_t rx_product_left(const RxProduct *product, uint32_t node)
{
    return (uint32_t)(product->pairs.keys[node] >> 32);
}

static inline uint32_t rx_product_right(const RxProduct *product, uint32_t node)
{
    return (uint32_t)product->pairs.keys[node];
}

#endif
