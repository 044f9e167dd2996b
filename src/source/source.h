/* Patterns pasted from a program's source, with their quotes, delimiters and flags. */
#ifndef SOURCE_SOURCE_H
#define SOURCE_SOURCE_H

#include "engine/rxdbg.h"
#include "src/base/buffer.h"

/* Zero it before use. */
typedef struct {
    Buffer pattern;
    RxOptionSet options;    /* those that its flags turn on */
    bool all;               /* it had the flag g */
    bool has_replacement;   /* it was s/.../.../ */
    Buffer replacement;     /* a template for `flavor` */
    const RxFlavor *flavor; /* the language's own engine; NULL when that is not one of ours */
    Buffer notes;           /* sentences to show the user, each ending in \n; often empty */
} SourceLiteral;

/* "php", "perl", "js", "python", "java", "c", "json"; NULL past the end. */
const char *source_language_at(size_t index);

/* Undoes the language's quoting. The span of an error is in `text`. Free `literal` either way. */
bool source_read(const char *language, RxText text, SourceLiteral *literal, RxError *error);
void source_literal_free(SourceLiteral *literal);

typedef struct {
    const char *language; /* one with which source_read succeeds */
    const char *sign;     /* completes "The pattern ...", as in "is between slashes" */
} SourceGuess;

/* Whether a pattern looks pasted from source code. It is only ever a reason for a hint. When the
 * sign is doubled backslashes with no quotes round them, source_read takes the text as it is. */
bool source_looks_pasted(RxText pattern, SourceGuess *guess);

#endif
