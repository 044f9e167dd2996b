/* A model without its empty moves, but with its priorities.
 *
 * A state is a character just taken, in a context. For each symbol that can come next it has a
 * term: a small expression that says which states are tried, in which order, and under which
 * lookaheads and atomic groups. */
#ifndef RX_AUTOMATA_AUTOMATON_H
#define RX_AUTOMATA_AUTOMATON_H

#include "engine/automata/alphabet.h"

/* Its kind is that of a move: FAIL, ACCEPT, TAKE (`value` is the state reached), AHEAD (`value` is
 * the body), SPLIT, EITHER, ATOMIC, CUT, COMMIT or NOTE (`value` is the move). The terms that it
 * refers to come before it, and the first two are RX_FAILED and RX_ACCEPTED. */
typedef struct {
    uint32_t kind, next, other, value;
} RxTerm;

typedef struct {
    uint32_t state, term;
} RxRule;

/* All that can happen on one symbol. */
typedef struct {
    RX_ARRAY(RxTerm) terms;
    RX_ARRAY(RxRule) rules; /* by rising state; a state without one fails */
} RxColumn;

typedef struct {
    const RxModel *model;
    RxAlphabet alphabet;
    uint32_t symbol_count;
    RxColumn *columns; /* by symbol, and one more for the end of the subject */
    RxKeys states;     /* keys are a move and a context */
} RxAutomaton;

/* With `restarts`, every entry of the model has a state in every context. Without, the only entry
 * is the first search at the start of the subject, which is state 0. `allowed` is the alphabet's.
 */
bool rx_automaton_build(RxWork *work, const RxModel *model, RxText allowed, bool restarts,
                        RxAutomaton *automaton);

const RxMove *rx_state_move(const RxAutomaton *automaton, uint32_t state);
uint32_t rx_state_context(const RxAutomaton *automaton, uint32_t state);
/* RX_NONE if there is no such state. */
uint32_t rx_entry_state(const RxAutomaton *automaton, size_t entry, uint32_t context);
uint32_t rx_state_term(const RxColumn *column, uint32_t state);

#endif
