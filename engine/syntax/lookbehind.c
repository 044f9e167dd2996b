/* Measures each lookbehind's branches, and refuses those that the flavor cannot step back over.
 *
 * References can chain groups to any depth, so the walk keeps its own stack, and it measures each
 * node once. */
#include <stdlib.h>

#include "engine/syntax/parser.h"
#include "engine/tree/lengths.h"

#define SUGGESTED_COUNT UINT32_C(20)

typedef enum {
    UNSEEN,
    STARTED,
    MEASURED,
} Progress;

typedef struct {
    RxLength all;
    uint32_t to_accept; /* the least before an (*ACCEPT) inside, or RX_UNBOUNDED */
    Progress progress;
} Length;

typedef struct {
    RxNode *node;
    RxNode *part; /* the latest of the nodes that its length depends on; NULL before the first */
} Frame;

typedef struct {
    RxParser *p;
    Length *lengths; /* by node */
    RX_ARRAY(Frame) stack;
} Measurer;

static bool is_verb(const RxNode *node, RxVerbKind kind)
{
    return node->kind == RX_NODE_VERB && node->verb.kind == kind;
}

static bool is_reference(const RxNode *node)
{
    return node->kind == RX_NODE_CALL || node->kind == RX_NODE_BACKREF;
}

static RxNode *group_of(const RxParser *p, const RxNode *reference)
{
    bool calls = reference->kind == RX_NODE_CALL;
    return p->tree->groups[calls ? reference->call.group : reference->backref.groups.numbers[0]];
}

/* Whether a node has no length, whatever is inside it. */
static bool is_skipped(const RxParser *p, const RxNode *node)
{
    if (node->kind == RX_NODE_REPEAT)
        return (rx_node_is_group(node->child, RX_GROUP_AHEAD) &&
                RX_ALLOWS(p, LOOKBEHIND_SKIPS_LOOKAHEADS)) ||
               (node->repeat.max == 0 && RX_ALLOWS(p, LOOKBEHIND_HAS_ONE_LENGTH));
    if (node->kind == RX_NODE_CONDITION)
        return node->condition->kind == RX_TEST_DEFINE && RX_ALLOWS(p, LOOKBEHIND_SKIPS_DEFINE);
    return rx_node_is_group(node, RX_GROUP_AHEAD) || rx_node_is_group(node, RX_GROUP_SCAN);
}

static RxNode *next_part(const RxParser *p, Frame frame)
{
    const RxNode *node = frame.node, *part = frame.part;
    if (is_reference(node))
        return part ? NULL : group_of(p, node);
    if (!part)
        return is_skipped(p, node) ? NULL : node->child;
    bool ends = (is_verb(part, RX_VERB_ACCEPT) && RX_ALLOWS(p, ACCEPT_ENDS_LOOKBEHIND)) ||
                (is_verb(part, RX_VERB_FAIL) && RX_ALLOWS(p, FAIL_ENDS_LOOKBEHIND));
    return ends ? NULL : part->next;
}

/* ---- Refusals ---- */

static bool hint_keep(RxParser *p)
{
    if (!RX_ALLOWS(p, KEEP_ESCAPE))
        return rx_hint(p, "match that text in the ordinary way, and capture what follows it");
    return rx_hint(p, "match that text in the ordinary way and put \\K after it, which leaves it "
                      "out of the match");
}

static bool fail_unlimited(RxParser *p, const RxNode *node)
{
    uint32_t limit = RX_LIMIT(p, MAX_VARIABLE_LOOKBEHIND);
    rx_fail(p, node->span,
            "a lookbehind must have a %s length, but %s can match any amount of text; only %s "
            "allows any length",
            limit ? "limited" : "fixed", RX_SHOW(p, node->span),
            rx_flavors_with_trait(RX_TRAIT_LOOKBEHIND_RUNS_BACKWARDS).text);
    if (!limit || node->kind != RX_NODE_REPEAT)
        return hint_keep(p);
    return rx_hint(p,
                   "give it a limit, as in %s{%u,%u}, or match that text in the ordinary way and "
                   "put \\K after it",
                   RX_SHOW(p, node->child->span), node->repeat.min,
                   RX_MAX(2 * node->repeat.min, SUGGESTED_COUNT));
}

static bool hint_one_each(RxParser *p, const RxNode *node)
{
    while (node->parent && !rx_node_is_group(node, RX_GROUP_BEHIND))
        node = node->parent;
    return rx_hint(p, "write a lookbehind for each length: %s",
                   node->group.negative ? "(?<!a)(?<!bc) in place of (?<!a|bc)"
                                        : "(?:(?<=a)|(?<=bc)) in place of (?<=a|bc)");
}

