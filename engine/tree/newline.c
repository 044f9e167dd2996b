#include "engine/tree/newline.h"

#include "engine/base/text.h"

static const struct {
    uint32_t count;
    RxRange ranges[4];
} STARTS[] = {
    [RX_NEWLINE_LF] = {1, {{'\n', '\n'}}},
    [RX_NEWLINE_CR] = {1, {{'\r', '\r'}}},
    [RX_NEWLINE_CRLF] = {1, {{'\r', '\r'}}},
    [RX_NEWLINE_ANYCRLF] = {2, {{'\n', '\n'}, {'\r', '\r'}}},
    [RX_NEWLINE_ANY] = {3, {{'\n', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}},
    [RX_NEWLINE_NUL] = {1, {{0, 0}}},
    [RX_NEWLINE_SEPARATORS] = {3, {{'\n', '\n'}, {'\r', '\r'}, {0x2028, 0x2029}}},
    [RX_NEWLINE_UNICODE] = {4, {{'\n', '\n'}, {'\r', '\r'}, {0x85, 0x85}, {0x2028, 0x2029}}},
};

const RxSet *rx_newline_set(RxNewline newline, RxOptionSet options, RxArena *arena)
{
    RxSetBuilder builder = {0};
    for (uint32_t i = 0; i < STARTS[newline].count; i++)
        rx_set_add_range(&builder, STARTS[newline].ranges[i].first, STARTS[newline].ranges[i].last);
    rx_set_clip(&builder, rx_max_code(options));
    return rx_set_finish(&builder, arena);
}

uint32_t rx_newline_at(RxNewline newline, bool utf, RxText text, uint32_t at)
{
    if (at >= text.length)
        return 0;
    uint32_t end = at;
    uint32_t code = utf ? rx_utf8_next(text, &end) : (uint8_t)text.data[end++];
    if (code == '\r' && rx_newline_pairs(newline) && end < text.length && text.data[end] == '\n')
        return 2;
    if (newline == RX_NEWLINE_CRLF)
        return 0;
    for (uint32_t i = 0; i < STARTS[newline].count; i++)
        if (STARTS[newline].ranges[i].first <= code && code <= STARTS[newline].ranges[i].last)
            return end - at;
    return 0;
}

bool rx_newline_before(RxNewline newline, bool utf, RxText text, uint32_t at)
{
    uint32_t least = newline == RX_NEWLINE_CRLF ? 2 : 1;
    if (at < least)
        return false;
    uint32_t start = utf && least == 1 ? rx_utf8_before(text, at) : at - least;
    return rx_newline_at(newline, utf, (RxText){text.data, at}, start) > 0;
}
