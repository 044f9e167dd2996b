/* Rewrites (?<=a(b|cd)) as (?<=ab|acd), for flavors where only that form may vary in length. */
#include "engine/edit/spelling.h"
#include "engine/syntax/parser.h"

enum {
    LONGEST_HINTED = 119
};

/* Whether the text of the node's parts means the same when it is copied out of the node. */
static bool can_spell_out(const RxParser *p, const RxNode *varying)
{
    const RxNode *lookbehind = varying->parent->parent;
    if (varying->parent->kind != RX_NODE_BRANCH || !rx_node_is_group(lookbehind, RX_GROUP_BEHIND) ||
        p->expanded_bytes > 0 || p->references.count > 0)
        return false;
    for (const RxNode *node = lookbehind; node; node = rx_node_walk(node, lookbehind))
        if (node->options != lookbehind->options ||
            (node != varying && rx_node_is_group(node, RX_GROUP_CAPTURE)))
            return false;
    return varying->kind == RX_NODE_REPEAT || rx_node_is_group(varying, RX_GROUP_PLAIN) ||
           rx_node_is_group(varying, RX_GROUP_CAPTURE);
}

bool rx_hint_fixed_lengths(RxParser *p, const RxNode *varying)
{
    static const char rule[] = "only the lookbehind's own alternatives may differ in length";
    rx_hint(p, "%s, so write one for each length: (?<=ab|acd) in place of (?<=a(b|cd))", rule);
    if (!varying->parent || !can_spell_out(p, varying))
        return false;
    const RxNode *branch = varying->parent, *lookbehind = branch->parent;
    RxWork work = rx_work_start(NULL);
    RxText spread = rx_spell_spread(&work, p->text, varying, LONGEST_HINTED);
    RxText whole = RX_FILL(
        &work, "%%%", rx_text_slice(p->text, (RxSpan){lookbehind->span.start, branch->span.start}),
        spread, rx_text_slice(p->text, (RxSpan){branch->span.end, lookbehind->span.end}));
    bool keeps = RX_ALLOWS(p, KEEP_ESCAPE) && !lookbehind->group.negative;
    if (rx_work_survived(&work, p->error) && spread.data && whole.length <= LONGEST_HINTED)
        rx_hint(p, "%s, so write %s%s", rule, whole.data,
                keeps ? ", or match the text and put \\K after it" : "");
    rx_work_end(&work);
    return false;
}
