#include "src/debugger/item.h"

#include "engine/base/text.h"
#include "engine/tree/newline.h"

void item_literals_text(const RxTree *tree, const RxNode *first, const RxNode *last, Buffer *out)
{
    for (const RxNode *node = first; node != last->next; node = node->next) {
        if (tree->options & RX_UTF)
            buffer_add_code(out, node->character.code);
        else
            buffer_add_byte(out, (char)node->character.code);
    }
}

RxText subject_slice(RxText subject, RxSpan span)
{
    return rx_text_slice(subject, (RxSpan){RX_MIN(span.start, span.end), span.end});
}

bool text_is_ascii(RxText text)
{
    uint64_t all = 0;
    size_t at = 0;
    for (uint64_t word; at + sizeof word <= text.length; at += sizeof word) {
        memcpy(&word, text.data + at, sizeof word);
        all |= word;
    }
    for (; at < text.length; at++)
        all |= (unsigned char)text.data[at];
    return (all & UINT64_C(0x8080808080808080)) == 0;
}

uint32_t subject_next(const RxTree *tree, RxText subject, uint32_t *pos)
{
    return tree->options & RX_UTF ? rx_utf8_next(subject, pos) : (uint8_t)subject.data[(*pos)++];
}

uint32_t subject_before(const RxTree *tree, RxText subject, uint32_t pos)
{
    return tree->options & RX_UTF ? rx_utf8_before(subject, pos) : pos - 1;
}

static bool takes(const RxTree *tree, const RxNode *atom, RxText subject, uint32_t pos)
{
    if (atom->kind == RX_NODE_DOT)
        return atom->dot.any || !rx_newline_at(tree->newline, tree->options & RX_UTF, subject, pos);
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
