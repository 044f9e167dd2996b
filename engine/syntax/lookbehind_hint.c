/* Rewrites (?<=a(b|cd)) as (?<=ab|acd), for flavors where only that form may vary in length. */
#include <stdio.h>

#include "engine/syntax/parser.h"

/* The pattern as far as it has been written. One that fills `text` is too long for a hint. */
typedef struct {
    RxText source;
    char text[120];
    size_t length;
} Rewrite;

static void copy(Rewrite *r, uint32_t start, uint32_t end)
{
    size_t length = RX_MIN(end - start, sizeof r->text - r->length);
    memcpy(r->text + r->length, r->source.data + start, length);
    r->length += length;
}

static void add(Rewrite *r, const char *text)
{
    for (; *text && r->length < sizeof r->text; text++)
        r->text[r->length++] = *text;
}

/* One copy of the branch that holds `varying`, with `part` and `count` in its place. */
static void add_alternative(Rewrite *r, const RxNode *varying, const RxNode *part,
                            const char *count)
{
    RxSpan branch = varying->parent->span;
    copy(r, branch.start, varying->span.start);
    if (part)
        copy(r, part->span.start, part->span.end);
    add(r, count);
    copy(r, varying->span.end, branch.end);
}

static void spell_out_repeat(Rewrite *r, const RxNode *repeat)
{
    for (uint32_t times = repeat->repeat.min; times <= repeat->repeat.max; times++) {
        char count[16] = "";
        if (times > 1)
            snprintf(count, sizeof count, "{%u}", times);
        add_alternative(r, repeat, times > 0 ? repeat->child : NULL, count);
        add(r, times < repeat->repeat.max ? "|" : "");
    }
}

static void spell_out_group(Rewrite *r, const RxNode *group)
{
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        add_alternative(r, group, branch, "");
        add(r, branch->next ? "|" : "");
    }
}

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
    Rewrite r = {.source = p->text};
    if (varying->parent && can_spell_out(p, varying)) {
        const RxNode *branch = varying->parent, *lookbehind = branch->parent;
        copy(&r, lookbehind->span.start, branch->span.start);
        (varying->kind == RX_NODE_REPEAT ? spell_out_repeat : spell_out_group)(&r, varying);
        copy(&r, branch->span.end, lookbehind->span.end);
    }
    if (r.length > 0 && r.length < sizeof r.text)
        return rx_hint(p, "%s, so write %s%s", rule, r.text,
                       RX_ALLOWS(p, KEEP_ESCAPE) && !varying->parent->parent->group.negative
                           ? ", or match the text and put \\K after it"
                           : "");
    return rx_hint(p, "%s, so write one for each length: (?<=ab|acd) in place of (?<=a(b|cd))",
                   rule);
}
