/* Writing a pattern back as source code.
 *
 * Reading a literal gives the very text that was written. Where the quoting cannot hold that text,
 * the nearest one that can is used: other quotes or delimiters, or a string that is not raw. Only
 * between JavaScript's slashes, and in PHP and Perl when no delimiter is free, does a character get
 * a backslash that stays in the pattern, where it changes nothing. */
#ifndef SOURCE_WRITE_LITERAL_H
#define SOURCE_WRITE_LITERAL_H

#include "src/base/buffer.h"
#include "src/source/quoting.h"

/* Appends the literal, with the letters for `options` if it holds flags. False, with nothing
 * appended, if the quoting is zeroed or has lost its tail, or no delimiter of Perl's can hold the
 * pattern. */
bool source_write_literal(const SourceQuoting *quoting, RxText pattern, RxOptionSet options,
                          Buffer *out);
/* How people write a pattern in that language; zeroed for SOURCE_NONE. */
SourceQuoting source_usual_quoting(SourceLanguage language, RxOptionSet options);
/* The quoting with or without the flag g, if its literal holds one. */
SourceQuoting source_quoting_for_all(SourceQuoting quoting, bool all);

/* Appends a string whose value is any text, where a PHP pattern would get delimiters. */
void source_write_string(const SourceQuoting *quoting, RxText text, Buffer *out);
/* Appends a piece of a pattern as it would stand in the middle of the literal. What is around it
 * may change its meaning, so read the result again. */
void source_write_piece(const SourceQuoting *quoting, RxText piece, Buffer *out);

#endif
