/* Atoms, with their quantifiers, and anchors. Each is one instruction, as it is one step. */
#include "engine/base/text.h"
#include "engine/compile/generator.h"
#include "engine/compile/hosts.h"
#include "engine/compile/optimize.h"

enum {
    FIRST_WIDE = 0x80
};

/* Whether one character of a set says all there is to say about the atom. */
static bool is_one_character(const RxGenerator *g, const RxNode *atom)
{
    if (atom->kind == RX_NODE_DOT)
        return atom->dot.any || g->tree->newline != RX_NEWLINE_CRLF;
    return atom->kind == RX_NODE_CHAR || atom->kind == RX_NODE_SET || atom->kind == RX_NODE_BYTE;
}

static const RxSet *dot_set(RxGenerator *g, const RxNode *atom)
{
    bool any = atom->kind == RX_NODE_BYTE || atom->dot.any;
    RxNewline newline = rx_newline_of(g->tree, atom);
    const RxSet **known = &g->dots[any ? 2 : newline != g->tree->newline];
    if (*known)
        return *known;
    RxSetBuilder builder = {0};
    if (!any)
        rx_set_add_set(&builder, rx_newline_set(newline, g->tree->options, g->pool->arena));
    rx_set_negate(&builder, rx_max_code(g->tree->options));
    return *known = rx_set_finish(&builder, g->pool->arena);
}

static const RxSet *set_of(RxGenerator *g, const RxNode *atom)
{
    if (atom->kind == RX_NODE_SET)
        return atom->set;
    if (atom->kind != RX_NODE_CHAR)
        return dot_set(g, atom);
    if (atom->character.cases)
        return atom->character.cases;
    RxSetBuilder builder = {0};
    rx_set_add_range(&builder, atom->character.code, atom->character.code);
    return rx_set_finish(&builder, g->pool->arena);
}

/* With `utf`, the table holds the ASCII members. When all other characters are members too it holds
 * all other bytes, so that a run passes over them without decoding. */
static void give_set(RxGenerator *g, uint32_t pc, const RxSet *set, bool utf)
{
    if (!rx_checked(g, set))
        return;
    RxRange last = set->count ? set->ranges[set->count - 1] : (RxRange){0};
    bool all_wide = last.first <= FIRST_WIDE && last.last >= rx_max_code(g->tree->options);
    RxBytes bytes = {0};
    uint32_t highest = utf ? FIRST_WIDE - 1 : RX_MAX_BYTE;
    for (uint32_t i = 0; i < set->count && set->ranges[i].first <= highest; i++)
        rx_bytes_add_range(&bytes, set->ranges[i].first, RX_MIN(set->ranges[i].last, highest));
    if (utf && all_wide)
        rx_bytes_add_range(&bytes, FIRST_WIDE, RX_MAX_BYTE);
    const RxByteClass *table = rx_checked(g, rx_class_of(g->pool, &bytes));
    rx_inst_at(g, pc)->bytes = table;
    rx_inst_at(g, pc)->wide = utf && last.last >= FIRST_WIDE ? set : NULL;
}

static bool is_utf(const RxGenerator *g)
{
    return (g->tree->options & RX_UTF) != 0;
}

/* Whether the character is one byte, in either of two cases at most. */
static bool is_byte(const RxGenerator *g, const RxNode *node, uint8_t found[2])
{
    const RxSet *cases = node->character.cases;
    uint32_t first = cases ? cases->ranges[0].first : node->character.code;
    uint32_t last = cases ? cases->ranges[cases->count - 1].last : first;
    found[0] = (uint8_t)first;
    found[1] = (uint8_t)last;
    return last <= (is_utf(g) ? FIRST_WIDE - 1 : RX_MAX_BYTE) &&
           (!cases || rx_set_size(cases) <= 2);
}

/* Emits such a character; false for any other. */
static bool generate_byte(RxGenerator *g, const RxNode *node)
{
    uint8_t cases[2];
    if (!is_byte(g, node, cases))
        return false;
    memcpy(rx_inst_at(g, rx_emit(g, RX_OP_CHAR, node, node->span))->cases, cases, sizeof cases);
    return true;
}

