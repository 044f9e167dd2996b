/* Backslash escapes in a subject that was typed: -e, and subject "a\nb". */
#ifndef INPUT_ESCAPES_H
#define INPUT_ESCAPES_H

#include "engine/rxdbg.h"
#include "src/base/buffer.h"

/* Appends `text` with its escapes undone: \n \r \t \f \v \a \e \0oo, \xHH for one byte, \x{H...}
 * for a character (in UTF-8, or as one byte when `bytes` is set), and a backslash before
 * punctuation or a space for that character. Any other escape is an error, whose span is in `text`.
 */
bool input_unescape(RxText text, bool bytes, Buffer *out, RxError *error);

/* Appends any bytes as one line of valid, printable UTF-8 that input_unescape turns back into them,
 * whatever `bytes` is. A double quote is escaped, so the result can be put in quotes. */
void input_escape(RxText text, Buffer *out);

#endif
