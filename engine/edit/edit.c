#include "engine/edit/edit.h"

#include "engine/base/array.h"
#include "engine/base/text.h"

bool rx_edits_add(RxEdits *edits, RxSpan span, RxText text)
{
    size_t index = 0;
    while (index < edits->count && edits->items[index].span.end <= span.start)
        index++;
    if (edits->count == RX_MAX_EDITS ||
        (index < edits->count && edits->items[index].span.start < span.end))
        return false;
    memmove(edits->items + index + 1, edits->items + index,
            (edits->count++ - index) * sizeof(RxEdit));
    edits->items[index] = (RxEdit){span, text};
    return true;
}

bool rx_edits_merge(RxEdits *edits, const RxEdits *more)
{
    RxEdits merged = *edits;
    for (size_t i = 0; i < more->count; i++)
        if (!rx_edits_add(&merged, more->items[i].span, more->items[i].text))
            return false;
    *edits = merged;
    return true;
}

static char *put(char *at, RxText text)
{
    return text.length ? (char *)memcpy(at, text.data, text.length) + text.length : at;
}

RxText rx_edits_apply(const RxEdits *edits, RxText source, RxArena *arena)
{
    size_t room = source.length + 1;
    for (size_t i = 0; i < edits->count; i++)
        room += edits->items[i].text.length;
    char *result = rx_arena_alloc(arena, room, 1), *end = result;
    if (!result)
        return (RxText){0};
    uint32_t at = 0;
    for (const RxEdit *edit = edits->items; edit < edits->items + edits->count; edit++) {
        end = put(put(end, rx_text_slice(source, (RxSpan){at, edit->span.start})), edit->text);
        at = edit->span.end;
    }
    end = put(end, rx_text_slice(source, (RxSpan){at, (uint32_t)source.length}));
    return (RxText){result, (size_t)(end - result)};
}

uint32_t rx_edits_origin(const RxEdits *edits, uint32_t offset)
{
    int64_t shift = 0;
    for (const RxEdit *edit = edits->items; edit < edits->items + edits->count; edit++) {
        if (edit->span.start + shift + (int64_t)edit->text.length > offset)
            return (uint32_t)RX_MIN(offset - shift, edit->span.start);
        shift += (int64_t)edit->text.length - (edit->span.end - edit->span.start);
    }
    return (uint32_t)(offset - shift);
}

RxEdits rx_replacing(RxSpan span, RxText text)
{
    return (RxEdits){{{span, text}}, 1};
}

RxEdits rx_wrapping(RxSpan span, const char *before, const char *after)
{
    RxEdit opening = {{span.start, span.start}, rx_text(before)};
    return (RxEdits){{opening, {{span.end, span.end}, rx_text(after)}}, 2};
}

static bool is_ungreedy(const RxNode *repeat)
{
    return (repeat->options & RX_UNGREEDY) != 0;
}

RxSpan rx_bare_quantifier(const RxNode *repeat)
{
    RxGreed greed = repeat->repeat.greed;
    RxSpan span = repeat->repeat.quantifier;
    span.end -= span.end - span.start > 1 &&
                (greed == RX_POSSESSIVE || (greed == RX_LAZY) != is_ungreedy(repeat));
    return span;
}

static RxEdits with_mark(const RxNode *repeat, const char *mark)
{
    return rx_replacing((RxSpan){rx_bare_quantifier(repeat).end, repeat->repeat.quantifier.end},
                        rx_text(mark));
}

RxEdits rx_other_greed(const RxNode *repeat)
{
    return with_mark(repeat, (repeat->repeat.greed == RX_LAZY) == is_ungreedy(repeat) ? "?" : "");
}

RxEdits rx_making_atomic(const RxTree *tree, const RxNode *node)
{
    if (!RX_HAS(&tree->flavor, ATOMIC_GROUPS))
        return (RxEdits){0};
    if (node->kind == RX_NODE_GROUP &&
        rx_text_equal(rx_text_slice(tree->source, node->group.opener), rx_text("(?:")))
        return rx_replacing(node->group.opener, rx_text("(?>"));
    return rx_wrapping(node->span, "(?>", ")");
}

RxEdits rx_making_possessive(const RxTree *tree, const RxNode *repeat)
{
    if (RX_HAS(&tree->flavor, POSSESSIVE_QUANTIFIERS))
        return with_mark(repeat, "+");
    RxEdits edits = with_mark(repeat, is_ungreedy(repeat) ? "?" : "");
    RxEdits atomic = rx_making_atomic(tree, repeat);
    return atomic.count > 0 && rx_edits_merge(&edits, &atomic) ? edits : (RxEdits){0};
}