static bool fail_varying(RxParser *p, const RxNode *node, RxLength length)
{
    RxFlavorList others = rx_flavors_with_trait(RX_TRAIT_MAX_VARIABLE_LOOKBEHIND);
    rx_fail(p, node->span,
            "in the %s flavor a lookbehind must have a fixed length, but %s matches from %u to %u "
            "characters; %s allow that",
            p->flavor->name, RX_SHOW(p, node->span), length.min, length.max, others.text);
    return RX_ALLOWS(p, LOOKBEHIND_HAS_ONE_LENGTH) ? hint_one_each(p, node)
                                                   : rx_hint_fixed_lengths(p, node);
}

static bool fail_uneven(RxParser *p, const RxNode *node)
{
    bool chosen[RX_FLAVOR_COUNT];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        chosen[i] = !RX_HAS(rx_flavor_at(i), LOOKBEHIND_HAS_ONE_LENGTH);
    rx_fail(p, node->span,
            "in the %s flavor all alternatives of a lookbehind must have the same length; %s allow "
            "them to differ",
            p->flavor->name, rx_flavors_listed(chosen).text);
    return hint_one_each(p, node);
}

static bool fail_recursive(RxParser *p, const RxNode *node)
{
    return rx_fail(p, node->span, "a lookbehind's length must be known, but %s depends on itself",
                   RX_SHOW(p, node->span));
}

static bool check_backref(RxParser *p, const RxNode *node)
{
    if (!rx_require(p, RX_TRAIT_LOOKBEHIND_REFERENCES, node->span,
                    "back references inside a lookbehind"))
        return false;
    return (node->backref.groups.count == 1 && !p->has_branch_reset) ||
           rx_fail(p, node->span,
                   "a lookbehind's length must be known, but with duplicate names or (?|...), %s "
                   "could mean more than one group",
                   RX_SHOW(p, node->span));
}

static bool is_inside(const RxNode *node, const RxNode *group)
{
    return !group->parent ||
           (group->span.start < node->span.start && node->span.end < group->span.end);
}

/* What can be said before looking inside a node. */
static bool check_measurable(RxParser *p, const RxNode *node)
{
    if (node->kind == RX_NODE_GRAPHEME)
        return fail_unlimited(p, node);
    if (node->kind == RX_NODE_BYTE && (node->options & RX_UTF))
        return rx_fail(p, node->span,
                       "with utf, a lookbehind counts characters, so it cannot hold the byte \\C");
    if (node->kind == RX_NODE_BACKREF && !check_backref(p, node))
        return false;
    return !is_reference(node) || !is_inside(node, group_of(p, node)) || fail_recursive(p, node);
}

/* ---- Lengths ---- */

static Length own_length(const RxParser *p, const RxNode *node)
{
    bool accepts = is_verb(node, RX_VERB_ACCEPT) && !RX_ALLOWS(p, ACCEPT_ENDS_LOOKBEHIND);
    return (Length){rx_leaf_length(node), accepts ? 0 : RX_UNBOUNDED, STARTED};
}

static void add_part(Length *whole, Frame frame, Length part)
{
    const RxNode *node = frame.node;
    if (node->kind == RX_NODE_CALL) {
        whole->all = (RxLength){RX_MIN(part.all.min, part.to_accept), part.all.max};
    } else if (node->kind == RX_NODE_BRANCH) {
        uint32_t to_accept = rx_length_then(whole->all, (RxLength){part.to_accept, 0}).min;
        whole->to_accept = RX_MIN(whole->to_accept, to_accept);
        whole->all = rx_length_then(whole->all, part.all);
    } else {
        bool is_first = frame.part == node->child || !node->child;
        whole->to_accept = RX_MIN(whole->to_accept, part.to_accept);
        whole->all = is_first ? part.all : rx_length_or(whole->all, part.all);
    }
}

static bool finish_repeat(RxParser *p, const RxNode *node, RxLength *length)
{
    uint32_t min = RX_MIN(node->repeat.min, node->repeat.max), max = node->repeat.max;
    if (is_skipped(p, node) || (length->max == 0 && RX_ALLOWS(p, LOOKBEHIND_SEES_EMPTY)))
        return true;
    if (max == RX_UNBOUNDED)
        return fail_unlimited(p, node);
    *length = rx_length_times(*length, min, max);
    return min == max || RX_ALLOWS(p, MAX_VARIABLE_LOOKBEHIND) || fail_varying(p, node, *length);
}

