/* Edits of a pattern's text. They are plain values that borrow their texts, and nothing here is
 * sure to keep a pattern's meaning: whatever is written gets compiled and checked. */
#ifndef RX_EDIT_EDIT_H
#define RX_EDIT_EDIT_H

#include "engine/tree/tree.h"

/* New text for a span of the pattern. */
typedef struct {
    RxSpan span;
    RxText text;
} RxEdit;

#define RX_MAX_EDITS 16

/* In order and without overlap; of two insertions at one place, the one added first comes first. */
typedef struct {
    RxEdit items[RX_MAX_EDITS];
    size_t count;
} RxEdits;

/* Each is false, and has no effect, if an edit overlaps another or there are too many. */
bool rx_edits_add(RxEdits *edits, RxSpan span, RxText text);
bool rx_edits_merge(RxEdits *edits, const RxEdits *more);

/* The edited pattern, followed by a NUL. NULL data when memory runs out. */
RxText rx_edits_apply(const RxEdits *edits, RxText source, RxArena *arena);
/* The offset in the original of one in the edited pattern. */
uint32_t rx_edits_origin(const RxEdits *edits, uint32_t offset);

RxEdits rx_replacing(RxSpan span, RxText text);
RxEdits rx_wrapping(RxSpan span, const char *before, const char *after);

/* Each of these is spelled as the tree's flavor would have it, and is empty where it cannot be. */

/* Turns a greedy repeat lazy, or a lazy one greedy. */
RxEdits rx_other_greed(const RxNode *repeat);
/* Puts the node in an atomic group, or makes a plain group one. */
RxEdits rx_making_atomic(const RxTree *tree, const RxNode *node);
/* Makes a repeat take all that it can and give nothing back: possessive, or else atomic. */
RxEdits rx_making_possessive(const RxTree *tree, const RxNode *repeat);

/* The quantifier without the ? or + that makes it lazy or possessive. */
RxSpan rx_bare_quantifier(const RxNode *repeat);

#endif
