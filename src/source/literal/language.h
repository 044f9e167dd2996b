/* What source.c needs to know about a programming language. */
#ifndef SOURCE_LITERAL_LANGUAGE_H
#define SOURCE_LITERAL_LANGUAGE_H

#include "src/source/literal/quoted.h"

typedef struct {
    const char *name, *title;
    const char *flavor;         /* NULL when its engine is not one of ours */
    const char *engine_note;    /* what to say then */
    const char *prefixes;       /* the letters that may stand before a quote, or NULL */
    const char *const *openers; /* what else a literal can start with, up to a NULL; or NULL */
    bool hash_comments;
    /* Reads one literal, which starts here, into the scanner's SourceLiteral. */
    bool (*read)(Scanner *scanner);
    const char *joiner;         /* the operator between strings; adjacent ones are joined as well */
    const QuoteRules *unquoted; /* for text that was copied without its quotes, or NULL */
    /* Runs on the joined strings. May be NULL. */
    bool (*finish)(Scanner *scanner);
    const char *constant_prefix; /* as in re.IGNORECASE */
    const SourceFlag *constants;
} Language;

extern const Language language_c, language_java, language_js, language_json, language_perl,
    language_php, language_python;

/* Rewrites the \uXXXX of regex dialects that have it as \x{XXXX}. */
bool language_rewrite_unicode_escapes(Scanner *scanner);

#endif
