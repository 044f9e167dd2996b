#include <criterion/criterion.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/base/buffer.h"
#include "src/base/suggest.h"

TestSuite(base, .timeout = 30);

Test(base, a_buffer_holds_any_bytes_and_ends_with_nul)
{
    Buffer buffer = {0};
    cr_expect_str_eq(buffer_string(&buffer), "");
    buffer_add(&buffer, (RxText){"a\0b", 3});
    buffer_add_code(&buffer, 0xE9);
    cr_expect(rx_text_equal(buffer_text(&buffer), (RxText){"a\0b\xC3\xA9", 5}));
    cr_expect_eq(buffer.data[5], '\0');
    buffer_free(&buffer);
}

Test(base, printf_grows_the_buffer_at_every_length)
{
    for (int width = 1; width < 200; width++) {
        Buffer buffer = {0};
        buffer_printf(&buffer, "x");
        buffer_printf(&buffer, "%*d", width, 7);
        cr_assert_eq(buffer.length, (size_t)width + 1);
        cr_assert_eq(buffer.data[width], '7');
        buffer_free(&buffer);
    }
}

static const char *suggestion_for(const char *word)
{
    static const char *const names[] = {"match", "batch", "bytecode", "trace", "run"};
    Suggestion suggestion = {.word = rx_text(word)};
    for (size_t i = 0; i < RX_COUNT_OF(names); i++)
        suggestion_offer(&suggestion, names[i]);
    return suggestion.best ? suggestion.best : "none";
}

Test(base, only_a_close_name_is_suggested)
{
    cr_expect_str_eq(suggestion_for("mtach"), "match");
    cr_expect_str_eq(suggestion_for("TRACEE"), "trace");
    cr_expect_str_eq(suggestion_for("byte"), "bytecode");
    cr_expect_str_eq(suggestion_for("hello"), "none");
    cr_expect_str_eq(suggestion_for(""), "none");
}
