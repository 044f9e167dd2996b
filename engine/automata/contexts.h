/* What a model can know about the text before a position: whether it is the start, and how far each
 * lookbehind has come. Contexts are numbered as they are met; 0 is the start of the subject. */
#ifndef RX_AUTOMATA_CONTEXTS_H
#define RX_AUTOMATA_CONTEXTS_H

#include "engine/automata/alphabet.h"

/* A context with one symbol next, or the end of the subject. */
typedef struct {
    const bool *holds; /* by lookbehind */
    uint32_t after;    /* the context once the symbol is consumed */
} RxView;

typedef struct {
    const RxView *by_symbol; /* NULL until asked for */
} RxViews;

typedef struct {
    RxWork *work;
    const RxModel *model;
    const RxAlphabet *alphabet;
    RxKeys table;     /* a bit for the start, and one for each lookbehind's TAKE that just took */
    uint32_t *bit_of; /* by move */
    RX_ARRAY(RxViews) views; /* by context */

    uint64_t *key;
    uint32_t *visited, stamp;
    RxIndexes pending;
} RxContexts;

bool rx_contexts_start(RxWork *work, const RxModel *model, const RxAlphabet *alphabet,
                       RxContexts *contexts);
/* The symbol past the last is the end of the subject. NULL on failure. */
const RxView *rx_context_view(RxContexts *contexts, uint32_t context, uint32_t symbol);
/* Whether a PEEK, TAKE, AT_START, AT_END or BEHIND holds. */
bool rx_context_test(const RxContexts *contexts, const RxMove *test, uint32_t context,
                     uint32_t symbol, const RxView *view);

#endif
