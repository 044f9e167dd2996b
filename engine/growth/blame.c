#include "engine/growth/blame.h"

#include <string.h>

#include "engine/base/text.h"
#include "engine/tree/queries.h"

/* The taker with its quantifier, if it has one. */
static const RxNode *item_of(const RxNode *taker)
{
    return taker->parent && taker->parent->kind == RX_NODE_REPEAT ? taker->parent : taker;
}

/* Whether two strides read as one piece: a run, a word written out, or skipped text. */
static bool continues(RxStride last, RxStride stride)
{
    if (!last.taker || !stride.taker)
        return last.taker == stride.taker;
    if (last.taker == stride.taker)
        return rx_node_is_atom(stride.taker) ? stride.round == stride.taker->parent : !stride.round;
    return last.taker->next == stride.taker && last.taker->kind == RX_NODE_CHAR &&
           stride.taker->kind == RX_NODE_CHAR && !stride.round;
}

static RxIndexes joined(RxWork *work, RxIndexes first, RxIndexes second)
{
    RxIndexes all = {0};
    for (size_t i = 0; i < first.count + second.count; i++)
        (void)RX_APPEND(work, &all,
                        i < first.count ? first.items[i] : second.items[i - first.count]);
    return all;
}

typedef RX_ARRAY(RxPiece) Pieces;

static Pieces cut_into_pieces(RxWork *work, const RxTries *tries, RxIndexes path, RxText text)
{
    Pieces pieces = {0};
    uint32_t at = 0;
    for (size_t i = 0; i < path.count && at < text.length; i++) {
        RxStride stride = rx_tries_stride(tries, path.items[i]);
        RxSpan item = stride.taker ? item_of(stride.taker)->span : (RxSpan){0, 0};
        if ((i == 0 || !continues(rx_tries_stride(tries, path.items[i - 1]), stride)) &&
            !RX_APPEND(work, &pieces, (RxPiece){{at, at}, item}))
            break;
        if (tries->futures->automaton->alphabet.utf)
            rx_utf8_next(text, &at);
        else
            at++;
        pieces.items[pieces.count - 1].text.end = at;
        pieces.items[pieces.count - 1].item.end = item.end;
    }
    return pieces;
}

