/* The least and the greatest number of characters that a part of a pattern can match. */
#ifndef RX_TREE_LENGTHS_H
#define RX_TREE_LENGTHS_H

#include "engine/tree/tree.h"

/* One after the other; either; and repeated. Lengths stop growing at RX_UNBOUNDED. */
RxLength rx_length_then(RxLength a, RxLength b);
RxLength rx_length_or(RxLength a, RxLength b);
RxLength rx_length_times(RxLength once, uint32_t min, uint32_t max);
/* That of a node without children. A back reference or a call may have any. */
RxLength rx_leaf_length(const RxNode *node);
/* Sets `length` in the node and in all below it. */
RxLength rx_set_lengths(RxNode *node);

#endif
