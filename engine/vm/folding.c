/* Perl's full case folding, under which some characters equal two or three others. */
#include <unicode/uchar.h>
#include <unicode/ustring.h>
#include <unicode/utf16.h>

#include "engine/base/text.h"
#include "engine/compile/facts.h"
#include "engine/vm/rare.h"

typedef struct {
    UChar units[8];
    int32_t length, used;
} Folded;

static Folded fold(uint32_t code)
{
    UChar units[2] = {(UChar)code, U16_TRAIL(code)};
    if (code > 0xFFFF)
        units[0] = U16_LEAD(code);
    Folded folded = {0};
    UErrorCode error = U_ZERO_ERROR;
    folded.length = u_strFoldCase(folded.units, RX_COUNT_OF(folded.units), units, U16_LENGTH(code),
                                  U_FOLD_CASE_DEFAULT, &error);
    return folded;
}

static bool is_several(const Folded *folded)
{
    return u_countChar32(folded->units, folded->length) > 1;
}

static Folded fold_next(const RxMachine *m, uint32_t *pos)
{
    return fold(m->utf ? rx_utf8_next(rx_visible(m), pos) : (uint8_t)m->subject.data[(*pos)++]);
}

/* Compares both sides, folded, until they end a character together. Returns the last character of
 * the pattern that this took, or NULL if they differ. */
static const RxNode *compare(const RxMachine *m, const RxNode *node, Folded wanted, Folded found,
                             uint32_t *pos)
{
    while (wanted.units[wanted.used++] == found.units[found.used++]) {
        if (wanted.used == wanted.length && found.used == found.length)
            return node;
        if (wanted.used == wanted.length) {
            node = node->next;
            if (!node || !rx_folds_fully(m->program->tree, node))
                break;
            wanted = fold(node->character.code);
        } else if (found.used == found.length) {
            if (*pos >= rx_visible(m).length)
                break;
            found = fold_next(m, pos);
        }
    }
    return NULL;
}

/* Where neither side is such a character, the ordinary instruction after this one does the work. */
RxFlow rx_run_fold(RxMachine *m, const RxInst *inst)
{
    const RxNode *node = rx_node_of(m, inst);
    uint32_t start = m->state.pos;
    uint32_t pos = start;
    if (pos >= rx_visible(m).length)
        return RX_FLOW_ON;
    Folded wanted = fold(node->character.code);
    Folded found = fold_next(m, &pos);
    const RxNode *last =
        is_several(&wanted) || is_several(&found) ? compare(m, node, wanted, found, &pos) : NULL;
    if (!last)
        return RX_FLOW_ON;
    uint32_t pc = inst->pc;
    while (m->program->code[pc].op == RX_OP_FOLD || m->program->notes[pc].node != last)
        pc++;
    m->state.pos = pos;
    rx_report(m, inst, RX_STEP_MATCH, RX_DETAIL_NONE, start)->read = pos - start;
    return rx_go_to(m, pc + 1);
}
