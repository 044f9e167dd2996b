/* Anchors in a model, spelled out as tests of what stands before and after. */
#include "engine/automata/modeller.h"
#include "engine/tree/newline.h"
#include "engine/unicode/ucd.h"

uint32_t rx_model_behind(RxModeller *m, uint32_t end_move, uint32_t entry, uint32_t yes,
                         uint32_t no)
{
    RxModel *model = m->model;
    uint32_t number = (uint32_t)model->lookbehinds.count;
    RxLookbehind behind = {entry, end_move, (uint32_t)model->moves.count};
    if (m->work->status != RX_OK || !RX_APPEND(m->work, &model->lookbehinds, behind))
        return RX_FAILED;
    model->moves.items[end_move].value = number;
    return rx_move(m, (RxMove){.kind = RX_MOVE_BEHIND, .value = number, .next = yes, .other = no});
}

/* Tests whether the TAKE matches the character before. */
static uint32_t after(RxModeller *m, RxMove take, uint32_t yes, uint32_t no)
{
    take.kind = RX_MOVE_TAKE;
    take.next = rx_move(m, (RxMove){.kind = RX_MOVE_BEHIND_END});
    return rx_model_behind(m, take.next, rx_move(m, take), yes, no);
}

static uint32_t at_end(RxModeller *m, uint32_t yes, uint32_t no)
{
    return rx_move_branch(m, RX_MOVE_AT_END, yes, no);
}

/* ---- Lines ---- */

static bool keeps_pairs(const RxModeller *m, const RxNode *node)
{
    return RX_HAS(&m->tree->flavor, CRLF_IS_INDIVISIBLE) &&
           rx_newline_pairs(rx_newline_of(m->tree, node));
}

/* Fails between a CR and its LF, where the flavor's anchors do. */
static uint32_t outside_pair(RxModeller *m, const RxNode *node, uint32_t next)
{
    if (!keeps_pairs(m, node))
        return next;
    RxMove line_feed = {.kind = RX_MOVE_PEEK, .value = '\n', .next = RX_FAILED, .other = next};
    return after(m, (RxMove){.value = '\r'}, rx_move(m, line_feed), next);
}

static uint32_t take_asserted(RxModeller *m, const RxNode *node, RxMove take, uint32_t next)
{
    take.kind = RX_MOVE_TAKE;
    take.asserted = true;
    take.node = node;
    take.next = next;
    return rx_move(m, take);
}

static uint32_t at_end_or_last_newline(RxModeller *m, const RxNode *node, uint32_t next)
{
    uint32_t end = at_end(m, RX_ACCEPTED, RX_FAILED);
    uint32_t body = take_asserted(m, node, (RxMove){.set = rx_model_lines(m, node)->newline}, end);
    if (keeps_pairs(m, node)) {
        uint32_t line_feed = take_asserted(m, node, (RxMove){.value = '\n'}, end);
        body = rx_move_branch(m, RX_MOVE_SPLIT, body,
                              take_asserted(m, node, (RxMove){.value = '\r'}, line_feed));
    }
    uint32_t test = rx_move(m, (RxMove){.kind = RX_MOVE_AHEAD, .value = body, .next = next});
    return at_end(m, next, outside_pair(m, node, test));
}

static uint32_t model_caret(RxModeller *m, const RxNode *node, uint32_t next)
{
    uint32_t first = (m->tree->options & RX_NOTBOL) ? RX_FAILED : next, inside = RX_FAILED;
    if (node->options & RX_MULTILINE) {
        uint32_t last = RX_HAS(&m->tree->flavor, CARET_AFTER_FINAL_NEWLINE) ? next : RX_FAILED;
        uint32_t line = at_end(m, last, outside_pair(m, node, next));
        inside = after(m, (RxMove){.set = rx_model_lines(m, node)->newline}, line, RX_FAILED);
        if (RX_HAS(&m->tree->flavor, CARET_NEVER_AT_END))
            first = at_end(m, RX_FAILED, first);
    }
    return rx_move_branch(m, RX_MOVE_AT_START, first, inside);
}

static uint32_t model_dollar(RxModeller *m, const RxNode *node, uint32_t next)
{
    bool end_counts = !(m->tree->options & RX_NOTEOL);
    if (node->options & RX_MULTILINE) {
        uint32_t line = outside_pair(m, node, next);
        return at_end(m, end_counts ? next : RX_FAILED,
                      rx_move_peek(m, rx_model_lines(m, node)->newline, line, RX_FAILED));
    }
    if (!end_counts)
        return RX_FAILED;
    if ((node->options & RX_DOLLAR_ENDONLY) || RX_HAS(&m->tree->flavor, DOLLAR_ONLY_AT_END))
        return at_end(m, next, RX_FAILED);
    return at_end_or_last_newline(m, node, next);
}

/* ---- Words ---- */

