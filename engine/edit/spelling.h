/* Writing pattern text. Results are in scratch memory, and are empty once the work has failed.
 * Nothing here is sure to keep a pattern's meaning: whatever is written gets compiled and checked.
 */
#ifndef RX_EDIT_SPELLING_H
#define RX_EDIT_SPELLING_H

#include "engine/base/work.h"
#include "engine/edit/edit.h"

/* Each % in the form stands for the next text. */
#define RX_FILL(work, form, ...) rx_fill(work, form, (const RxText[]){__VA_ARGS__})
RxText rx_fill(RxWork *work, const char *form, const RxText *texts);

/* A span of the pattern with the edit made, if it lies inside, and with no group that captures. */
RxText rx_spell_copy(RxWork *work, const RxTree *tree, RxSpan span, const RxEdit *edit);

/* The branch that holds `item`, written once for each of the item's alternatives or counts: ab|acd
 * for a(b|cd). The item is a group or a repeat. NULL data when that is longer than `most`. */
RxText rx_spell_spread(RxWork *work, RxText source, const RxNode *item, size_t most);
RxText rx_spell_number(RxWork *work, uint32_t number);
/* The shortest greedy quantifier; empty for exactly one. */
RxText rx_spell_counts(RxWork *work, uint32_t min, uint32_t max);

#endif
