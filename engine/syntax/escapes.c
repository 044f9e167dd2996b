/* Escapes outside a class. Those that stand for a character or a set are in members.c. */
#include "engine/syntax/parser.h"

enum {
    /* Older versions of PCRE2 give up on a number with this many digits. */
    HUGE_DIGITS = 9
};

static const struct {
    const char *name;
    RxBreakKind kind;
} breaks[] = {
    {"gcb", RX_BREAK_GRAPHEME}, {"g", RX_BREAK_GRAPHEME}, {"wb", RX_BREAK_WORD},
    {"sb", RX_BREAK_SENTENCE},  {"lb", RX_BREAK_LINE},
};

RxNode *rx_new_anchor(RxParser *p, RxAnchorKind kind, uint32_t start)
{
    RxNode *node = rx_new_node(p, RX_NODE_ANCHOR, start);
    if (!node)
        return NULL;
    node->anchor.kind = kind;
    if (!rx_is_word_anchor(kind))
        return node;
    node->anchor.word = rx_named_class(p, RX_CLASS_WORD, false);
    return node->anchor.word ? node : NULL;
}

/* Takes the backslash and the letter, and returns where they start. */
static uint32_t take_escape(RxParser *p)
{
    p->at += 2;
    return p->at - 2;
}

/* \b{wb}, from after the brace. */
static RxNode *parse_break(RxParser *p, bool negated, uint32_t start)
{
    rx_skip_padding(p);
    RxText name = rx_take_word(p);
    rx_skip_padding(p);
    if (!rx_expect(p, '}', start) || !rx_imply_unicode(p, rx_since(p, start)))
        return NULL;
    for (size_t i = 0; i < RX_COUNT_OF(breaks); i++) {
        if (!rx_text_equal(name, rx_text(breaks[i].name)))
            continue;
        RxNode *node = rx_new_anchor(p, negated ? RX_ANCHOR_NOT_BREAK : RX_ANCHOR_BREAK, start);
        if (node)
            node->anchor.break_kind = breaks[i].kind;
        return node;
    }
    RxSpan span = rx_since(p, start);
    rx_fail(p, span, "%s is not a kind of boundary", RX_SHOW(p, span));
    rx_hint(p, "the kinds are gcb (graphemes), wb (words), sb (sentences) and lb (lines)");
    return NULL;
}

static RxNode *parse_boundary(RxParser *p, bool negated)
{
    uint32_t start = take_escape(p);
    if (RX_ALLOWS(p, BREAK_ANCHORS) && rx_accept(p, '{'))
        return parse_break(p, negated, start);
    return rx_new_anchor(p, negated ? RX_ANCHOR_NOT_BOUNDARY : RX_ANCHOR_BOUNDARY, start);
}

static RxNode *parse_keep(RxParser *p)
{
    uint32_t start = take_escape(p);
    if (p->lookaround_depth > 0 && !rx_require(p, RX_TRAIT_KEEP_IN_LOOKAROUND, rx_since(p, start),
                                               "\\K inside a lookaround")) {
        rx_hint(p, "put \\K before or after the lookaround");
        return NULL;
    }
    return rx_new_node(p, RX_NODE_KEEP, start);
}

static RxNode *parse_member(RxParser *p)
{
    RxMember member;
    if (!rx_parse_member_escape(p, false, &member))
        return NULL;
    return member.set ? rx_new_set(p, member.set, member.span.start)
                      : rx_new_character(p, member.first, member.span.start);
}

/* \N alone is any character but a newline; before a brace that is no count, it names one. */
static RxNode *parse_not_newline(RxParser *p)
{
    uint32_t start = take_escape(p), end = p->at;
    if (RX_ALLOWS(p, CHARACTER_NAMES))
        rx_skip_gap_and_comments(p);
    if (rx_peek(p) != '{' || p->quoting || rx_at_counts(p)) {
        p->at = end;
        p->quoting = false;
        return rx_new_node(p, RX_NODE_DOT, start);
    }
    if (p->at > end) {
        rx_fail(p, rx_through_next(p, start), "nothing may stand between \\N and its {");
        return NULL;
    }
    p->at = start;
    return parse_member(p);
}

static bool is_back_reference(const RxParser *p, uint32_t number, RxText digits)
{
    if (number <= p->last_group || number < 8)
        return true;
    if (digits.data[0] < '8')
        return false;
    if (digits.length >= HUGE_DIGITS)
        return RX_ALLOWS(p, HUGE_NUMBER_IS_REFERENCE);
    return number < 10 ? RX_ALLOWS(p, LONE_EIGHT_IS_REFERENCE) : RX_ALLOWS(p, EIGHTY_IS_REFERENCE);
}

/* \1 is a back reference, and so is \12 after twelve groups; before them it is an octal code. */
static RxNode *parse_numbered(RxParser *p)
{
    uint32_t start = p->at++;
    RxTarget target = {0};
    rx_take_number(p, &target.number);
    if (is_back_reference(p, target.number, rx_text_slice(p->text, rx_since(p, start + 1))))
        return rx_new_reference(p, RX_NODE_BACKREF, start, target);
    p->at = start;
    return parse_member(p);
}

RxNode *rx_parse_escape(RxParser *p)
{
    const RxDefine *define = rx_define_at(p);
    if (define)
        return rx_parse_defined_escape(p, define);
    int letter = rx_peek_at(p, 1);
    if (letter >= '1' && letter <= '9')
        return parse_numbered(p);
    if (letter == 'C' && RX_ALLOWS(p, BYTE_ESCAPE_REFUSED) &&
        !rx_require(p, RX_TRAIT_BYTE_ESCAPE, (RxSpan){p->at, p->at + 2}, "\\C"))
        return NULL;
    switch (rx_knows_escape(p, letter) ? letter : 0) {
    case 'A':
        return rx_new_anchor(p, RX_ANCHOR_START, take_escape(p));
    case 'Z':
        return rx_new_anchor(p, RX_ANCHOR_END_OR_NEWLINE, take_escape(p));
    case 'z':
        return rx_new_anchor(p, RX_ANCHOR_END, take_escape(p));
    case 'G':
        return rx_new_anchor(p, RX_ANCHOR_SEARCH_START, take_escape(p));
    case 'b':
    case 'B':
        return parse_boundary(p, letter == 'B');
    case 'C':
        return rx_new_node(p, RX_NODE_BYTE, take_escape(p));
    case 'R':
        return rx_new_node(p, RX_NODE_LINEBREAK, take_escape(p));
    case 'X':
        return rx_new_node(p, RX_NODE_GRAPHEME, take_escape(p));
    case 'K':
        return parse_keep(p);
    case 'N':
        return rx_at_code_sequence(p) ? rx_parse_code_sequence(p) : parse_not_newline(p);
    case 'g':
    case 'k':
        return rx_parse_reference_escape(p);
    default:
        return parse_member(p);
    }
}
