/* Java, and PCRE2's JIT as PHP sets it up, keep something on a stack of fixed size for each round
 * of a repeated group. So a subject overflows it if the search goes round such a loop often enough
 * without leaving it, which is a cycle in the graph of tries. */
#include "engine/growth/overflow.h"

#include "engine/compile/hosts.h"
#include "engine/growth/confirm.h"
#include "engine/tree/queries.h"

enum {
    /* Measured with (a|b)* on the usual 1 MiB: from 1,200 rounds while the matcher is interpreted
     * to 2,800 once it is compiled. */
    JAVA_ROUNDS = 3000,
    /* PHP gives the JIT 192 KiB, and a round takes one 8-byte word of it or more. */
    JIT_WORDS = 192 * 1024 / 8,
    FIRST_PCRE2 = 1000,
    FUTURES = 40,
    MOST_LOOPS = 8,
    MOST_CYCLES = 6, /* to look for in one loop */
    SHARE = 20,      /* of the work that is left */
};

typedef struct {
    RxWork *work;
    const RxCall *call;
    const RxTree *tree;
    RxDiagnosis *diagnosis;
    RxTryGraph tries;
} Hunt;

static bool is_java(const RxTree *tree)
{
    return RX_HAS(&tree->flavor, ROUNDS_USE_STACK);
}

/* How many rounds of the node overflow the stack; 0 if no number does. */
static uint32_t fatal_rounds(const RxTree *tree, const RxNode *node)
{
    if (node->kind != RX_NODE_REPEAT || node->repeat.max != RX_UNBOUNDED ||
        node->repeat.greed == RX_POSSESSIVE || node->child->kind != RX_NODE_GROUP)
        return 0;
    const RxNode *group = node->child;
    if (is_java(tree))
        return group->group.atomic || rx_has_no_choices(group) ? 0 : JAVA_ROUNDS;
    if (RX_TRAIT_VALUE(&tree->flavor, VERSION) < FIRST_PCRE2)
        return 0;
    uint32_t kept = (group->group.kind == RX_GROUP_CAPTURE ? 1U : 0U) +
                    (group->child->next && !group->group.atomic ? 1U : 0U);
    return JIT_WORDS / (kept ? 2 + kept : 1);
}

static bool stays_in(const Hunt *h, uint32_t edge, const RxNode *loop)
{
    const RxGraph *graph = &h->tries.graph;
    const RxEdge *taken = &graph->edges.items[edge];
    if (taken->from == 0 || graph->component[taken->from] == RX_NONE ||
        !rx_edge_cycles(graph, taken))
        return false;
    RxStride stride = rx_try_graph_stride(&h->tries, edge);
    return rx_node_within(stride.taker, loop) &&
           (!stride.round || rx_node_within(stride.round, loop));
}

/* PCRE2 may not even start on a subject that cannot match, so it gets only those that do. */
static bool is_reached(const Hunt *h, uint32_t node)
{
    RxOutcome outcome = rx_future_outcome(h->tries.futures, rx_try_graph_future(&h->tries, node),
                                          rx_try_graph_state(&h->tries, node));
    return is_java(h->tree) || outcome == RX_OUTCOME_MATCHES;
}

/* Keeps the cycle that starts with an edge of `inside`, if there is one and it is quick to run. */
static bool try_cycle(Hunt *h, const RxGraph *inside, const RxEdge *round, const RxNode *loop)
{
    RxIndexes back = {0}, cycle = {0};
    if (!rx_graph_path(h->work, inside, round->to, round->from, &back))
        return false;
    (void)RX_APPEND(h->work, &cycle, round->right);
    for (size_t i = 0; i < back.count; i++)
        (void)RX_APPEND(h->work, &cycle, inside->edges.items[back.items[i]].right);
    RxWitness witness = {.part_count = 1};
    witness.parts[0].prefix = rx_try_graph_text_between(h->work, &h->tries, 0, round->from);
    witness.parts[0].pump = rx_try_graph_spell(h->work, &h->tries, cycle);
    witness.suffix = rx_try_graph_text_after(h->work, &h->tries, round->from);
    RxDiagnosis *d = h->diagnosis;
    if (h->work->status != RX_OK ||
        (d->growth.kind != RX_GROWTH_LINEAR &&
         rx_measure(h->work, h->call, &witness, d->growth, 0).growth.kind != RX_GROWTH_LINEAR))
        return false;
    RxWitness tidy = rx_witness_tidied(witness);
    uint32_t per_round = (uint32_t)(witness.parts[0].pump.length / tidy.parts[0].pump.length);
    d->overflow = (RxOverflow){is_java(h->tree) ? "Java" : "PHP's JIT", loop->span,
                               rx_keep_witness(h->work, &d->arena, tidy),
                               fatal_rounds(h->tree, loop) * per_round};
    return true;
}

static bool try_loop(Hunt *h, const RxNode *loop)
{
    const RxGraph *graph = &h->tries.graph;
    RxEdges edges = {0}; /* `right` is the edge's number in the whole graph */
    for (uint32_t edge = 0; edge < graph->edges.count && rx_spend(h->work, 1); edge++) {
        RxEdge copy = {graph->edges.items[edge].from, graph->edges.items[edge].to, .right = edge};
        if (stays_in(h, edge, loop))
            (void)RX_APPEND(h->work, &edges, copy);
    }
    RxGraph inside;
    if (edges.count == 0 || !rx_graph_build(h->work, graph->node_count, edges, &inside))
        return false;
    for (size_t i = 0, tried = 0; i < inside.edges.count && tried < MOST_CYCLES; i++) {
        const RxEdge *edge = &inside.edges.items[i];
        if (rx_try_graph_stride(&h->tries, edge->right).round != loop || !is_reached(h, edge->from))
            continue;
        if (try_cycle(h, &inside, edge, loop))
            return true;
        tried++;
    }
    return false;
}

static void hunt(Hunt *h, const RxNode *first)
{
    RxModel model = {0};
    RxAutomaton automaton;
    RxFutures futures;
    RxModelStyle style = {.references = RX_REFERENCES_PINNED};
    if (!rx_model_add(h->work, &model, h->tree, style) || model.has_verbs ||
        !rx_automaton_build(h->work, &model, (RxText){0}, false, &automaton) ||
        !rx_futures_find(h->work, &automaton, FUTURES, &futures) ||
        !rx_try_graph_build(h->work, &futures, NULL, &h->tries))
        return;
    size_t tried = 0;
    for (const RxNode *node = first; node && tried < MOST_LOOPS;
         node = rx_node_walk(node, h->tree->root))
        if (fatal_rounds(h->tree, node) > 0 && ++tried && try_loop(h, node))
            return;
}

void rx_find_overflow(RxWork *whole, const RxCall *call, RxDiagnosis *diagnosis)
{
    const RxTree *tree = rx_pattern_tree(call->pattern);
    /* Beside a slow input, it is not worth a word about an engine that may not be in use. */
    if (diagnosis->growth.kind != RX_GROWTH_LINEAR && !is_java(tree))
        return;
    const RxNode *first = tree->root;
    while (first && fatal_rounds(tree, first) == 0)
        first = rx_node_walk(first, tree->root);
    if (!first)
        return;
    RxWork work = rx_work_part(whole, rx_work_left(whole) / SHARE);
    hunt(&(Hunt){.work = &work, .call = call, .tree = tree, .diagnosis = diagnosis}, first);
    rx_work_end(&work);
}
