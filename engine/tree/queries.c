#include "engine/tree/queries.h"

#include "engine/base/array.h"
#include "engine/base/text.h"

bool rx_node_is_atom(const RxNode *node)
{
    return node->kind == RX_NODE_CHAR || node->kind == RX_NODE_SET || node->kind == RX_NODE_DOT;
}

bool rx_node_is_loop(const RxNode *node)
{
    return node->kind == RX_NODE_REPEAT && node->repeat.max > 1;
}

bool rx_node_within(const RxNode *inner, const RxNode *outer)
{
    while (inner && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

static size_t depth_of(const RxNode *node)
{
    size_t depth = 0;
    for (; node->parent; node = node->parent)
        depth++;
    return depth;
}

const RxNode *rx_node_around(const RxNode *a, const RxNode *b)
{
    if (!a || !b)
        return a ? a : b;
    size_t a_depth = depth_of(a), b_depth = depth_of(b);
    for (; b_depth > a_depth; b_depth--)
        b = b->parent;
    for (; a_depth > b_depth; a_depth--)
        a = a->parent;
    for (; a != b && a->parent; b = b->parent)
        a = a->parent;
    return a;
}

const RxNode *rx_node_loop(const RxNode *node)
{
    while (node && !rx_node_is_loop(node))
        node = node->parent;
    return node;
}

const RxNode *rx_node_sole_item(const RxNode *group)
{
    const RxNode *branch = group->child;
    return !branch->next && branch->child && !branch->child->next ? branch->child : NULL;
}

bool rx_has_no_choices(const RxNode *node)
{
    if (rx_is_lookaround(node))
        return true;
    if (node->kind == RX_NODE_GRAPHEME || node->kind == RX_NODE_CONDITION ||
        (node->kind == RX_NODE_COMMENT && node->idle_count_varies) ||
        (node->kind == RX_NODE_REPEAT && node->repeat.min != node->repeat.max) ||
        (node->kind == RX_NODE_GROUP && node->child->next))
        return false;
    for (const RxNode *part = node->child; part; part = part->next)
        if (!rx_has_no_choices(part))
            return false;
    return true;
}

uint32_t rx_largest_count(const RxTree *tree)
{
    uint32_t largest = 0;
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (node->kind == RX_NODE_REPEAT)
            largest = RX_MAX(largest, node->repeat.max == RX_UNBOUNDED ? node->repeat.min
                                                                       : node->repeat.max);
    return largest;
}

const RxNode *rx_node_after(const RxNode *node)
{
    for (; node->parent; node = node->parent) {
        if (node->parent->kind != RX_NODE_BRANCH)
            continue;
        for (const RxNode *next = node->next; next; next = next->next)
            if (next->kind != RX_NODE_COMMENT && next->kind != RX_NODE_SETTING)
                return next;
    }
    return NULL;
}

RxText rx_node_text(const RxTree *tree, const RxNode *node)
{
    return node->is_defined ? tree->definitions.items[node->id]
                            : rx_text_slice(tree->source, node->span);
}

const RxNode *rx_node_repeated(const RxNode *node)
{
    return node->kind == RX_NODE_REPEAT ? node->child : node;
}

const RxNode *rx_node_repeat(const RxNode *node)
{
    if (node->kind == RX_NODE_REPEAT)
        return node;
    return node->parent && node->parent->kind == RX_NODE_REPEAT ? node->parent : NULL;
}

RxSpan rx_node_opener(const RxNode *node)
{
    if (node->kind == RX_NODE_CONDITION)
        return node->condition->opener;
    return node->kind == RX_NODE_GROUP && node->parent ? node->group.opener : (RxSpan){0};
}

size_t rx_branch_number(const RxNode *branch)
{
    size_t number = 1;
    for (const RxNode *other = branch->parent->child; other && other != branch; other = other->next)
        number++;
    return number;
}

bool rx_node_has_brackets(const RxNode *node)
{
    return node->parent && (node->kind == RX_NODE_GROUP || node->kind == RX_NODE_CONDITION);
}
