/* Fixes that say the same in a way that leaves one way to match. They need nothing but groups, so
 * every flavor has them. */
#include "src/repair/fixes/shapes.h"

/* An optional item as it is when it is there. */
static RxText present(const Blamed *blamed, const RxNode *optional)
{
    const RxNode *item = optional->child;
    if (optional->repeat.max == 1 && rx_node_is_group(item, RX_GROUP_PLAIN) && !item->child->next &&
        item->group.opener.end - item->group.opener.start == strlen("(?:"))
        return blamed_text(blamed, item->child->span);
    return RX_FILL(blamed->work, "%%", blamed_text(blamed, item->span),
                   counts_like(blamed, optional, 1, optional->repeat.max));
}

/* In (?:A+S?)* a round can end anywhere in a run of A. In (?:A+S)*A* it needs the separator. */
static void separate_rounds(const Blamed *blamed, const RxNode *loop)
{
    const RxNode *group = loop->child;
    if (!is_bracket(group) || group->child->next || has_captures(group) || loop->repeat.min > 1 ||
        loop->repeat.max != RX_UNBOUNDED)
        return;
    const RxNode *left = group->child->child, *right = left ? item_after(left) : NULL;
    if (!right || item_after(right))
        return;
    for (int leads = 0; leads < 2; leads++) {
        const RxNode *run = leads ? right : left, *separator = leads ? left : right;
        if (!rx_node_is_loop(run) || !is_optional(separator))
            continue;
        RxText a = blamed_text(blamed, run->child->span), s = present(blamed, separator);
        RxText maybe = blamed_text(blamed, separator->span), text;
        if (run->repeat.min == 0)
            text = RX_FILL(blamed->work, leads ? "%*(?:%%*)*" : "(?:%*%)*%*", a, s, a);
        else if (loop->repeat.min == 0)
            text = leads ? RX_FILL(blamed->work, "%*(?:%%+)*", a, s, a)
                         : RX_FILL(blamed->work, "(?:%+%)*%*", a, s, a);
        else
            text = leads ? RX_FILL(blamed->work, "%%+(?:%%+)*", maybe, a, s, a)
                         : RX_FILL(blamed->work, "%+(?:%%+)*%", a, s, a, maybe);
        propose_text(blamed, IDEA_SEPARATED_ROUNDS, loop->span, text);
    }
}

/* In A+S?B*, where A and B take the same, one of them need only take anything if S is there. */
static void tie_to_neighbours(const Blamed *blamed, const RxNode *repeat)
{
    const RxNode *item = bracketed(repeat);
    if (item->parent->kind == RX_NODE_REPEAT)
        item = item->parent;
    const RxNode *before = item_before(item), *after = item_after(item);
    bool vanishes = is_optional(item) && item->repeat.max == 1;
    RxText text = blamed_text(blamed, item->span);
    if (vanishes && run_of(item->child) && !has_captures(item) &&
        run_of(item->child)->repeat.min == 1)
        text = RX_FILL(blamed->work, "%*", blamed_text(blamed, run_of(item->child)->child->span));
    if (is_optional(before))
        propose_text(blamed, IDEA_TIED, (RxSpan){before->span.start, item->span.end},
                     RX_FILL(blamed->work, "(?:%%)?", present(blamed, before), text));
    if (is_optional(after))
        propose_text(blamed, IDEA_TIED, (RxSpan){item->span.start, after->span.end},
                     RX_FILL(blamed->work, "(?:%%)?", text, present(blamed, after)));
}

/* [ab]+[ac]* is [ab]+(?:c[ac]*)? */
static void start_apart(const Blamed *blamed, const RxNode *first, const RxNode *second)
{
    RxText own =
        rx_spell_without(blamed->work, blamed->tree, atom_of(second), whole_set(blamed, first));
    if (own.data && second->repeat.min == 0)
        propose_text(blamed, IDEA_OWN_START, second->span,
                     RX_FILL(blamed->work, "(?:%%)?", own, blamed_text(blamed, second->span)));
}

/* An alternative \\?. is meant as \\.|[^\\] */
static void part_escape(const Blamed *blamed, const RxNode *escape)
{
    const RxNode *atom = item_after(escape);
    if (!is_optional(escape) || escape->child->kind != RX_NODE_CHAR || item_before(escape) ||
        !atom || !rx_node_is_atom(atom) || item_after(atom))
        return;
    RxText plain = rx_spell_narrowed(blamed->work, blamed->tree, atom, escape->child);
    if (plain.data)
        propose_text(blamed, IDEA_ESCAPE_APART, (RxSpan){escape->span.start, atom->span.end},
                     RX_FILL(blamed->work, "%%|%", present(blamed, escape),
                             blamed_text(blamed, atom->span), plain));
}

void propose_regrouped(const Blamed *blamed)
{
    for (size_t i = 0; i < blamed->suspect_count; i++) {
        const RxNode *suspect = blamed->suspects[i];
        if (suspect->kind != RX_NODE_REPEAT)
            continue;
        separate_rounds(blamed, suspect);
        if (blamed->loop)
            part_escape(blamed, suspect);
    }
    if (blamed->cause != RX_CAUSE_TRADE || !blamed->first || !blamed->second)
        return;
    tie_to_neighbours(blamed, blamed->second);
    tie_to_neighbours(blamed, blamed->first);
    if (run_of(blamed->second))
        start_apart(blamed, blamed->first, run_of(blamed->second));
}
