#include "engine/growth/blame.h"

#include <string.h>

#include "engine/base/text.h"
#include "engine/tree/queries.h"

enum {
    MOST_PADDING = 64, /* characters */
};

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

typedef struct {
    RxPiece shown;
    const RxNode *item; /* NULL for skipped text; of a word written out, its first letter */
    uint32_t length;    /* in characters */
} Piece;

typedef RX_ARRAY(Piece) Pieces;

/* There are none for a text with half a character in it. */
static Pieces cut_into_pieces(RxWork *work, const RxTryGraph *tries, RxIndexes path, RxText text)
{
    const RxAlphabet *alphabet = &tries->futures->automaton->alphabet;
    Pieces pieces = {0};
    uint32_t at = 0;
    for (size_t i = 0; i < path.count && at < text.length; i++) {
        RxStride stride = rx_try_graph_stride(tries, path.items[i]);
        const RxNode *item = stride.taker ? item_of(stride.taker) : NULL;
        RxSpan span = item ? item->span : (RxSpan){0, 0};
        if (rx_is_half(alphabet->symbols.items[stride.symbol].code) ||
            ((i == 0 || !continues(rx_try_graph_stride(tries, path.items[i - 1]), stride)) &&
             !RX_APPEND(work, &pieces, (Piece){{{at, at}, span}, item, 0})))
            return (Pieces){0};
        if (alphabet->utf)
            rx_utf8_next(text, &at);
        else
            at++;
        Piece *last = &pieces.items[pieces.count - 1];
        last->shown.text.end = at;
        last->shown.item.end = span.end;
        last->length++;
    }
    return pieces;
}

static bool same_piece(const Piece *a, const Piece *b)
{
    return memcmp(&a->shown, &b->shown, sizeof a->shown) == 0;
}

typedef struct {
    RxText text;
    Pieces ways[2];
} Telling;

/* Two paths over one text, without the pieces that they share at either end. */
static Telling tell(RxWork *work, const RxTryGraph *tries, const RxIndexes paths[2])
{
    RxText text = rx_try_graph_spell(work, tries, paths[0]);
    Pieces a = cut_into_pieces(work, tries, paths[0], text);
    Pieces b = cut_into_pieces(work, tries, paths[1], text);
    for (; a.count && b.count && same_piece(a.items, b.items); a.count--, b.count--) {
        a.items++;
        b.items++;
    }
    while (a.count && b.count && same_piece(&a.items[a.count - 1], &b.items[b.count - 1])) {
        a.count--;
        b.count--;
    }
    return (Telling){text, {a, b}};
}

static bool is_too_short(const Piece *piece)
{
    return piece->item && piece->length < piece->item->length.min;
}

static bool is_allowed(const Piece *piece)
{
    return !is_too_short(piece) && (!piece->item || piece->item->kind == RX_NODE_CHAR ||
                                    piece->length <= piece->item->length.max);
}

static bool keep_way(RxWork *work, Pieces pieces, uint32_t start, RxWay *way)
{
    RxPiece *kept = rx_take(work, pieces.count, sizeof *kept);
    for (size_t i = 0; kept && i < pieces.count; i++) {
        if (!is_allowed(&pieces.items[i]))
            return false;
        kept[i] = pieces.items[i].shown;
        kept[i].text = (RxSpan){kept[i].text.start - start, kept[i].text.end - start};
    }
    *way = (RxWay){kept, (uint32_t)pieces.count};
    return kept != NULL;
}

static RxIndexes one_of(RxIndexes edges, size_t index)
{
    return (RxIndexes){.items = &edges.items[index % edges.count], .count = 1};
}

/* The paths start and end together, perhaps in the middle of an item such as \d{3}. Then both get
 * more of the cycle that leads there, or on from there, until each item takes what it really can.
 * Where that does not come true, no ways are shown. */