static bool same_piece(const RxPiece *a, const RxPiece *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

/* Shows the two paths without the pieces that they share at either end. */
static void set_ways(RxWork *work, const RxTries *tries, RxIndexes one, RxIndexes other,
                     RxBlame *blame)
{
    RxText text = rx_tries_spell(work, tries, one);
    Pieces a = cut_into_pieces(work, tries, one, text),
           b = cut_into_pieces(work, tries, other, text);
    for (; a.count && b.count && same_piece(a.items, b.items); a.count--, b.count--) {
        a.items++;
        b.items++;
    }
    while (a.count && b.count && same_piece(&a.items[a.count - 1], &b.items[b.count - 1])) {
        a.count--;
        b.count--;
    }
    if (a.count == 0 || b.count == 0 || work->status != RX_OK)
        return;
    RxSpan shared = {a.items[0].text.start, a.items[a.count - 1].text.end};
    blame->shared = rx_text_slice(text, shared);
    for (int way = 0; way < 2; way++) {
        Pieces pieces = way == 0 ? a : b;
        for (size_t i = 0; i < pieces.count; i++) {
            pieces.items[i].text.start -= shared.start;
            pieces.items[i].text.end -= shared.start;
        }
        blame->ways[way] = (RxWay){pieces.items, (uint32_t)pieces.count};
    }
}

/* The lowest node that holds `around` and all that the path takes and repeats. */
static const RxNode *extent_of(const RxTries *tries, RxIndexes path, const RxNode *around)
{
    for (size_t i = 0; i < path.count; i++) {
        RxStride stride = rx_tries_stride(tries, path.items[i]);
        around = rx_node_around(rx_node_around(around, stride.taker), stride.round);
    }
    return around;
}

/* A cycle that no repeat holds comes from recursion or from a back reference. */
static const RxNode *loop_or_self(const RxNode *node)
{
    const RxNode *loop = rx_node_loop(node);
    return loop ? loop : node;
}

static RxBlame blame_on(RxCause cause, const RxNode *a, const RxNode *b, const RxNode *outer)
{
    RxBlame blame = {.cause = cause};
    const RxNode *culprits[] = {a, b, outer};
    for (size_t i = 0; i < RX_COUNT_OF(culprits); i++)
        if (culprits[i])
            blame.culprits[blame.culprit_count++] = culprits[i]->span;
    return blame;
}

static const RxNode *child_towards(const RxNode *outer, const RxNode *inner)
{
    while (inner && inner->parent != outer)
        inner = inner->parent;
    return inner;
}

/* The repeat in `outer` with which `stride` stays in the same round of it, or NULL. */
static const RxNode *inner_repeat(RxStride stride, const RxNode *outer)
{
    if (!outer || stride.round == outer || !rx_node_within(stride.taker, outer))
        return NULL;
    if (stride.round)
        return rx_node_within(stride.round, outer) ? stride.round : NULL;
    for (const RxNode *node = stride.taker; node != outer; node = node->parent)
        if (node->kind == RX_NODE_REPEAT)
            return node;
    return NULL;
}

/* `a` and `b` are the strides where two ways round `loop` part. */
static RxBlame blame_parting(RxStride a, RxStride b, const RxNode *loop)
{
    if (!a.taker || !b.taker || !rx_node_is_loop(loop))
        return blame_on(RX_CAUSE_OTHER, loop, NULL, NULL);
    if (inner_repeat(b, a.round) ||
        (!inner_repeat(a, b.round) && a.taker->span.start > b.taker->span.start)) {
        RxStride later = a;
        a = b;
        b = later;
    }
    const RxNode *inner = inner_repeat(a, b.round), *common = rx_node_around(a.taker, b.taker);
    const RxNode *side_a = child_towards(common, a.taker), *side_b = child_towards(common, b.taker);
    bool alternatives = common->kind == RX_NODE_GROUP && side_a && side_b;
    if (inner && alternatives)
        return blame_on(RX_CAUSE_TRADE, inner, item_of(b.taker), loop);
    if (inner)
        return blame_on(RX_CAUSE_NESTED, inner, b.round, NULL);
    if (side_a && side_b)
        return blame_on(alternatives ? RX_CAUSE_OVERLAP : RX_CAUSE_TRADE, side_a, side_b, loop);
    return blame_on(RX_CAUSE_OTHER, loop, NULL, NULL);
}

RxBlame rx_blame_fork(RxWork *work, const RxTries *tries, const RxIndexes cycles[2])
{
    const RxNode *a = loop_or_self(extent_of(tries, cycles[0], NULL));
    const RxNode *b = loop_or_self(extent_of(tries, cycles[1], NULL));
    if (!a || !b)
        return (RxBlame){.cause = RX_CAUSE_OTHER};
    const RxNode *loop = loop_or_self(rx_node_around(a, b));
    /* One way may never leave an inner repeat, while the other goes round the outer one. */
    bool nested = a != b && rx_node_is_loop(loop) && (a == loop || b == loop);
    RxBlame blame = nested ? blame_on(RX_CAUSE_NESTED, a == loop ? b : a, loop, NULL)
                           : blame_parting(rx_tries_stride(tries, cycles[0].items[0]),
                                           rx_tries_stride(tries, cycles[1].items[0]), loop);
    /* The character before the fork shows whether a run goes on or a new one starts. */
    RxIndexes before = {.items = &cycles[0].items[cycles[0].count - 1], .count = 1};
    set_ways(work, tries, joined(work, before, cycles[0]), joined(work, before, cycles[1]), &blame);
    return blame;
}

RxBlame rx_blame_handover(RxWork *work, const RxTries *tries, const RxHandover *handover)
{
    const RxNode *first = loop_or_self(extent_of(tries, handover->stay, NULL));
    const RxNode *second = loop_or_self(extent_of(tries, handover->arrive, NULL));
    RxBlame blame;
    if (!first || !second)
        blame = blame_on(RX_CAUSE_SLIDE, first ? first : second, NULL, NULL);
    else if (first == second)
        blame = blame_on(RX_CAUSE_OTHER, first, NULL, NULL);
    else if (rx_node_within(second, first))
        blame = blame_on(RX_CAUSE_NESTED, second, first, NULL);
    else if (rx_node_within(first, second))
        blame = blame_on(RX_CAUSE_NESTED, first, second, NULL);
    else
        blame = blame_on(RX_CAUSE_TRADE, first, second, NULL);
    set_ways(work, tries, joined(work, handover->cross, handover->arrive),
             joined(work, handover->stay, handover->cross), &blame);
    return blame;
}
