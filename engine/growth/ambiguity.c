#include "engine/growth/ambiguity.h"

#include <stdlib.h>

#include "engine/growth/blame.h"

enum {
    MOST_LEADS = 8,     /* of each kind */
    MOST_SEARCHES = 48, /* for handovers that are wanted only as further leads */
};

/* A cycle of the pair graph on which the two walkers are apart. */
typedef struct Suspect {
    uint32_t pair;
    bool searched, hands_over;
    RxHandover paths;
    const struct Suspect *previous; /* in the longest chain that ends with it */
    struct Suspect *sibling;        /* the next that arrives in the same component */
} Suspect;

typedef struct {
    RxWork *work;
    const RxTryGraph *tries;
    RxProduct pairs;              /* two walkers that start together on a cycle */
    RX_ARRAY(uint64_t) by_future; /* the pair nodes, in the low half; short suffixes first */
    RX_ARRAY(Suspect) suspects;
    RxKeys seen; /* pairs of moves that already have a lead */
    RxLeads *leads;
} Search;

static int compare_words(const void *a, const void *b)
{
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static bool build_pairs(Search *s)
{
    const RxGraph *graph = &s->tries->graph;
    bool *seeded = rx_take(s->work, graph->component_count, sizeof *seeded);
    for (size_t i = 0; seeded && i < graph->edges.count; i++) {
        const RxEdge *edge = &graph->edges.items[i];
        uint32_t component = graph->component[edge->from];
        if (component != RX_NONE && !seeded[component] && rx_edge_cycles(graph, edge))
            seeded[component] =
                rx_product_add(s->work, &s->pairs, edge->from, edge->from) != RX_NONE;
    }
    uint32_t seeds = s->pairs.pairs.count;
    if (!rx_product_explore(s->work, graph, graph, RX_NONE, &s->pairs) ||
        !rx_graph_find_components(s->work, &s->pairs.graph, seeds))
        return false;
    for (uint32_t pair = 0; pair < s->pairs.graph.node_count; pair++) {
        uint32_t future = rx_try_graph_future(s->tries, rx_product_left(&s->pairs, pair));
        if (!RX_APPEND(s->work, &s->by_future, rx_pack(future, pair)))
            return false;
    }
    if (s->by_future.count > 1 && rx_spend(s->work, 4 * s->by_future.count))
        qsort(s->by_future.items, s->by_future.count, sizeof(uint64_t), compare_words);
    return s->work->status == RX_OK;
}

/* The key in `seen` for what two nodes have just taken. */
static uint64_t takers_of(const Search *s, uint32_t a, uint32_t b)
{
    const RxAutomaton *automaton = s->tries->futures->automaton;
    const RxMove *moves = automaton->model->moves.items;
    uint32_t x = (uint32_t)(rx_state_move(automaton, rx_try_graph_state(s->tries, a)) - moves);
    uint32_t y = (uint32_t)(rx_state_move(automaton, rx_try_graph_state(s->tries, b)) - moves);
    return rx_pack(RX_MIN(x, y), RX_MAX(x, y));
}

static size_t size_of(const RxLead *lead)
{
    const RxWitness *witness = &lead->witness;
    return witness->parts[0].prefix.length + 4 * witness->parts[0].pump.length +
           witness->suffix.length;
}

/* Keeps the leads from `first` on in order: a sliding start, the mildest cause, comes last. */
static void insert_lead(Search *s, size_t first, RxLead lead)
{
    if (!RX_APPEND(s->work, s->leads, lead))
        return;
    bool slides = rx_is_rerun(lead.blame.cause);
    RxLead *at = &s->leads->items[s->leads->count - 1];
    for (; at > s->leads->items + first; at--) {
        bool other_slides = rx_is_rerun(at[-1].blame.cause);
        if (slides != other_slides ? slides : size_of(&at[-1]) <= size_of(&lead))
            break;
        *at = at[-1];
    }
    *at = lead;
}

/* ---- Forks ---- */

static void add_fork_lead(Search *s, uint32_t parting)
{
    const RxGraph *pairs = &s->pairs.graph;
    const RxEdge *edge = &pairs->edges.items[parting];
    RxIndexes path = {0}, cycles[2] = {0};
    if (!RX_APPEND(s->work, &path, parting) ||
        !rx_graph_path(s->work, pairs, edge->to, edge->from, &path))
        return;
    for (size_t i = 0; i < path.count; i++)
        if (!RX_APPEND(s->work, &cycles[0], pairs->edges.items[path.items[i]].left) ||
            !RX_APPEND(s->work, &cycles[1], pairs->edges.items[path.items[i]].right))
            return;
    uint32_t node = rx_product_left(&s->pairs, edge->from);
    RxLead lead = {.growth = {RX_GROWTH_EXPONENTIAL, 0}, .witness.part_count = 1};
    lead.witness.parts[0].prefix = rx_try_graph_text_between(s->work, s->tries, 0, node);
    lead.witness.parts[0].pump = rx_try_graph_spell(s->work, s->tries, cycles[0]);
    lead.witness.suffix = rx_try_graph_text_after(s->work, s->tries, node);
    lead.blame = rx_blame_fork(s->work, s->tries, cycles);
    insert_lead(s, 0, lead);
}

/* Looks for walkers that part and meet again. */
static bool find_forks(Search *s)
{
    const RxGraph *pairs = &s->pairs.graph;
    bool found = false;
    for (size_t i = 0; i < s->by_future.count; i++) {
        uint32_t pair = (uint32_t)s->by_future.items[i];
        if (rx_product_left(&s->pairs, pair) != rx_product_right(&s->pairs, pair))
            continue;
        for (uint32_t at = pairs->first[pair]; at < pairs->first[pair + 1]; at++) {
            const RxEdge *edge = &pairs->edges.items[at];
            if (edge->left == edge->right || !rx_edge_cycles(pairs, edge))
                continue;
            if (!s->leads || s->leads->count == MOST_LEADS)
                return true;
            found = true;
            if (edge->left > edge->right)
                continue; /* the mirror image of another */
            uint64_t key = takers_of(s, rx_product_left(&s->pairs, edge->to),
                                     rx_product_right(&s->pairs, edge->to));
            uint32_t known = s->seen.count;
            if (rx_keys_add(s->work, &s->seen, &key) == known)
                add_fork_lead(s, at);
        }
    }
    return found;
}

/* ---- Handovers ---- */

static uint32_t source_of(const Search *s, const Suspect *suspect)
{
    return rx_product_left(&s->pairs, suspect->pair);
}

static uint32_t target_of(const Search *s, const Suspect *suspect)
{
    return rx_product_right(&s->pairs, suspect->pair);
}

static bool is_within_component(const Search *s, const Suspect *suspect)
{
    const uint32_t *component = s->tries->graph.component;
    return component[source_of(s, suspect)] == component[target_of(s, suspect)];
}

/* If one pair of a component hands over, all do, so one of each is enough. */
static bool find_suspects(Search *s)
{
    const RxGraph *pairs = &s->pairs.graph;
    bool *taken = rx_take(s->work, pairs->component_count, sizeof *taken);
    for (size_t i = 0; taken && i < s->by_future.count; i++) {
        Suspect suspect = {.pair = (uint32_t)s->by_future.items[i]};
        bool *done = &taken[pairs->component[suspect.pair]];
        if (source_of(s, &suspect) == target_of(s, &suspect))
            continue;
        for (uint32_t at = pairs->first[suspect.pair];
             !*done && at < pairs->first[suspect.pair + 1]; at++)
            *done = rx_edge_cycles(pairs, &pairs->edges.items[at]) &&
                    RX_APPEND(s->work, &s->suspects, suspect);
    }
    return s->work->status == RX_OK;
}

/* Sends a third walker from the suspect's first node to its second, while the pair goes round. */
static bool hands_over(Search *s, Suspect *suspect)
{
    if (suspect->searched)
        return suspect->hands_over;
    suspect->searched = true;
    RxProduct triples = {0};
    RxIndexes path = {0};
    rx_product_add(s->work, &triples, suspect->pair, source_of(s, suspect));
    uint32_t goal = rx_product_add(s->work, &triples, suspect->pair, target_of(s, suspect));
    if (!rx_product_explore(s->work, &s->pairs.graph, &s->tries->graph, goal, &triples) ||
        !rx_graph_path(s->work, &triples.graph, 0, goal, &path))
        return false;
    for (size_t i = 0; i < path.count; i++) {
        const RxEdge *triple = &triples.graph.edges.items[path.items[i]];
        const RxEdge *pair = &s->pairs.graph.edges.items[triple->left];
        if (!RX_APPEND(s->work, &suspect->paths.stay, pair->left) ||
            !RX_APPEND(s->work, &suspect->paths.cross, triple->right) ||
            !RX_APPEND(s->work, &suspect->paths.arrive, pair->right))
            return false;
    }
    suspect->hands_over = true;
    return true;
}

/* The most handovers on any path to a component. */
typedef struct {
    uint32_t length;
    const Suspect *last;
} Chain;

static Chain longest_chain(Search *s)
{
    const RxGraph *graph = &s->tries->graph;
    Chain longest = {0};
    Chain *chains = rx_take(s->work, graph->component_count, sizeof *chains);
    Suspect **arriving = rx_take(s->work, graph->component_count, sizeof(Suspect *));
    if (!chains || !arriving)
        return longest;
    for (size_t i = s->suspects.count; i-- > 0;) {
        Suspect *suspect = &s->suspects.items[i];
        Suspect **list = &arriving[graph->component[target_of(s, suspect)]];
        suspect->sibling = *list;
        *list = suspect;
    }
    for (size_t i = graph->order.count; i-- > 0;) {
        uint32_t node = graph->order.items[i], component = graph->component[node];
        Chain *chain = &chains[component];
        for (Suspect *suspect = arriving[component]; suspect; suspect = suspect->sibling) {
            Chain before = chains[graph->component[source_of(s, suspect)]];
            if (before.length >= chain->length && !is_within_component(s, suspect) &&
                hands_over(s, suspect)) {
                suspect->previous = before.last;
                *chain = (Chain){before.length + 1, suspect};
            }
        }
        arriving[component] = NULL;
        if (chain->length > longest.length)
            longest = *chain;
        for (uint32_t at = graph->first[node]; at < graph->first[node + 1]; at++) {
            Chain *later = &chains[graph->component[graph->edges.items[at].to]];
            if (chain->length > later->length)
                *later = *chain;
        }
    }
    return longest;
}

/* Pumps the last `count` handovers of the chain that ends with `last`. */
static RxLead chain_lead(Search *s, const Suspect *last, uint32_t count, RxGrowth growth)
{
    RxLead lead = {.growth = growth, .witness.part_count = count};
    lead.witness.suffix = rx_try_graph_text_after(s->work, s->tries, target_of(s, last));
    lead.blame = rx_blame_handover(s->work, s->tries, &last->paths);
    for (const Suspect *link = last; link && count-- > 0; link = link->previous) {
        uint32_t from = count > 0 && link->previous ? target_of(s, link->previous) : 0;
        lead.witness.parts[count].prefix =
            rx_try_graph_text_between(s->work, s->tries, from, source_of(s, link));
        lead.witness.parts[count].pump = rx_try_graph_spell(s->work, s->tries, link->paths.cross);
    }
    return lead;
}

static void add_handover_leads(Search *s, Chain chain, RxGrowth growth)
{
    size_t first = s->leads->count, searches = 0;
    for (size_t i = 0; i < s->suspects.count && s->leads->count - first < MOST_LEADS; i++) {
        Suspect *suspect = &s->suspects.items[i];
        uint64_t key = takers_of(s, source_of(s, suspect), target_of(s, suspect));
        if (is_within_component(s, suspect) || rx_keys_find(&s->seen, &key) != RX_NONE ||
            (!suspect->searched && searches++ >= MOST_SEARCHES) || !hands_over(s, suspect))
            continue;
        rx_keys_add(s->work, &s->seen, &key);
        insert_lead(s, first, chain_lead(s, suspect, 1, growth));
    }
    if (chain.length > 1 || s->leads->count == first)
        (void)RX_APPEND(s->work, s->leads, chain_lead(s, chain.last, 1, growth));
    if (chain.length > 1)
        (void)RX_APPEND(s->work, s->leads,
                        chain_lead(s, chain.last, RX_MIN(chain.length, RX_MAX_PUMPS), growth));
    /* These name the rest of the culprits. */
    const Suspect *link = chain.last->previous;
    for (size_t i = 0; link && i < RX_MAX_ACCOMPLICES; link = link->previous, i++)
        (void)RX_APPEND(s->work, s->leads, chain_lead(s, link, 1, rx_growth_of_degree(2)));
}

bool rx_bound_ambiguity(RxWork *work, const RxTryGraph *blurred, RxGrowth *growth)
{
    /* The search ends on the first path that is sure to win, so no path beside it can be one. */
    Search s = {
        .work = work, .tries = blurred, .pairs.shared_only = rx_try_graph_winning(work, blurred)};
    if (!build_pairs(&s))
        return false;
    bool unbounded = find_forks(&s) || !find_suspects(&s);
    /* A chain could pass such a handover any number of times. */
    for (size_t i = 0; i < s.suspects.count && !unbounded; i++)
        unbounded =
            is_within_component(&s, &s.suspects.items[i]) && hands_over(&s, &s.suspects.items[i]);
    *growth = unbounded ? (RxGrowth){RX_GROWTH_EXPONENTIAL, 0}
                        : rx_growth_of_degree(longest_chain(&s).length + 1);
    return work->status == RX_OK;
}

bool rx_find_ambiguity(RxWork *work, const RxTryGraph *tries, RxGrowth *growth, RxLeads *leads)
{
    Search s = {.work = work, .tries = tries, .seen.width = 1, .leads = leads};
    if (!build_pairs(&s))
        return false;
    bool forks = find_forks(&s);
    /* An inexact model's forks may all be false, while a handover is real. */
    if (!forks || tries->futures->automaton->model->fidelity != RX_MODEL_EXACT) {
        if (!find_suspects(&s))
            return false;
        Chain chain = longest_chain(&s);
        *growth = rx_growth_of_degree(chain.length + 1);
        s.seen = (RxKeys){.width = 1};
        if (chain.last)
            add_handover_leads(&s, chain, *growth);
    }
    if (forks)
        *growth = (RxGrowth){RX_GROWTH_EXPONENTIAL, 0};
    return work->status == RX_OK;
}
