/* The inside of an RxSetStore. */
#ifndef RX_UNICODE_STORE_H
#define RX_UNICODE_STORE_H

#include "engine/unicode/rules.h"

typedef enum {
    RX_STORED_CLASS,
    RX_STORED_PROPERTY,
    RX_STORED_CASES,
    RX_STORED_NEWER,
} RxStoredKind;

typedef struct {
    RxStoredKind kind;
    uint32_t number;
    bool negated;
    RxOptionSet options;
    RxText name;
} RxStoreKey;

/* Where the set for this key is kept; it holds NULL at first. NULL when memory runs out. */
const RxSet **rx_store_slot(RxSetStore *store, RxStoreKey key);

/* Negates the builder if asked, keeps it within rx_max_code, and finishes it. */
const RxSet *rx_store_finish(RxSetStore *store, RxSetBuilder *builder, bool negated,
                             RxOptionSet options);

#endif
