/* Fixes that keep a part of the pattern from giving back what it has matched. */
#include "src/repair/fixes/shapes.h"

enum {
    MOST_STRETCHES = 3, /* that end at or after the second culprit */
};

/* Python's possessive groups have bugs, and Java does not undo what an atomic group captured. An
 * overflow has hardly another cure, so there the comparison has the last word. */
static bool can_be_held(const Blamed *blamed, const RxNode *node)
{
    const RxFlavor *flavor = &blamed->tree->flavor;
    return blamed->growth.kind == RX_GROWTH_LINEAR || !RX_HAS(flavor, CAPTURES_OUTLIVE_ATTEMPT) ||
           !has_captures(node);
}

/* a+(?!a) fails at once wherever it has given back, and needs no possessive. */
static void end_with_run(const Blamed *blamed, const RxNode *repeat)
{
    const RxNode *item = unbracketed(repeat->child);
    if (repeat->repeat.max != RX_UNBOUNDED || item->length.min != item->length.max)
        return;
    RxSpan span = rx_node_is_group(item, RX_GROUP_PLAIN) ? item->child->span : item->span;
    RxText text = rx_spell_copy(blamed->work, blamed->tree, span, NULL);
    if (rx_text_equal(text, rx_text("\\w")))
        propose_insertion(blamed, IDEA_WHOLE_RUN, repeat->span.end, rx_text("\\b"));
    propose_insertion(blamed, IDEA_WHOLE_RUN, repeat->span.end,
                      RX_FILL(blamed->work, "(?!%)", text));
}

static void hold_repeat(const Blamed *blamed, const RxNode *repeat)
{
    const RxFlavor *flavor = &blamed->tree->flavor;
    bool in_python = RX_HAS(flavor, GROUP_START_WRITTEN_ON_ENTRY);
    if (repeat->repeat.greed == RX_POSSESSIVE || repeat->repeat.min == repeat->repeat.max)
        return;
    if (in_python || !RX_HAS(flavor, ATOMIC_GROUPS))
        end_with_run(blamed, repeat);
    if (!can_be_held(blamed, repeat))
        return;
    if (in_python && !rx_node_is_atom(repeat->child))
        propose_edits(blamed, IDEA_ATOMIC_REPEAT, rx_making_atomic(blamed->tree, repeat));
    else
        propose_edits(blamed,
                      RX_HAS(flavor, POSSESSIVE_QUANTIFIERS) ? IDEA_POSSESSIVE : IDEA_ATOMIC_REPEAT,
                      rx_making_possessive(blamed->tree, repeat));
}

/* From the item that holds the first culprit, up to the end of another. With the culprit lazy, the
 * stretch ends at the first place where it can, and a later repeat takes up the slack. */
static void hold_stretch(const Blamed *blamed, const RxNode *from, const RxNode *to)
{
    for (const RxNode *item = from; item != to->next; item = item->next)
        if (!can_be_held(blamed, item))
            return;
    RxEdits edits = rx_wrapping((RxSpan){from->span.start, to->span.end}, "(?>", ")");
    const RxNode *run = run_of(blamed->first);
    propose_edits(
        blamed, run && run->repeat.greed == RX_LAZY ? IDEA_FIRST_STOP : IDEA_ATOMIC_STRETCH, edits);
    RxEdits lazy = run && run->repeat.greed == RX_GREEDY ? rx_other_greed(run) : (RxEdits){0};
    if (lazy.count > 0 && rx_edits_merge(&lazy, &edits))
        propose_edits(blamed, IDEA_FIRST_STOP, lazy);
}

static const RxNode *item_towards(const RxNode *row, const RxNode *node)
{
    while (node->parent != row)
        node = node->parent;
    return node;
}

static void hold_stretches(const Blamed *blamed)
{
    const RxNode *row = rx_node_around(blamed->first, blamed->second);
    if (row->kind != RX_NODE_BRANCH || !RX_HAS(&blamed->tree->flavor, ATOMIC_GROUPS))
        return;
    const RxNode *from = item_towards(row, blamed->first),
                 *second = item_towards(row, blamed->second);
    const RxNode *to = item_before(second), *own = bracketed(blamed->first);
    if (own != from && item_after(own)) {
        const RxNode *last = own;
        while (item_after(last))
            last = item_after(last);
        hold_stretch(blamed, own, last);
    }
    if (!to || from->span.start > to->span.start)
        return;
    /* The text that ends the first culprit is the likeliest end, and next all up to the second. */
    const RxNode *stop = item_after(from);
    if (stop && stop != second && rx_literals_end(stop)->span.end < to->span.end)
        hold_stretch(blamed, from, rx_literals_end(stop));
    if (to != from || from != blamed->first)
        hold_stretch(blamed, from, to);
    to = second;
    for (size_t i = 0; to && i < MOST_STRETCHES; i++, to = item_after(to)) {
        to = rx_literals_end(to);
        hold_stretch(blamed, from, to);
    }
}

void propose_held(const Blamed *blamed)
{
    for (size_t i = 0; i < blamed->suspect_count; i++) {
        const RxNode *suspect = blamed->suspects[i];
        if (suspect->kind == RX_NODE_REPEAT)
            hold_repeat(blamed, suspect);
        else if (can_be_held(blamed, suspect) && blamed->growth.kind != RX_GROWTH_LINEAR)
            propose_edits(blamed, IDEA_ATOMIC_GROUP, rx_making_atomic(blamed->tree, suspect));
    }
    if (blamed->cause == RX_CAUSE_TRADE && blamed->first && blamed->second)
        hold_stretches(blamed);
}
