/* Questions about syntax trees that several stages of the analysis ask. */
#ifndef RX_ANALYSIS_NODES_H
#define RX_ANALYSIS_NODES_H

#include "engine/syntax/tree.h"

/* Whether it matches exactly one character. */
bool rx_node_is_atom(const RxNode *node);
/* A repeat that can take more than one round. */
bool rx_node_is_loop(const RxNode *node);
/* Whether `inner` is `outer` or lies in it. */
bool rx_node_within(const RxNode *inner, const RxNode *outer);
/* The lowest node that holds both. Where one is NULL, the other. */
const RxNode *rx_node_around(const RxNode *a, const RxNode *b);
/* The nearest loop at or above the node, or NULL. */
const RxNode *rx_node_loop(const RxNode *node);
/* The one item of a group that has one branch of one item, or NULL. */
const RxNode *rx_node_sole_item(const RxNode *group);
/* The item that is tried after the node, or NULL at the end of the pattern. */
const RxNode *rx_node_after(const RxNode *node);
/* The highest finite count of any repeat. */
uint32_t rx_largest_count(const RxTree *tree);

#endif
