/* The escapes in strings. The languages differ in the details, which are data. */
#include <unicode/uchar.h>
#include <unicode/utf16.h>

#include "src/base/memory.h"
#include "src/input/digits.h"
#include "src/source/literal/literal.h"

typedef enum {
    NUMBER_ABSENT,
    NUMBER_MALFORMED,
    NUMBER_BYTE,
    NUMBER_CHARACTER,
} NumberEscape;

static size_t take_digits(Scanner *in, uint32_t base, size_t most, uint32_t *code)
{
    size_t at = in->at, count = input_digits(in->text, &at, base, most, code);
    in->at = (uint32_t)at;
    return count;
}

/* After the opening brace. */
static NumberEscape take_braced(Scanner *in, uint32_t base, uint32_t *code)
{
    scanner_skip_blanks(in);
    bool has_digits = take_digits(in, base, SIZE_MAX, code) > 0;
    scanner_skip_blanks(in);
    return has_digits && scanner_take(in, "}") ? NUMBER_CHARACTER : NUMBER_MALFORMED;
}

static NumberEscape take_four_digits(Scanner *in, const EscapeRules *rules, uint32_t *code)
{
    if (take_digits(in, 16, 4, code) < 4)
        return NUMBER_MALFORMED;
    Scanner ahead = *in;
    uint32_t trail = 0;
    if (rules->joins_halves && U16_IS_LEAD(*code) && scanner_take(&ahead, "\\u") &&
        take_digits(&ahead, 16, 4, &trail) == 4 && U16_IS_TRAIL(trail)) {
        *code = (uint32_t)U16_GET_SUPPLEMENTARY(*code, trail);
        *in = ahead;
    }
    return NUMBER_CHARACTER;
}

static NumberEscape take_name(Scanner *in, uint32_t *code)
{
    RxSpan span;
    if (!scanner_sees(in, "{") || !scanner_take_delimited(in, &span))
        return NUMBER_MALFORMED;
    char *name = memory_copy_text(rx_text_slice(in->text, span));
    UErrorCode status = U_ZERO_ERROR;
    *code = (uint32_t)u_charFromName(U_UNICODE_CHAR_NAME, name, &status);
    free(name);
    return U_SUCCESS(status) ? NUMBER_CHARACTER : NUMBER_MALFORMED;
}

static NumberEscape take_octal_or_hex(Scanner *in, const EscapeRules *rules, uint32_t *code)
{
    NumberEscape kind = rules->numbers_are_bytes ? NUMBER_BYTE : NUMBER_CHARACTER;
    size_t most = rules->octal_is_short && scanner_peek(in, 0) > '3' ? 2 : 3;
    if (rules->octal && take_digits(in, 8, most, code) > 0)
        return kind;
    Scanner ahead = *in;
    if (rules->most_hex == 0 || !scanner_take(&ahead, "x"))
        return NUMBER_ABSENT;
    if (take_digits(&ahead, 16, rules->most_hex, code) < rules->least_hex) {
        if (rules->least_hex == 1 && rules->unknown == UNKNOWN_ESCAPE_IS_KEPT)
            return NUMBER_ABSENT; /* PHP's "\x{20AC}" is for the regex */
        kind = NUMBER_MALFORMED;
    }
    *in = ahead;
    return kind;
}

static NumberEscape take_number(Scanner *in, const EscapeRules *rules, uint32_t *code)
{
    if (rules->braced_numbers && (scanner_take(in, "x{") || scanner_take(in, "N{U+")))
        return take_braced(in, 16, code);
    if (rules->braced_numbers && scanner_take(in, "o{"))
        return take_braced(in, 8, code);
    if (rules->braced_u && scanner_take(in, "u{"))
        return take_braced(in, 16, code);
    if (rules->short_u && scanner_take(in, "u"))
        return take_four_digits(in, rules, code);
    if (rules->long_u && scanner_take(in, "U"))
        return take_digits(in, 16, 8, code) == 8 ? NUMBER_CHARACTER : NUMBER_MALFORMED;
    if (rules->named && scanner_take(in, "N"))
        return take_name(in, code);
    if (rules->control && scanner_peek(in, 1) >= ' ' && scanner_take(in, "c")) {
        *code = (uint32_t)u_toupper((uint8_t)in->text.data[in->at++]) ^ 0x40U;
        return NUMBER_CHARACTER;
    }
    return take_octal_or_hex(in, rules, code);
}

static bool ends_in_escape(const Constant *constant)
{
    size_t count = 0, length = constant->text.length;
    while (count < length && constant->text.data[length - count - 1] == '\\')
        count++;
    return count % 2 == 1;
}