static RxOp op_of(const RxGenerator *g, const RxNode *item, const RxNode *atom)
{
    if (g->leftwards)
        return RX_OP_LEFT;
    if (!is_one_character(g, atom))
        return RX_OP_STRETCH;
    if (item == atom)
        return RX_OP_SET;
    if (item->repeat.greed == RX_POSSESSIVE || item->repeat.min == item->repeat.max)
        return RX_OP_RUN_POSSESSIVE;
    return item->repeat.greed == RX_LAZY ? RX_OP_RUN_LAZY : RX_OP_RUN;
}

/* Emits a back reference that only compares bytes; false for any other item. */
static bool generate_reference(RxGenerator *g, const RxNode *node)
{
    if (node->kind != RX_NODE_BACKREF || node->backref.groups.count != 1 || g->leftwards ||
        (node->options & RX_CASELESS) || g->program->level != RX_FASTEST)
        return false;
    uint32_t number = node->backref.groups.numbers[0];
    uint32_t pc = rx_emit(g, RX_OP_REFERENCE, node, node->span);
    rx_inst_at(g, pc)->cell = rx_capture_cell(number);
    rx_inst_at(g, pc)->min = rx_inst_at(g, pc)->max = 1;
    const RxNode *group = g->tree->groups[number];
    const uint32_t longest_studied = 200;
    if (g->facts->groups[number].writers > 1 || g->facts->features.folds ||
        group->span.end - group->span.start > longest_studied)
        return true;
    RxPrefix prefix = rx_find_prefix(g->tree, &group, 1, 1, false);
    const RxByteClass *first =
        prefix.length ? rx_checked(g, rx_class_of(g->pool, prefix.bytes)) : NULL;
    rx_inst_at(g, pc)->bytes = first;
    return true;
}

void rx_generate_atom(RxGenerator *g, const RxNode *item)
{
    if (generate_reference(g, item))
        return;
    if (!g->leftwards && rx_may_fold_to_several(g->tree, item))
        rx_emit(g, RX_OP_FOLD, item, item->span);
    if (!g->leftwards && item->kind == RX_NODE_CHAR && generate_byte(g, item))
        return;
    bool repeated = item->kind == RX_NODE_REPEAT;
    const RxNode *atom = repeated ? item->child : item;
    RxOp op = op_of(g, item, atom);
    uint32_t pc = rx_emit(g, op, item, item->span);
    RxInst *inst = rx_inst_at(g, pc);
    inst->min = repeated ? item->repeat.min : 1;
    inst->max = repeated ? item->repeat.max : 1;
    bool splits_crlf =
        item->kind == RX_NODE_LINEBREAK && RX_HAS(&g->tree->flavor, LINEBREAK_BACKTRACKS);
    if (repeated || splits_crlf) {
        if (op == RX_OP_STRETCH || op == RX_OP_LEFT)
            inst->cell = g->program->cell_count++;
        else
            inst->run = g->program->run_count++;
        rx_note_at(g, pc)->resumed_detail =
            repeated && item->repeat.greed == RX_LAZY ? RX_DETAIL_TAKE_MORE : RX_DETAIL_GIVE_BACK;
    }
    if (is_one_character(g, atom))
        give_set(g, pc, set_of(g, atom), is_utf(g) && atom->kind != RX_NODE_BYTE);
}

static void add_members(RxGenerator *g, RxSetBuilder *builder, const RxNode *group, uint32_t shared)
{
    for (const RxNode *branch = group->child; branch; branch = branch->next) {
        const RxNode *item = rx_item_at(branch, shared);
        if (item->kind == RX_NODE_GROUP)
            add_members(g, builder, item, 0);
        else
            rx_set_add_set(builder, set_of(g, item));
    }
}

void rx_generate_merged(RxGenerator *g, const RxNode *group, uint32_t shared)
{
    RxSpan span = group->child->span;
    for (const RxNode *branch = group->child; branch; branch = branch->next)
        span.end = branch->span.end;
    RxSetBuilder builder = {0};
    add_members(g, &builder, group, shared);
    uint32_t pc = rx_emit(g, RX_OP_SET, group, span);
    give_set(g, pc, rx_set_finish(&builder, g->pool->arena), is_utf(g));
}

