#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "src/input/words.h"

TestSuite(words, .timeout = 30);

Test(words, quotes_group_and_backslashes_stay)
{
    Words words = {0};
    cr_assert(words_split(rx_text(" a\t'b c' \"\" --x=\"\\U$1 y\" it's"), &words, NULL));
    const char *const expected[] = {"a", "b c", "", "--x=\\U$1 y", "it's"};
    cr_assert_eq(words.count, RX_COUNT_OF(expected));
    for (size_t i = 0; i < words.count; i++)
        cr_expect_str_eq(words.items[i], expected[i]);
    cr_expect_not(words_split(rx_text("'open"), &words, NULL));
    words_free(&words);
}

Test(words, numbers_are_read_as_people_write_them)
{
    static const struct {
        const char *text;
        uint64_t number;
    } good[] = {{"0", 0},
                {"1,234,567", 1234567},
                {"10_000", 10000},
                {"2e9", 2000000000},
                {"18446744073709551615", UINT64_MAX}};
    static const char *const bad[] = {"",   "-1", "1,5",  ",100", "1.5",
                                      "e3", "2e", "1e20", "12x",  "18446744073709551616"};
    uint64_t number;
    for (size_t i = 0; i < RX_COUNT_OF(good); i++)
        cr_expect(read_number(rx_text(good[i].text), &number) && number == good[i].number, "%s",
                  good[i].text);
    for (size_t i = 0; i < RX_COUNT_OF(bad); i++)
        cr_expect_not(read_number(rx_text(bad[i]), &number), "%s", bad[i]);
}

Test(words, only_one_whole_string_has_escapes)
{
    static const char *const cases[][2] = {
        {"\"a\\tb\"", "a\tb"},
        {"a\\tb ", "a\\tb "},
        {"\"a\" or \"b\"", "\"a\" or \"b\""},
        {"\"a\\\"", "\"a\\\""},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        Buffer text = {0};
        cr_expect(read_text(rx_text(cases[i][0]), false, &text, NULL));
        cr_expect_str_eq(buffer_string(&text), cases[i][1]);
        buffer_free(&text);
    }
}

Test(words, every_short_text_comes_back_from_one_line)
{
    static const char bytes[] = "a \"\\\n\r\t\0\x1B\xC3\xA9";
    size_t base = sizeof bytes - 1;
    for (size_t code = 0; code < base * base * base * base; code++) {
        char original[4];
        RxText text = {original, 0};
        for (size_t rest = code; rest > 0; rest /= base)
            original[text.length++] = bytes[rest % base];
        Buffer line = {0}, back = {0};
        write_text(text, &line);
        if (strcspn(line.data, "\n\r\x1B") != line.length ||
            !read_text(text_trim(buffer_text(&line)), false, &back, NULL) ||
            !rx_text_equal(buffer_text(&back), text))
            cr_assert_fail("%s", line.data);
        buffer_free(&line);
        buffer_free(&back);
    }
}
