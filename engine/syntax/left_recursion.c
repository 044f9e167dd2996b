/* PCRE 8 refuses a call to a group from inside that group, if no text need be matched on the way.
 * Like PCRE, this looks at the pattern once from left to right, and trusts any condition. */
#include <stdlib.h>

#include "engine/syntax/parser.h"

typedef struct {
    uint32_t depth;  /* while the group is open; else 0 */
    bool needs_text; /* once it is closed */
} Group;

typedef struct {
    RxParser *p;
    Group *groups;
    uint32_t depth, conditions;
    uint32_t empty_from; /* nothing need be matched since the group at this depth opened */
    const RxNode *endless;
} Checker;

static bool needs_text(Checker *c, const RxNode *node);

static bool branch_needs_text(Checker *c, const RxNode *branch)
{
    uint32_t empty_from = c->empty_from;
    bool needs = false;
    for (const RxNode *item = branch->child; item; item = item->next) {
        needs |= needs_text(c, item);
        if (needs)
            c->empty_from = c->depth + 1;
    }
    c->empty_from = empty_from;
    return needs;
}

static bool all_branches_need_text(Checker *c, const RxNode *node)
{
    bool needs = true;
    for (const RxNode *branch = node->child; branch; branch = branch->next)
        needs &= branch_needs_text(c, branch);
    return needs;
}

static bool group_needs_text(Checker *c, const RxNode *node)
{
    uint32_t number = node->group.number;
    Group *group = c->p->tree->groups[number] == node ? &c->groups[number] : &(Group){0};
    group->depth = ++c->depth;
    group->needs_text = all_branches_need_text(c, node) && !rx_is_lookaround(node);
    group->depth = 0;
    c->depth--;
    return group->needs_text;
}

static bool condition_needs_text(Checker *c, const RxNode *node)
{
    c->conditions++;
    if (node->condition->test)
        needs_text(c, node->condition->test);
    bool needs = all_branches_need_text(c, node) && node->child->next;
    c->conditions--;
    return needs;
}

static bool call_needs_text(Checker *c, const RxNode *node)
{
    const Group *group = &c->groups[node->call.group];
    if (group->depth >= c->empty_from && c->conditions == 0 && !c->endless)
        c->endless = node;
    return group->needs_text;
}

static bool needs_text(Checker *c, const RxNode *node)
{
    switch (node->kind) {
    case RX_NODE_GROUP:
        return group_needs_text(c, node);
    case RX_NODE_CONDITION:
        return condition_needs_text(c, node);
    case RX_NODE_CALL:
        return call_needs_text(c, node);
    case RX_NODE_REPEAT:
        return needs_text(c, node->child) && node->repeat.min > 0;
    case RX_NODE_CHAR:
    case RX_NODE_SET:
    case RX_NODE_DOT:
    case RX_NODE_BYTE:
    case RX_NODE_LINEBREAK:
    case RX_NODE_GRAPHEME:
        return true;
    default:
        return false;
    }
}

bool rx_check_left_recursion(RxParser *p)
{
    if (!RX_ALLOWS(p, LEFT_RECURSION_REFUSED) || p->references.count == 0)
        return true;
    Checker c = {.p = p, .groups = calloc(p->tree->group_count, sizeof(Group)), .empty_from = 1};
    if (!c.groups)
        return rx_fail_memory(p);
    needs_text(&c, p->tree->root);
    free(c.groups);
    if (!c.endless)
        return true;
    rx_fail(p, c.endless->span, "%s could call itself for ever without matching any text",
            RX_SHOW(p, c.endless->span));
    return rx_hint(p, "put something that matches at least one character before the call");
}
