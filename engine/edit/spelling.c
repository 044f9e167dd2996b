#include "engine/edit/spelling.h"

#include <stdio.h>

#include "engine/base/text.h"

RxText rx_fill(RxWork *work, const char *form, const RxText *texts)
{
    size_t length = 0, used = 0;
    for (const char *at = form; *at; at++)
        length += *at == '%' ? texts[used++].length : 1;
    char *result = rx_take(work, length + 1, 1), *end = result;
    if (!result)
        return rx_text("");
    for (const char *at = form; *at; at++) {
        RxText piece = *at == '%' ? *texts++ : (RxText){at, 1};
        if (piece.length)
            end = (char *)memcpy(end, piece.data, piece.length) + piece.length;
    }
    return (RxText){result, length};
}

typedef struct {
    RxWork *work;
    RxText source, copy;
    uint32_t at;
} Copier;

static void copy_with(Copier *c, RxSpan replaced, RxText text)
{
    if (replaced.start < c->at)
        return;
    RxText kept = rx_text_slice(c->source, (RxSpan){c->at, replaced.start});
    c->copy = RX_FILL(c->work, "%%%", c->copy, kept, text);
    c->at = replaced.end;
}

RxText rx_spell_copy(RxWork *work, const RxTree *tree, RxSpan span, const RxEdit *edit)
{
    Copier c = {work, tree->source, rx_text(""), span.start};
    if (edit && (edit->span.start < span.start || edit->span.end > span.end))
        edit = NULL;
    for (const RxNode *node = tree->root; node && rx_spend(work, 1);
         node = rx_node_walk(node, tree->root)) {
        if (node->kind != RX_NODE_GROUP || node->group.kind != RX_GROUP_CAPTURE ||
            node->span.start < span.start || node->span.end > span.end)
            continue;
        if (edit && edit->span.start <= node->span.start) {
            copy_with(&c, edit->span, edit->text);
            edit = NULL;
        }
        copy_with(&c, node->group.opener, rx_text("(?:"));
    }
    if (edit)
        copy_with(&c, edit->span, edit->text);
    copy_with(&c, (RxSpan){span.end, span.end}, rx_text(""));
    return c.copy;
}

RxText rx_spell_number(RxWork *work, uint32_t number)
{
    char digits[16];
    snprintf(digits, sizeof digits, "%u", number);
    return RX_FILL(work, "%", rx_text(digits));
}

RxText rx_spell_counts(RxWork *work, uint32_t min, uint32_t max)
{
    RxText least = rx_spell_number(work, min);
    if (max == RX_UNBOUNDED)
        return RX_FILL(work, min == 0 ? "*" : min == 1 ? "+" : "{%,}", least);
    if (max == 1)
        return rx_text(min == 0 ? "?" : "");
    return RX_FILL(work, min == max ? "{%}" : "{%,%}", least, rx_spell_number(work, max));
}

static RxText add_way(RxWork *work, RxText ways, RxText source, const RxNode *item, RxText way)
{
    RxSpan branch = item->parent->span;
    return RX_FILL(work, "%|%%%", ways,
                   rx_text_slice(source, (RxSpan){branch.start, item->span.start}), way,
                   rx_text_slice(source, (RxSpan){item->span.end, branch.end}));
}

RxText rx_spell_spread(RxWork *work, RxText source, const RxNode *item, size_t most)
{
    RxText ways = rx_text("");
    bool counts = item->kind == RX_NODE_REPEAT;
    for (const RxNode *way = item->child; !counts && way && ways.length <= most; way = way->next)
        ways = add_way(work, ways, source, item, rx_text_slice(source, way->span));
    for (uint32_t times = counts ? item->repeat.min : 0;
         counts && times <= item->repeat.max && ways.length <= most && rx_spend(work, 1); times++) {
        const char *form = times == 0 ? "" : times == 1 ? "%" : "%{%}";
        ways = add_way(work, ways, source, item,
                       RX_FILL(work, form, rx_text_slice(source, item->child->span),
                               rx_spell_number(work, times)));
    }
    return ways.length > 0 && ways.length <= most ? (RxText){ways.data + 1, ways.length - 1}
                                                  : (RxText){0};
}
