/* Fixes that take something out of the pattern. */
#include "engine/tree/lengths.h"
#include "src/repair/fixes/shapes.h"

static bool is_bare_group(const Blamed *blamed, const RxNode *node)
{
    return node->kind == RX_NODE_GROUP && !node->group.strings &&
           rx_text_equal(blamed_text(blamed, node->group.opener), rx_text("(?:"));
}

/* The repeat with other counts, and without brackets that this leaves idle. */
static RxText recounted(const Blamed *blamed, const RxNode *repeat, uint32_t min, uint32_t max)
{
    const RxNode *item = repeat->child;
    if (min == 1 && max == 1 && is_bare_group(blamed, item) && !item->child->next)
        return blamed_text(blamed, rx_group_inside(item));
    return RX_FILL(blamed->work, "%%", blamed_text(blamed, item->span),
                   counts_like(blamed, repeat, min, max));
}

static void lower_counts(const Blamed *blamed, const RxNode *repeat)
{
    uint32_t min = repeat->repeat.min, max = repeat->repeat.max;
    bool is_inner = rx_node_loop(repeat->parent) && max == RX_UNBOUNDED;
    IdeaId idea = is_inner ? IDEA_SHORT_ROUNDS : IDEA_NO_QUANTIFIER;
    if (min >= max)
        return;
    if (min > 0) {
        propose_text(blamed, idea, repeat->span, recounted(blamed, repeat, min, min));
        return;
    }
    if (max > 1)
        propose_text(blamed, idea, repeat->span, recounted(blamed, repeat, 0, 1));
    if (!has_captures(repeat))
        propose_text(blamed, IDEA_NO_ITEM, repeat->span, rx_text(""));
    if (is_inner) {
        propose_text(blamed, IDEA_FULL_ROUNDS, repeat->span, recounted(blamed, repeat, 1, max));
        propose_text(blamed, IDEA_SHORT_ROUNDS, repeat->span, recounted(blamed, repeat, 1, 1));
    }
}

/* (?:a{2,4})+ is a{2,}. A group that captures stays, round the one repeat. */
static void join_repeats(const Blamed *blamed, const RxNode *outer)
{
    const RxNode *inner = unbracketed(outer->child);
    if (inner == outer->child || inner->kind != RX_NODE_REPEAT)
        return;
    RxLength counts = rx_length_times((RxLength){inner->repeat.min, inner->repeat.max},
                                      outer->repeat.min, outer->repeat.max);
    RxText joined = recounted(blamed, inner, counts.min, counts.max);
    if (rx_node_sole_item(outer->child) == inner && is_bare_group(blamed, outer->child)) {
        propose_text(blamed, IDEA_ONE_REPEAT, outer->span, joined);
        return;
    }
    /* With no round at all, a group stays unset. */
    if (outer->repeat.min == 0 && inner->repeat.min > 0)
        joined = recounted(blamed, inner, inner->repeat.min, counts.max);
    RxEdits edits = rx_replacing(inner->span, joined);
    rx_edits_add(&edits, outer->repeat.quantifier,
                 rx_text(outer->repeat.min == 0 && inner->repeat.min > 0 ? "?" : ""));
    propose_edits(blamed, IDEA_ONE_REPEAT, edits);
}

static void join_alternatives(const Blamed *blamed, const RxNode *group)
{
    if (!group->child->next || group->length.min != 1 || group->length.max != 1)
        return;
    const RxSet *set = whole_set(blamed, group);
    RxText class = rx_spell_set(blamed->work, blamed->tree, set, group->child->options);
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        if (!branch->child || branch->child->next || !rx_node_is_atom(branch->child))
            return;
        if (rx_set_equal(rx_atom_set(blamed->work, blamed->tree, branch->child), set))
            class = blamed_text(blamed, branch->child->span);
    }
    propose_text(blamed, IDEA_ONE_CLASS,
                 is_bare_group(blamed, group) ? group->span : rx_group_inside(group), class);
}

static void drop_branch(const Blamed *blamed, const RxNode *branch)
{
    RxSpan span = branch->span;
    if (branch->next)
        span.end = branch->next->span.start;
    else if (branch != branch->parent->child)
        span.start--;
    if (!has_captures(branch))
        propose_text(blamed, IDEA_NO_ALTERNATIVE, span, rx_text(""));
}

void propose_simpler(const Blamed *blamed)
{
    for (size_t i = 0; i < blamed->suspect_count; i++) {
        const RxNode *suspect = blamed->suspects[i];
        if (suspect->kind == RX_NODE_REPEAT) {
            join_repeats(blamed, suspect);
            lower_counts(blamed, suspect);
        } else {
            join_alternatives(blamed, suspect);
        }
    }
    if (blamed->cause == RX_CAUSE_OVERLAP && blamed->first && blamed->second) {
        drop_branch(blamed, blamed->second);
        drop_branch(blamed, blamed->first);
    }
}
