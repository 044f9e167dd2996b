/* A pasted text in which no call takes a pattern: a string by itself, or one that is assigned. */
#ifndef SOURCE_STATEMENT_H
#define SOURCE_STATEMENT_H

#include "src/source/calls/drafts.h"

/* Whether the text is the inside of a string, copied without its quotes, and cannot be code. */
bool statement_is_unquoted(const Reader *reader);
/* Adds the string that can only be meant as the pattern, or else a doubt. */
void statement_find_string(Drafts *drafts);

#endif
