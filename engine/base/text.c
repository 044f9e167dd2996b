#include "engine/base/text.h"

#include <unicode/utf16.h>
#include <unicode/utf8.h>

uint32_t rx_unit_next(RxText text, uint32_t *at)
{
    bool second = text.length - *at >= 2 && rx_is_between_halves(text, *at);
    *at -= second ? 2 : 0;
    uint32_t code = rx_utf8_next(text, at);
    if (U16_LENGTH(code) == 1)
        return code;
    *at -= second ? 0 : 2;
    return second ? U16_TRAIL(code) : U16_LEAD(code);
}

uint32_t rx_unit_before(RxText text, uint32_t at)
{
    uint32_t start = rx_utf8_before(text, at);
    return at - start == 4 ? start + 2 : start;
}

uint32_t rx_utf8_encode(uint32_t code, char bytes[4])
{
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    uint32_t width = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (uint32_t i = width - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(leads[width] | code);
    return width;
}

uint32_t rx_utf8_width(RxText text)
{
    if (text.length == 0)
        return 0;
    const uint8_t *bytes = (const uint8_t *)text.data;
    int32_t width = 0;
    int32_t length = text.length < 4 ? (int32_t)text.length : 4;
    UChar32 code;
    U8_NEXT(bytes, width, length, code);
    return code < 0 ? 0 : (uint32_t)width;
}

enum {
    BLOCK = 32
};

static bool starts_with_ascii_block(const char *bytes)
{
    uint64_t words[BLOCK / sizeof(uint64_t)];
    memcpy(words, bytes, sizeof words);
    return ((words[0] | words[1] | words[2] | words[3]) & UINT64_C(0x8080808080808080)) == 0;
}

size_t rx_ascii_length(RxText text)
{
    size_t at = 0;
    while (text.length - at >= BLOCK && starts_with_ascii_block(text.data + at))
        at += BLOCK;
    while (at < text.length && (uint8_t)text.data[at] < 0x80)
        at++;
    return at;
}

size_t rx_utf8_valid_length(RxText text)
{
    size_t at = 0;
    while (at < text.length) {
        at += rx_ascii_length((RxText){text.data + at, text.length - at});
        while (at < text.length && (uint8_t)text.data[at] >= 0x80) {
            uint32_t width = rx_utf8_width((RxText){text.data + at, text.length - at});
            if (width == 0)
                return at;
            at += width;
        }
    }
    return at;
}
