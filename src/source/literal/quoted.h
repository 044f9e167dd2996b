/* String literals. The languages differ in the details, which are data. */
#ifndef SOURCE_LITERAL_QUOTED_H
#define SOURCE_LITERAL_QUOTED_H

#include "src/source/literal/scanner.h"

typedef enum {
    UNKNOWN_ESCAPE_IS_KEPT,         /* "\d" is \d */
    UNKNOWN_ESCAPE_LOSES_BACKSLASH, /* "\d" is d */
    UNKNOWN_ESCAPE_IS_ERROR,
} UnknownEscape;

typedef enum {
    FILLS_IN_NOTHING,
    FILLS_IN_DOLLAR_NAME,  /* "$name" and "{$name}" */
    FILLS_IN_DOLLAR_BRACE, /* `${name}` */
    FILLS_IN_BRACE,        /* f"{name}", where {{ and }} stand for one brace */
} Interpolation;

typedef struct {
    const char *escapes; /* what may follow a backslash, numbers aside; NULL if it is plain text */
    UnknownEscape unknown;
    Interpolation interpolation;
    bool octal;             /* \101 */
    size_t hex_digits;      /* the most that \x takes; 0 when there is no \x */
    bool numbers_are_bytes; /* octal and \x give a byte, not a character */
    bool short_u;           /* \u20AC, where a surrogate pair is one character */
    bool long_u;            /* \U0001F600 */
    bool braced_u;          /* \u{1F600} */
    bool named;             /* \N{EURO SIGN} */
} QuoteRules;

/* Appends the value of the string whose opening quote, which starts at `start`, has just been
 * taken. It ends with `closing`, or with the text when that is NULL. */
bool quoted_read(Scanner *scanner, size_t start, const char *closing, const QuoteRules *rules,
                 Buffer *value);

/* After \u: takes XXXX, a surrogate pair of such escapes, or where `braces` allows it {X...}. */
bool quoted_take_unicode(Scanner *scanner, bool braces, uint32_t *code);

#endif
