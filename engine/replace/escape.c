/* Reading a template: escapes, and the numbers and names of groups. */
#include <unicode/uchar.h>

#include "engine/replace/template.h"
#include "engine/unicode/cursor.h"
#include "engine/unicode/property.h"

/* 36 for what is neither digit nor letter. */
static uint32_t digit_value(int c)
{
    int lower = c | 0x20;
    return (uint32_t)(c >= '0' && c <= '9'           ? c - '0'
                      : lower >= 'a' && lower <= 'z' ? lower - 'a' + 10
                                                     : 36);
}

uint32_t rx_template_read_digits(RxTemplate *reader, uint32_t base, uint32_t most, uint32_t *value)
{
    uint32_t count = 0;
    for (*value = 0; count < most && digit_value(rx_template_peek(reader)) < base; count++) {
        *value = RX_MIN(*value, 1U << 24) * base + digit_value(rx_template_peek(reader));
        reader->at++;
    }
    return count;
}

static bool is_name_character(const RxTemplate *reader, uint32_t code)
{
    if (code <= 0x7F)
        return code == '_' || digit_value((int)code) < 36;
    return reader->utf && RX_HAS(reader->flavor, TEMPLATE_MORE_NAMES) && u_isalnum((UChar32)code);
}

bool rx_template_read_group(RxTemplate *reader, RxGroupReference *group)
{
    *group = (RxGroupReference){0};
    if (rx_template_read_digits(reader, 10, UINT32_MAX, &group->number) > 0)
        return true;
    uint32_t start = reader->at, next = start;
    while (next < reader->end &&
           is_name_character(reader, rx_read_next(reader->text, &next, reader->utf)))
        reader->at = next;
    group->name = rx_text_slice(reader->text, (RxSpan){start, reader->at});
    return reader->at > start;
}

void rx_template_skip_blanks(RxTemplate *reader)
{
    while (RX_HAS(reader->flavor, BLANKS_IN_BRACES) &&
           (rx_template_peek(reader) == ' ' || rx_template_peek(reader) == '\t'))
        reader->at++;
}

/* After the opening brace. */
static bool read_braced(RxTemplate *reader, uint32_t base, uint32_t *code)
{
    rx_template_skip_blanks(reader);
    bool found = rx_template_read_digits(reader, base, UINT32_MAX, code) > 0;
    rx_template_skip_blanks(reader);
    return found && rx_template_take(reader, "}");
}

/* After \N. */
static bool read_named_character(RxTemplate *reader, uint32_t *code)
{
    if (!rx_template_take(reader, "{"))
        return false;
    rx_template_skip_blanks(reader);
    if (rx_template_take(reader, "U+"))
        return (reader->utf || reader->perl) && read_braced(reader, 16, code);
    const char *name = reader->text.data + reader->at;
    const char *close = memchr(name, '}', reader->end - reader->at);
    if (!reader->perl || !close)
        return false;
    reader->at += (uint32_t)(close - name) + 1;
    return rx_character_named((RxText){name, (size_t)(close - name)}, code);
}

/* A backslash and digits are a group where a pattern would take them for one, and else octal. */
static bool read_number(RxTemplate *reader, RxEscape *escape)
{
    uint32_t start = reader->at, number;
    int first = rx_template_peek(reader);
    rx_template_read_digits(reader, 10, UINT32_MAX, &number);
    bool is_known_group = !reader->perl && number < rx_group_count(reader->pattern);
    if (first != '0' && (number < 10 || first >= '8' || is_known_group)) {
        *escape = (RxEscape){.kind = RX_ESCAPE_GROUP, .group.number = number};
        return true;
    }
    reader->at = start;
    return rx_template_read_digits(reader, 8, 3, &escape->code) > 0;
}

static bool read_control(RxTemplate *reader, uint32_t *code)
{
    int c = rx_template_peek(reader);
    if (c < ' ' || c > '~')
        return false;
    reader->at++;
    *code = (uint32_t)(c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c) ^ 0x40;
    return true;
}

/* The escapes that PCRE2 10.45 added; the letter or first digit has been read. */
static bool read_later_escape(RxTemplate *reader, uint32_t letter, RxEscape *escape)
{
    if (digit_value((int)letter) < 10) {
        reader->at--;
        return read_number(reader, escape);
    }
    if (letter == 'b' || reader->perl) {
        escape->code = letter == 'b' ? '\b' : letter;
        return true;
    }
    if (letter == 'v') {
        escape->code = '\v';
        return true;
    }
    escape->kind = RX_ESCAPE_GROUP;
    return letter == 'g' && rx_template_take(reader, "<") &&
           rx_template_read_group(reader, &escape->group) && rx_template_take(reader, ">");
}

static bool read_after_letter(RxTemplate *reader, uint32_t letter, RxEscape *escape)
{
    static const char letters[] = "aefnrt", meanings[] = "\a\x1B\f\n\r\t";
    const char *simple = strchr(letters, (int)letter);
    if (simple) {
        escape->code = (uint32_t)meanings[simple - letters];
        return true;
    }
    if (strchr("ULulQE", (int)letter) || (letter == 'F' && reader->perl)) {
        escape->kind = RX_ESCAPE_MODE;
        return true;
    }
    switch (letter) {
    case 'c':
        return read_control(reader, &escape->code);
    case 'o':
        return rx_template_take(reader, "{") && read_braced(reader, 8, &escape->code);
    case 'x':
        if (rx_template_take(reader, "{"))
            return read_braced(reader, 16, &escape->code);
        return rx_template_read_digits(reader, 16, 2, &escape->code) > 0 ||
               !RX_HAS(reader->flavor, HEX_NEEDS_DIGIT);
    case 'N':
        return read_named_character(reader, &escape->code);
    default:
        return RX_HAS(reader->flavor, TEMPLATE_BACKSLASH_GROUPS) &&
               read_later_escape(reader, letter, escape);
    }
}

bool rx_template_read_escape(RxTemplate *reader, RxEscape *escape)
{
    uint32_t start = reader->at++;
    if (reader->at == reader->end)
        return rx_template_fail(reader, start, "the replacement ends with a lone backslash",
                                "write \\\\ for a backslash");
    uint32_t letter = rx_read_next(reader->text, &reader->at, reader->utf);
    *escape = (RxEscape){.kind = RX_ESCAPE_CHARACTER, .code = letter};
    if (letter > 0x7F || digit_value((int)letter) == 36)
        return true;
    if (!read_after_letter(reader, letter, escape))
        return rx_template_fail(
            reader, start, "this escape is incomplete, or has no meaning in a replacement",
            digit_value((int)letter) < 10 || letter == 'g' ? "write $1 or ${name} for a group"
                                                           : NULL);
    bool surrogate = escape->code >= 0xD800 && escape->code <= 0xDFFF;
    if (surrogate || escape->code > rx_max_code(reader->utf ? RX_UTF : 0))
        return rx_template_fail(reader, start,
                                reader->utf ? "Unicode has no character with this number"
                                            : "without utf, a character's number is 255 at most",
                                NULL);
    return true;
}
