/* How fast the number of paths that spell one text can grow in a graph of tries.
 *
 * It is exponential where a node has two cycles that spell the same text: a fork. Else it is
 * polynomial, and each degree above the first is a handover: two nodes with a cycle each, and a
 * path from one to the other, that all spell the same text. */
#ifndef RX_GROWTH_AMBIGUITY_H
#define RX_GROWTH_AMBIGUITY_H

#include "engine/growth/growth.h"
#include "engine/growth/try_graph.h"

/* An input that may be slow, for the engine to confirm. */
typedef struct {
    RxGrowth growth; /* the most to expect of it */
    RxWitness witness;
    RxBlame blame;
} RxLead;

typedef RX_ARRAY(RxLead) RxLeads;

/* An upper bound, from blurred futures. */
bool rx_bound_ambiguity(RxWork *work, const RxTryGraph *blurred, RxGrowth *growth);
/* `leads` gets the most promising first, and those with several pumps last. */
bool rx_find_ambiguity(RxWork *work, const RxTryGraph *tries, RxGrowth *growth, RxLeads *leads);

#endif
