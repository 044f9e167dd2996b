/* The values of literals. */
#ifndef SOURCE_LITERAL_LITERAL_H
#define SOURCE_LITERAL_LITERAL_H

#include "src/source/literal/constant.h"
#include "src/source/literal/flags.h"

/* How the literal at that token is written. Token 0 is a text that came without its quotes. */
SourceQuoting literal_quoting(const Reader *reader, uint32_t token);
/* All of it; of a here-document, its text. */
RxSpan literal_span(const Reader *reader, uint32_t token);

/* Each appends the value, with the constants that it mentions filled in. */
bool literal_read_string(Reader *reader, uint32_t token, Constant *out);
bool literal_read_pattern(Reader *reader, uint32_t token, Constant *out, Flags *flags);

/* Takes the delimiters and flags off a PHP pattern, which is written at `where`. */
bool php_unwrap(Reader *reader, RxSpan where, Constant *pattern, Flags *flags,
                SourceQuoting *quoting);
/* Appends PHP's replacement as a template for PCRE2, and returns the options that it needs. */
RxOptionSet php_template(RxText replacement, RxText pattern, uint32_t group_count, Buffer *out);
/* Appends the right side of s/// as a template for the perl flavor; false if it is code, or has
 * variables. */
bool perl_template(Reader *reader, uint32_t token, Buffer *out);

/* ---- Between the files of this folder ---- */

/* Appends the text of one of Perl's literals that interpolate. `flags` is NULL for a string. */
bool perl_interpolate(Reader *reader, uint32_t token, const Flags *flags, Constant *out);

typedef enum {
    UNKNOWN_ESCAPE_IS_KEPT,         /* "\d" is \d */
    UNKNOWN_ESCAPE_LOSES_BACKSLASH, /* "\d" is d */
    UNKNOWN_ESCAPE_IS_ERROR,
} UnknownEscape;

typedef struct {
    const char *escapes; /* what may follow a backslash, numbers aside; NULL if it is plain text */
    UnknownEscape unknown;
    bool octal;             /* \101 */
    bool octal_is_short;    /* it stops before it would pass \377 */
    size_t least_hex;       /* the digits that \x needs */
    size_t most_hex;        /* and takes; 0 when there is no \x */
    bool braced_numbers;    /* \x{20AC} and \o{101} */
    bool numbers_are_bytes; /* octal and \x give a byte, not a character */
    bool short_u;           /* \u20AC */
    bool joins_halves;      /* two of those may make a surrogate pair */
    bool long_u;            /* \U0001F600 */
    bool braced_u;          /* \u{1F600} */
    bool named;             /* \N{EURO SIGN} */
    bool control;           /* \cA */
} EscapeRules;

/* A backslash is next. Appends what the escape stands for, which is in the literal `token`. */
bool escape_read(Reader *reader, Scanner *in, const EscapeRules *rules, uint32_t token,
                 Constant *out);

#endif
