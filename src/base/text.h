/* Looking at texts, and taking them apart. Nothing is copied. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "engine/base/text.h"

static inline RxText text_from(RxText text, size_t start)
{
    return (RxText){text.data + start, text.length - start};
}

/* In any letter case. */
bool text_starts_with(RxText text, const char *word);
bool text_holds(RxText text, RxText part);
bool text_is_ascii(RxText text);

/* The span without the half of a character that it may have at either end, as a span of UTF-16
 * units can. One that starts after its end becomes empty. */
RxSpan text_without_halves(RxText text, RxSpan span);

/* Takes a line and its LF off `*text`, and returns it without that. A CR stays in the line. */
RxText text_take_line(RxText *text);
RxText text_without_final_cr(RxText line);

#endif
