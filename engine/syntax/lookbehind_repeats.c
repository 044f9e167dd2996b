/* What Java lets a lookbehind hold. It works out the greatest length in signed 32-bit arithmetic,
 * where * and + count as the largest number, and notices only some of the overflows. Which patterns
 * it refuses follows from that sum, so the sum is made here in the same way. */
#include "engine/syntax/parser.h"
#include "engine/tree/queries.h"

#define SUGGESTED_COUNT 20U

/* A sum starts afresh after each choice, and the parts are added without a check. */
typedef struct {
    uint32_t earlier, latest;
} Sum;

static bool is_negative(uint32_t value)
{
    return value > INT32_MAX;
}

static bool is_less(uint32_t a, uint32_t b)
{
    return is_negative(a) != is_negative(b) ? is_negative(a) : a < b;
}

static bool add_item(RxParser *p, const RxNode *node, Sum *sum);
static bool add_parts(RxParser *p, const RxNode *node, Sum *sum);

static bool measure(RxParser *p, const RxNode *node, uint32_t *length)
{
    Sum sum = {0};
    bool measured = add_item(p, node, &sum);
    *length = sum.earlier + sum.latest;
    return measured;
}

/* The choices inside an atomic group or a possessive ? do not start the sum afresh. */
static bool add_enclosed(RxParser *p, const RxNode *node, Sum *sum)
{
    Sum inner = {0, sum->latest};
    bool added = rx_node_is_group(node, RX_GROUP_ATOMIC) ? add_parts(p, node, &inner)
                                                         : add_item(p, node, &inner);
    sum->latest = inner.earlier + inner.latest;
    return added;
}

static bool add_longest(RxParser *p, const RxNode *first, Sum *sum)
{
    uint32_t longest = UINT32_MAX;
    for (const RxNode *node = first; node; node = node->next) {
        uint32_t length = 0;
        if (!measure(p, node, &length))
            return false;
        longest = is_less(longest, length) ? length : longest;
    }
    *sum = (Sum){sum->earlier + sum->latest + longest, 0};
    return true;
}

static bool fail_choices(RxParser *p, const RxNode *repeat)
{
    rx_fail(p, repeat->span,
            "in the %s flavor, a lookbehind cannot repeat a group that has choices, as %s does",
            p->flavor->name, RX_SHOW(p, repeat->span));
    return rx_hint(p,
                   "repeat a class instead, as in [ab]{1,%u}, or match that text in the ordinary "
                   "way and capture what follows it",
                   SUGGESTED_COUNT);
}

static bool fail_overflow(RxParser *p, const RxNode *repeat)
{
    rx_fail(p, repeat->span,
            "a lookbehind must have a limited length, but %s can match too much text",
            RX_SHOW(p, repeat->span));
    return rx_hint(p, "give it a limit, as in %s{%u,%u}", RX_SHOW(p, repeat->child->span),
                   RX_MIN(repeat->repeat.min, SUGGESTED_COUNT), SUGGESTED_COUNT);
}

static bool add_repeat(RxParser *p, const RxNode *node, Sum *sum)
{
    const RxNode *item = node->child;
    bool is_plain_group = item->kind == RX_NODE_GROUP && !item->group.atomic;
    bool backtracks = is_plain_group && node->repeat.greed != RX_POSSESSIVE;
    if (node->repeat.min == 0 && node->repeat.max == 1)
        return backtracks ? add_longest(p, item, sum) : add_enclosed(p, item, sum);
    if (backtracks && !rx_has_no_choices(item))
        return fail_choices(p, node);
    uint32_t once = 0, before = sum->latest;
    if (!measure(p, item, &once))
        return false;
    sum->latest += once * RX_MIN(node->repeat.max, (uint32_t)INT32_MAX);
    bool unchecked = rx_node_is_atom(item) && node->repeat.greed == RX_GREEDY &&
                     node->repeat.max == RX_UNBOUNDED;
    return unchecked || !is_less(sum->latest, before) || fail_overflow(p, node);
}

static bool add_item(RxParser *p, const RxNode *node, Sum *sum)
{
    if (node->kind == RX_NODE_BACKREF || node->kind == RX_NODE_CALL)
        return rx_fail_lacking(p, node->span, "back references inside a lookbehind",
                               rx_flavors_with_trait(RX_TRAIT_LOOKBEHIND_REFERENCES));
    if (node->kind == RX_NODE_REPEAT)
        return add_repeat(p, node, sum);
    if (rx_is_lookaround(node))
        return true;
    return rx_node_is_group(node, RX_GROUP_ATOMIC) ? add_enclosed(p, node, sum)
                                                   : add_parts(p, node, sum);
}

static bool add_parts(RxParser *p, const RxNode *node, Sum *sum)
{
    if (node->kind != RX_NODE_BRANCH && node->child && node->child->next)
        return add_longest(p, node->child, sum);
    if (!node->child && node->kind != RX_NODE_GRAPHEME)
        sum->latest += node->length.max;
    for (const RxNode *part = node->child; part; part = part->next)
        if (!add_item(p, part, sum))
            return false;
    return true;
}

/* One endless repeat wraps the sum round to where Java still looks all the way back. */
static bool is_sound(uint32_t sum, const RxNode *lookbehind)
{
    uint32_t longest = 0, shortest = RX_UNBOUNDED;
    for (const RxNode *branch = lookbehind->child; branch; branch = branch->next) {
        longest = RX_MAX(longest, branch->length.max);
        shortest = RX_MIN(shortest, branch->length.min);
    }
    if (is_negative(sum))
        return sum - (uint32_t)INT32_MAX - 1 <= shortest;
    return sum >= RX_MIN(longest, (uint32_t)INT32_MAX / 2);
}

static bool names_wide_character(const RxNode *node)
{
    for (uint32_t i = 0; node->kind == RX_NODE_SET && i < node->members.count; i++)
        if (!node->members.items[i].set && node->members.items[i].last > RX_MAX_CODE_UNIT)
            return true;
    return node->kind == RX_NODE_CHAR && node->character.code > RX_MAX_CODE_UNIT;
}

/* Java counts in characters only if the rest of the pattern's text has one above U+FFFF. */
static bool note_code_units(RxParser *p, const RxNode *lookbehind)
{
    const RxNode *node = lookbehind;
    while (node && !names_wide_character(node))
        node = rx_node_walk(node, lookbehind);
    if (p->last_wide_end > lookbehind->span.start)
        return true;
    return !node || rx_note(p, node->span, RX_NOTE_IF_NOT_ASCII,
                            "in a lookbehind, Java misses a character above U+FFFF that is given "
                            "by its code, though rxdbg finds it; write the character itself");
}

bool rx_check_lookbehind_repeats(RxParser *p, const RxNode *lookbehind)
{
    Sum sum = {0};
    if (!add_parts(p, lookbehind, &sum))
        return false;
    if (!note_code_units(p, lookbehind))
        return false;
    if (is_sound(sum.earlier + sum.latest, lookbehind))
        return true;
    p->tree->departure = "Java miscounts the length of a lookbehind in it";
    return rx_note(p, lookbehind->span, RX_NOTE_ALWAYS,
                   "Java miscounts the length of this lookbehind, and can miss matches that rxdbg "
                   "shows; give each repeat in it a limit, as in {1,%u}",
                   SUGGESTED_COUNT);
}
