/* posix-class = "[:" "^"? name ":]". [.x.] and [=x=] are recognised only to be refused. */
#include "engine/syntax/parser.h"

enum {
    SHORTEST_LIKELY_NAME = 3
};

static bool ends_at(const RxParser *p, uint32_t ahead, int mark)
{
    return rx_peek_at(p, ahead) == mark && rx_peek_at(p, ahead + 1) == ']';
}

/* Each of these returns how far ahead the closing mark should be. */

static uint32_t scan_any_name(const RxParser *p, int mark)
{
    uint32_t ahead = 2;
    for (; !ends_at(p, ahead, mark); ahead++) {
        int byte = rx_peek_at(p, ahead), next = rx_peek_at(p, ahead + 1);
        if (byte == RX_END || byte == ']' || (byte == '[' && next == mark))
            break;
        ahead += byte == '\\' && rx_is_one_of(next, "]\\");
    }
    return ahead;
}

static uint32_t scan_letters(const RxParser *p)
{
    uint32_t ahead = rx_peek_at(p, 2) == '^' ? 3 : 2;
    while (rx_is_letter(rx_peek_at(p, ahead)))
        ahead++;
    return ahead;
}

static uint32_t scan_likely_name(const RxParser *p, int mark)
{
    if (mark != ':' && ends_at(p, 3, mark))
        return 3;
    uint32_t first = mark == ':' && rx_peek_at(p, 2) == '^' ? 3 : 2, ahead = first;
    bool has_capital = false;
    for (int byte; rx_is_word(byte = rx_peek_at(p, ahead)) || byte == '-'; ahead++)
        has_capital |= rx_is_letter(byte) && !rx_is_lower(byte);
    return mark == ':' && (has_capital || ahead - first < SHORTEST_LIKELY_NAME) ? 0 : ahead;
}

/* The length of the POSIX class that is next, or 0. */
static uint32_t posix_length(const RxParser *p)
{
    int mark = rx_peek_at(p, 1);
    if (p->quoting || rx_peek(p) != '[' || !rx_is_one_of(mark, ":.="))
        return 0;
    uint32_t ahead = RX_ALLOWS(p, ANY_POSIX_NAME)           ? scan_any_name(p, mark)
                     : RX_ALLOWS(p, ODD_POSIX_NAME_IS_TEXT) ? scan_likely_name(p, mark)
                                                            : scan_letters(p);
    return ends_at(p, ahead, mark) ? ahead + 2 : 0;
}

bool rx_at_posix_class(const RxParser *p)
{
    return RX_ALLOWS(p, POSIX_CLASSES) && posix_length(p) > 0;
}

bool rx_note_posix_lookalike(RxParser *p)
{
    RxSpan span = {p->at, p->at + posix_length(p)};
    RxClassKind kind;
    if (span.end == span.start ||
        !rx_posix_class_named(rx_text_slice(p->text, (RxSpan){span.start + 2, span.end - 2}),
                              &kind))
        return true;
    return rx_note(
        p, span, RX_NOTE_ALWAYS,
        "the %s flavor has no POSIX classes, so %s just lists the characters written; %s",
        p->flavor->name, RX_SHOW(p, span), rx_advice_on_trait(p, RX_TRAIT_POSIX_CLASSES));
}

bool rx_check_not_bare_posix(RxParser *p)
{
    RxSpan span = {p->at, p->at + posix_length(p)};
    if (span.end == span.start || !RX_ALLOWS(p, BARE_POSIX_REFUSED))
        return true;
    if (rx_peek_at(p, 1) != ':')
        return rx_parse_posix_class(p, &(RxMember){0});
    rx_fail(p, span, "a POSIX class such as %s works only inside another pair of brackets",
            RX_SHOW(p, span));
    return rx_hint(p, "write [%s]", RX_SHOW(p, span));
}

bool rx_parse_posix_class(RxParser *p, RxMember *member)
{
    int mark = rx_peek_at(p, 1);
    bool negated = rx_peek_at(p, 2) == '^';
    RxSpan span = {p->at, p->at + posix_length(p)};
    p->at = span.end;
    if (mark != ':') {
        rx_fail(p, span, "%s is a POSIX collating element, and no flavor has those",
                RX_SHOW(p, span));
        return rx_hint(p, "to match these characters themselves, write \\%c for the first %c", mark,
                       mark);
    }
    RxText name = rx_text_slice(p->text, (RxSpan){span.start + 2 + negated, span.end - 2});
    RxClassKind kind;
    if (!rx_posix_class_named(name, &kind)) {
        rx_fail(p, span, "%s is not a POSIX class", RX_SHOW(p, span));
        return rx_hint(p, "the classes are alnum, alpha, ascii, blank, cntrl, digit, graph, lower, "
                          "print, punct, space, upper, word and xdigit");
    }
    if (kind == RX_CLASS_POSIX_BLANK && !rx_require(p, RX_TRAIT_POSIX_BLANK, span, "[:blank:]"))
        return false;
    *member = (RxMember){.set = rx_named_class(p, kind, negated), .span = span};
    return member->set != NULL;
}
