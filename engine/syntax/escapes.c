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
    node->anchor.word = rx_named_class(p, RX_CLASS_BOUNDARY_WORD, false);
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

static bool note_later_boundaries(RxParser *p, bool negated, RxSpan span)
{
    if (negated && RX_ALLOWS(p, NOT_BOUNDARY_NEEDS_TEXT))
        return rx_note(p, span, RX_NOTE_IF_EMPTY,
                       "\\B does not match in an empty subject; from Python 3.14 on, it does");
    if (!RX_ALLOWS(p, BOUNDARY_KNOWS_UNICODE) || rx_option_on(p, RX_UCP))
        return true;
    return rx_note(p, span, RX_NOTE_IF_NOT_ASCII,
                   "%s takes letters beyond ASCII for parts of words; from Java 19 on, it does "
                   "so only with (?U)",
                   RX_SHOW(p, span));
}

/* Java's \b{g}, from after the b. It does not move if that is not next. */
static bool accept_grapheme_braces(RxParser *p)
{
    uint32_t before = p->at;
    if (rx_accept_spaced(p, '{') && rx_accept(p, 'g') && rx_accept_spaced(p, '}'))
        return true;
    p->at = before;
    return false;
}

static RxNode *parse_boundary(RxParser *p, bool negated)
{
    uint32_t start = take_escape(p);
    if (RX_ALLOWS(p, BREAK_ANCHORS) && rx_accept(p, '{'))
        return parse_break(p, negated, start);
    if (!negated && RX_ALLOWS(p, GRAPHEME_ANCHOR) && accept_grapheme_braces(p)) {
        RxNode *node = rx_new_anchor(p, RX_ANCHOR_BREAK, start);
        if (node)
            node->anchor.break_kind = RX_BREAK_GRAPHEME;
        return node;
    }
    if (!note_later_boundaries(p, negated, rx_since(p, start)))
        return NULL;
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
    if (RX_ALLOWS(p, REFERENCES_COUNT_ALL_GROUPS))
        return number <= p->groups_in_all || rx_is_strict(p);
    if (number <= p->last_group || number < 8)
        return true;
    if (digits.data[0] < '8')
        return false;
    if (digits.length >= HUGE_DIGITS)
        return RX_ALLOWS(p, HUGE_NUMBER_IS_REFERENCE);
    return number < 10 ? RX_ALLOWS(p, LONE_EIGHT_IS_REFERENCE) : RX_ALLOWS(p, EIGHTY_IS_REFERENCE);
}

/* Java takes further digits for as long as they name a group that has been opened. */
static uint32_t take_opened_group(RxParser *p)
{
    uint32_t number = 0;
    rx_take_digits(p, 10, 1, &number);
    for (;;) {
        uint32_t before = p->at, longer = number;
        if (!rx_take_digits(p, 10, 1, &longer) || longer > p->last_group) {
            p->at = before;
            return number;
        }
        number = longer;
    }
}

/* Takes the digits after a backslash, and says whether they are a group's number. */
static bool take_reference_number(RxParser *p, uint32_t *number)
{
    uint32_t start = p->at;
    if (RX_ALLOWS(p, OCTAL_NEEDS_ZERO)) {
        *number = take_opened_group(p);
        return true;
    }
    if (RX_ALLOWS(p, SHORT_NUMBERS_ARE_REFERENCES)) {
        if (rx_take_digits(p, 8, 3, &(uint32_t){0}) == 3)
            return false;
        p->at = start;
        return rx_take_digits(p, 10, 2, number) > 0;
    }
    rx_take_number(p, number);
    return is_back_reference(p, *number, rx_text_slice(p->text, rx_since(p, start)));
}

/* \1 is a back reference, and so is \12 after twelve groups; before them it may be an octal code.
 */
static RxNode *parse_numbered(RxParser *p)
{
    uint32_t start = p->at++;
    RxTarget target = {0};
    if (take_reference_number(p, &target.number))
        return rx_new_reference(p, RX_NODE_BACKREF, start, target);
    p->at = start;
    RxNode *node = parse_member(p);
    if (!node || !RX_ALLOWS(p, REFERENCES_COUNT_ALL_GROUPS) || target.number > 9)
        return node;
    return rx_note(p, node->span, RX_NOTE_ALWAYS,
                   "there is no group %u, so \\%u is no back reference but %s", target.number,
                   target.number, target.number < 8 ? "the character with that code" : "the digit")
               ? node
               : NULL;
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
        return rx_new_anchor(
            p, RX_ALLOWS(p, CAPITAL_Z_IS_END) ? RX_ANCHOR_END : RX_ANCHOR_END_OR_NEWLINE,
            take_escape(p));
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
    case 'p':
        return rx_at_string_property(p) ? rx_parse_class_set(p) : parse_member(p);
    case 'g':
    case 'k':
        return rx_parse_reference_escape(p);
    default:
        return parse_member(p);
    }
}
