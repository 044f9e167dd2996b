/* What ends a line under each convention. */
#ifndef RX_TREE_NEWLINE_H
#define RX_TREE_NEWLINE_H

#include "engine/tree/tree.h"
#include "engine/unicode/set.h"

/* The convention that a dot or an anchor follows. */
static inline RxNewline rx_newline_of(const RxTree *tree, const RxNode *node)
{
    return (node->options & RX_UNIX_LINES) ? RX_NEWLINE_LF : tree->newline;
}

/* The characters that start a newline. Under CRLF the CR does so only before an LF. */
const RxSet *rx_newline_set(RxNewline newline, RxOptionSet options, RxArena *arena);

/* Whether CR LF is one newline. */
static inline bool rx_newline_pairs(RxNewline newline)
{
    return newline == RX_NEWLINE_CRLF || newline == RX_NEWLINE_ANYCRLF ||
           newline == RX_NEWLINE_ANY || newline == RX_NEWLINE_UNICODE;
}

/* The length of the newline that starts at `at`, or 0. */
uint32_t rx_newline_at(RxNewline newline, bool utf, RxText text, uint32_t at);
/* Whether a newline ends at `at`. */
bool rx_newline_before(RxNewline newline, bool utf, RxText text, uint32_t at);

#endif
