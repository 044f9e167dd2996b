/* Items whose pieces vary in length, and all that is matched from right to left. Leftwards, a
 * frame's `lowest` is above its position. */
#include "engine/unicode/case.h"
#include "engine/unicode/segments.h"
#include "engine/vm/rare.h"

typedef struct {
    const RxInst *inst;
    const RxNode *atom;
    RxGreed greed;
    bool leftwards;
    uint32_t count, reach;
    bool empty; /* further pieces would change nothing */
} Stretch;

static Stretch stretch_of(const RxMachine *m, const RxInst *inst)
{
    const RxNode *item = rx_node_of(m, inst);
    bool repeated = item->kind == RX_NODE_REPEAT;
    return (Stretch){.inst = inst,
                     .atom = repeated ? item->child : item,
                     .greed = repeated ? item->repeat.greed : RX_GREEDY,
                     .leftwards = inst->op == RX_OP_LEFT,
                     .reach = m->state.pos};
}

static uint32_t distance(uint32_t a, uint32_t b)
{
    return a < b ? b - a : a - b;
}

static bool has_more(const RxMachine *m, const Stretch *stretch)
{
    return stretch->leftwards ? stretch->reach > 0 : stretch->reach < rx_visible(m).length;
}

static uint32_t read_on(const RxMachine *m, bool leftwards, uint32_t *pos)
{
    return leftwards ? rx_read_character_before(m, pos) : rx_read_character(m, pos);
}

static bool take_bytes(const RxMachine *m, Stretch *stretch, RxSpan wanted)
{
    const char *text = m->subject.data;
    size_t end = rx_visible(m).length;
    uint32_t pos = stretch->reach;
    const uint32_t block = 256;
    for (; wanted.start + block <= wanted.end && pos + block <= end &&
           memcmp(text + wanted.start, text + pos, block) == 0;
         pos += block)
        wanted.start += block;
    for (; wanted.start < wanted.end && pos < end && text[wanted.start] == text[pos]; pos++)
        wanted.start++;
    stretch->reach = pos;
    return wanted.start >= wanted.end;
}

static bool take_characters(const RxMachine *m, Stretch *stretch, RxSpan wanted)
{
    const RxTree *tree = m->program->tree;
    RxCharRules rules = {stretch->atom->options, tree->tables, &tree->flavor};
    /* A scan may have put the end before the capture. */
    bool whole = m->utf && !m->program->features.halves && !stretch->leftwards;
    uint32_t *edge = stretch->leftwards ? &wanted.end : &wanted.start;
    while (wanted.start < wanted.end && has_more(m, stretch)) {
        uint32_t code =
            whole ? rx_utf8_next(m->subject, edge) : read_on(m, stretch->leftwards, edge);
        uint32_t found = read_on(m, stretch->leftwards, &stretch->reach);
        if (code != found &&
            !((rules.options & RX_CASELESS) && rx_same_caseless(code, found, &rules)))
            return false;
    }
    return wanted.start >= wanted.end;
}

/* The bytes of half a pair do not tell which half it is. */
static bool touches_half(const RxMachine *m, RxSpan wanted, uint32_t pos)
{
    return m->program->features.halves &&
           (rx_is_between_halves(m->subject, wanted.start) ||
            rx_is_between_halves(m->subject, wanted.end) || rx_is_between_halves(m->subject, pos));
}

/* Each take_ function moves `reach` over what it looked at, also when it fails. */
static bool take_reference(const RxMachine *m, Stretch *stretch)
{
    const RxSpan *capture = rx_first_set(m, stretch->atom->backref.groups);
    if (!capture)
        return RX_HAS(&m->program->tree->flavor, UNSET_REFERENCE_IS_EMPTY);
    if (stretch->leftwards || (stretch->atom->options & RX_CASELESS) ||
        touches_half(m, *capture, stretch->reach))
        return take_characters(m, stretch, *capture);
    return take_bytes(m, stretch, *capture);
}

static bool take_line_break(const RxMachine *m, Stretch *stretch)
{
    if (m->program->features.halves && rx_is_between_halves(m->subject, stretch->reach))
        return false;
    RxNewline breaks =
        m->program->tree->bsr == RX_BSR_ANYCRLF ? RX_NEWLINE_ANYCRLF : RX_NEWLINE_ANY;
    uint32_t length = rx_newline_at(breaks, m->utf, rx_visible(m), stretch->reach);
    stretch->reach += length;
    return length > 0;
}

static bool take_piece(const RxMachine *m, Stretch *stretch)
{
    RxNodeKind kind = stretch->atom->kind;
    if (kind == RX_NODE_BACKREF)
        return take_reference(m, stretch);
    if (!has_more(m, stretch))
        return false;
    if (stretch->leftwards)
        return stretch->inst->bytes &&
               rx_is_in_set(m, stretch->inst, rx_read_character_before(m, &stretch->reach));
    if (kind == RX_NODE_LINEBREAK)
        return take_line_break(m, stretch);
    if (kind == RX_NODE_GRAPHEME)
        stretch->reach =
            rx_grapheme_end(rx_visible(m), stretch->reach, m->utf, &m->program->tree->flavor);
    else if (rx_newline_for(m, stretch->atom, stretch->reach))
        return false;
    else
        rx_read_character(m, &stretch->reach);
    return true;
}

