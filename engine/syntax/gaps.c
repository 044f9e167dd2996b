/* What a pattern ignores: white space, comments, and the marks \Q and \E. */
#include "engine/syntax/parser.h"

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
    if (rx_accept_text(p, "\\E"))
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

/* Takes one character, or a CR LF where only that pair is a newline; true if it was a newline. */
static bool take_to_newline(RxParser *p)
{
    uint32_t code = rx_take_character(p);
    switch (p->tree->newline) {
    case RX_NEWLINE_LF:
        return code == '\n';
    case RX_NEWLINE_CR:
        return code == '\r';
    case RX_NEWLINE_CRLF:
        return code == '\r' && rx_accept(p, '\n');
    case RX_NEWLINE_ANYCRLF:
        return code == '\r' || code == '\n';
    case RX_NEWLINE_ANY:
        return (code >= '\n' && code <= '\r') || is_unicode_newline(code);
    case RX_NEWLINE_NUL:
        return code == 0;
    case RX_NEWLINE_SEPARATORS:
        return code == '\r' || code == '\n' || code == 0x2028 || code == 0x2029;
    case RX_NEWLINE_UNICODE:
        return code == '\r' || code == '\n' || is_unicode_newline(code);
    }
    return false;
}

/* Stops before a newline that is skipped as white space anyway, to keep it out of the comment. */
static void skip_line_comment(RxParser *p)
{
    while (rx_peek(p) != RX_END) {
        uint32_t before = p->at;
        bool at_space = rx_is_one_of(rx_peek(p), "\r\n");
        if (take_to_newline(p)) {
            p->at = at_space ? before : p->at;
            return;
        }
    }
}

bool rx_skip_comment(RxParser *p)
{
    if (p->quoting)
        return false;
    if (is_extended(p) && rx_accept(p, '#')) {
        skip_line_comment(p);
        return true;
    }
    RxText comment;
    return rx_looking_at(p, "(?#") && rx_take_until(p, ')', &comment) && rx_accept(p, ')');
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