static bool finish_lookbehind(const Measurer *m, const RxNode *node)
{
    RxParser *p = m->p;
    uint32_t longest = 0;
    bool varies = false;
    for (RxNode *branch = node->child; branch; branch = branch->next) {
        RxLength length = m->lengths[branch->id].all;
        branch->branch.min_length = RX_MIN(length.min, m->lengths[branch->id].to_accept);
        branch->branch.max_length = length.max;
        varies |= length.min != length.max;
        if (branch != node->child && length.max != longest &&
            RX_ALLOWS(p, LOOKBEHIND_HAS_ONE_LENGTH))
            return fail_uneven(p, node);
        longest = RX_MAX(longest, length.max);
    }
    uint32_t limit = RX_LIMIT(p, MAX_LOOKBEHIND);
    if (varies)
        limit = RX_MIN(limit, RX_LIMIT(p, MAX_VARIABLE_LOOKBEHIND));
    if (longest <= limit)
        return true;
    rx_fail(p, node->span, "this lookbehind is too long: the limit is %u characters%s", limit,
            varies ? " when the length varies" : "");
    return hint_keep(p);
}

static bool finish(const Measurer *m, const RxNode *node)
{
    RxParser *p = m->p;
    RxLength *length = &m->lengths[node->id].all;
    if (rx_node_is_group(node, RX_GROUP_BEHIND)) {
        m->lengths[node->id] = own_length(p, node);
        if (!finish_lookbehind(m, node))
            return false;
    }
    if (node->kind == RX_NODE_REPEAT && !finish_repeat(p, node, length))
        return false;
    if (node->kind == RX_NODE_CONDITION && !node->child->next &&
        RX_ALLOWS(p, LOOKBEHIND_SEES_EMPTY))
        length->min = 0;
    m->lengths[node->id].progress = MEASURED;
    return length->min == length->max || RX_ALLOWS(p, MAX_VARIABLE_LOOKBEHIND) ||
           fail_varying(p, node, *length);
}

static bool start(Measurer *m, RxNode *node)
{
    m->lengths[node->id] = own_length(m->p, node);
    return check_measurable(m->p, node) &&
           (RX_PUSH(&m->stack, (Frame){.node = node}) || rx_fail_memory(m->p));
}

/* The reference that has led back to a node that is still being measured. */
static const RxNode *latest_reference(const Measurer *m)
{
    size_t i = m->stack.count - 1;
    while (i > 0 && !is_reference(m->stack.items[i].node))
        i--;
    return m->stack.items[i].node;
}

static bool measure(Measurer *m, RxNode *lookbehind)
{
    if (!start(m, lookbehind))
        return false;
    while (m->stack.count > 0) {
        Frame *frame = &m->stack.items[m->stack.count - 1];
        if (frame->part)
            add_part(&m->lengths[frame->node->id], *frame, m->lengths[frame->part->id]);
        RxNode *part = frame->part = next_part(m->p, *frame);
        if (!part) {
            if (!finish(m, frame->node))
                return false;
            m->stack.count--;
        } else if (m->lengths[part->id].progress == STARTED) {
            return fail_recursive(m->p, latest_reference(m));
        } else if (m->lengths[part->id].progress == UNSEEN && !start(m, part)) {
            return false;
        }
    }
    return true;
}

/* Where a lookbehind may have any length, the tree's own lengths will do. */
static bool take_own_lengths(RxParser *p, const RxNode *lookbehind)
{
    for (RxNode *branch = lookbehind->child; branch; branch = branch->next) {
        branch->branch.min_length = branch->length.min;
        branch->branch.max_length = branch->length.max;
    }
    return RX_ALLOWS(p, LOOKBEHIND_RUNS_BACKWARDS) || rx_check_lookbehind_repeats(p, lookbehind);
}

bool rx_measure_lookbehinds(RxParser *p)
{
    Measurer m = {.p = p};
    const RxNode *root = p->tree->root;
    bool measured = true;
    for (const RxNode *node = root; node && measured; node = rx_node_walk(node, root)) {
        if (!rx_node_is_group(node, RX_GROUP_BEHIND))
            continue;
        if (RX_ALLOWS(p, LOOKBEHIND_RUNS_BACKWARDS) ||
            RX_ALLOWS(p, LOOKBEHIND_REPEATS_PLAIN_ITEMS)) {
            measured = take_own_lengths(p, node);
            continue;
        }
        if (!m.lengths)
            m.lengths = calloc(p->tree->node_count, sizeof *m.lengths);
        if (!m.lengths)
            measured = rx_fail_memory(p);
        else if (m.lengths[node->id].progress == UNSEEN)
            measured = measure(&m, (RxNode *)node);
    }
    free(m.lengths);
    free(m.stack.items);
    return measured;
}
