/* Between the files of this folder. */
#ifndef SOURCE_WRITE_STRINGS_H
#define SOURCE_WRITE_STRINGS_H

#include "src/source/write/literal.h"

/* The text with the escapes that the quoting needs, and no quotes. */
void write_string_body(const SourceQuoting *quoting, RxText text, Buffer *out);
/* Whether the first closing delimiter that counts would be the one after the text. A backslash
 * hides the next character, and brackets nest. */
bool fits_between(RxText text, char open, char close);

#endif
