/* What decides the meaning of \w, \p{...} and "ignoring case" at one place in a pattern. */
#ifndef RX_UNICODE_RULES_H
#define RX_UNICODE_RULES_H

#include "engine/flavor/flavor.h"
#include "engine/unicode/set.h"

typedef struct {
    RxOptionSet options;
    const RxCharTables *tables; /* never NULL */
    const RxFlavor *flavor;     /* never NULL */
} RxCharRules;

const RxCharTables *rx_ascii_tables(void);

/* Remembers the sets made for one pattern, so that a thousand \pL cost as much as one. Zero it and
 * set `arena`, which owns all it holds. Use it with one flavor and one set of tables. */
typedef struct RxSetStore {
    RxArena *arena;
    struct RxStoredSet *root;
    const struct RxCasePair *case_pairs; /* every character with each of its other cases */
    size_t case_pair_count;
    size_t data_sets;        /* how many of its sets come from Unicode's data */
    bool has_property_set;   /* one of them goes by more than general categories */
    bool has_unfollowed_set; /* or even by a property whose changes are not followed */
} RxSetStore;

#endif
