#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "src/input/escapes.h"
#include "tests/support/scratch.h"

TestSuite(escapes, .timeout = 60);

static void expect_unescaped(const char *text, bool bytes, RxText wanted)
{
    Buffer out = {0};
    cr_expect(input_unescape(rx_text(text), bytes, &out, NULL) &&
                  rx_text_equal(buffer_text(&out), wanted),
              "%s", text);
    buffer_free(&out);
}

static void expect_refused(const char *text, bool bytes, uint32_t start, uint32_t end)
{
    Buffer out = {0};
    RxError error;
    cr_expect(!input_unescape(rx_text(text), bytes, &out, &error) && error.span.start == start &&
                  error.span.end == end && error.hint[0],
              "%s", text);
    buffer_free(&out);
}

Test(escapes, are_undone)
{
    expect_unescaped("a\\n\\t\\r\\e\\\\\\\"\\0z\\012", false, BYTES("a\n\t\r\033\\\"\0z\n"));
    expect_unescaped("\\x41\\xC3\\xa9\\x{20AC}\\x{E9}", false, BYTES("Aé€é"));
    expect_unescaped("\\x{E9}", true, BYTES("\xE9"));
}

Test(escapes, bad_ones_are_placed)
{
    expect_refused("ab\\d", false, 2, 4);
    expect_refused("ab\\", false, 2, 3);
    expect_refused("\\xZ", false, 0, 2);
    expect_refused("\\x{41", false, 0, 5);
    expect_refused("\\x{D800}", false, 0, 8);
    expect_refused("\\x{100000041}", false, 0, 13);
    expect_refused("\\x{100}", true, 0, 7);
}

Test(escapes, any_bytes_come_back)
{
    Buffer all = {0};
    for (int byte = 0; byte < 256; byte++)
        buffer_printf(&all, "%c1", byte);
    buffer_add_string(&all, "é😀\xC2\x9B");
    Buffer escaped = {0};
    input_escape(buffer_text(&all), &escaped);
    cr_expect(strstr(escaped.data, "é😀\\xC2\\x9B") && !strpbrk(escaped.data, "\n\r\033\177"));
    expect_unescaped(escaped.data, false, buffer_text(&all));
    expect_unescaped(escaped.data, true, buffer_text(&all));
    buffer_free(&escaped);
    buffer_free(&all);
}
