/* PHP: a pattern is a string whose value is /regex/flags, and a replacement has its own syntax. */
#include <stdio.h>

#include "src/source/literal/literal.h"

bool php_unwrap(Reader *reader, RxSpan where, Constant *pattern, Flags *flags,
                SourceQuoting *quoting)
{
    Scanner in = {buffer_text(&pattern->text), 0};
    scanner_take_while(&in, is_space);
    RxSpan first = {in.at, in.at + 1}, body;
    char opening = scanner_peek(&in, 0), closing = closing_delimiter(opening);
    if (opening == '\0' || opening == '\\' || is_letter(opening) || is_digit(opening))
        return reader_fault(reader, where, "PHP needs delimiters round a pattern, as in '/abc/i'");
    if (!scanner_take_delimited(&in, &body))
        return reader_fault(reader, constant_origin(pattern, first), "this %c has no closing %c",
                            opening, closing);
    RxSpan rest = {in.at, constant_whole(pattern).end};
    RxText letters = rx_text_slice(in.text, rest);
    if (letters.length > 0 &&
        !flags_add_letters(reader, letters, constant_origin(pattern, rest), flags))
        return false;
    snprintf(quoting->delimiters, sizeof quoting->delimiters, "%c%c", opening, closing);
    for (size_t i = 0, kept = 0; i < letters.length && kept + 1 < sizeof quoting->flags; i++) {
        if (is_letter(letters.data[i]))
            quoting->flags[kept++] = letters.data[i];
    }
    constant_trim(pattern, body);
    return true;
}

/* \1, $1 or ${1}, with one digit or two. */
static bool take_reference(Scanner *in, uint32_t *group)
{
    Scanner ahead = *in;
    bool has_braces = scanner_take(&ahead, "${");
    if (!has_braces && !scanner_take(&ahead, "$") && !scanner_take(&ahead, "\\"))
        return false;
    uint32_t start = ahead.at;
    for (*group = 0; ahead.at < start + 2 && is_digit(scanner_peek(&ahead, 0)); ahead.at++)
        *group = *group * 10 + (uint32_t)(scanner_peek(&ahead, 0) - '0');
    if (ahead.at == start || (has_braces && !scanner_take(&ahead, "}")))
        return false;
    *in = ahead;
    return true;
}

/* Errs towards true, which costs only a longer template. */
static bool may_leave_group_unset(RxText pattern)
{
    for (size_t at = 0; at < pattern.length; at++) {
        char byte = pattern.data[at], next = scanner_peek(&(Scanner){pattern, (uint32_t)at}, 1);
        if (byte == '|' || (byte == '(' && is_one_of(next, "?*")) ||
            (byte == ')' && is_one_of(next, "?*{# \t\r\n")))
            return true;
    }
    return false;
}

/* To PHP a group that is unset, or does not exist, is empty. PCRE2 refuses both. */
RxOptionSet php_template(RxText replacement, RxText pattern, uint32_t group_count, Buffer *out)
{
    bool is_extended = false, may_be_unset = may_leave_group_unset(pattern);
    for (int pass = 0; pass < 2; pass++) {
        buffer_clear(out);
        for (Scanner in = {replacement, 0}; !scanner_done(&in);) {
            uint32_t group;
            if (!take_reference(&in, &group)) {
                in.at += scanner_sees(&in, "\\\\") || scanner_sees(&in, "\\$");
                char byte = replacement.data[in.at++];
                if (byte == '$' || (byte == '\\' && is_extended))
                    buffer_add_byte(out, byte);
                buffer_add_byte(out, byte);
            } else if (group > 0 && group <= group_count && may_be_unset) {
                is_extended = true;
                buffer_printf(out, "${%u:-}", group);
            } else if (group <= group_count) {
                buffer_printf(out, is_word_byte(scanner_peek(&in, 0)) ? "${%u}" : "$%u", group);
            }
        }
    }
    return is_extended ? RX_SUBSTITUTE_EXTENDED : 0;
}
