#include "engine/tree/lengths.h"

#include "engine/base/array.h"

static uint32_t capped(uint64_t length)
{
    return (uint32_t)RX_MIN(length, RX_UNBOUNDED);
}

RxLength rx_length_then(RxLength a, RxLength b)
{
    return (RxLength){capped((uint64_t)a.min + b.min), capped((uint64_t)a.max + b.max)};
}

RxLength rx_length_or(RxLength a, RxLength b)
{
    return (RxLength){RX_MIN(a.min, b.min), RX_MAX(a.max, b.max)};
}

RxLength rx_length_times(RxLength once, uint32_t min, uint32_t max)
{
    return (RxLength){capped((uint64_t)once.min * min), capped((uint64_t)once.max * max)};
}

RxLength rx_leaf_length(const RxNode *node)
{
    switch (node->kind) {
    case RX_NODE_CHAR:
    case RX_NODE_SET:
    case RX_NODE_DOT:
    case RX_NODE_BYTE:
        return (RxLength){1, 1};
    case RX_NODE_LINEBREAK:
        return (RxLength){1, 2};
    case RX_NODE_GRAPHEME:
        return (RxLength){1, RX_UNBOUNDED};
    case RX_NODE_BACKREF:
    case RX_NODE_CALL:
        return (RxLength){0, RX_UNBOUNDED};
    default:
        return (RxLength){0, 0};
    }
}

RxLength rx_set_lengths(RxNode *node)
{
    RxLength length = node->child ? rx_set_lengths(node->child) : rx_leaf_length(node);
    for (RxNode *part = node->child ? node->child->next : NULL; part; part = part->next) {
        RxLength more = rx_set_lengths(part);
        length = node->kind == RX_NODE_BRANCH ? rx_length_then(length, more)
                                              : rx_length_or(length, more);
    }
    if (node->kind == RX_NODE_REPEAT)
        length = rx_length_times(length, node->repeat.min, node->repeat.max);
    if (node->kind == RX_NODE_CONDITION && node->condition->test)
        rx_set_lengths(node->condition->test);
    if (node->kind == RX_NODE_CONDITION && node->child && !node->child->next)
        length.min = 0;
    bool asserts = rx_is_lookaround(node) || rx_node_is_group(node, RX_GROUP_SCAN);
    return node->length = asserts ? (RxLength){0, 0} : length;
}
