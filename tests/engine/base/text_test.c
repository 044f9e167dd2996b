#include <criterion/criterion.h>

#include "engine/base/text.h"

TestSuite(utf8, .timeout = 30);

Test(utf8, every_code_point_comes_back)
{
    for (uint32_t code = 0; code <= 0x10FFFF; code++) {
        char bytes[4];
        RxText text = {bytes, rx_utf8_encode(code, bytes)};
        uint32_t at = 0;
        bool surrogate = code >= 0xD800 && code <= 0xDFFF;
        if (rx_utf8_next(text, &at) != code || at != text.length ||
            rx_utf8_width(text) != (surrogate ? 0 : at))
            cr_assert_fail("U+%04X", code);
    }
}

Test(utf8, finds_the_first_invalid_byte)
{
    cr_expect_eq(rx_utf8_valid_length(rx_text("caf\xC3\xA9")), 5);
    cr_expect_eq(rx_utf8_valid_length(rx_text("caf\xC3")), 3);
    cr_expect_eq(rx_utf8_valid_length(rx_text("\xC0\x80")), 0);
    cr_expect_eq(rx_utf8_valid_length(rx_text("0123456789012345678901234567890123456789\xFF")), 40);
}

Test(utf8, reading_units_moves_on_in_any_bytes)
{
    static const char kinds[] = "a\x80\xC3\xE2\xF0\xFF";
    for (uint32_t choice = 0; choice < 6 * 6 * 6 * 6 * 6; choice++) {
        char bytes[5];
        for (uint32_t i = 0, rest = choice; i < sizeof bytes; i++, rest /= 6)
            bytes[i] = kinds[rest % 6];
        for (uint32_t start = 0; start < sizeof bytes; start++) {
            uint32_t at = start;
            rx_unit_next((RxText){bytes, sizeof bytes}, &at);
            if (at <= start || at > sizeof bytes)
                cr_assert_fail("choice %u goes from %u to %u", choice, start, at);
        }
    }
}
