/* Whether what is proved about a pattern here may be false in the real engine, because the
 * installed ICU has another version of Unicode. */
#include "engine/syntax/parser.h"
#include "engine/unicode/ucd.h"

/* The first and the last code point that is still free. */
#define FIRST_UNASSIGNED 0x378U
#define LAST_UNASSIGNED 0xEFFFDU

/* A range that holds all the unassigned characters treats them alike, whatever they become. */
static bool tells_apart(uint32_t first, uint32_t last, const RxSet *unassigned)
{
    const RxSet range = {.ranges = &(RxRange){first, last}, .count = 1};
    return (first > FIRST_UNASSIGNED || last < LAST_UNASSIGNED) &&
           rx_set_intersects(&range, unassigned);
}

static bool names_any(const RxNode *node, const RxSet *unassigned)
{
    if (node->kind == RX_NODE_CHAR)
        return rx_set_has(unassigned, node->character.code);
    for (uint32_t i = 0; node->kind == RX_NODE_SET && i < node->members.count; i++) {
        const RxMember *member = &node->members.items[i];
        if (!member->set && tells_apart(member->first, member->last, unassigned))
            return true;
    }
    return false;
}

static bool names_high_code(const RxNode *root)
{
    const RxSet high = {.ranges = &(RxRange){FIRST_UNASSIGNED, RX_MAX_CODE_POINT}, .count = 1};
    for (const RxNode *node = root; node; node = rx_node_walk(node, root))
        if (names_any(node, &high))
            return true;
    return false;
}

bool rx_weigh_unicode_doubts(RxParser *p)
{
    RxTree *tree = p->tree;
    tree->unicode_may_differ = rx_ucd_may_differ(&p->named_sets, p->flavor);
    if (tree->unicode_may_differ || p->named_sets.data_sets == 0 ||
        !rx_ucd_lacks_characters(p->flavor) || !names_high_code(tree->root))
        return true;
    RxSetBuilder builder = {0};
    RxSet view;
    rx_ucd_add_categories(&builder, U_GC_CN_MASK, p->flavor);
    const RxSet *unassigned = rx_peek_set(&builder, &view);
    for (const RxNode *node = tree->root; node && unassigned; node = rx_node_walk(node, tree->root))
        tree->unicode_may_differ |= names_any(node, unassigned);
    rx_set_discard(&builder);
    return unassigned || rx_fail_memory(p);
}
