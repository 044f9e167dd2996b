#include "src/source/literal/quoted.h"

#include <unicode/uchar.h>
#include <unicode/utf16.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/input/digits.h"

static bool take_hex(Scanner *scanner, size_t digits, uint32_t *code)
{
    return input_digits(scanner->text, &scanner->at, 16, digits, code) == digits;
}

bool quoted_take_unicode(Scanner *scanner, bool braces, uint32_t *code)
{
    if (braces && scanner_take(scanner, "{"))
        return input_digits(scanner->text, &scanner->at, 16, SIZE_MAX, code) > 0 &&
               scanner_take(scanner, "}") && input_is_character(*code);
    if (!take_hex(scanner, 4, code))
        return false;
    uint32_t trail;
    if (U16_IS_LEAD(*code) && scanner_take(scanner, "\\u") && take_hex(scanner, 4, &trail) &&
        U16_IS_TRAIL(trail))
        *code = (uint32_t)U16_GET_SUPPLEMENTARY(*code, trail);
    return input_is_character(*code);
}

static bool take_name(Scanner *scanner, uint32_t *code)
{
    RxText text;
    if (!scanner_sees(scanner, "{") || !scanner_take_delimited(scanner, &text))
        return false;
    char *name = memory_copy_text(text);
    UErrorCode status = U_ZERO_ERROR;
    *code = (uint32_t)u_charFromName(U_UNICODE_CHAR_NAME, name, &status);
    free(name);
    return U_SUCCESS(status);
}

typedef enum {
    NUMBER_ABSENT,
    NUMBER_MALFORMED,
    NUMBER_BYTE,
    NUMBER_CHARACTER,
} NumberEscape;

static NumberEscape take_number(Scanner *scanner, const QuoteRules *rules, uint32_t *code)
{
    bool ok;
    bool byte = false;
    if (rules->octal && input_digits(scanner->text, &scanner->at, 8, 3, code) > 0) {
        ok = true;
        byte = rules->numbers_are_bytes;
    } else if (rules->hex_digits > 0 && scanner_take(scanner, "x")) {
        ok = input_digits(scanner->text, &scanner->at, 16, rules->hex_digits, code) > 0;
        byte = rules->numbers_are_bytes;
        if (!ok && rules->unknown == UNKNOWN_ESCAPE_IS_KEPT) { /* PHP's "\x{20AC}" */
            scanner->at--;
            return NUMBER_ABSENT;
        }
    } else if ((rules->short_u || (rules->braced_u && scanner_sees(scanner, "u{"))) &&
               scanner_take(scanner, "u")) {
        ok = quoted_take_unicode(scanner, rules->braced_u, code);
    } else if (rules->long_u && scanner_take(scanner, "U")) {
        ok = take_hex(scanner, 8, code);
    } else if (rules->named && scanner_take(scanner, "N")) {
        ok = take_name(scanner, code);
    } else {
        return NUMBER_ABSENT;
    }
    if (!ok || !input_is_character(*code) || (byte && *code > UINT8_MAX))
        return NUMBER_MALFORMED;
    return byte ? NUMBER_BYTE : NUMBER_CHARACTER;
}

static void add_known_escape(Scanner *scanner, Buffer *value)
{
    static const char letters[] = "abefnrstv";
    static const char meanings[] = "\a\b\033\f\n\r \t\v";
    char byte = scanner->text.data[scanner->at++];
    if (byte == 'b')
        scanner_note(scanner, "In a %s string \\b is a backspace; a word boundary is \\\\b.",
                     scanner->language);
    if (byte == '\r')
        scanner_take(scanner, "\n");
    if (is_one_of(byte, letters))
        buffer_add_byte(value, meanings[strchr(letters, byte) - letters]);
    else if (!is_one_of(byte, "\r\n")) /* a backslash there joins two lines */
        buffer_add_byte(value, byte);
}

