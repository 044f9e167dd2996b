#include "engine/compile/hosts.h"

#include "engine/base/text.h"
#include "engine/tree/queries.h"

bool rx_has_plain_rounds(const RxTree *tree, const RxNode *repeat)
{
    return RX_HAS(&tree->flavor, PLAIN_ROUNDS_ARE_ATOMIC) &&
           repeat->repeat.greed != RX_POSSESSIVE &&
           !(repeat->repeat.min == 0 && repeat->repeat.max == 1) &&
           rx_has_no_choices(repeat->child);
}

bool rx_may_remember_rounds(const RxTree *tree)
{
    if (!RX_HAS(&tree->flavor, REMEMBERS_FAILED_ROUNDS))
        return false;
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (node->kind == RX_NODE_BACKREF || node->kind == RX_NODE_CALL ||
            node->kind == RX_NODE_CONDITION)
            return false;
    return true;
}

bool rx_remembers_failed_rounds(const RxNode *repeat)
{
    const RxNode *item = repeat->child;
    if (repeat->repeat.greed != RX_GREEDY || repeat->repeat.max != RX_UNBOUNDED ||
        item->kind != RX_NODE_GROUP || item->group.atomic || rx_has_no_choices(item))
        return false;
    for (const RxNode *outer = repeat->parent; outer; outer = outer->parent)
        if (outer->kind == RX_NODE_REPEAT || rx_node_is_group(outer, RX_GROUP_BEHIND))
            return false;
    return true;
}

static const RxNode *past_remarks(const RxNode *item)
{
    while (item && (item->kind == RX_NODE_COMMENT || item->kind == RX_NODE_SETTING))
        item = item->next;
    return item;
}

const RxNode *rx_item_at(const RxNode *branch, uint32_t index)
{
    const RxNode *item = past_remarks(branch->child);
    for (; item && index > 0; index--)
        item = past_remarks(item->next);
    return item;
}

static bool is_same_item(const RxTree *tree, const RxNode *a, const RxNode *b)
{
    if (!a || !b || a->kind != b->kind || a->options != b->options)
        return false;
    if (a->kind == RX_NODE_CHAR)
        return a->character.code == b->character.code;
    return (rx_node_is_atom(a) || a->kind == RX_NODE_ANCHOR) &&
           rx_text_equal(rx_node_text(tree, a), rx_node_text(tree, b));
}

static uint32_t count_shared(const RxTree *tree, const RxNode *first, const RxNode *second,
                             uint32_t most)
{
    const RxNode *a = past_remarks(first->child);
    const RxNode *b = past_remarks(second->child);
    uint32_t count = 0;
    for (; count < most && is_same_item(tree, a, b); count++) {
        a = past_remarks(a->next);
        b = past_remarks(b->next);
    }
    return count;
}

/* Python dissolves a bare (?:...) first, so one that holds a set counts as that set. */
static bool is_member(const RxTree *tree, const RxNode *item)
{
    if (item->kind != RX_NODE_GROUP)
        return item->kind == RX_NODE_CHAR || (item->kind == RX_NODE_SET && !item->members.negated);
    if (item->group.kind != RX_GROUP_PLAIN || item->child->options != item->options)
        return false;
    RxMerge merge = rx_merge_of(tree, item);
    return merge.one_set && merge.shared == 0;
}

RxMerge rx_merge_of(const RxTree *tree, const RxNode *group)
{
    const RxNode *first = group->child;
    RxMerge merge = {.shared = first->next ? UINT32_MAX : 0, .one_set = true};
    for (const RxNode *branch = first->next; branch; branch = branch->next)
        merge.shared = count_shared(tree, first, branch, merge.shared);
    for (const RxNode *branch = first; branch && merge.one_set; branch = branch->next) {
        const RxNode *item = rx_item_at(branch, merge.shared);
        merge.one_set = item && !past_remarks(item->next) && is_member(tree, item);
    }
    return merge;
}
