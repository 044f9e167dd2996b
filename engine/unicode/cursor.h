/* Reading characters in both directions, from UTF-8 or from Latin-1. */
#ifndef RX_UNICODE_CURSOR_H
#define RX_UNICODE_CURSOR_H

#include "engine/base/text.h"

/* `*at` is before the end. */
static inline uint32_t rx_read_next(RxText text, uint32_t *at, bool utf)
{
    return utf ? rx_utf8_next(text, at) : (uint8_t)text.data[(*at)++];
}

/* `*at` is above 0. */
static inline uint32_t rx_read_previous(RxText text, uint32_t *at, bool utf)
{
    *at = utf ? rx_utf8_before(text, *at) : *at - 1;
    uint32_t start = *at;
    return rx_read_next(text, &start, utf);
}

#endif
