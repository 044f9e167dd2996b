/* The tests of the subject that are too long or too rare for the inner loop. */
#include "engine/base/text.h"
#include "engine/tree/newline.h"
#include "engine/unicode/case.h"
#include "engine/unicode/segments.h"
#include "engine/vm/rare.h"

static uint32_t newline_at(const RxMachine *m, uint32_t pos)
{
    return rx_newline_at(m->program->tree->newline, m->utf, rx_visible(m), pos);
}

static bool is_end_or_final_newline(const RxMachine *m, uint32_t pos)
{
    return pos + newline_at(m, pos) >= rx_visible(m).length;
}

static bool caret_holds(const RxMachine *m, RxOptionSet options, uint32_t pos)
{
    const RxTree *tree = m->program->tree;
    if (pos == 0)
        return !(tree->options & RX_NOTBOL);
    return (options & RX_MULTILINE) && rx_newline_before(tree->newline, m->utf, m->subject, pos) &&
           (pos < rx_visible(m).length || RX_HAS(&tree->flavor, CARET_AFTER_FINAL_NEWLINE));
}

static bool dollar_holds(const RxMachine *m, RxOptionSet options, uint32_t pos)
{
    bool scanning = m->cells[RX_CELL_END].end;
    bool ends_line = scanning || !(m->program->tree->options & RX_NOTEOL);
    if (pos >= rx_visible(m).length)
        return ends_line;
    if (options & RX_MULTILINE)
        return newline_at(m, pos) > 0;
    return ends_line && !(options & RX_DOLLAR_ENDONLY) && is_end_or_final_newline(m, pos);
}

bool rx_anchor_holds(const RxMachine *m, const RxInst *inst, uint32_t pos)
{
    const RxNode *node = rx_node_of(m, inst);
    switch (node->anchor.kind) {
    case RX_ANCHOR_CARET:
        return caret_holds(m, node->options, pos);
    case RX_ANCHOR_DOLLAR:
        return dollar_holds(m, node->options, pos);
    case RX_ANCHOR_START:
        return pos == 0;
    case RX_ANCHOR_END:
        return pos >= rx_visible(m).length;
    case RX_ANCHOR_END_OR_NEWLINE:
        return is_end_or_final_newline(m, pos);
    case RX_ANCHOR_SEARCH_START:
        return pos == m->state.search_start;
    default:
        return rx_is_break(m->subject, pos, m->utf, node->anchor.break_kind) ==
               (node->anchor.kind == RX_ANCHOR_BREAK);
    }
}

uint32_t rx_take_wide(const RxMachine *m, const RxInst *inst, uint32_t pos)
{
    uint32_t end = pos;
    return rx_set_has(inst->wide, rx_utf8_next(rx_visible(m), &end)) ? end : pos;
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
    RxSpan *known = &m->runs[inst->run];
    RxSpan run = {pos, pos};
    if (pos < known->start)
        run.end = scan_run(m, inst, pos, RX_MIN(known->start, end));
    if (known->start <= run.end && run.end <= known->end)
        run = (RxSpan){RX_MIN(known->start, pos), RX_MIN(known->end, end)};
    run.end = scan_run(m, inst, run.end, end);
    *known = run;
    return run.end;
}

static uint32_t next_character(const RxMachine *m, uint32_t *pos)
{
    return m->utf ? rx_utf8_next(rx_visible(m), pos) : (uint8_t)m->subject.data[(*pos)++];
}

/* Each take_ function moves `*pos` over what it looked at, also when it fails. */
static bool take_reference(const RxMachine *m, const RxNode *atom, uint32_t *pos)
{
    const RxSpan *capture = rx_first_set(m, atom->backref.groups);
    if (!capture)
        return false;
    RxSpan wanted = *capture;
    const char *text = m->subject.data;
    size_t end = rx_visible(m).length;
    if (!(atom->options & RX_CASELESS)) {
        for (; wanted.start < wanted.end && *pos < end && text[wanted.start] == text[*pos]; ++*pos)
            wanted.start++;
        return wanted.start >= wanted.end;
    }
    const RxTree *tree = m->program->tree;
    RxCharRules rules = {atom->options, tree->tables, &tree->flavor};
    while (wanted.start < wanted.end && *pos < end) {
        uint32_t code =
            m->utf ? rx_utf8_next(m->subject, &wanted.start) : (uint8_t)text[wanted.start++];
        if (!rx_same_caseless(code, next_character(m, pos), &rules))
            return false;
    }
    return wanted.start >= wanted.end;
}

