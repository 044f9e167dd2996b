/* What a pattern ignores: white space, comments, and the marks \Q and \E. */
#include "engine/syntax/parser.h"
#include "engine/tree/newline.h"

enum {
    NEXT_LINE = 0x85,
    LEFT_TO_RIGHT_MARK = 0x200E,
    RIGHT_TO_LEFT_MARK = 0x200F,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
};

void rx_skip_blanks(RxParser *p)
{
    while (rx_is_one_of(rx_peek(p), " \t"))
        p->at++;
}

void rx_skip_padding(RxParser *p)
{
    if (RX_ALLOWS(p, BLANKS_IN_BRACES))
        rx_skip_blanks(p);
}

bool rx_skip_quote_mark(RxParser *p)
{
    if (rx_peek(p) != '\\' || !RX_ALLOWS(p, QUOTING) || (!p->quoting && rx_define_at(p)))
        return false;
    if (rx_option_on(p, RX_LITERAL))
        return false;
    if ((p->quoting || RX_ALLOWS(p, LONE_QUOTE_END)) && rx_accept_text(p, "\\E"))
        p->quoting = false;
    else if (!p->quoting && rx_accept_text(p, "\\Q"))
        p->quoting = true;
    else
        return false;
    return true;
}

static bool is_extended(const RxParser *p)
{
    return rx_option_on(p, RX_EXTENDED | RX_EXTENDED_MORE);
}

static bool is_unicode_newline(uint32_t code)
{
    return code == NEXT_LINE || code == LINE_SEPARATOR || code == PARAGRAPH_SEPARATOR;
}

static bool is_space(const RxParser *p, uint32_t code)
{
    if (code <= RX_MAX_BYTE && (p->tree->tables->types[code] & RX_CTYPE_SPACE))
        return true;
    return RX_ALLOWS(p, UNICODE_GAPS) &&
           (is_unicode_newline(code) || code == LEFT_TO_RIGHT_MARK || code == RIGHT_TO_LEFT_MARK);
}

bool rx_skip_space(RxParser *p)
{
    if (p->quoting || !is_extended(p) || rx_peek(p) == RX_END)
        return false;
    uint32_t start = p->at;
    if (is_space(p, rx_take_character(p)))
        return true;
    p->at = start;
    return false;
}

/* Takes a backslash that protects what follows it in a comment. */
static bool skip_comment_escape(RxParser *p)
{
    if (!RX_ALLOWS(p, ESCAPES_IN_COMMENTS) || rx_peek(p) != '\\' || rx_peek_at(p, 1) == RX_END)
        return false;
    p->at += 2;
    return true;
}

/* Leaves the newline out of the comment where it is skipped as white space anyway, and in Java,
 * where one beyond ASCII is text. */
static void skip_line_comment(RxParser *p)
{
    RxNewline newline = rx_option_on(p, RX_UNIX_LINES) ? RX_NEWLINE_LF : p->tree->newline;
    while (rx_peek(p) != RX_END) {
        uint32_t length = rx_newline_at(newline, rx_option_on(p, RX_UTF), p->text, p->at);
        if (length > 0) {
            bool stays = rx_is_one_of(rx_peek(p), "\r\n") || RX_ALLOWS(p, GAPS_ANYWHERE);
            p->at += stays ? 0 : length;
            return;
        }
        if (rx_peek(p) == '\\' && rx_peek_at(p, 1) == RX_END && RX_ALLOWS(p, ESCAPES_IN_COMMENTS))
            return; /* to be refused */
        if (!skip_comment_escape(p))
            rx_take_character(p);
    }
}

static bool skip_comment_group(RxParser *p)
{
    uint32_t start = p->at;
    if (!rx_accept_text(p, "(?#") || !RX_ALLOWS(p, COMMENT_GROUPS)) {
        p->at = start;
        return false;
    }
    while (rx_peek(p) != RX_END)
        if (!skip_comment_escape(p) && p->text.data[p->at++] == ')')
            return true;
    p->at = start;
    return false;
}

bool rx_skip_comment(RxParser *p)
{
    if (p->quoting)
        return false;
    if (is_extended(p) && rx_accept(p, '#')) {
        skip_line_comment(p);
        return true;
    }
    return skip_comment_group(p);
}

void rx_skip_gap(RxParser *p)
{
    while (rx_skip_quote_mark(p) || rx_skip_space(p))
        continue;
}

void rx_skip_gap_and_comments(RxParser *p)
{
    do
        rx_skip_gap(p);
    while (rx_skip_comment(p));
}

void rx_skip_inner_gap(RxParser *p)
{
    if (!RX_ALLOWS(p, GAPS_ANYWHERE) || p->quoting)
        return;
    while (rx_skip_space(p) || (rx_peek(p) == '#' && rx_skip_comment(p)) ||
           rx_accept_text(p, "\\Q\\E"))
        continue;
}

bool rx_accept_spaced(RxParser *p, int byte)
{
    uint32_t before = p->at;
    rx_skip_inner_gap(p);
    if (rx_accept(p, byte))
        return true;
    p->at = before;
    return false;
}
