/* Sets of characters, and how the tree's flavor writes them. Results are in scratch memory. A set
 * is empty, and a text has NULL data, once the work has failed. */
#ifndef RX_EDIT_CLASSES_H
#define RX_EDIT_CLASSES_H

#include "engine/base/work.h"
#include "engine/tree/tree.h"
#include "engine/unicode/set.h"

/* Finishes the builder. */
const RxSet *rx_set_made(RxWork *work, RxSetBuilder *builder);
/* What a character, class or dot matches. */
const RxSet *rx_atom_set(RxWork *work, const RxTree *tree, const RxNode *atom);
const RxSet *rx_set_of_range(RxWork *work, uint32_t first, uint32_t last);
const RxSet *rx_set_outside(RxWork *work, const RxTree *tree, const RxSet *set);

/* A literal, escaped if need be; and the same for the inside of a class. */
RxText rx_spell_char(RxWork *work, const RxTree *tree, uint32_t code);
RxText rx_spell_member(RxWork *work, const RxTree *tree, uint32_t code);
/* One item that matches the set where these options are in force. It uses \w and the like where
 * the pattern does. NULL data when the set is empty or the text would be long. */
RxText rx_spell_set(RxWork *work, const RxTree *tree, const RxSet *set, RxOptionSet options);
/* One item that matches what the atom does but for `gone`, as far as can be in the atom's own
 * words. NULL data when that would change nothing, leave nothing or be long. */
RxText rx_spell_without(RxWork *work, const RxTree *tree, const RxNode *atom, const RxSet *gone);
/* The same for what another atom matches. Where a class would be long, it uses a lookahead. */
RxText rx_spell_narrowed(RxWork *work, const RxTree *tree, const RxNode *atom,
                         const RxNode *excluded);

#endif
