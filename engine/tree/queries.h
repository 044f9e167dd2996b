/* Questions about the shape of a syntax tree. */
#ifndef RX_TREE_QUERIES_H
#define RX_TREE_QUERIES_H

#include "engine/tree/tree.h"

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
/* Whether Java sees one way at most for the node to match, and a greatest length. */
bool rx_has_no_choices(const RxNode *node);
/* The highest finite count of any repeat. */
uint32_t rx_largest_count(const RxTree *tree);

/* As written; for a part of a user-defined escape, as written in the definition. */
RxText rx_node_text(const RxTree *tree, const RxNode *node);
/* What a repeat repeats; any other node is its own atom. */
const RxNode *rx_node_repeated(const RxNode *node);
/* The repeat that `node` is, or is directly inside; else NULL. */
const RxNode *rx_node_repeat(const RxNode *node);
/* The opening bracket of a group or condition; empty for the root and any other node. */
RxSpan rx_node_opener(const RxNode *node);
/* Counts from 1 among the alternatives of its group. */
size_t rx_branch_number(const RxNode *branch);
/* A group or a condition, but not the whole pattern. */
bool rx_node_has_brackets(const RxNode *node);

/* The text between a group's brackets. A class of strings is a group without any. */
static inline RxSpan rx_group_inside(const RxNode *group)
{
    uint32_t start = group->group.opener.end;
    return (RxSpan){start, group->group.strings ? start : group->span.end - 1};
}

#endif
