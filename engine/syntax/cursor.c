/* Moving through the pattern's text. */
#include "engine/syntax/parser.h"

bool rx_looking_at(const RxParser *p, const char *text)
{
    for (uint32_t i = 0; text[i]; i++)
        if (rx_peek_at(p, i) != (uint8_t)text[i])
            return false;
    return true;
}

bool rx_accept_text(RxParser *p, const char *text)
{
    if (!rx_looking_at(p, text))
        return false;
    p->at += (uint32_t)strlen(text);
    return true;
}

uint32_t rx_take_character(RxParser *p)
{
    return rx_option_on(p, RX_CODE_UNITS) ? rx_unit_next(p->text, &p->at)
                                          : rx_take_whole_character(p);
}

uint32_t rx_take_whole_character(RxParser *p)
{
    if (!rx_option_on(p, RX_UTF))
        return (uint8_t)p->text.data[p->at++];
    uint32_t code = rx_utf8_next(p->text, &p->at);
    if (code > RX_MAX_CODE_UNIT)
        p->last_wide_end = p->at;
    return code;
}

RxSpan rx_through_next(const RxParser *p, uint32_t start)
{
    if (rx_peek(p) == RX_END)
        return rx_since(p, start);
    uint32_t width = rx_utf8_width((RxText){p->text.data + p->at, p->text.length - p->at});
    return (RxSpan){start, p->at + RX_MAX(width, 1)};
}

RxText rx_take_word(RxParser *p)
{
    uint32_t start = p->at;
    while (rx_is_word(rx_peek(p)))
        p->at++;
    return rx_text_slice(p->text, rx_since(p, start));
}

bool rx_take_until(RxParser *p, char byte, RxText *text)
{
    const char *from = p->text.data + p->at;
    const char *found = memchr(from, byte, p->text.length - p->at);
    if (!found)
        return false;
    *text = (RxText){from, (size_t)(found - from)};
    p->at += (uint32_t)text->length;
    return true;
}

static uint32_t digit_value(int byte)
{
    if (rx_is_digit(byte))
        return (uint32_t)(byte - '0');
    return rx_is_letter(byte) ? (uint32_t)((byte | 0x20) - 'a' + 10) : UINT32_MAX;
}

uint32_t rx_take_digits(RxParser *p, uint32_t base, uint32_t most, uint32_t *value)
{
    uint32_t count = 0;
    for (; count < most; count++, p->at++) {
        uint32_t before = p->at;
        rx_skip_inner_gap(p);
        if (digit_value(rx_peek(p)) >= base) {
            p->at = before;
            break;
        }
        uint64_t longer = (uint64_t)*value * base + digit_value(rx_peek(p));
        *value = (uint32_t)RX_MIN(longer, RX_HUGE_NUMBER);
    }
    return count;
}

bool rx_take_number(RxParser *p, uint32_t *value)
{
    *value = 0;
    return rx_take_digits(p, 10, UINT32_MAX, value) > 0;
}
