/* The tests of the subject that are too long or too rare for the inner loop. */
#include "engine/unicode/segments.h"
#include "engine/unicode/ucd.h"
#include "engine/vm/rare.h"

static bool is_between_halves(const RxMachine *m, uint32_t pos)
{
    return m->program->features.halves && rx_is_between_halves(m->subject, pos);
}

uint32_t rx_read_character(const RxMachine *m, uint32_t *pos)
{
    if (!m->utf)
        return (uint8_t)m->subject.data[(*pos)++];
    if (m->units || is_between_halves(m, *pos))
        return rx_unit_next(m->subject, pos);
    return rx_utf8_next(rx_visible(m), pos);
}

uint32_t rx_read_character_before(const RxMachine *m, uint32_t *pos)
{
    bool first_half = is_between_halves(m, *pos);
    uint32_t start = *pos = rx_start_before(m, *pos);
    return first_half ? rx_unit_next(m->subject, &start) : rx_read_character(m, &start);
}

bool rx_is_in_set(const RxMachine *m, const RxInst *inst, uint32_t code)
{
    if (code >= 0x80 && m->utf)
        return inst->wide && rx_set_has(inst->wide, code);
    return inst->bytes->has[code];
}

uint32_t rx_newline_for(const RxMachine *m, const RxNode *node, uint32_t pos)
{
    if (is_between_halves(m, pos))
        return 0;
    return rx_newline_at(rx_newline_of(m->program->tree, node), m->utf, rx_visible(m), pos);
}

static bool splits_crlf(const RxMachine *m, const RxNode *node, uint32_t pos)
{
    return RX_HAS(&m->program->tree->flavor, CRLF_IS_INDIVISIBLE) && pos > 0 &&
           rx_newline_for(m, node, pos - 1) == 2 && m->subject.data[pos - 1] == '\r';
}

static bool is_end_or_final_newline(const RxMachine *m, const RxNode *node, uint32_t pos)
{
    return pos + rx_newline_for(m, node, pos) >= rx_visible(m).length && !splits_crlf(m, node, pos);
}

static bool caret_holds(const RxMachine *m, const RxNode *node, uint32_t pos)
{
    const RxTree *tree = m->program->tree;
    bool multiline = node->options & RX_MULTILINE;
    bool at_end = pos >= rx_visible(m).length;
    if (multiline && at_end && RX_HAS(&tree->flavor, CARET_NEVER_AT_END))
        return false;
    if (pos == 0)
        return !(tree->options & RX_NOTBOL);
    return multiline && rx_newline_before(rx_newline_of(tree, node), m->utf, m->subject, pos) &&
           (!at_end || RX_HAS(&tree->flavor, CARET_AFTER_FINAL_NEWLINE)) &&
           !splits_crlf(m, node, pos);
}

static bool dollar_holds(const RxMachine *m, const RxNode *node, uint32_t pos)
{
    const RxTree *tree = m->program->tree;
    bool scanning = m->cells[RX_CELL_END].end;
    bool ends_line = scanning || !(tree->options & RX_NOTEOL);
    if (pos >= rx_visible(m).length)
        return ends_line;
    if (node->options & RX_MULTILINE)
        return rx_newline_for(m, node, pos) > 0 && !splits_crlf(m, node, pos);
    return ends_line && !(node->options & RX_DOLLAR_ENDONLY) &&
           !RX_HAS(&tree->flavor, DOLLAR_ONLY_AT_END) && is_end_or_final_newline(m, node, pos);
}

static bool is_break(const RxMachine *m, const RxNode *node, uint32_t pos)
{
    return (m->subject.length == 0 && RX_HAS(&m->program->tree->flavor, GRAPHEME_ANCHOR)) ||
           rx_is_break(m->subject, pos, m->utf, node->anchor.break_kind);
}

bool rx_anchor_holds(const RxMachine *m, const RxInst *inst, uint32_t pos)
{
    const RxNode *node = rx_node_of(m, inst);
    switch (node->anchor.kind) {
    case RX_ANCHOR_CARET:
        return caret_holds(m, node, pos);
    case RX_ANCHOR_DOLLAR:
        return dollar_holds(m, node, pos);
    case RX_ANCHOR_START:
        return pos == 0;
    case RX_ANCHOR_END:
        return pos >= rx_visible(m).length;
    case RX_ANCHOR_END_OR_NEWLINE:
        return is_end_or_final_newline(m, node, pos);
    case RX_ANCHOR_SEARCH_START:
        return pos == m->state.last_end;
    default:
        return is_break(m, node, pos) == (node->anchor.kind == RX_ANCHOR_BREAK);
    }
}

