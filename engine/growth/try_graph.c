#include "engine/growth/try_graph.h"

/* A term that is tried, and the last NOTE on the way to it. */
typedef struct {
    uint32_t term, note;
} Pending;

typedef struct {
    RxWork *work;
    const RxFutures *futures;
    const bool *wanted;
    RxEdges edges; /* `left` is the NOTE's move, or RX_NONE */
    RX_ARRAY(Pending) pending;
    uint32_t *visits, stamp; /* by term: the stamp after one visit, and one more after two */
} Builder;

static uint32_t node_of(const RxFutures *futures, uint32_t future, uint32_t state)
{
    return 1 + future * futures->automaton->states.count + state;
}

/* Two ways to a term are enough to show ambiguity, and there can be exponentially many. */
static void try_term(Builder *b, uint32_t term, uint32_t note)
{
    if (term <= RX_ACCEPTED || b->visits[term] > b->stamp)
        return;
    b->visits[term] = b->stamp + (b->visits[term] == b->stamp);
    (void)RX_APPEND(b->work, &b->pending, (Pending){term, note});
}

static void try_parts(Builder *b, const RxTerm *term, const RxOutcome *outcomes, uint32_t note)
{
    bool next = true, other = term->kind == RX_MOVE_EITHER;
    if (term->kind == RX_MOVE_SPLIT) {
        other = outcomes[term->next] & RX_OUTCOME_FAILS;
    } else if (term->kind == RX_MOVE_AHEAD) {
        next = outcomes[term->value] & RX_OUTCOME_MATCHES;
        other = outcomes[term->value] != RX_OUTCOME_MATCHES;
        try_term(b, term->value, note);
    } else if (term->kind == RX_MOVE_NOTE) {
        note = term->value;
    }
    if (other)
        try_term(b, term->other, note);
    if (next)
        try_term(b, term->next, note);
}

static bool add_passage(Builder *b, uint32_t symbol, uint32_t after)
{
    const RxFutures *futures = b->futures;
    const RxColumn *column = &futures->automaton->columns[symbol];
    RxPassage passage = futures->passages.items[after * futures->automaton->symbol_count + symbol];
    RxEdge edge = {.label = symbol * futures->table.count + after};
    for (size_t i = 0; i < column->rules.count && passage.before != RX_NONE; i++) {
        RxRule rule = column->rules.items[i];
        if (b->wanted && !b->wanted[rule.state])
            continue;
        edge.from = node_of(futures, passage.before, rule.state);
        b->stamp += 2;
        try_term(b, rule.term, RX_NONE);
        while (b->pending.count > 0 && rx_spend(b->work, 1)) {
            Pending tried = b->pending.items[--b->pending.count];
            const RxTerm *term = &column->terms.items[tried.term];
            if (term->kind != RX_MOVE_TAKE) {
                try_parts(b, term, passage.terms, tried.note);
            } else if (!b->wanted || b->wanted[term->value]) {
                edge.to = node_of(futures, after, term->value);
                edge.left = tried.note;
                (void)RX_APPEND(b->work, &b->edges, edge);
            }
        }
    }
    return b->work->status == RX_OK;
}

bool rx_try_graph_build(RxWork *work, const RxFutures *futures, const bool *wanted,
                        RxTryGraph *tries)
{
    const RxAutomaton *automaton = futures->automaton;
    Builder b = {.work = work, .futures = futures, .wanted = wanted};
    size_t most_terms = 0;
    for (uint32_t symbol = 0; symbol < automaton->symbol_count; symbol++)
        most_terms = RX_MAX(most_terms, automaton->columns[symbol].terms.count);
    b.visits = rx_take(work, most_terms, sizeof *b.visits);
    if (!b.visits)
        return false;

    for (uint32_t future = 0; future < futures->table.count; future++)
        if (!RX_APPEND(work, &b.edges, (RxEdge){.to = node_of(futures, future, 0)}))
            return false;
    for (uint32_t symbol = 0; symbol < automaton->symbol_count; symbol++)
        for (uint32_t future = 0; future < futures->table.count; future++)
            if (!add_passage(&b, symbol, future))
                return false;
    tries->futures = futures;
    return rx_graph_build(work, node_of(futures, futures->table.count, 0), b.edges,
                          &tries->graph) &&
           rx_graph_find_components(work, &tries->graph, 1);
}

const bool *rx_try_graph_looping(RxWork *work, const RxTryGraph *tries)
{
    const RxGraph *graph = &tries->graph;
    bool *looping = rx_take(work, graph->node_count, sizeof *looping);
    if (!looping)
        return NULL;
    for (size_t i = 0; i < graph->order.count; i++) {
        uint32_t node = graph->order.items[i];
        for (uint32_t at = graph->first[node]; at < graph->first[node + 1]; at++) {
            const RxEdge *edge = &graph->edges.items[at];
            looping[node] |= looping[edge->to] || rx_edge_cycles(graph, edge);
        }
    }
    return looping + 1;
}

const bool *rx_try_graph_winning(RxWork *work, const RxTryGraph *tries)
{
    const RxAutomaton *automaton = tries->futures->automaton;
    bool *winning = rx_take(work, tries->graph.node_count, sizeof *winning);
    for (uint32_t state = 0; winning && state < automaton->states.count; state++)
        winning[node_of(tries->futures, 0, state)] =
            rx_future_outcome(tries->futures, 0, state) == RX_OUTCOME_MATCHES &&
            !rx_state_move(automaton, state)->asserted;
    return winning;
}

uint32_t rx_try_graph_state(const RxTryGraph *tries, uint32_t node)
{
    return (node - 1) % tries->futures->automaton->states.count;
}

uint32_t rx_try_graph_future(const RxTryGraph *tries, uint32_t node)
{
    return (node - 1) / tries->futures->automaton->states.count;
}

RxStride rx_try_graph_stride(const RxTryGraph *tries, uint32_t edge)
{
    const RxAutomaton *automaton = tries->futures->automaton;
    const RxEdge *taken = &tries->graph.edges.items[edge];
    return (RxStride){
        .symbol = taken->label / tries->futures->table.count,
        .taker = rx_state_move(automaton, rx_try_graph_state(tries, taken->to))->node,
        .round = taken->left == RX_NONE ? NULL : automaton->model->moves.items[taken->left].node,
    };
}

RxText rx_try_graph_spell(RxWork *work, const RxTryGraph *tries, RxIndexes edges)
{
    RxIndexes symbols = {0};
    for (size_t i = 0; i < edges.count; i++)
        if (tries->graph.edges.items[edges.items[i]].from != 0)
            (void)RX_APPEND(work, &symbols, rx_try_graph_stride(tries, edges.items[i]).symbol);
    return rx_spell_symbols(work, &tries->futures->automaton->alphabet, symbols);
}

RxText rx_try_graph_text_between(RxWork *work, const RxTryGraph *tries, uint32_t from, uint32_t to)
{
    RxIndexes path = {0};
    if (!rx_graph_path(work, &tries->graph, from, to, &path))
        path.count = 0;
    return rx_try_graph_spell(work, tries, path);
}

RxText rx_try_graph_text_after(RxWork *work, const RxTryGraph *tries, uint32_t node)
{
    RxIndexes symbols = {0};
    rx_future_text(work, tries->futures, rx_try_graph_future(tries, node), &symbols);
    return rx_spell_symbols(work, &tries->futures->automaton->alphabet, symbols);
}