static void set_ways(RxWork *work, const RxTryGraph *tries, RxIndexes paths[2], RxIndexes before,
                     RxIndexes after, RxBlame *blame)
{
    Telling t = tell(work, tries, paths);
    for (size_t early = 0, late = 0; early + late < MOST_PADDING; t = tell(work, tries, paths)) {
        const Pieces *a = &t.ways[0], *b = &t.ways[1];
        if (a->count == 0 || b->count == 0 || work->status != RX_OK)
            return;
        bool starts_short = is_too_short(a->items) || is_too_short(b->items);
        bool ends_short =
            is_too_short(&a->items[a->count - 1]) || is_too_short(&b->items[b->count - 1]);
        if (!starts_short && !ends_short)
            break;
        RxIndexes more = starts_short ? one_of(before, before.count - 1 - early++ % before.count)
                                      : one_of(after, late++);
        for (size_t i = 0; i < 2; i++)
            paths[i] = starts_short ? joined(work, more, paths[i]) : joined(work, paths[i], more);
    }
    if (t.ways[0].count == 0 || t.ways[1].count == 0)
        return;
    RxSpan shared = {t.ways[0].items[0].shown.text.start,
                     t.ways[0].items[t.ways[0].count - 1].shown.text.end};
    RxWay ways[2];
    if (keep_way(work, t.ways[0], shared.start, &ways[0]) &&
        keep_way(work, t.ways[1], shared.start, &ways[1])) {
        blame->shared = rx_text_slice(t.text, shared);
        memcpy(blame->ways, ways, sizeof ways);
    }
}

/* The lowest node that holds `around` and all that the path takes and repeats. */
static const RxNode *extent_of(const RxTryGraph *tries, RxIndexes path, const RxNode *around)
{
    for (size_t i = 0; i < path.count; i++) {
        RxStride stride = rx_try_graph_stride(tries, path.items[i]);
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

RxBlame rx_blame_fork(RxWork *work, const RxTryGraph *tries, const RxIndexes cycles[2])
{
    const RxNode *a = loop_or_self(extent_of(tries, cycles[0], NULL));
    const RxNode *b = loop_or_self(extent_of(tries, cycles[1], NULL));
    if (!a || !b)
        return (RxBlame){.cause = RX_CAUSE_OTHER};
    const RxNode *loop = loop_or_self(rx_node_around(a, b));
    /* One way may never leave an inner repeat, while the other goes round the outer one. */
    bool nested = a != b && rx_node_is_loop(loop) && (a == loop || b == loop);
    RxBlame blame = nested ? blame_on(RX_CAUSE_NESTED, a == loop ? b : a, loop, NULL)
                           : blame_parting(rx_try_graph_stride(tries, cycles[0].items[0]),
                                           rx_try_graph_stride(tries, cycles[1].items[0]), loop);
    /* The character before the fork shows whether a run goes on or a new one starts. */
    RxIndexes last = one_of(cycles[0], cycles[0].count - 1);
    RxIndexes paths[] = {joined(work, last, cycles[0]), joined(work, last, cycles[1])};
    RxIndexes before = paths[0];
    before.count = cycles[0].count;
    if (work->status == RX_OK)
        set_ways(work, tries, paths, before, cycles[0], &blame);
    return blame;
}

/* Whether the path goes through a match and into the next search. */
static bool restarts(const RxTryGraph *tries, RxIndexes path)
{
    for (size_t i = 0; i < path.count; i++) {
        const RxNode *round = rx_try_graph_stride(tries, path.items[i]).round;
        if (round && !round->parent)
            return true;
    }
    return false;
}

RxBlame rx_blame_handover(RxWork *work, const RxTryGraph *tries, const RxHandover *handover)
{
    const RxNode *first = loop_or_self(extent_of(tries, handover->stay, NULL));
    const RxNode *second = loop_or_self(extent_of(tries, handover->arrive, NULL));
    RxBlame blame;
    if (second && restarts(tries, handover->stay))
        return blame_on(RX_CAUSE_RESTART, second, NULL, NULL);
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
    RxIndexes paths[] = {joined(work, handover->cross, handover->arrive),
                         joined(work, handover->stay, handover->cross)};
    set_ways(work, tries, paths, handover->stay, handover->arrive, &blame);
    return blame;
}
