#include "engine/growth/guessed_inputs.h"

#include <math.h>

#include "engine/automata/sampler.h"
#include "engine/base/text.h"
#include "engine/edit/spelling.h"
#include "engine/growth/confirm.h"
#include "engine/tree/queries.h"

enum {
    COUNTLESS = 1000000000, /* ways */
    HEAVY_SAMPLES = 2,
    HEAVY_STEPS = 10000000, /* PCRE2's default match limit */
    HEAVY_LENGTH = 200,
    HEAVY_REAL_STEPS = 1000000,
    CROWD_LENGTH = 64,
    CROWD = 10000,
    MOST_LEADS = 4,
    PROBES = 160,
    PROBE_TIMES = 8,
    PROBE_STEPS = 50000,
    LONGEST_PUMP = 6,
};

static double ways_through(const RxNode *node)
{
    double ways = node->kind == RX_NODE_CALL ? COUNTLESS : 1;
    if (node->kind == RX_NODE_REPEAT) {
        double min = node->repeat.min;
        double max = node->repeat.max == RX_UNBOUNDED ? min + 1 : node->repeat.max;
        return (fabs(max - min) + 1) * pow(ways_through(node->child), max) + max;
    }
    for (const RxNode *child = node->child; child && ways < COUNTLESS; child = child->next) {
        if (node->kind == RX_NODE_BRANCH || child == node->child)
            ways *= ways_through(child);
        else
            ways += ways_through(child);
    }
    return ways;
}

double rx_count_ways(const RxTree *tree)
{
    return ways_through(tree->root);
}

double rx_count_ways_behind(const RxTree *tree)
{
    bool has_one_start = RX_HAS(&tree->flavor, LOOKBEHIND_RUNS_BACKWARDS);
    double most = 0;
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root)) {
        if (node->kind != RX_NODE_BRANCH || !rx_node_is_group(node->parent, RX_GROUP_BEHIND) ||
            node->length.max == RX_UNBOUNDED)
            continue;
        double starts = has_one_start ? 1 : 1.0 + node->length.max - node->length.min;
        most = fmax(most, starts * ways_through(node));
    }
    return most;
}

static RxLead guess(RxText prefix, RxText pump, RxText suffix)
{
    return (RxLead){.growth = {RX_GROWTH_EXPONENTIAL, 0},
                    .witness = {.parts[0] = {prefix, pump}, .part_count = 1, .suffix = suffix},
                    .blame.cause = RX_CAUSE_OTHER};
}

/* The node from which most paths spell a run of the symbol whose edges these are, if they are a
 * crowd. `counts` has room for two numbers a node. */
static uint32_t most_crowded(RxWork *work, const RxGraph *graph, RxIndexes edges, double *counts)
{
    double *paths = counts, *longer = counts + graph->node_count, most = CROWD;
    uint32_t crowded = RX_NONE;
    bool grows = true;
    for (int length = 0; length < CROWD_LENGTH && grows && rx_spend(work, edges.count); length++) {
        for (size_t i = 0; i < edges.count; i++) {
            const RxEdge *edge = &graph->edges.items[edges.items[i]];
            longer[edge->from] = longer[edge->to] = 0;
            if (length == 0)
                paths[edge->to] = 0;
        }
        for (size_t i = 0; i < edges.count; i++) {
            const RxEdge *edge = &graph->edges.items[edges.items[i]];
            longer[edge->from] += 1 + paths[edge->to];
        }
        grows = length == 0;
        for (size_t i = 0; i < edges.count; i++) {
            uint32_t node = graph->edges.items[edges.items[i]].from;
            grows |= longer[node] > paths[node] + 1;
            if (longer[node] > most) {
                most = longer[node];
                crowded = node;
            }
        }
        double *shorter = paths;
        paths = longer;
        longer = shorter;
    }
    return crowded;
}

void rx_guess_crowds(RxWork *work, const RxTryGraph *tries, RxLeads *leads)
{
    const RxGraph *graph = &tries->graph;
    uint32_t symbol_count = tries->futures->automaton->symbol_count;
    RxIndexes *by_symbol = rx_take(work, symbol_count, sizeof *by_symbol);
    double *counts = rx_take(work, 2 * (size_t)graph->node_count, sizeof *counts);
    if (!by_symbol || !counts)
        return;
    for (uint32_t edge = graph->first[1]; edge < graph->edges.count; edge++)
        if (graph->component[graph->edges.items[edge].from] != RX_NONE)
            (void)RX_APPEND(work, &by_symbol[rx_try_graph_stride(tries, edge).symbol], edge);
    for (uint32_t symbol = 0, found = 0; symbol < symbol_count && found < MOST_LEADS; symbol++) {
        uint32_t node = most_crowded(work, graph, by_symbol[symbol], counts);
        if (node == RX_NONE)
            continue;
        RxIndexes one = {.items = by_symbol[symbol].items, .count = 1};
        found += RX_APPEND(work, leads,
                           guess(rx_try_graph_text_between(work, tries, 0, node),
                                 rx_try_graph_spell(work, tries, one), rx_text("")));
    }
}

static RxIndexes part_of(RxIndexes codes, size_t start, size_t end)
{
    return (RxIndexes){.items = codes.items + start, .count = end - start};
}

