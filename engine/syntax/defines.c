/* User-defined escapes. Each use is parsed from its body, as a group of its own. */
#include "engine/syntax/parser.h"

const RxDefine *rx_define_at(const RxParser *p)
{
    const RxDefine *longest = NULL;
    for (size_t i = 0; i < p->setup->define_count; i++) {
        const RxDefine *define = &p->setup->defines[i];
        size_t length = define->name.length;
        if (length > 1 && length <= p->text.length - p->at &&
            rx_text_equal(define->name, (RxText){p->text.data + p->at, length}) &&
            (!longest || length >= longest->name.length))
            longest = define;
    }
    return longest;
}

static bool check_expansion(RxParser *p, const RxDefine *define, RxSpan span)
{
    for (const RxExpansion *outer = p->expansion; outer; outer = outer->outer)
        if (outer->define == define)
            return rx_fail(p, span, "%s is defined in terms of itself", RX_SHOW(p, span));
    if (define->body.length > RX_MAX_PATTERN - p->tree->source.length - p->expanded_bytes)
        return rx_fail(p, span, "written out in full, the pattern is over the limit of %zu KiB",
                       RX_MAX_PATTERN >> 10);
    p->expanded_bytes += define->body.length;
    if (rx_option_on(p, RX_UTF) && rx_utf8_valid_length(define->body) < define->body.length)
        return rx_fail(p, span, "the definition of %s is not valid UTF-8", RX_SHOW(p, span));
    return true;
}

static bool parse_define_body(RxParser *p, RxNode *group, const RxDefine *define)
{
    RxExpansion expansion = {define, p->expansion ? p->expansion->span : group->span, p->expansion};
    RxText outer_text = p->text;
    RxParseMode outer_mode = p->mode;
    /* The tree keeps names and marks as slices of the body. */
    const char *body = rx_arena_copy(&p->tree->arena, define->body.data, define->body.length, 1);
    if (!body)
        return rx_fail_memory(p);
    p->text = (RxText){body, define->body.length};
    p->at = 0;
    p->expansion = &expansion;
    bool parsed = rx_parse_alternatives(p, group) &&
                  (rx_peek(p) == RX_END || rx_fail(p, expansion.span, "a ) has no ( to close"));
    p->text = outer_text;
    p->at = group->span.end;
    p->expansion = expansion.outer;
    p->mode = outer_mode;
    p->quoting = false;
    return parsed;
}

static void move_spans(RxTree *tree, RxNode *node, RxSpan span)
{
    if (node->is_defined)
        tree->definitions.items[node->id] =
            rx_text_slice(tree->definitions.items[node->id], node->span);
    node->span = span;
    if (node->kind == RX_NODE_GROUP)
        node->group.opener = span;
    else if (node->kind == RX_NODE_CONDITION)
        node->condition->opener = span;
    else if (node->kind == RX_NODE_REPEAT)
        node->repeat.quantifier = span;
}

static void move_error(RxParser *p, RxSpan span)
{
    RxError inner = *p->error;
    if (inner.status != RX_BAD_PATTERN)
        return;
    rx_fail(p, span, "in the definition of %s: %s", RX_SHOW(p, span), inner.message);
    rx_hint(p, "%s", inner.hint);
}

RxNode *rx_parse_defined_escape(RxParser *p, const RxDefine *define)
{
    uint32_t start = p->at;
    p->at += (uint32_t)define->name.length;
    RxSpan span = rx_since(p, start);
    RxNode *group = rx_new_group(p, RX_GROUP_PLAIN, start);
    if (!group || !check_expansion(p, define, span) || !rx_descend(p, span))
        return NULL;
    bool outermost = !p->expansion;
    if (!parse_define_body(p, group, define)) {
        if (outermost)
            move_error(p, span);
        return NULL;
    }
    p->depth--;
    for (const RxNode *node = group; outermost && node; node = rx_node_walk(node, group))
        move_spans(p->tree, (RxNode *)node, span);
    return group;
}
