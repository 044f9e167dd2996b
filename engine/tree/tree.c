#include "engine/tree/tree.h"

#include <stdlib.h>

void rx_tree_free(RxTree *tree)
{
    if (!tree)
        return;
    free(tree->definitions.items);
    rx_arena_free(&tree->arena);
    free(tree);
}

static const RxNode *first_inside(const RxNode *node)
{
    if (node->kind != RX_NODE_CONDITION || !node->condition->test)
        return node->child;
    return node->condition->callout ? node->condition->callout : node->condition->test;
}

static const RxNode *next_beside(const RxNode *node)
{
    const RxNode *parent = node->parent;
    if (parent->kind == RX_NODE_CONDITION && node == parent->condition->callout)
        return parent->condition->test;
    if (parent->kind == RX_NODE_CONDITION && node == parent->condition->test)
        return parent->child;
    return node->next;
}

const RxNode *rx_node_walk(const RxNode *node, const RxNode *within)
{
    const RxNode *next = first_inside(node);
    for (; !next && node != within && node->parent; node = node->parent)
        next = next_beside(node);
    return next;
}

const RxNode *rx_literals_end(const RxNode *node)
{
    while (node->kind == RX_NODE_CHAR && node->next && node->next->kind == RX_NODE_CHAR)
        node = node->next;
    return node;
}

bool rx_note_concerns(const RxPatternNote *note, RxText subject)
{
    if (note->occasion != RX_NOTE_IF_NOT_ASCII)
        return note->occasion == RX_NOTE_ALWAYS || subject.length == 0;
    for (size_t i = 0; i < subject.length; i++)
        if ((uint8_t)subject.data[i] > 0x7F)
            return true;
    return false;
}
