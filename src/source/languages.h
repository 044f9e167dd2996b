/* What the rest of this folder needs to know about a programming language. */
#ifndef SOURCE_LANGUAGES_H
#define SOURCE_LANGUAGES_H

#include "src/source/lex/lexer.h"

typedef struct {
    SourceLanguage id;
    const char *name, *title;
    const char *flavor; /* NULL when it has no engine of its own */
    LexStep *step;
    /* Words, separated by spaces. */
    const char *suffixes, *interpreters;
    const char *joiner;  /* the operator between two strings */
    const char *member;  /* what stands between an object and its member */
    const char *self;    /* what a class calls itself and its instance */
    bool joins_adjacent; /* strings side by side are one */
} Language;

const Language *language_of(SourceLanguage id);
/* Whether it ends with a dot and one of the words, in any case. */
bool path_has_suffix(const char *path, const char *suffixes);

#endif
