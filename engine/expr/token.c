#include "engine/expr/token.h"

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "engine/expr/node.h"

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* 36 for anything that is neither digit nor letter. */
static int digit_value(char c)
{
    int lower = c | 0x20;
    return is_digit(c) ? c - '0' : lower >= 'a' && lower <= 'z' ? lower - 'a' + 10 : 36;
}

static char char_at(RxText text, size_t at)
{
    return (char)(at < text.length ? text.data[at] : '\0');
}

static uint32_t word_end(RxText source, uint32_t at)
{
    while (digit_value(char_at(source, at)) < 36 || char_at(source, at) == '_')
        at++;
    return at;
}

static uint32_t skip_blanks(RxText source, uint32_t at)
{
    for (bool in_comment = false; at < source.length; at++) {
        char c = source.data[at];
        in_comment = c == '#' || (in_comment && c != '\n');
        if (!in_comment && c != ' ' && (c < '\t' || c > '\r'))
            break;
    }
    return at;
}

static RxToken make(RxTokenKind kind, RxText source, RxSpan span, RxSpan body)
{
    return (RxToken){kind, span, rx_text_slice(source, body)};
}

static RxToken read_variable(RxText source, uint32_t at)
{
    bool braced = char_at(source, at + 1) == '{';
    uint32_t start = at + 1 + braced;
    uint32_t end = word_end(source, start + (char_at(source, start) == '^'));
    if (end == start || (braced && char_at(source, end) != '}'))
        return make(RX_TOKEN_SYMBOL, source, (RxSpan){at, at + 1}, (RxSpan){at, at + 1});
    return make(RX_TOKEN_VARIABLE, source, (RxSpan){at, end + braced}, (RxSpan){start, end});
}

static RxToken read_string(RxText source, uint32_t at)
{
    uint32_t end = at + 1;
    while (end < source.length && source.data[end] != source.data[at])
        end += source.data[end] == '\\' && end + 1 < source.length ? 2 : 1;
    bool closed = end < source.length;
    return make(closed ? RX_TOKEN_STRING : RX_TOKEN_UNCLOSED, source, (RxSpan){at, end + closed},
                (RxSpan){at + 1, end});
}

static uint32_t symbol_end(RxText source, uint32_t at)
{
    /* The longest come first. =~ and -> are here to be refused whole. */
    static const char *const symbols[] = {
        "<=>", "**=", "<<=", ">>=", "&&=", "||=", "**", "<<", ">>", "&&", "||", "==", "!=", "<=",
        ">=",  "++",  "--",  "+=",  "-=",  "*=",  "/=", "%=", "&=", "|=", "^=", "=~", "->", "::"};
    for (size_t i = 0; i < RX_COUNT_OF(symbols); i++) {
        size_t length = strlen(symbols[i]);
        if (length <= source.length - at && memcmp(source.data + at, symbols[i], length) == 0)
            return at + (uint32_t)length;
    }
    uint32_t width = rx_utf8_width((RxText){source.data + at, source.length - at});
    return at + RX_MAX(width, 1);
}

RxToken rx_token_at(RxText source, uint32_t at)
{
    at = skip_blanks(source, at);
    if (at == source.length)
        return (RxToken){.kind = RX_TOKEN_END, .span = {at, at}};
    char first = source.data[at];
    if (first == '$')
        return read_variable(source, at);
    if (first == '"' || first == '\'')
        return read_string(source, at);
    RxSpan span = {at, word_end(source, at)};
    if (is_digit(first) && char_at(source, span.end) == '.')
        span.end = word_end(source, span.end + 1);
    if (span.end > at)
        return make(is_digit(first) ? RX_TOKEN_NUMBER : RX_TOKEN_WORD, source, span, span);
    span.end = symbol_end(source, at);
    return make(RX_TOKEN_SYMBOL, source, span, span);
}

bool rx_token_is(RxToken token, const char *text)
{
    return (token.kind == RX_TOKEN_WORD || token.kind == RX_TOKEN_SYMBOL) &&
           rx_text_equal(token.body, rx_text(text));
}

/* Returns false on overflow. */
static bool read_digits(RxText text, size_t *at, int base, int64_t *value)
{
    for (*value = 0; digit_value(char_at(text, *at)) < base || char_at(text, *at) == '_'; ++*at)
        if (text.data[*at] != '_' &&
            (__builtin_mul_overflow(*value, base, value) ||
             __builtin_add_overflow(*value, digit_value(text.data[*at]), value)))
            return false;
    return true;
}

const char *rx_token_number(RxToken token, int64_t *value)
{
    RxText text = token.body;
    int marker = char_at(text, 1) | 0x20;
    int base = text.data[0] != '0' ? 10 : marker == 'x' ? 16 : marker == 'b' ? 2 : 8;
    size_t at = base == 16 || base == 2 ? 2 : 0;
    bool fits = read_digits(text, &at, base, value);
    if (fits && base == 10 && (char_at(text, at) | 0x20) == 'e' && is_digit(char_at(text, ++at))) {
        int64_t exponent, scale;
        fits = read_digits(text, &at, 10, &exponent) &&
               !rx_expr_calculate(RX_EXPR_POWER, 10, exponent, &scale) &&
               !__builtin_mul_overflow(*value, scale, value);
    }
    if (!fits)
        return "this number does not fit in a 64-bit integer";
    bool ends_in_digit = digit_value(text.data[text.length - 1]) < base;
    return at == text.length && ends_in_digit ? NULL : "this is not a whole number";
}

size_t rx_token_string(RxToken token, char *bytes)
{
    static const char letters[] = "nrtfe0", meanings[] = "\n\r\t\f\x1B";
    RxText text = token.body;
    bool double_quoted = text.data[-1] == '"';
    size_t length = 0;
    for (size_t at = 0; at < text.length; at++) {
        char c = text.data[at], next = char_at(text, at + 1);
        if (c == '\\' && (double_quoted || next == '\\' || next == '\'')) {
            const char *letter = memchr(letters, next, sizeof letters - 1);
            int high = digit_value(char_at(text, at + 2)), low = digit_value(char_at(text, at + 3));
            bool hex = next == 'x' && high < 16 && low < 16;
            c = (char)(hex ? high * 16 + low : letter ? meanings[letter - letters] : next);
            at += hex ? 3 : 1;
        }
        bytes[length++] = c;
    }
    return length;
}