static bool take_next(RxMachine *m, Stretch *stretch)
{
    stretch->reach = m->state.pos;
    m->recalls += stretch->atom->kind == RX_NODE_BACKREF;
    if (!take_piece(m, stretch))
        return false;
    stretch->empty = stretch->reach == m->state.pos;
    stretch->count++;
    m->state.pos = stretch->reach;
    return true;
}

/* Leftwards, as many characters of the set as are a byte each. */
static void take_plain_bytes(RxMachine *m, Stretch *stretch)
{
    uint32_t end = m->state.pos;
    uint32_t start =
        rx_scan_back_outside(stretch->inst->bytes, (const uint8_t *)m->subject.data,
                             end - RX_MIN(end, stretch->inst->max - stretch->count), end);
    if (m->utf && rx_ascii_length(rx_text_slice(m->subject, (RxSpan){start, end})) < end - start)
        return;
    stretch->count += end - start;
    stretch->reach = m->state.pos = start;
}

/* A greedy stretch leaves a frame for each piece, which holds its two ends; or one for all, if they
 * are single characters. A lazy one leaves one frame, which holds the count. The cell holds the
 * start. */
static bool take_optional(RxMachine *m, Stretch *stretch, uint32_t start)
{
    const RxInst *inst = stretch->inst;
    if (stretch->greed != RX_POSSESSIVE)
        rx_write_cell(m, inst->cell, (RxSpan){start, 0});
    if (stretch->greed == RX_LAZY) {
        rx_push_frame(m, inst, m->state.pos, stretch->count);
        return true;
    }
    uint32_t least = m->state.pos;
    if (inst->bytes)
        take_plain_bytes(m, stretch);
    for (uint32_t before = least;
         stretch->count < inst->max && take_next(m, stretch) && !stretch->empty;
         before = m->state.pos) {
        if (stretch->greed == RX_POSSESSIVE || inst->bytes)
            continue;
        if (!rx_machine_reserve(m, 1, 0))
            return false;
        rx_push_frame(m, inst, m->state.pos, before);
    }
    if (stretch->greed == RX_GREEDY && inst->bytes && m->state.pos != least)
        rx_push_frame(m, inst, m->state.pos, least);
    return true;
}

static bool is_crlf(const RxMachine *m, const Stretch *stretch, uint32_t start, uint32_t end)
{
    return stretch->atom->kind == RX_NODE_LINEBREAK && end - start == 2 &&
           m->subject.data[start] == '\r';
}

RxFlow rx_run_stretch(RxMachine *m, const RxInst *inst)
{
    uint32_t start = m->state.pos;
    Stretch stretch = stretch_of(m, inst);
    bool matched = true;
    while (matched && stretch.count < inst->min && !stretch.empty)
        matched = take_next(m, &stretch);
    if (!matched) {
        m->state.pos = start;
    } else if (inst->min < inst->max) {
        if (!stretch.empty && !take_optional(m, &stretch, start))
            return RX_FLOW_ENDED;
    } else if (is_crlf(m, &stretch, start, m->state.pos) && stretch.atom == rx_node_of(m, inst) &&
               RX_HAS(&m->program->tree->flavor, LINEBREAK_BACKTRACKS)) {
        rx_write_cell(m, inst->cell, (RxSpan){start, 0});
        rx_push_frame(m, inst, m->state.pos, start + 1);
    }
    RxStepKind kind = matched ? RX_STEP_MATCH : RX_STEP_FAIL;
    rx_report(m, inst, kind, RX_DETAIL_NONE, start)->read = distance(start, stretch.reach);
    return matched ? RX_FLOW_ON : RX_FLOW_BACK;
}

static RxFlow give_back(RxMachine *m, const Stretch *stretch, RxFrame frame)
{
    if (stretch->inst->bytes)
        rx_read_character(m, &m->state.pos);
    else
        m->state.pos =
            frame.lowest + (is_crlf(m, stretch, frame.lowest, frame.pos) &&
                            RX_HAS(&m->program->tree->flavor, LINEBREAK_GIVES_BACK_HALF));
    if (stretch->leftwards ? m->state.pos < frame.lowest : m->state.pos > frame.lowest)
        rx_keep_frame(m, frame, frame.lowest);
    rx_report_resumed(m, stretch->inst, RX_STEP_BACKTRACK, RX_DETAIL_GIVE_BACK, frame);
    return RX_FLOW_ON;
}

RxFlow rx_resume_stretch(RxMachine *m, const RxInst *inst, RxFrame frame)
{
    Stretch stretch = stretch_of(m, inst);
    if (stretch.greed == RX_GREEDY)
        return give_back(m, &stretch, frame);
    bool took = take_next(m, &stretch) && !stretch.empty;
    if (took && frame.taken + 1 < inst->max)
        rx_keep_frame(m, frame, frame.taken + 1);
    RxStepDetail detail = took ? RX_DETAIL_TAKE_MORE : RX_DETAIL_NO_MORE;
    rx_report_resumed(m, inst, RX_STEP_BACKTRACK, detail, frame)->read =
        distance(frame.pos, stretch.reach);
    return took ? RX_FLOW_ON : RX_FLOW_BACK;
}
