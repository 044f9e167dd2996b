/* Where a flavor's `split` does not search as the pattern and its options say. */
#ifndef RX_TREE_SPLITTING_H
#define RX_TREE_SPLITTING_H

#include "engine/tree/queries.h"

/* JavaScript tries each place in turn, whether the pattern is sticky or not. */
static inline bool rx_split_ignores_anchoring(const RxFlavor *flavor)
{
    return RX_HAS(flavor, SPLIT_NEEDS_PROGRESS) && RX_HAS(flavor, EMPTY_MATCH_STEPS_ON);
}

/* Perl takes a lone ^ for the start of every line. */
static inline bool rx_splits_lines(const RxTree *tree)
{
    const RxNode *item = tree->root;
    while (item && (item == tree->root || rx_node_is_group(item, RX_GROUP_PLAIN)))
        item = rx_node_sole_item(item);
    return RX_HAS(&tree->flavor, SPLIT_CARET_IS_MULTILINE) && item &&
           item->kind == RX_NODE_ANCHOR && item->anchor.kind == RX_ANCHOR_CARET;
}

#endif
