/* What the rest of a subject does to each state of an automaton.
 *
 * A future gives every state its outcome. The future before a symbol depends only on the symbol and
 * the future after it, so futures are the states of a deterministic automaton that reads the
 * subject backwards. Once the future is known, so is exactly what a backtracking engine tries:
 * which lookaheads hold, where atomic groups end, and which alternatives are never reached. */
#ifndef RX_AUTOMATA_FUTURES_H
#define RX_AUTOMATA_FUTURES_H

#include "engine/automata/automaton.h"

/* A bit for each thing that may happen; an exact model has one. Bit n below the top two is a
 * failure that comes after n of the atomic groups now open have closed, and so skips their choices.
 */
typedef uint16_t RxOutcome;

enum {
    RX_OUTCOME_FAILS = 1,
    RX_OUTCOME_GIVES_UP = 1 << (RX_MAX_ATOMIC_DEPTH + 1), /* a failure after a COMMIT */
    RX_OUTCOME_MATCHES = RX_OUTCOME_GIVES_UP << 1,
};

/* A symbol in front of a future. */
typedef struct {
    const RxOutcome *terms; /* the outcome of each term of the symbol's column */
    uint32_t before;        /* the future that this makes; RX_NONE if it is past the limit */
} RxPassage;

typedef struct {
    const RxAutomaton *automaton;
    RxKeys table;                 /* future 0 is the end of the subject */
    RX_ARRAY(RxPassage) passages; /* by future, then symbol */
    RxIndexes origins;            /* by future: the passage that first made it */
    const RxOutcome *end_terms;   /* of the column for the end of the subject */
    bool complete;
} RxFutures;

/* Finds the first `limit` futures, those of the shortest texts. */
bool rx_futures_find(RxWork *work, const RxAutomaton *automaton, uint32_t limit,
                     RxFutures *futures);
/* A single future that covers them all: each state has every outcome that it might have. */
bool rx_futures_blur(RxWork *work, const RxAutomaton *automaton, RxFutures *futures);

RxOutcome rx_future_outcome(const RxFutures *futures, uint32_t future, uint32_t state);
/* Appends the symbols of the shortest text that has this future. */
bool rx_future_text(RxWork *work, const RxFutures *futures, uint32_t future, RxIndexes *symbols);

#endif