static bool add_number(Reader *reader, NumberEscape kind, uint32_t code, Origin origin,
                       Constant *out)
{
    bool has_halves = reader_is(reader, SOURCE_JS) || reader_is(reader, SOURCE_JAVA) ||
                      reader_is(reader, SOURCE_PYTHON);
    Buffer text = {0};
    if (kind == NUMBER_BYTE && code <= UINT8_MAX)
        buffer_add_byte(&text, (char)code);
    else if (kind == NUMBER_CHARACTER && input_is_character(code))
        buffer_add_code(&text, code);
    else if (kind == NUMBER_CHARACTER && has_halves && rx_is_half(code))
        /* UTF-8 cannot hold half of a pair, but these engines read its escape alike. */
        buffer_printf(&text, "%su%04x", ends_in_escape(out) ? "" : "\\", code);
    else
        return reader_fault(reader, origin.span, "this escape does not name a character");
    constant_add(out, buffer_text(&text), origin);
    buffer_free(&text);
    return true;
}

static void add_known_escape(const Reader *reader, Scanner *in, uint32_t token, Constant *out)
{
    static const char letters[] = "abefnrstv";
    static const char meanings[] = "\a\b\033\f\n\r \t\v";
    char byte = in->text.data[in->at++];
    Origin origin = {scanner_since(in, in->at - 2), token};
    if (byte == 'b')
        notes_add(&out->notes, "In a %s string \\b is a backspace; a word boundary is \\\\b.",
                  reader->language->title);
    if (byte == 's')
        notes_add(&out->notes, "In a %s string \\s is one space; any white space is \\\\s.",
                  reader->language->title);
    if (byte == '\r')
        scanner_take(in, "\n");
    if (is_one_of(byte, letters))
        constant_add_byte(out, meanings[strchr(letters, byte) - letters], origin);
    else if (!is_one_of(byte, "\r\n")) /* a backslash there joins two lines */
        constant_add_byte(out, byte, origin);
}

static bool add_unknown_escape(Reader *reader, Scanner *in, const EscapeRules *rules,
                               uint32_t token, Constant *out)
{
    uint32_t start = in->at - 1;
    if (rules->unknown == UNKNOWN_ESCAPE_IS_KEPT) {
        constant_add_byte(out, '\\', (Origin){scanner_since(in, start), token});
        /* Even in a raw string, it keeps another backslash from counting. */
        if (scanner_take(in, "\\"))
            constant_add_byte(out, '\\', (Origin){scanner_since(in, start + 1), token});
        return true;
    }
    RxText next = rx_text_slice(in->text, scanner_take_character(in));
    if (rules->unknown == UNKNOWN_ESCAPE_IS_ERROR || next.length == 0) {
        reader_fault(reader, scanner_since(in, start), "a %s string has no escape \\%.*s",
                     reader->language->title, BRIEFLY(next));
        rx_error_hint(&reader->problem.error,
                      "A backslash that is meant for the regex is written \\\\.");
        return false;
    }
    constant_add(out, next, (Origin){scanner_since(in, start), token});
    if (is_word_byte(next.data[0]) || is_one_of(next.data[0], "^$.|?*+()[]{}"))
        notes_add(&out->notes, "In a %s string \\%c is just %c; to keep the backslash, double it.",
                  reader->language->title, next.data[0], next.data[0]);
    return true;
}

bool escape_read(Reader *reader, Scanner *in, const EscapeRules *rules, uint32_t token,
                 Constant *out)
{
    uint32_t start = in->at++, code = 0;
    char next = scanner_peek(in, 0);
    NumberEscape kind = take_number(in, rules, &code);
    /* Java reads \u005c before it reads the string, so that backslash starts an escape too. */
    if (reader_is(reader, SOURCE_JAVA) && next == 'u' && code == '\\' &&
        !scanner_take(in, "\\u005c") && !scanner_take(in, "\\u005C")) {
        next = scanner_peek(in, 0);
        kind = take_octal_or_hex(in, rules, &code);
    }
    if (kind == NUMBER_ABSENT && !is_one_of(next, rules->escapes))
        return add_unknown_escape(reader, in, rules, token, out);
    if (kind == NUMBER_ABSENT) {
        add_known_escape(reader, in, token, out);
        return true;
    }
    if (is_one_of(next, "1234567") && code < 8)
        notes_add(&out->notes, "In a %s string \\%u is a control code; a back reference is \\\\%u.",
                  reader->language->title, code, code);
    return add_number(reader, kind, code, (Origin){scanner_since(in, start), token}, out);
}
