/* The kinds of character that a model can tell apart, each with a readable member. */
#ifndef RX_AUTOMATA_ALPHABET_H
#define RX_AUTOMATA_ALPHABET_H

#include "engine/automata/model.h"

/* ASCII characters in the order in which they are chosen for subjects that people will read. */
extern const char rx_readable_ascii[];

typedef struct {
    uint32_t code;
    uint32_t second; /* another member, or the same */
} RxSymbol;

typedef struct {
    RX_ARRAY(RxSymbol) symbols; /* the most readable first */
    bool utf;
} RxAlphabet;

/* With some `allowed` characters, symbols have only those as members, in that order. */
bool rx_alphabet_build(RxWork *work, const RxModel *model, RxText allowed, RxAlphabet *alphabet);

/* Each gives text in scratch memory, which is empty on failure. */
RxText rx_spell_codes(RxWork *work, bool utf, RxIndexes codes);
RxText rx_spell_symbols(RxWork *work, const RxAlphabet *alphabet, RxIndexes symbols);
/* The reverse of the first. */
RxIndexes rx_codes_of(RxWork *work, bool utf, RxText text);

#endif
