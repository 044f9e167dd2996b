/* Compares two patterns on their automata.
 *
 * Given the future, the path that wins is known at every character. So the two winning paths can be
 * followed side by side over all subjects, noting which group edges they have set differently.
 *
 * Why that is a proof: a subject gives each position one future, and the walk goes from a future to
 * every one that can follow it, so each subject is a walk. What happens from a position on depends
 * only on the two states and the future there, and what has happened before it matters only through
 * the edges that differ. Those make a place, of which there are finitely many; if none leads to a
 * match that ends apart, or with an edge that differs, then no subject does. The converse is not
 * trusted: a subject on which the models differ is only offered, for the engine to run. */
#ifndef RX_AUTOMATA_PROOF_H
#define RX_AUTOMATA_PROOF_H

#include "engine/automata/alphabet.h"
#include "engine/automata/difference.h"

typedef struct {
    const RxTree *trees[2];
    const RxComparison *comparison;
    /* Gets each subject on which the models differ, and returns true to end the search. */
    bool (*offer)(RxWork *work, RxText subject, void *data);
    void *data;
} RxProofTask;

/* Returns whether the patterns are the same. It may use up to `most` of the work. */
bool rx_prove_same(RxWork *whole, uint64_t most, const RxProofTask *task, RxModelStyle style);

#endif
