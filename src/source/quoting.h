/* How a pattern was written in a program, so that a changed one can be written the same way. */
#ifndef SOURCE_QUOTING_H
#define SOURCE_QUOTING_H

#include <stdbool.h>

typedef enum {
    SOURCE_NONE,
    SOURCE_PHP,
    SOURCE_PERL,
    SOURCE_JS, /* TypeScript and JSX too */
    SOURCE_PYTHON,
    SOURCE_JAVA,
    SOURCE_C,
    SOURCE_JSON,
} SourceLanguage;

typedef enum {
    QUOTES_NONE,    /* the inside of a string, pasted without its quotes */
    QUOTES_STRING,  /* "a", r'a', """a""", `a`, q{a}, R"x(a)x" */
    QUOTES_PATTERN, /* /a/i, m{a}, qr'a', s/a/b/ */
    QUOTES_HERE,    /* a here-document; `open` and `close` are its quote, if it has one */
} SourceQuotes;

/* A plain value. Zeroed, it says that the pattern did not come from source code. But for a
 * here-document, the literal is prefix, open, text, close, tail and flags; in PHP the flags stand
 * in the text, after the pattern and its delimiters. */
typedef struct {
    SourceLanguage language;
    SourceQuotes quotes;
    char prefix[12];          /* as written: rb, String.raw, qr, s, u8R */
    char open[20], close[20]; /* " and ", { and }, """ and """, "x( and )x" */
    bool is_raw;        /* \n is no line break: r"", String.raw``, R"()", PHP's and Perl's '' */
    bool interpolates;  /* it can hold variables: f"", ``, PHP's and Perl's "", m// */
    char delimiters[3]; /* PHP's, opening and closing: "//", "{}" */
    char flags[16];     /* the letters as written; empty where they are no part of it */
    char tail[128];     /* the rest of s///, as written: `b/`, or ` {b}` */
    bool tail_is_lost;  /* it was too long to keep */
} SourceQuoting;

#endif