static bool add_unknown_escape(Scanner *scanner, const QuoteRules *rules, Buffer *value)
{
    size_t start = scanner->at - 1;
    RxText rest = {scanner->text.data + scanner->at, scanner->text.length - scanner->at};
    RxText next = {rest.data, RX_MIN(RX_MAX(rx_utf8_width(rest), 1), rest.length)};
    int length = (int)next.length;
    if (rules->unknown == UNKNOWN_ESCAPE_IS_KEPT) {
        buffer_add_byte(value, '\\');
        /* Even in a raw string, a backslash keeps a quote or a backslash from counting. */
        if (!is_one_of(scanner_peek(scanner, 0), "\\'\"`"))
            return true;
    }
    scanner->at += next.length;
    buffer_add(value, next);
    if (rules->unknown == UNKNOWN_ESCAPE_LOSES_BACKSLASH)
        scanner_note(scanner,
                     "In a %s string \\%.*s is just %.*s; to keep the backslash, double it.",
                     scanner->language, length, next.data, length, next.data);
    if (rules->unknown != UNKNOWN_ESCAPE_IS_ERROR)
        return true;
    scanner_fail(scanner, start, "a %s string has no escape \\%.*s", scanner->language, length,
                 next.data);
    rx_error_hint(scanner->error, "A backslash that is meant for the regex is written \\\\.");
    return false;
}

static bool read_escape(Scanner *scanner, const QuoteRules *rules, Buffer *value)
{
    size_t start = scanner->at - 1;
    bool digit = is_one_of(scanner_peek(scanner, 0), "1234567");
    uint32_t code = 0;
    switch (take_number(scanner, rules, &code)) {
    case NUMBER_MALFORMED:
        return scanner_fail(scanner, start, "this escape does not name a character");
    case NUMBER_BYTE:
        buffer_add_byte(value, (char)code);
        break;
    case NUMBER_CHARACTER:
        buffer_add_code(value, code);
        break;
    case NUMBER_ABSENT:
        if (!is_one_of(scanner_peek(scanner, 0), rules->escapes))
            return add_unknown_escape(scanner, rules, value);
        add_known_escape(scanner, value);
        break;
    }
    if (digit && code < 8)
        scanner_note(scanner, "In a %s string \\%u is a control code; a back reference is \\\\%u.",
                     scanner->language, code, code);
    return true;
}

static bool sees_variable(const Scanner *scanner, Interpolation interpolation)
{
    char next = scanner_peek(scanner, 1);
    switch (interpolation) {
    case FILLS_IN_DOLLAR_NAME:
        return scanner_sees(scanner, "{$") || scanner_sees(scanner, "${") ||
               (scanner_sees(scanner, "$") && is_word_byte(next) && !u_isdigit(next));
    case FILLS_IN_DOLLAR_BRACE:
        return scanner_sees(scanner, "${");
    case FILLS_IN_BRACE:
        return scanner_sees(scanner, "{") && next != '{';
    case FILLS_IN_NOTHING:
        break;
    }
    return false;
}

bool quoted_read(Scanner *scanner, size_t start, const char *closing, const QuoteRules *rules,
                 Buffer *value)
{
    size_t opened = scanner->at;
    while (!scanner_done(scanner)) {
        if (closing && scanner_take(scanner, closing))
            return true;
        if (sees_variable(scanner, rules->interpolation))
            return scanner_fail_variable(scanner);
        if (rules->escapes && scanner_take(scanner, "\\")) {
            if (!read_escape(scanner, rules, value))
                return false;
            continue;
        }
        if (rules->interpolation == FILLS_IN_BRACE &&
            (scanner_sees(scanner, "{{") || scanner_sees(scanner, "}}")))
            scanner->at++;
        buffer_add_byte(value, scanner->text.data[scanner->at++]);
    }
    scanner->at = opened;
    return !closing || scanner_fail(scanner, start, "this string has no closing quote");
}