static bool is_plain_character(const RxGenerator *g, const RxNode *node)
{
    if (node->kind != RX_NODE_CHAR || rx_folds_fully(g->tree, node))
        return false;
    uint8_t cases[2];
    if (node->character.cases)
        return is_byte(g, node, cases) && __builtin_popcount(cases[0] ^ cases[1]) <= 1;
    return node->character.code <= rx_max_code(g->tree->options) &&
           !rx_is_half(node->character.code);
}

/* Returns how many bytes of the string it has filled. */
static uint32_t encode(const RxGenerator *g, const RxNode *node, RxLooseByte *string)
{
    uint8_t cases[2];
    if (is_byte(g, node, cases)) {
        *string = (RxLooseByte){cases[0] | cases[1], cases[0] ^ cases[1]};
        return 1;
    }
    char bytes[4];
    uint32_t length = rx_utf8_encode(node->character.code, bytes);
    for (uint32_t i = 0; i < length; i++)
        string[i].value = (uint8_t)bytes[i];
    return length;
}

const RxNode *rx_generate_string(RxGenerator *g, const RxNode *first, const RxNode *end)
{
    size_t count = 0;
    size_t room = 0;
    for (const RxNode *node = first; node != end && is_plain_character(g, node);
         node = node->next) {
        count++;
        room += node->character.code < FIRST_WIDE ? 1 : 4;
    }
    if (count < 2)
        return NULL;
    RxLooseByte *string = rx_arena_alloc(g->pool->arena, room, sizeof *string);
    rx_checked(g, string);
    uint32_t length = 0;
    const RxNode *last = first;
    for (const RxNode *node = first; count-- > 0; last = node, node = node->next)
        length += string ? encode(g, node, string + length) : 0;
    RxSpan span = {first->span.start, last->span.end};
    RxInst *inst = rx_inst_at(g, rx_emit(g, RX_OP_STRING, first, span));
    inst->string = string;
    inst->length = length;
    return last;
}

static uint8_t passing_pairs(RxAnchorKind kind)
{
    switch (kind) {
    case RX_ANCHOR_BOUNDARY:
        return 1 << 1 | 1 << 2;
    case RX_ANCHOR_NOT_BOUNDARY:
        return 1 << 0 | 1 << 3;
    case RX_ANCHOR_WORD_START:
        return 1 << 1;
    case RX_ANCHOR_WORD_END:
        return 1 << 2;
    default:
        return 0;
    }
}

bool rx_generate_peek(RxGenerator *g, const RxNode *look)
{
    const RxNode *atom = look->child->child;
    if (look->child->next || !atom || atom->next || !is_one_character(g, atom) ||
        g->facts->features.splits || g->facts->features.folds)
        return false;
    uint8_t pairs = look->group.kind == RX_GROUP_AHEAD ? 1 << 1 | 1 << 3 : 1 << 2 | 1 << 3;
    uint32_t pc = rx_emit(g, RX_OP_BOUNDARY, look, look->span);
    rx_inst_at(g, pc)->passing_pairs = look->group.negative ? pairs ^ 0xF : pairs;
    give_set(g, pc, set_of(g, atom), is_utf(g));
    return true;
}

void rx_generate_anchor(RxGenerator *g, const RxNode *node)
{
    uint8_t pairs = passing_pairs(node->anchor.kind);
    uint32_t pc = rx_emit(g, pairs ? RX_OP_BOUNDARY : RX_OP_ANCHOR, node, node->span);
    if (pairs) {
        rx_inst_at(g, pc)->passing_pairs = pairs;
        give_set(g, pc, node->anchor.word, is_utf(g));
        return;
    }
    RxAnchorKind kind = node->anchor.kind;
    rx_inst_at(g, pc)->anchor = (uint8_t)kind;
    if (kind == RX_ANCHOR_SEARCH_START || rx_is_break_anchor(kind))
        return;
    RxBytes beside = rx_bytes_beside(g->tree, node);
    const RxByteClass *bytes = rx_checked(g, rx_class_of(g->pool, &beside));
    rx_inst_at(g, pc)->bytes = bytes;
    rx_inst_at(g, pc)->decisive = kind != RX_ANCHOR_END_OR_NEWLINE &&
                                  (node->options & RX_MULTILINE) &&
                                  rx_newline_of(g->tree, node) == RX_NEWLINE_LF;
}
