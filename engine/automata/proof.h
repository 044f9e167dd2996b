/* Compares two patterns on their automata.
 *
 * Given the future, the path that wins is known at every character. So the two winning paths can be
 * followed side by side over all subjects, noting which group edges they have set differently. */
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
