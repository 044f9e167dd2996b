/* Fixes in which a lookahead stops the engine from trying what cannot succeed. Those for a loop
 * that explodes are long, and are for people who may not change a single result. */
#include "src/repair/fixes/shapes.h"

enum {
    LONGEST_END = 12, /* bytes */
};

static RxText copy_of(const Blamed *blamed, RxSpan span, const RxEdit *edit)
{
    return rx_spell_copy(blamed->work, blamed->tree, span, edit);
}

/* In `B*T`, going back into a round usually helps only if it is the last. */
static void guard_last_round(const Blamed *blamed)
{
    const RxNode *group = blamed->loop->child, *tail = rx_node_after(blamed->loop);
    if (group->kind != RX_NODE_GROUP || !tail || !RX_HAS(&blamed->tree->flavor, ATOMIC_GROUPS))
        return;
    RxSpan body = rx_group_inside(group);
    RxText ahead = copy_of(blamed, tail->span, NULL);
    if (!rx_is_lookaround(tail))
        ahead = RX_FILL(blamed->work, "(?=%)", ahead);
    propose_text(blamed, IDEA_GUARDED_LAST_ROUND, body,
                 RX_FILL(blamed->work, group->child->next ? "(?>%)|(?:%)%" : "(?>%)|%%",
                         blamed_text(blamed, body), copy_of(blamed, body, NULL), ahead));
}

/* All that follows the node, up to the end of the pattern or of a lookaround. */
static RxText rest_after(const Blamed *blamed, const RxNode *node)
{
    RxText rest = rx_text("");
    for (; node->parent && !rx_is_lookaround(node->parent); node = node->parent)
        if (node->parent->kind == RX_NODE_BRANCH)
            rest = RX_FILL(blamed->work, "%%", rest,
                           copy_of(blamed, (RxSpan){node->span.end, node->parent->span.end}, NULL));
    return rest;
}

/* A round that is sure to lead to a match is never backtracked out of. To ask that cheaply, the
 * lookahead needs a loop that matches the same texts, though not in the same order of preference.
 */
static void guard_every_round(const Blamed *blamed)
{
    const RxNode *body = blamed->loop->child, *last = NULL;
    if (body->kind == RX_NODE_GROUP && !body->child->next)
        for (const RxNode *item = body->child->child; item; item = item->next)
            last = item;
    RxText rest = rest_after(blamed, blamed->loop);
    RxText end =
        last && last->kind != RX_NODE_REPEAT ? copy_of(blamed, last->span, NULL) : rx_text("");
    const RxText classes[] = {
        rx_text("."), rx_text("[\\s\\S]"),
        rx_spell_set(blamed->work, blamed->tree, whole_set(blamed, body), body->options)};
    for (size_t i = 0; i < 2 * RX_COUNT_OF(classes); i++)
        if (classes[i / 2].data)
            propose_text(blamed, IDEA_GUARDED_ROUNDS, body->span,
                         RX_FILL(blamed->work, "(?:(?=%*%%)%)", classes[i / 2],
                                 i % 2 ? end : rx_text(""), rest, blamed_text(blamed, body->span)));
}

/* Two runs trade characters only while the end fails, and one look can tell whether it will. */
static void check_end_first(const Blamed *blamed)
{
    const RxNode *run = run_of(blamed->earliest);
    RxText end = rest_after(blamed, blamed->second);
    if (!run || end.length == 0 || end.length > LONGEST_END || memchr(end.data, '(', end.length))
        return;
    const RxText classes[] = {blamed_text(blamed, atom_of(run)->span), rx_text(".")};
    for (size_t i = 0; i < RX_COUNT_OF(classes); i++)
        propose_insertion(blamed, IDEA_END_FIRST, bracketed(run)->span.start,
                          RX_FILL(blamed->work, "(?=%*%)", classes[i], end));
}

void propose_guards(const Blamed *blamed)
{
    if (blamed->cause == RX_CAUSE_TRADE && blamed->second && !blamed->loop)
        check_end_first(blamed);
    if (blamed->growth.kind != RX_GROWTH_EXPONENTIAL || !blamed->loop ||
        blamed->loop->kind != RX_NODE_REPEAT)
        return;
    guard_last_round(blamed);
    guard_every_round(blamed);
}