static const RxSet *categories(RxModeller *m, uint32_t mask, uint32_t max)
{
    RxSetBuilder builder = {0};
    RxSetStore store = {.arena = &m->work->arena};
    RxCharRules rules = {m->tree->options, m->tree->tables, &m->tree->flavor};
    rx_ucd_add_categories(&builder, mask, rules.flavor);
    rx_ucd_backdate(&store, &builder, &rules);
    rx_set_clip(&builder, max);
    return rx_model_finish_set(m, &builder);
}

/* Tests for a letter or digit and then marks: one or more of them if `marked`, else any number. */
static uint32_t after_base(RxModeller *m, bool marked, uint32_t yes, uint32_t no)
{
    uint32_t end = rx_move(m, (RxMove){.kind = RX_MOVE_BEHIND_END});
    uint32_t loop = rx_move_branch(m, RX_MOVE_SPLIT, RX_FAILED, end);
    uint32_t mark = rx_move_take(m, NULL, m->marks->short_ones, loop);
    rx_move_aim(m, loop, mark);
    uint32_t base = rx_move_take(m, NULL, m->marks->bases, marked ? mark : loop);
    return rx_model_behind(m, end, base, yes, no);
}

static bool joins_marks(RxModeller *m)
{
    if (!RX_HAS(&m->tree->flavor, BOUNDARY_JOINS_MARKS))
        return false;
    if (!m->marks->all)
        *m->marks = (RxMarkSets){categories(m, U_GC_MN_MASK, RX_MAX_CODE_POINT),
                                 categories(m, U_GC_MN_MASK, RX_MAX_CODE_UNIT),
                                 categories(m, U_GC_L_MASK | U_GC_ND_MASK, RX_MAX_CODE_UNIT)};
    return m->work->status == RX_OK;
}

static uint32_t before_word(RxModeller *m, const RxSet *word, uint32_t yes, uint32_t no)
{
    if (joins_marks(m))
        no = rx_move_peek(m, m->marks->all, after_base(m, false, yes, no), no);
    return rx_move_peek(m, word, yes, no);
}

static uint32_t after_word(RxModeller *m, const RxSet *word, uint32_t yes, uint32_t no)
{
    return after(m, (RxMove){.set = word}, yes, joins_marks(m) ? after_base(m, true, yes, no) : no);
}

/* Goes to `starts` or `ends` at such an edge of a word, and to `neither` elsewhere. */
static uint32_t word_edge(RxModeller *m, const RxSet *word, uint32_t starts, uint32_t ends,
                          uint32_t neither)
{
    uint32_t in_word = before_word(m, word, neither, ends);
    uint32_t outside = before_word(m, word, starts, neither);
    if (RX_HAS(&m->tree->flavor, NOT_BOUNDARY_NEEDS_TEXT))
        outside = rx_move_branch(m, RX_MOVE_AT_START, at_end(m, RX_FAILED, outside), outside);
    return after_word(m, word, in_word, outside);
}

uint32_t rx_model_anchor(RxModeller *m, const RxNode *node, uint32_t next)
{
    switch (node->anchor.kind) {
    case RX_ANCHOR_CARET:
        return model_caret(m, node, next);
    case RX_ANCHOR_DOLLAR:
        return model_dollar(m, node, next);
    case RX_ANCHOR_SEARCH_START:
        /* A lookbehind knows only where the first search started. */
        m->model->spans_unsure |=
            m->lookaround_depth > 0 || RX_HAS(&m->tree->flavor, RETRY_IS_ANCHORED);
        if (m->style.all &&
            (m->lookaround_depth > 0 || RX_HAS(&m->tree->flavor, RETRY_IS_ANCHORED)))
            rx_model_lower(m, RX_MODEL_ROUGH, "\\G moves in a way that is not followed");
        return rx_move_branch(m, m->lookaround_depth ? RX_MOVE_AT_START : RX_MOVE_AT_ENTRY, next,
                              RX_FAILED);
    case RX_ANCHOR_START:
        return rx_move_branch(m, RX_MOVE_AT_START, next, RX_FAILED);
    case RX_ANCHOR_END:
        return at_end(m, next, RX_FAILED);
    case RX_ANCHOR_END_OR_NEWLINE:
        return at_end_or_last_newline(m, node, next);
    case RX_ANCHOR_BOUNDARY:
        return word_edge(m, node->anchor.word, next, next, RX_FAILED);
    case RX_ANCHOR_NOT_BOUNDARY:
        return word_edge(m, node->anchor.word, RX_FAILED, RX_FAILED, next);
    case RX_ANCHOR_WORD_START:
        return word_edge(m, node->anchor.word, next, RX_FAILED, RX_FAILED);
    case RX_ANCHOR_WORD_END:
        return word_edge(m, node->anchor.word, RX_FAILED, next, RX_FAILED);
    case RX_ANCHOR_BREAK:
    case RX_ANCHOR_NOT_BREAK:
        break;
    }
    rx_model_lower(m, RX_MODEL_ROUGH, "it has a Unicode boundary");
    return rx_move_branch(m, RX_MOVE_EITHER, next, RX_FAILED);
}
