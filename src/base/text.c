#include "src/base/text.h"

#include <string.h>
#include <strings.h>

bool text_starts_with(RxText text, const char *word)
{
    return text.length >= strlen(word) && strncasecmp(text.data, word, strlen(word)) == 0;
}

bool text_holds(RxText text, RxText part)
{
    return part.length == 0 ||
           (text.length > 0 && memmem(text.data, text.length, part.data, part.length));
}

bool text_is_ascii(RxText text)
{
    return rx_ascii_length(text) == text.length;
}

RxSpan text_without_halves(RxText text, RxSpan span)
{
    const uint32_t half = 2; /* bytes */
    if (span.start > span.end)
        span.end = span.start;
    if (span.end - span.start >= half && rx_is_between_halves(text, span.start))
        span.start += half;
    if (span.end - span.start >= half && rx_is_between_halves(text, span.end))
        span.end -= half;
    return span;
}

RxText text_take_line(RxText *text)
{
    const char *end = memchr(text->data, '\n', text->length);
    RxText line = {text->data, end ? (size_t)(end - text->data) : text->length};
    *text = text_from(*text, line.length + (end != NULL));
    return line;
}

RxText text_without_final_cr(RxText line)
{
    line.length -= line.length > 0 && line.data[line.length - 1] == '\r';
    return line;
}
