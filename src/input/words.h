/* Reading the pieces of a typed line. Errors have no span. */
#ifndef INPUT_WORDS_H
#define INPUT_WORDS_H

#include "engine/base/array.h"
#include "src/base/buffer.h"

typedef RX_ARRAY(char *) Words;

/* Splits at blanks. Quotes keep a word together, and a backslash is an ordinary character, so that
 * templates and paths are typed as they are. Free the words either way. */
bool words_split(RxText line, Words *words, RxError *error);
void words_free(Words *words);

/* Neither gives NULL data. */
RxText text_trim(RxText text);
RxText text_trim_start(RxText text);
/* Takes the first word off `*line`, and one blank after it. If no blank follows, the line is left
 * with NULL data. */
RxText take_word(RxText *line);
/* Letter case, and _ for -, make no difference. */
bool word_is(RxText word, const char *name);
bool word_begins(RxText word, const char *name);

/* "1" for "$1". */
RxText without_sigil(RxText word);

/* Digits, perhaps grouped by , or _ as in 1,000,000, or with an exponent as in 2e9. */
bool read_number(RxText word, uint64_t *number);

/* Appends `text` as it is; or, if all of it is one "string in double quotes", that string with its
 * escapes undone. `bytes` is as for input_unescape. */
bool read_text(RxText text, bool bytes, Buffer *out, RxError *error);
/* The same as take_word, but a "string in double quotes" is one word, with its quotes. */
RxText take_word_or_string(RxText *line);
/* Whether the text survives as the bare rest of a script's line, and is safe to look at there. */
bool text_is_plain(RxText text);
/* Appends what read_text turns back into `text`. */
void write_text(RxText text, Buffer *out);
void write_quoted(RxText text, Buffer *out);

/* For printf's "%.*s": the start of a text that may be long. */
#define BRIEFLY(text) (int)RX_MIN((text).length, 60), (text).data

#endif