static bool is_in_categories(const RxMachine *m, uint32_t code, uint32_t mask)
{
    return (U_GET_GC_MASK((UChar32)code) & mask) &&
           !rx_ucd_is_newer(code, &m->program->tree->flavor);
}

/* Whether the character at `pos` is a mark on a letter or digit. Java looks for that one code unit
 * at a time, and so finds nothing beyond U+FFFF. */
static bool is_joined_mark(const RxMachine *m, uint32_t pos)
{
    uint32_t next = pos;
    uint32_t code = rx_read_character(m, &next);
    if (!is_in_categories(m, code, U_GC_MN_MASK))
        return false;
    while (pos > 0 && code <= RX_MAX_CODE_UNIT && is_in_categories(m, code, U_GC_MN_MASK))
        code = rx_read_character_before(m, &pos);
    return code <= RX_MAX_CODE_UNIT && is_in_categories(m, code, U_GC_L_MASK | U_GC_ND_MASK);
}

bool rx_boundary_holds(const RxMachine *m, const RxInst *inst, uint32_t pos)
{
    const RxFlavor *flavor = &m->program->tree->flavor;
    bool of_words = rx_node_of(m, inst)->kind == RX_NODE_ANCHOR;
    if (of_words && m->subject.length == 0 && RX_HAS(flavor, NOT_BOUNDARY_NEEDS_TEXT))
        return false;
    bool joins = of_words && RX_HAS(flavor, BOUNDARY_JOINS_MARKS);
    uint32_t start = pos;
    uint32_t end = pos;
    bool before = pos > 0 && (rx_is_in_set(m, inst, rx_read_character_before(m, &start)) ||
                              (joins && is_joined_mark(m, start)));
    bool after = pos < rx_visible(m).length && (rx_is_in_set(m, inst, rx_read_character(m, &end)) ||
                                                (joins && is_joined_mark(m, pos)));
    return inst->passing_pairs >> (2 * before + after) & 1;
}

uint32_t rx_take_wide(const RxMachine *m, const RxInst *inst, uint32_t pos)
{
    uint32_t end = pos;
    return rx_set_has(inst->wide, rx_read_character(m, &end)) ? end : pos;
}

static uint32_t scan_run(const RxMachine *m, const RxInst *inst, uint32_t pos, uint32_t end)
{
    const uint8_t *text = (const uint8_t *)m->subject.data;
    while (pos < end) {
        uint32_t next = pos;
        if (inst->bytes->has[text[pos]])
            next = rx_scan_outside(inst->bytes, text, pos, end);
        else if (inst->wide && text[pos] >= 0x80)
            next = rx_take_wide(m, inst, pos);
        if (next == pos)
            break;
        pos = next;
    }
    return pos;
}

/* A search tries the same long run from each of its characters, so its extent is remembered. */
uint32_t rx_finish_run(RxMachine *m, const RxInst *inst, uint32_t pos)
{
    uint32_t end = (uint32_t)rx_visible(m).length;
    RxSpan *known = &m->runs[inst->run].whole;
    RxSpan run = {pos, pos};
    if (pos < known->start)
        run.end = scan_run(m, inst, pos, RX_MIN(known->start, end));
    if (known->start <= run.end && run.end <= known->end)
        run = (RxSpan){RX_MIN(known->start, pos), RX_MIN(known->end, end)};
    run.end = scan_run(m, inst, run.end, end);
    *known = run;
    return run.end;
}

uint32_t rx_plain_length(const RxMachine *m, const RxInst *inst, uint32_t pos, uint32_t most)
{
    uint32_t end = pos + RX_MIN(most, (uint32_t)rx_visible(m).length - pos);
    RxSpan taken = {pos, rx_scan_outside(inst->bytes, (const uint8_t *)m->subject.data, pos, end)};
    return inst->wide ? (uint32_t)rx_ascii_length(rx_text_slice(m->subject, taken))
                      : taken.end - pos;
}

uint32_t rx_finish_bounded_run(const RxMachine *m, const RxInst *inst, uint32_t pos, uint32_t more)
{
    uint32_t end = (uint32_t)rx_visible(m).length;
    uint32_t plain = rx_plain_length(m, inst, pos, more);
    pos += plain;
    for (more -= plain; inst->wide && more > 0 && pos < end; more--) {
        uint32_t next = rx_take_wide(m, inst, pos);
        if (next == pos)
            break;
        pos = next;
    }
    return pos;
}
