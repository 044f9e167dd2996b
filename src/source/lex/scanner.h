/* A position in a text. Looking past the end is safe. */
#ifndef SOURCE_LEX_SCANNER_H
#define SOURCE_LEX_SCANNER_H

#include "engine/base/text.h"

typedef struct {
    RxText text;
    uint32_t at;
} Scanner;

/* False for NUL. */
static inline bool is_one_of(char byte, const char *choices)
{
    while (*choices && *choices != byte)
        choices++;
    return *choices != '\0';
}

static inline bool is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool is_capital(char byte)
{
    return byte >= 'A' && byte <= 'Z';
}

static inline bool is_letter(char byte)
{
    return (byte >= 'a' && byte <= 'z') || is_capital(byte);
}

static inline bool is_word_byte(char byte)
{
    return is_letter(byte) || is_digit(byte) || byte == '_';
}

/* Names may have letters of any script. */
static inline bool is_name_byte(char byte)
{
    return is_word_byte(byte) || (unsigned char)byte >= 0x80;
}

static inline bool is_space(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* A scanner on a part of the text, whose positions still count from the start of the whole. */
static inline Scanner scanner_of(RxText text, RxSpan part)
{
    return (Scanner){{text.data, part.end}, part.start};
}

static inline bool scanner_done(const Scanner *scanner)
{
    return scanner->at >= scanner->text.length;
}

/* NUL past the end. */
static inline char scanner_peek(const Scanner *scanner, size_t ahead)
{
    if (scanner->at + ahead >= scanner->text.length)
        return '\0';
    return scanner->text.data[scanner->at + ahead];
}

static inline void scanner_skip(Scanner *scanner, size_t count)
{
    size_t left = scanner->text.length - scanner->at;
    scanner->at += (uint32_t)(count < left ? count : left);
}

static inline bool scanner_sees(const Scanner *scanner, const char *expected)
{
    for (size_t i = 0; expected[i]; i++) {
        if (scanner_peek(scanner, i) != expected[i])
            return false;
    }
    return true;
}

/* Moves past `expected` if that comes next. */
static inline bool scanner_take(Scanner *scanner, const char *expected)
{
    bool seen = scanner_sees(scanner, expected);
    if (seen)
        scanner->at += (uint32_t)strlen(expected);
    return seen;
}

static inline RxSpan scanner_since(const Scanner *scanner, uint32_t start)
{
    return (RxSpan){start, scanner->at};
}

/* Takes the bytes that pass the test; there may be none. */
static inline RxText scanner_take_while(Scanner *scanner, bool (*test)(char byte))
{
    uint32_t start = scanner->at;
    while (!scanner_done(scanner) && test(scanner->text.data[scanner->at]))
        scanner->at++;
    return rx_text_slice(scanner->text, scanner_since(scanner, start));
}

/* Spaces and tabs; returns how many. */
uint32_t scanner_skip_blanks(Scanner *scanner);
/* Each stops at the end of the text if there is no `end`, and then returns false. */
bool scanner_skip_to(Scanner *scanner, const char *end);
bool scanner_skip_past(Scanner *scanner, const char *end);
/* One character, or one byte where the text is not UTF-8. */
RxSpan scanner_take_character(Scanner *scanner);

/* The other half of a bracket; any other delimiter closes itself. */
char closing_delimiter(char opening);
/* Takes an opening delimiter, `body` and the closing one. Brackets nest and backslashes protect.
 * Without a closing one it takes the rest of the text, and returns false. */
bool scanner_take_delimited(Scanner *scanner, RxSpan *body);

/* Whether it is one of the words, which are separated by spaces. */
bool text_is_any(RxText text, const char *words);

#endif
