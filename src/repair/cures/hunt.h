/* The examples as a goal for the one search. */
#ifndef REPAIR_CURES_HUNT_H
#define REPAIR_CURES_HUNT_H

#include "src/repair/cures/cures.h"
#include "src/repair/cures/sieve.h"
#include "src/repair/search.h"

/* Of many examples, only this many steer the search. A candidate that satisfies them meets all the
 * others, and the first of those that it fails joins the panel. */
#define FIRST_PANEL 100
#define LARGEST_PANEL 140
/* How much more than the best a cure may cost. */
#define NEARLY_AS_CHEAP 12

/* What a proposal's `detail` points to. */
typedef struct {
    Slip slip;
    RxText better;
    bool is_sifted; /* then the proposal goes to the head of the queue, and these two are set */
    uint32_t cost, failures;
} Move;

static inline const Move *move_of(const Candidate *candidate)
{
    return candidate->proposal->detail;
}

typedef struct {
    Search search;
    const CureRequest *request;
    Example panel[LARGEST_PANEL];
    uint64_t most_steps[LARGEST_PANEL]; /* beyond which a candidate has blown up */
    size_t panel_count;
    Sieve *sieve;     /* or NULL */
    RxKeys sifted;    /* hashes of patterns, and of what they do */
    uint32_t dearest; /* no candidate that costs more is of use any longer */
    uint64_t deadline;
    const Candidate *nearest; /* it fails the fewest of the panel */
    size_t nearest_failures;
} Hunt;

/* `holds` and `steps` say how the question as it is fares on each example. The answers are in
 * `search.met`. False if the poll function said stop. Free the search afterwards. */
bool hunt_run(Hunt *hunt, const CureRequest *request, const bool *holds, const uint64_t *steps);

#endif
