/* What the compiler needs to know about a tree before it starts. */
#ifndef RX_COMPILE_FACTS_H
#define RX_COMPILE_FACTS_H

#include "engine/compile/program.h"

typedef struct {
    uint32_t min, max; /* characters; RX_UNBOUNDED when there is no known most */
    bool captures;     /* it holds a capture group, or is one */
} RxExtent;

typedef struct {
    bool called;
    bool read;        /* by a back reference or a scan */
    bool read_inside; /* by one inside the group itself */
    bool tested;      /* by a condition */
    uint32_t writers; /* more than one after a branch reset */
} RxGroupFacts;

typedef struct {
    const RxTree *tree;
    RxFeatures features;
    bool scans;
    RxExtent *extents;    /* by node id */
    RxGroupFacts *groups; /* by number */
} RxFacts;

/* False when memory runs out. */
bool rx_gather_facts(const RxTree *tree, RxArena *arena, RxFacts *facts);

static inline bool rx_is_group(const RxNode *node, RxGroupKind kind)
{
    return node->kind == RX_NODE_GROUP && node->group.kind == kind;
}

static inline bool rx_is_assertion(const RxNode *node)
{
    return rx_is_group(node, RX_GROUP_AHEAD) || rx_is_group(node, RX_GROUP_BEHIND) ||
           rx_is_group(node, RX_GROUP_SCAN);
}

static inline bool rx_is_inside(const RxNode *node, const RxNode *outer)
{
    do
        node = node->parent;
    while (node && node != outer);
    return node != NULL;
}

#endif
