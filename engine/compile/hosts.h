/* Where Java and Python treat a construct in a way of their own. The compiler and the analysis of
 * growth both ask here, so that they agree. */
#ifndef RX_COMPILE_HOSTS_H
#define RX_COMPILE_HOSTS_H

#include "engine/tree/queries.h"

/* A greedy or lazy loop of such a group, in a flavor that runs each round of it as a whole. */
bool rx_has_plain_rounds(const RxTree *tree, const RxNode *repeat);

/* Whether any loop of the pattern may remember failed rounds. It walks the tree, so ask once. */
bool rx_may_remember_rounds(const RxTree *tree);
/* If so, whether this one does. Its first round, and those of its minimum, are always tried. */
bool rx_remembers_failed_rounds(const RxNode *repeat);

/* How Python rewrites the alternatives of a group that has several. */
typedef struct {
    uint32_t shared; /* items that all of them start with, which run once before the choice */
    bool one_set;    /* what is left of each is one character, so no choice remains */
} RxMerge;

RxMerge rx_merge_of(const RxTree *tree, const RxNode *group);
/* The item of a branch that has `index` before it, comments and settings apart; or NULL. */
const RxNode *rx_item_at(const RxNode *branch, uint32_t index);

#endif
