/* Rewrites that keep a loop's matches at the price of length: a lookahead stops the engine from
 * trying what cannot succeed. */
#include "engine/base/text.h"
#include "engine/growth/rewrites.h"
#include "engine/tree/queries.h"

enum {
    MOST_GUARDS = 20, /* that are made from other rewrites */
};

typedef struct {
    RxWork *work;
    const RxTree *tree;
    const RxNode *loop;
    RxRewrites *rewrites;
} Guard;

static void propose(Guard *g, const char *change, RxSpan span, RxText text)
{
    (void)RX_APPEND(g->work, g->rewrites, (RxRewrite){{span, text}, RX_REWRITE_GUARD, change});
}

static RxText copy_of(Guard *g, RxSpan span, const RxEdit *edit)
{
    return rx_spell_copy(g->work, g->tree, span, edit);
}

/* In `B*T`, going back into a round usually helps only if it is the last. */
static void guard_last_round(Guard *g)
{
    const RxNode *group = g->loop->child, *tail = rx_node_after(g->loop);
    if (group->kind != RX_NODE_GROUP || !tail)
        return;
    RxSpan body = {group->group.opener.end, group->span.end - 1};
    const char *form = group->child->next ? "(?>%)|(?:%)%" : "(?>%)|%%";
    RxText ahead = copy_of(g, tail->span, NULL);
    if (!rx_is_lookaround(tail))
        ahead = RX_FILL(g->work, "(?=%)", ahead);
    propose(g, "goes back into a round only where the repeat can end", body,
            RX_FILL(g->work, form, rx_text_slice(g->tree->source, body), copy_of(g, body, NULL),
                    ahead));
}

/* All that follows the node, up to the end of the pattern or of a lookaround. */
static RxText rest_after(Guard *g, const RxNode *node)
{
    RxText rest = rx_text("");
    for (; node->parent && !rx_is_lookaround(node->parent); node = node->parent) {
        if (node->parent->kind != RX_NODE_BRANCH)
            continue;
        RxSpan span = {node->span.end, node->parent->span.end};
        rest = RX_FILL(g->work, "%%", rest, copy_of(g, span, NULL));
    }
    return rest;
}

/* A round that is sure to lead to a match is never backtracked out of. To ask that cheaply, the
 * lookahead needs a loop that matches the same texts, but not in the same order of preference. */
static void guard_with(Guard *g, RxText simple_loop, RxText rest)
{
    RxSpan body = g->loop->child->span;
    propose(
        g, "starts a round only if the rest of the pattern can match", body,
        RX_FILL(g->work, "(?:(?=%%)%)", simple_loop, rest, rx_text_slice(g->tree->source, body)));
}

static void guard_every_round(Guard *g)
{
    static const char *const anything[] = {".*", "[\\s\\S]*"};
    const RxNode *body = g->loop->child, *last = NULL;
    if (body->kind == RX_NODE_GROUP && !body->child->next)
        for (const RxNode *item = body->child->child; item; item = item->next)
            last = item;
    RxText rest = rest_after(g, g->loop);
    size_t simple_count = g->rewrites->count, guards = 0;
    for (size_t i = 0; i < RX_COUNT_OF(anything); i++)
        guard_with(g, rx_text(anything[i]), rest);
    for (size_t i = 0; i < RX_COUNT_OF(anything) && last && last->kind != RX_NODE_REPEAT; i++)
        guard_with(g, RX_FILL(g->work, "%%", rx_text(anything[i]), copy_of(g, last->span, NULL)),
                   rest);
    for (size_t i = 0; i < simple_count && guards < MOST_GUARDS; i++) {
        RxRewrite simple = g->rewrites->items[i];
        if (simple.kind != RX_REWRITE_GUARD && simple.edit.span.start >= body->span.start &&
            simple.edit.span.end <= g->loop->span.end) {
            guard_with(g, copy_of(g, g->loop->span, &simple.edit), rest);
            guards++;
        }
    }
}

void rx_propose_guards(RxWork *work, const RxTree *tree, const RxNode *loop, RxRewrites *rewrites)
{
    Guard g = {work, tree, loop, rewrites};
    guard_last_round(&g);
    guard_every_round(&g);
}
