/* Noticing a pattern that was pasted from source code, with its quotes or delimiters. */
#ifndef SOURCE_LOOKS_H
#define SOURCE_LOOKS_H

#include "src/source/uses.h"

typedef struct {
    const char *language; /* the name of one in which source_read_pasted can read it */
    const char *sign;     /* completes "The pattern ...", as in "is between slashes" */
} SourceGuess;

/* It is only ever a reason for a hint. */
bool source_looks_pasted(RxText pattern, SourceGuess *guess);

#endif
