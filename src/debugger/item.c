#include "src/debugger/item.h"

#include <unicode/uchar.h>
#include <unicode/utf16.h>

#include "engine/base/text.h"
#include "engine/tree/newline.h"

const RxNode *item_character_end(const RxNode *literal)
{
    const RxNode *next = literal->next;
    bool pair = U16_IS_LEAD(literal->character.code) && next && next->kind == RX_NODE_CHAR &&
                U16_IS_TRAIL(next->character.code);
    return pair ? next : literal;
}

bool item_is_lone_half(const RxNode *node)
{
    return node->kind == RX_NODE_CHAR && rx_is_half(node->character.code) &&
           item_character_end(node) == node;
}

const RxNode *item_literals_end(const RxNode *node)
{
    if (node->kind != RX_NODE_CHAR || item_is_lone_half(node))
        return node;
    const RxNode *end = rx_literals_end(node), *last = item_character_end(node);
    while (last != end && last->next && !item_is_lone_half(last->next))
        last = item_character_end(last->next);
    return last;
}

void item_literals_text(const RxTree *tree, const RxNode *first, const RxNode *last, Buffer *out)
{
    for (const RxNode *node = first; node != last->next; node = node->next) {
        uint32_t code = node->character.code;
        if (node != last && item_character_end(node) != node) {
            node = node->next;
            code = (uint32_t)U16_GET_SUPPLEMENTARY(code, node->character.code);
        }
        if (tree->options & RX_UTF)
            buffer_add_code(out, code);
        else
            buffer_add_byte(out, (char)code);
    }
}

RxText item_source(const RxTree *tree, RxSpan span)
{
    span.start -= subject_is_halved(tree, tree->source, span.start) ? 2 : 0;
    span.end += subject_is_halved(tree, tree->source, span.end) ? 2 : 0;
    return rx_text_slice(tree->source, span);
}

const RxNode *item_class_of_strings(const RxNode *node)
{
    for (int up = 0; node && up <= 2; node = node->parent, up++) {
        if (node->kind == RX_NODE_GROUP)
            return node->group.strings ? node : NULL;
    }
    return NULL;
}

bool subject_is_halved(const RxTree *tree, RxText subject, uint32_t pos)
{
    bool is_utf16 = RX_HAS(&tree->flavor, CODE_UNITS) || RX_HAS(&tree->flavor, STEPS_BY_CODE_UNIT);
    return is_utf16 && (tree->options & RX_UTF) && pos < subject.length &&
           rx_is_between_halves(subject, pos);
}

RxText subject_slice(RxText subject, RxSpan span)
{
    return rx_text_slice(subject, (RxSpan){RX_MIN(span.start, span.end), span.end});
}

uint32_t subject_next(const RxTree *tree, RxText subject, uint32_t *pos)
{
    if ((tree->options & RX_CODE_UNITS) || subject_is_halved(tree, subject, *pos))
        return rx_unit_next(subject, pos);
    return tree->options & RX_UTF ? rx_utf8_next(subject, pos) : (uint8_t)subject.data[(*pos)++];
}

uint32_t subject_before(const RxTree *tree, RxText subject, uint32_t pos)
{
    if (tree->options & RX_CODE_UNITS)
        return rx_unit_before(subject, pos);
    return tree->options & RX_UTF ? rx_utf8_before(subject, pos) : pos - 1;
}

static bool takes(const RxTree *tree, const RxNode *atom, RxText subject, uint32_t pos)
{
    if (atom->kind == RX_NODE_DOT)
        return atom->dot.any ||
               !rx_newline_at(rx_newline_of(tree, atom), tree->options & RX_UTF, subject, pos);
    uint32_t code = subject_next(tree, subject, &pos);
    const RxSet *set = atom->kind == RX_NODE_SET ? atom->set : atom->character.cases;
    return set ? rx_set_has(set, code) : code == atom->character.code;
}

uint32_t item_run_end(const RxTree *tree, const RxNode *atom, RxText subject, uint32_t pos,
                      uint32_t most, uint32_t *taken)
{
    for (*taken = 0; *taken < most && pos < subject.length && takes(tree, atom, subject, pos);
         ++*taken)
        subject_next(tree, subject, &pos);
    return pos;
}

uint32_t item_run_start(const RxTree *tree, const RxNode *atom, RxText subject, uint32_t pos,
                        uint32_t most, uint32_t *taken)
{
    for (*taken = 0; *taken < most && pos > 0; ++*taken) {
        uint32_t before = subject_before(tree, subject, pos);
        if (!takes(tree, atom, subject, before))
            break;
        pos = before;
    }
    return pos;
}

static UChar32 code_at(const RxTree *tree, RxText subject, uint32_t pos)
{
    return (UChar32)subject_next(tree, subject, &pos);
}

bool item_is_in_word(const RxTree *tree, const RxNode *anchor, RxText subject, uint32_t pos)
{
    if (rx_set_has(anchor->anchor.word, (uint32_t)code_at(tree, subject, pos)))
        return true;
    uint32_t base = pos;
    while (RX_HAS(&tree->flavor, BOUNDARY_JOINS_MARKS) && base > 0 &&
           u_charType(code_at(tree, subject, base)) == U_NON_SPACING_MARK)
        base = subject_before(tree, subject, base);
    return base < pos && u_isalnum(code_at(tree, subject, base));
}
