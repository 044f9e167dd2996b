/* Pasted text that is not simply a known call: a string by itself or assigned, or the argument of
 * some other function. */
#ifndef SOURCE_STATEMENT_H
#define SOURCE_STATEMENT_H

#include "src/source/calls/drafts.h"

/* Whether the text is the inside of a string, copied without its quotes, and cannot be code. */
bool statement_is_unquoted(const Reader *reader);
/* Adds the string that can only be meant as the pattern, or else a doubt. */
void statement_find_string(Drafts *drafts);
/* Says so where a compiled pattern is the argument of a function that is not in the table. */
void statement_note_callees(Drafts *drafts);

#endif
