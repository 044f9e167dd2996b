/* Whether a group can reach a call to itself before it has matched anything. */
#include "engine/compile/facts.h"

/* Past this, the answer is a safe yes rather than a deep C stack. */
enum {
    DEEPEST = 2000
};

typedef enum {
    UNSEEN,
    OPEN,
    CAN_BE_EMPTY,
    NEEDS_TEXT,
} Finding;

typedef struct {
    const RxTree *tree;
    uint8_t *findings; /* by group */
    bool found;
} Walk;

static bool can_be_empty(Walk *walk, const RxNode *node, uint32_t depth);

static bool any_branch_can_be_empty(Walk *walk, const RxNode *node, uint32_t depth)
{
    bool any = node->kind == RX_NODE_CONDITION ? !node->child->next : rx_is_assertion(node);
    if (node->kind == RX_NODE_CONDITION && node->condition->test)
        can_be_empty(walk, node->condition->test, depth + 1);
    for (const RxNode *branch = node->child; branch; branch = branch->next) {
        const RxNode *item = branch->child;
        while (item && can_be_empty(walk, item, depth + 1))
            item = item->next;
        any |= item == NULL;
    }
    return any;
}

static bool group_can_be_empty(Walk *walk, uint32_t number, uint32_t depth)
{
    uint8_t *finding = &walk->findings[number];
    walk->found |= *finding == OPEN;
    if (*finding == UNSEEN) {
        *finding = OPEN;
        bool empty = any_branch_can_be_empty(walk, walk->tree->groups[number], depth);
        *finding = empty ? CAN_BE_EMPTY : NEEDS_TEXT;
    }
    return *finding == CAN_BE_EMPTY;
}

static bool can_be_empty(Walk *walk, const RxNode *node, uint32_t depth)
{
    walk->found |= depth > DEEPEST;
    if (walk->found)
        return false;
    if (node->kind == RX_NODE_CALL)
        return group_can_be_empty(walk, node->call.group, depth);
    if (node->kind == RX_NODE_REPEAT)
        return node->repeat.max == 0 || can_be_empty(walk, node->child, depth + 1) ||
               node->repeat.min == 0;
    if (node->kind == RX_NODE_CONDITION && node->condition->kind == RX_TEST_DEFINE)
        return true;
    if (node->kind == RX_NODE_GROUP || node->kind == RX_NODE_CONDITION)
        return any_branch_can_be_empty(walk, node, depth);
    return node->kind == RX_NODE_BACKREF || !rx_is_atom(node);
}

bool rx_find_self_calls(RxFacts *facts, RxArena *arena)
{
    const RxTree *tree = facts->tree;
    Walk walk = {.tree = tree, .findings = rx_arena_alloc(arena, tree->group_count, 1)};
    if (!walk.findings)
        return false;
    for (uint32_t number = 0; number < tree->group_count; number++)
        if (facts->groups[number].called)
            group_can_be_empty(&walk, number, 0);
    /* A start that is passed over gives no error. A scan can lead back to where a call was made. */
    facts->features.start_matters |= walk.found || (facts->scans && facts->features.calls);
    facts->features.retries_calls = walk.found && RX_HAS(&tree->flavor, RECURSION_MAY_RETRY);
    return true;
}
