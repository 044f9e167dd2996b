#include "engine/automata/graph.h"

static uint32_t *index_edges(RxWork *work, uint32_t node_count, RxEdges edges)
{
    uint32_t *first = rx_take(work, (size_t)node_count + 1, sizeof *first);
    if (!first || !rx_spend(work, edges.count / 2))
        return NULL;
    for (size_t i = 0; i < edges.count; i++)
        first[edges.items[i].from]++;
    for (uint32_t node = 0; node < node_count; node++)
        first[node + 1] += first[node];
    return first; /* for now, where each node's edges end */
}

bool rx_graph_build(RxWork *work, uint32_t node_count, RxEdges edges, RxGraph *graph)
{
    uint32_t *first = index_edges(work, node_count, edges);
    RxEdge *sorted = rx_take(work, edges.count, sizeof *sorted);
    if (!first || !sorted)
        return false;
    for (size_t i = edges.count; i-- > 0;)
        sorted[--first[edges.items[i].from]] = edges.items[i];
    *graph = (RxGraph){node_count, {sorted, edges.count, edges.count}, .first = first};
    return true;
}

/* Tarjan's algorithm, with its recursion on the heap. */
typedef struct {
    uint32_t node, edge, number;
} Frame;

typedef struct {
    RxWork *work;
    RxGraph *graph;
    uint32_t *component;
    uint32_t *lowest; /* by node: the lowest visit number that it reaches; 0 before its visit */
    uint32_t visits;
    RxIndexes open;
    RX_ARRAY(Frame) frames;
} Tarjan;

static bool enter(Tarjan *t, uint32_t node)
{
    t->lowest[node] = ++t->visits;
    return rx_spend(t->work, 2 + t->graph->first[node + 1] - t->graph->first[node]) &&
           RX_APPEND(t->work, &t->open, node) &&
           RX_APPEND(t->work, &t->frames, (Frame){node, t->graph->first[node], t->visits});
}

static bool close_component(Tarjan *t, uint32_t root)
{
    for (uint32_t node = RX_NONE; node != root;) {
        node = t->open.items[--t->open.count];
        t->component[node] = t->graph->component_count;
        if (!RX_APPEND(t->work, &t->graph->order, node))
            return false;
    }
    t->graph->component_count++;
    return true;
}

static bool advance(Tarjan *t)
{
    Frame *frame = &t->frames.items[t->frames.count - 1];
    uint32_t *lowest = &t->lowest[frame->node];
    for (; frame->edge < t->graph->first[frame->node + 1]; frame->edge++) {
        uint32_t to = t->graph->edges.items[frame->edge].to;
        if (t->lowest[to] == 0)
            return enter(t, to);
        if (t->component[to] == RX_NONE)
            *lowest = RX_MIN(*lowest, t->lowest[to]);
    }
    t->frames.count--;
    return *lowest != frame->number || close_component(t, frame->node);
}

bool rx_graph_find_components(RxWork *work, RxGraph *graph, uint32_t root_count)
{
    Tarjan t = {.work = work, .graph = graph};
    graph->component = t.component = rx_take_indexes(work, graph->node_count);
    t.lowest = rx_take(work, graph->node_count, sizeof *t.lowest);
    if (!t.component || !t.lowest)
        return false;
    for (uint32_t root = 0; root < root_count; root++) {
        if (t.lowest[root] == 0 && !enter(&t, root))
            return false;
        while (t.frames.count > 0)
            if (!advance(&t))
                return false;
    }
    return true;
}

/* Returns, by node, the edge that first reached it; NULL if `to` is not reached. */
static const uint32_t *search(RxWork *work, const RxGraph *graph, uint32_t from, uint32_t to)
{
    uint32_t *via = rx_take_indexes(work, graph->node_count);
    RxIndexes queue = {0};
    if (!via || !RX_APPEND(work, &queue, from))
        return NULL;
    for (size_t done = 0; done < queue.count && via[to] == RX_NONE; done++) {
        uint32_t node = queue.items[done];
        for (uint32_t edge = graph->first[node]; edge < graph->first[node + 1]; edge++) {
            uint32_t next = graph->edges.items[edge].to;
            if (via[next] == RX_NONE && next != from && RX_APPEND(work, &queue, next))
                via[next] = edge;
        }
        if (!rx_spend(work, 1 + (graph->first[node + 1] - graph->first[node]) / 2))
            return NULL;
    }
    return via[to] == RX_NONE ? NULL : via;
}

bool rx_graph_path(RxWork *work, const RxGraph *graph, uint32_t from, uint32_t to, RxIndexes *path)
{
    if (from == to)
        return true;
    const uint32_t *via = search(work, graph, from, to);
    if (!via)
        return false;
    size_t start = path->count;
    for (uint32_t node = to; node != from; node = graph->edges.items[via[node]].from)
        if (!RX_APPEND(work, path, via[node]))
            return false;
    for (size_t low = start, high = path->count - 1; low < high; low++, high--) {
        uint32_t edge = path->items[low];
        path->items[low] = path->items[high];
        path->items[high] = edge;
    }
    return true;
}

uint32_t rx_product_add(RxWork *work, RxProduct *product, uint32_t left, uint32_t right)
{
    uint64_t key = rx_pack(left, right);
    product->pairs.width = 1;
    return rx_keys_add(work, &product->pairs, &key);
}

/* Adds the edges of one node of the product, and returns whether one of them reaches `goal`. */
static bool join(RxWork *work, const RxGraph *left, const RxGraph *right, uint32_t node,
                 uint32_t goal, RxProduct *product)
{
    uint32_t a = rx_product_left(product, node), b = rx_product_right(product, node);
    uint32_t start = right->first[b], end = right->first[b + 1];
    const RxEdge *others = right->edges.items;
    bool reached = false;
    rx_spend(work, 1 + (end - start + left->first[a + 1] - left->first[a]) / 2);
    for (uint32_t i = left->first[a]; i < left->first[a + 1]; i++) {
        const RxEdge *edge = &left->edges.items[i];
        if (!rx_edge_cycles(left, edge))
            continue;
        while (start < end && others[start].label < edge->label)
            start++;
        for (uint32_t j = start; j < end && others[j].label == edge->label; j++) {
            if (product->shared_only && product->shared_only[others[j].to] && i != j)
                continue;
            uint32_t to = rx_product_add(work, product, edge->to, others[j].to);
            if (to == RX_NONE ||
                !RX_APPEND(work, &product->graph.edges, (RxEdge){node, to, edge->label, i, j}))
                return false;
            reached |= to == goal;
        }
    }
    return reached;
}

bool rx_product_explore(RxWork *work, const RxGraph *left, const RxGraph *right, uint32_t goal,
                        RxProduct *product)
{
    RxGraph *graph = &product->graph;
    RxIndexes first = {0};
    bool reached = false;
    for (uint32_t node = 0; node <= product->pairs.count; node++) {
        if (work->status != RX_OK || !RX_APPEND(work, &first, (uint32_t)graph->edges.count))
            return false;
        if (!reached && node != goal && node < product->pairs.count)
            reached = join(work, left, right, node, goal, product);
    }
    graph->node_count = product->pairs.count;
    graph->first = first.items;
    return true;
}
