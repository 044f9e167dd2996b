/* Where captures leak and letters fold to several, which most flavors have no code for. */
#include <string.h>

#include "engine/compile/facts.h"
#include "engine/compile/hosts.h"

/* A plain round keeps the captures inside its group, but not that of the group itself. */
static bool round_keeps_captures(const RxFacts *facts, const RxNode *repeat)
{
    const RxNode *item = repeat->child;
    if (!RX_HAS(&facts->tree->flavor, ATOMIC_KEEPS_CAPTURES) || !rx_holds_captures(facts, item))
        return false;
    if (repeat->repeat.greed == RX_POSSESSIVE)
        return RX_HAS(&facts->tree->flavor, POSSESSIVE_ROUNDS_ARE_ATOMIC);
    return rx_has_plain_rounds(facts->tree, repeat) && rx_holds_captures(facts, item->child);
}

uint8_t rx_pinned_by(const RxFacts *facts, const RxNode *node)
{
    const RxFlavor *flavor = &facts->tree->flavor;
    if (node->kind == RX_NODE_REPEAT)
        return round_keeps_captures(facts, node) ? RX_PIN_CAPTURES : 0;
    if (node->kind != RX_NODE_GROUP || !node->group.atomic ||
        node->parent->kind == RX_NODE_CONDITION)
        return 0;
    bool captures = node->group.negative ? RX_HAS(flavor, NEGATIVE_ASSERTION_KEEPS_CAPTURES)
                                         : RX_HAS(flavor, ATOMIC_KEEPS_CAPTURES);
    bool others = node->group.kind == RX_GROUP_ATOMIC &&
                  RX_HAS(flavor, ATOMIC_KEEPS_START_AND_MARK) &&
                  (facts->features.keeps || facts->features.verbs);
    return (captures && rx_holds_captures(facts, node) ? RX_PIN_CAPTURES : 0) |
           (others ? RX_PIN_START_AND_MARK : 0);
}

/* Perl does undo the captures of an alternative or of a round that fails. */
static bool is_plainly_in_negative_assertion(const RxNode *node)
{
    for (node = node->parent; node && node->kind != RX_NODE_REPEAT; node = node->parent) {
        if (node->kind == RX_NODE_GROUP && node->child->next)
            return false;
        if (node->kind == RX_NODE_GROUP && node->group.negative)
            return true;
    }
    return false;
}

bool rx_close_stays(const RxFacts *facts, const RxNode *group)
{
    const RxFlavor *flavor = &facts->tree->flavor;
    if (facts->groups[group->group.number].read_inside)
        return RX_HAS(flavor, SELF_REFERENCE_KEEPS_CAPTURE);
    return RX_HAS(flavor, FAILED_ASSERTION_KEEPS_CAPTURES) &&
           is_plainly_in_negative_assertion(group);
}

bool rx_folds_fully(const RxTree *tree, const RxNode *node)
{
    return node->kind == RX_NODE_CHAR && RX_HAS(&tree->flavor, FULL_CASE_FOLDING) &&
           (node->options & RX_CASELESS) && (node->options & (RX_UTF | RX_UCP)) &&
           !(node->options & RX_CASELESS_RESTRICT);
}

bool rx_may_fold_to_several(const RxTree *tree, const RxNode *node)
{
    if (!rx_folds_fully(tree, node) || node->parent->kind != RX_NODE_BRANCH)
        return false;
    if (node->character.code >= 0x80)
        return true;
    if (!node->next || !rx_folds_fully(tree, node->next))
        return false;
    /* In ASCII, only these start the folding of a single character. */
    char pair[] = {(char)(node->character.code | 0x20), (char)(node->next->character.code | 0x20),
                   0};
    return node->next->character.code >= 0x80 || strstr("ff-fi-fl-ss-st", pair);
}