static bool take_piece(const RxMachine *m, const RxNode *atom, uint32_t *pos)
{
    const RxTree *tree = m->program->tree;
    if (atom->kind == RX_NODE_BACKREF)
        return take_reference(m, atom, pos);
    if (*pos >= rx_visible(m).length)
        return false;
    if (atom->kind == RX_NODE_GRAPHEME) {
        *pos = rx_grapheme_end(rx_visible(m), *pos, m->utf, &tree->flavor);
        return true;
    }
    if (atom->kind == RX_NODE_LINEBREAK) {
        RxNewline breaks = tree->bsr == RX_BSR_ANYCRLF ? RX_NEWLINE_ANYCRLF : RX_NEWLINE_ANY;
        uint32_t length = rx_newline_at(breaks, m->utf, rx_visible(m), *pos);
        *pos += length;
        return length > 0;
    }
    if (newline_at(m, *pos))
        return false;
    next_character(m, pos);
    return true;
}

typedef struct {
    const RxNode *atom;
    RxGreed greed;
    uint32_t count, reach;
    bool empty; /* further pieces would change nothing */
} Stretch;

static Stretch stretch_of(const RxMachine *m, const RxInst *inst)
{
    const RxNode *item = rx_node_of(m, inst);
    bool repeated = item->kind == RX_NODE_REPEAT;
    return (Stretch){.atom = repeated ? item->child : item,
                     .greed = repeated ? item->repeat.greed : RX_POSSESSIVE,
                     .reach = m->state.pos};
}

static bool take_next(RxMachine *m, Stretch *stretch)
{
    stretch->reach = m->state.pos;
    if (!take_piece(m, stretch->atom, &stretch->reach))
        return false;
    stretch->empty = stretch->reach == m->state.pos;
    stretch->count++;
    m->state.pos = stretch->reach;
    return true;
}

/* Pieces vary in length, so a greedy stretch leaves a frame for each, which holds its two ends. A
 * lazy one leaves one frame, which holds the count. The cell holds the start. */
static bool take_optional(RxMachine *m, const RxInst *inst, Stretch *stretch, uint32_t start)
{
    if (stretch->greed != RX_POSSESSIVE)
        rx_write_cell(m, inst->cell, (RxSpan){start, 0});
    if (stretch->greed == RX_LAZY) {
        rx_push_frame(m, inst, m->state.pos, stretch->count);
        return true;
    }
    for (uint32_t before = m->state.pos;
         stretch->count < inst->max && take_next(m, stretch) && !stretch->empty;
         before = m->state.pos) {
        if (stretch->greed == RX_POSSESSIVE)
            continue;
        if (!rx_machine_reserve(m, 1, 0))
            return false;
        rx_push_frame(m, inst, m->state.pos, before);
    }
    return true;
}

RxFlow rx_run_stretch(RxMachine *m, const RxInst *inst)
{
    uint32_t start = m->state.pos;
    Stretch stretch = stretch_of(m, inst);
    bool matched = true;
    while (matched && stretch.count < inst->min && !stretch.empty)
        matched = take_next(m, &stretch);
    if (!matched)
        m->state.pos = start;
    else if (inst->min < inst->max && !stretch.empty && !take_optional(m, inst, &stretch, start))
        return RX_FLOW_ENDED;
    RxStepKind kind = matched ? RX_STEP_MATCH : RX_STEP_FAIL;
    rx_report(m, inst, kind, RX_DETAIL_NONE, start)->read = stretch.reach - start;
    return matched ? RX_FLOW_ON : RX_FLOW_BACK;
}

RxFlow rx_resume_stretch(RxMachine *m, const RxInst *inst, RxFrame frame)
{
    Stretch stretch = stretch_of(m, inst);
    if (stretch.greed == RX_GREEDY) {
        bool halves = stretch.atom->kind == RX_NODE_LINEBREAK && frame.pos - frame.lowest == 2 &&
                      m->subject.data[frame.lowest] == '\r' &&
                      RX_HAS(&m->program->tree->flavor, LINEBREAK_GIVES_BACK_HALF);
        m->state.pos = frame.lowest + halves;
        if (halves)
            rx_keep_frame(m, frame, frame.lowest);
        rx_report_resumed(m, inst, RX_STEP_BACKTRACK, RX_DETAIL_GIVE_BACK, frame);
        return RX_FLOW_ON;
    }
    bool took = take_next(m, &stretch) && !stretch.empty;
    if (took && frame.taken + 1 < inst->max)
        rx_keep_frame(m, frame, frame.taken + 1);
    RxStepDetail detail = took ? RX_DETAIL_TAKE_MORE : RX_DETAIL_NO_MORE;
    rx_report_resumed(m, inst, RX_STEP_BACKTRACK, detail, frame)->read = stretch.reach - frame.pos;
    return took ? RX_FLOW_ON : RX_FLOW_BACK;
}
