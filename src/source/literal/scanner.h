/* A position in a pasted literal, and what the readers of all languages share. */
#ifndef SOURCE_LITERAL_SCANNER_H
#define SOURCE_LITERAL_SCANNER_H

#include "src/source/source.h"

typedef struct {
    RxText text;
    size_t at;
    const char *language; /* as sentences name it, such as "JavaScript" */
    SourceLiteral *literal;
    RxError *error;
} Scanner;

bool scanner_done(const Scanner *scanner);
/* NUL past the end. */
char scanner_peek(const Scanner *scanner, size_t ahead);
bool scanner_sees(const Scanner *scanner, const char *expected);
/* Moves past `expected` if that comes next. */
bool scanner_take(Scanner *scanner, const char *expected);
/* Takes letters, digits and underscores; there may be none. */
RxText scanner_take_word(Scanner *scanner);
void scanner_skip_space(Scanner *scanner);
/* Or to the end of the text. */
void scanner_skip_past(Scanner *scanner, const char *end);
RxText scanner_since(const Scanner *scanner, size_t start);

/* Sets an error on the text from `start` to the position, and returns false. */
bool scanner_fail(const Scanner *scanner, size_t start, const char *format, ...) RX_PRINTF(3);
/* Fails on the variable whose sigil is next. */
bool scanner_fail_variable(Scanner *scanner);
/* Adds a sentence to the literal's notes, unless it is there or there are many. */
void scanner_note(const Scanner *scanner, const char *format, ...) RX_PRINTF(2);

/* False for NUL. */
bool is_one_of(char byte, const char *choices);
bool is_word_byte(char byte);
/* The other half of a bracket; any other delimiter closes itself. */
char closing_delimiter(char opening);

/* Takes an opening delimiter, `body` and the closing one. Brackets nest and backslashes protect. */
bool scanner_take_delimited(Scanner *scanner, RxText *body);

typedef struct {
    const char *name; /* a letter or two; for a constant, the name after its prefix */
    RxOptionSet options;
    const char *note; /* for a flag whose effect rxdbg does not have */
} SourceFlag;

/* Applies the letters that come next. Tables of flags end with a NULL name. */
bool scanner_take_flags(Scanner *scanner, const SourceFlag *flags);
void scanner_apply_flag(const Scanner *scanner, const SourceFlag *flag);

#endif
