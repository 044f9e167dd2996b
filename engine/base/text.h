/* Borrowed text, and UTF-8. */
#ifndef RX_BASE_TEXT_H
#define RX_BASE_TEXT_H

#include <string.h>

#include "engine/rxdbg.h"

static inline RxText rx_text(const char *string)
{
    return (RxText){string, strlen(string)};
}

static inline RxText rx_text_slice(RxText text, RxSpan span)
{
    return (RxText){text.data + span.start, span.end - span.start};
}

static inline bool rx_text_equal(RxText a, RxText b)
{
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

/* The last such byte, or NULL. It is memrchr, which not every system has. */
static inline const char *rx_text_last(RxText text, char byte)
{
    while (text.length > 0)
        if (text.data[--text.length] == byte)
            return text.data + text.length;
    return NULL;
}

static inline bool rx_utf8_is_continuation(uint8_t byte)
{
    return (byte & 0xC0) == 0x80;
}

/* Reads the character at `*at`, which is before the end, and moves past it. It trusts the text to
 * be valid, but where it is not it still stays in bounds, reading a stray byte as itself. */
static inline uint32_t rx_utf8_next(RxText text, uint32_t *at)
{
    const uint8_t *bytes = (const uint8_t *)text.data;
    uint32_t code = bytes[(*at)++];
    if (code < 0xC0)
        return code;
    uint32_t more = code < 0xE0 ? 1 : code < 0xF0 ? 2 : 3;
    if (text.length - *at < more)
        return code;
    for (code &= 0x3FU >> more; more > 0; more--)
        code = code << 6 | (bytes[(*at)++] & 0x3FU);
    return code;
}

/* The start of the character that ends at `at`, which is above 0. */
static inline uint32_t rx_utf8_before(RxText text, uint32_t at)
{
    do
        at--;
    while (at > 0 && rx_utf8_is_continuation((uint8_t)text.data[at]));
    return at;
}

/* UTF-16 code units, in UTF-8 text: a character of four bytes is two halves of two bytes each. */
enum {
    RX_HIGH_HALF = 0xD800,
    RX_LOW_HALF = 0xDC00,
    RX_LAST_HALF = 0xDFFF,
};

static inline bool rx_is_half(uint32_t code)
{
    return code >= RX_HIGH_HALF && code <= RX_LAST_HALF;
}

static inline bool rx_is_between_halves(RxText text, uint32_t at)
{
    return at >= 2 && (uint8_t)text.data[at - 2] >= 0xF0;
}

/* As rx_utf8_next and rx_utf8_before. In text that is not valid they still move, and stay in
 * bounds. */
uint32_t rx_unit_next(RxText text, uint32_t *at);
uint32_t rx_unit_before(RxText text, uint32_t at);

/* How many bytes at the start are ASCII. */
size_t rx_ascii_length(RxText text);
/* Returns how many bytes it wrote. */
uint32_t rx_utf8_encode(uint32_t code, char bytes[4]);
/* The length of the valid character at the start of `text`; 0 if there is none. */
uint32_t rx_utf8_width(RxText text);
/* The offset of the first byte that is not valid UTF-8, or the length. */
size_t rx_utf8_valid_length(RxText text);

#endif