static bool is_heavy(RxWork *work, const RxCall *call, const RxWitness *witness)
{
    RxSample sample = {0};
    rx_count_search(work, call, witness, 0, HEAVY_REAL_STEPS, &sample);
    return sample.steps >= HEAVY_STEPS;
}

/* Cuts the text into a prefix and the shortest stretch that ends it several times. */
static RxLead guess_from_ending(RxWork *work, bool utf, RxIndexes codes, RxText suffix)
{
    for (size_t period = 1; period <= codes.count / 4; period++) {
        size_t start = codes.count - period;
        while (start > 0 && codes.items[start - 1] == codes.items[start - 1 + period])
            start--;
        if (codes.count - start >= 4 * period)
            return guess(rx_spell_codes(work, utf, part_of(codes, 0, start)),
                         rx_spell_codes(work, utf, part_of(codes, start, start + period)), suffix);
    }
    return guess(rx_text(""), rx_text(""), suffix);
}

bool rx_guess_heavy(RxWork *work, const RxCall *call, RxLeads *leads)
{
    const RxTree *tree = rx_pattern_tree(call->pattern);
    bool utf = tree->options & RX_UTF;
    for (uint32_t variant = 0; variant < HEAVY_SAMPLES; variant++) {
        RxSampler sampler = {.work = work, .tree = tree, .variant = variant};
        rx_sample(&sampler, tree->root);
        RxIndexes codes = sampler.codes;
        codes.count = RX_MIN(codes.count - (codes.count > 0), HEAVY_LENGTH);
        RxWitness whole =
            guess(rx_spell_codes(work, utf, codes), rx_text(""), rx_text("\n!")).witness;
        if (!is_heavy(work, call, &whole))
            continue;
        RxLead lead = guess_from_ending(work, utf, codes, whole.suffix);
        if (lead.witness.parts[0].pump.length > 0)
            (void)RX_APPEND(work, leads, lead);
        return true;
    }
    return false;
}

static bool is_behind(const RxNode *node)
{
    while (node && !rx_node_is_group(node, RX_GROUP_BEHIND))
        node = node->parent;
    return node != NULL;
}

static RxText sample_of(RxWork *work, const RxTree *tree, const RxNode *node, uint32_t variant)
{
    RxSampler sampler = {.work = work, .tree = tree, .variant = variant};
    rx_sample(&sampler, node);
    return rx_sampler_text(&sampler);
}

/* A lookbehind is tried again and again where the text before it in the pattern is pumped. */
void rx_guess_behind(RxWork *work, const RxTree *tree, RxLeads *leads)
{
    RxSampler before = {.work = work, .tree = tree};
    for (const RxNode *node = tree->root; node && leads->count < 4 * (size_t)MOST_LEADS;
         node = rx_node_walk(node, tree->root)) {
        if (!rx_spend(work, 4))
            return;
        if (rx_node_is_atom(node) && !is_behind(node))
            rx_sample(&before, node);
        if (!rx_node_is_loop(node) || !is_behind(node))
            continue;
        RxText round = sample_of(work, tree, node->child, 0), opening = rx_sampler_text(&before);
        const RxText pumps[] = {round, opening, RX_FILL(work, "%%", round, opening)};
        for (size_t i = 0; i < RX_COUNT_OF(pumps); i++)
            if (pumps[i].length > 0)
                (void)RX_APPEND(work, leads, guess(rx_text(""), pumps[i], rx_text("")));
    }
}

/* Whether doubling the pump clearly more than doubles the work. */
static bool is_promising(RxWork *work, const RxCall *call, const RxWitness *witness)
{
    RxSample small, large;
    if (!rx_count_search(work, call, witness, PROBE_TIMES, PROBE_STEPS, &small) ||
        !rx_count_search(work, call, witness, 4 * PROBE_TIMES, PROBE_STEPS, &large))
        return work->status == RX_OK;
    return large.steps + large.characters_read > 5 * (small.steps + small.characters_read);
}

void rx_guess_by_probing(RxWork *work, const RxCall *call, RxLeads *leads)
{
    const RxTree *tree = rx_pattern_tree(call->pattern);
    bool utf = tree->options & RX_UTF;
    RxSampler sampler = {.work = work, .tree = tree};
    sampler.palette = rx_codes_of(work, false, rx_text("aaa1 !-\n"));
    for (uint32_t probe = 0, found = 0; probe < PROBES && found < MOST_LEADS; probe++) {
        sampler.codes.count = 0;
        rx_sample(&sampler, tree->root);
        RxIndexes codes = sampler.codes;
        if (codes.count == 0)
            continue;
        size_t start = rx_sampler_pick(&sampler, codes.count);
        size_t end =
            start + 1 + rx_sampler_pick(&sampler, RX_MIN(codes.count - start, LONGEST_PUMP));
        /* The rest of the sample, cut short or spoiled, makes the match fail late. */
        size_t stop = end + rx_sampler_pick(&sampler, codes.count - end);
        RxLead lead = guess(rx_spell_codes(work, utf, part_of(codes, 0, start)),
                            rx_spell_codes(work, utf, part_of(codes, start, end)),
                            probe % 2 ? rx_text(rx_spoilers[probe / 2 % RX_SPOILER_COUNT])
                                      : rx_spell_codes(work, utf, part_of(codes, end, stop)));
        if (is_promising(work, call, &lead.witness))
            found += RX_APPEND(work, leads, lead);
    }
}
