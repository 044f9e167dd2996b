#include "src/source/literal/scanner.h"

#include <stdio.h>

#include "engine/base/array.h"
#include "engine/base/text.h"

enum {
    MAX_NOTES_LENGTH = 1000,
};

bool is_one_of(char byte, const char *choices)
{
    return byte != '\0' && strchr(choices, byte) != NULL;
}

bool is_word_byte(char byte)
{
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9') || byte == '_';
}

char closing_delimiter(char opening)
{
    static const char pairs[] = "()[]{}<>";
    if (!is_one_of(opening, "([{<"))
        return opening;
    return strchr(pairs, opening)[1];
}

bool scanner_done(const Scanner *scanner)
{
    return scanner->at >= scanner->text.length;
}

char scanner_peek(const Scanner *scanner, size_t ahead)
{
    if (scanner->at + ahead >= scanner->text.length)
        return '\0';
    return scanner->text.data[scanner->at + ahead];
}

bool scanner_sees(const Scanner *scanner, const char *expected)
{
    for (size_t i = 0; expected[i]; i++) {
        if (scanner_peek(scanner, i) != expected[i])
            return false;
    }
    return true;
}

bool scanner_take(Scanner *scanner, const char *expected)
{
    bool seen = scanner_sees(scanner, expected);
    if (seen)
        scanner->at += strlen(expected);
    return seen;
}

RxText scanner_since(const Scanner *scanner, size_t start)
{
    return (RxText){scanner->text.data + start, scanner->at - start};
}

RxText scanner_take_word(Scanner *scanner)
{
    size_t start = scanner->at;
    while (is_word_byte(scanner_peek(scanner, 0)))
        scanner->at++;
    return scanner_since(scanner, start);
}

void scanner_skip_space(Scanner *scanner)
{
    while (is_one_of(scanner_peek(scanner, 0), " \t\r\n"))
        scanner->at++;
}

void scanner_skip_past(Scanner *scanner, const char *end)
{
    while (!scanner_done(scanner) && !scanner_take(scanner, end))
        scanner->at++;
}

bool scanner_fail(const Scanner *scanner, size_t start, const char *format, ...)
{
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    size_t end = RX_MIN(RX_MAX(scanner->at, start + 1), scanner->text.length);
    rx_error_set(scanner->error, RX_BAD_PATTERN,
                 (RxSpan){(uint32_t)RX_MIN(start, end), (uint32_t)end}, "%s", message.data);
    buffer_free(&message);
    return false;
}

bool scanner_fail_variable(Scanner *scanner)
{
    size_t start = scanner->at++;
    bool braces = scanner_take(scanner, "{") || scanner->text.data[start] == '{';
    scanner_take_word(scanner);
    if (braces)
        scanner_take(scanner, "}");
    RxText name = scanner_since(scanner, start);
    scanner_fail(scanner, start, "%s fills in %.*s when it runs, and its value is not known here",
                 scanner->language, (int)RX_MIN(name.length, 40), name.data);
    rx_error_hint(scanner->error, "Put the value in its place.");
    return false;
}

void scanner_note(const Scanner *scanner, const char *format, ...)
{
    Buffer *notes = &scanner->literal->notes;
    if (notes->length > MAX_NOTES_LENGTH)
        return;
    Buffer note = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&note, format, arguments);
    va_end(arguments);
    if (!strstr(buffer_string(notes), note.data))
        buffer_printf(notes, "%s\n", note.data);
    buffer_free(&note);
}

bool scanner_take_delimited(Scanner *scanner, RxText *body)
{
    size_t start = scanner->at;
    char opening = scanner_peek(scanner, 0);
    char closing = closing_delimiter(opening);
    if (opening <= ' ' || opening > '~' || opening == '\\' || is_word_byte(opening))
        return scanner_fail(scanner, start, "%s needs a delimiter here, such as the / of /abc/i",
                            scanner->language);
    size_t depth = 1;
    for (scanner->at++; !scanner_done(scanner); scanner->at++) {
        char byte = scanner_peek(scanner, 0);
        if (byte == '\\') {
            scanner->at++;
        } else if (byte == closing && --depth == 0) {
            *body = scanner_since(scanner, start + 1);
            scanner->at++;
            return true;
        } else if (byte == opening && opening != closing) {
            depth++;
        }
    }
    scanner->at = start + 1;
    return scanner_fail(scanner, start, "this %c has no closing %c", opening, closing);
}

void scanner_apply_flag(const Scanner *scanner, const SourceFlag *flag)
{
    scanner->literal->options |= flag->options;
    if (strcmp(flag->name, "g") == 0)
        scanner->literal->all = true;
    if (flag->note)
        scanner_note(scanner, "%s's flag %s %s.", scanner->language, flag->name, flag->note);
}

bool scanner_take_flags(Scanner *scanner, const SourceFlag *flags)
{
    while (is_word_byte(scanner_peek(scanner, 0))) {
        const SourceFlag *flag = flags;
        while (flag->name && !scanner_take(scanner, flag->name))
            flag++;
        if (!flag->name)
            return scanner_fail(scanner, scanner->at, "%s has no flag %c", scanner->language,
                                scanner_peek(scanner, 0));
        scanner_apply_flag(scanner, flag);
    }
    return true;
}
