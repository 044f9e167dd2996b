#include <criterion/criterion.h>
#include <locale.h>
#include <wchar.h>

#include "src/page/say.h"

static Page page;
static Buffer out;

static void finish(void)
{
    page_free(&page);
    buffer_free(&out);
}

TestSuite(page, .timeout = 120, .fini = finish);

static const char *rendered(bool colour)
{
    buffer_clear(&out);
    page_render(&page, colour, &out);
    page_clear(&page);
    return buffer_string(&out);
}

static const char *shown(const char *text, unsigned flags)
{
    page_add_text(&page, ROLE_PLAIN, rx_text(text), flags);
    page_end_line(&page);
    return rendered(false);
}

Test(page, makes_hidden_characters_visible)
{
    cr_expect_str_eq(shown("a\033[2Jb\x7F", 0), "a\\x1B[2Jb\\x7F\n");
    cr_expect_str_eq(shown("\xC2\x9B \xE2\x80\xAE \xC2\xA0", 0), "\\x{9B} \\x{202E} \\x{A0}\n");
    cr_expect_str_eq(shown("caf\xC3 \xFF", 0), "caf\\xC3 \\xFF\n");
    cr_expect_str_eq(shown("a b\t\r\n", SHOW_SPACES), "a·b⇥␍↵\n");
    cr_expect_str_eq(shown("é\t b ", SHOW_SPACES | SHOW_ASCII), "\\x{E9}\\t b\\x20\n");
    cr_expect_str_eq(shown("é", SHOW_BYTES), "\\xC3\\xA9\n");
    cr_expect_str_eq(shown("\"\\\n", SHOW_QUOTED), "\\\"\\\\\\n\n");
    cr_expect_str_eq(shown("\xCC\x81x", 0), "◌\xCC\x81x\n");
}

Test(page, measures_every_character_as_the_terminal_does)
{
    cr_assert(setlocale(LC_CTYPE, "C.UTF-8"));
    for (uint32_t code = 0; code < 0x20100; code++) {
        char bytes[5] = "a";
        Visible visible = visible_at((RxText){bytes, 1 + rx_utf8_encode(code, bytes + 1)}, 1, 0);
        wchar_t wide[sizeof visible.text];
        size_t count = mbstowcs(wide, visible.text, RX_COUNT_OF(wide));
        if (count == (size_t)-1 || wcswidth(wide, count) != (int)visible.width)
            cr_assert_fail("U+%04X", code);
    }
}

Test(page, wraps_between_words_but_never_drops_a_quoted_space)
{
    page.width = 16;
    SAY(&page, "the text is {} and no other", as_quoted(rx_text("a b c")));
    page_end_wrapped(&page, 2);
    cr_expect_str_eq(rendered(false), "the text is\n  \"a b c\" and no\n  other\n");
    page.width = 5;
    page_paragraph(&page, ROLE_PLAIN, "日本語です");
    cr_expect_str_eq(rendered(false), "日本\n語で\nす\n");
}

Test(page, clips_and_shortens_by_width)
{
    page.width = 6;
    page_add(&page, ROLE_PLAIN, "日本語です");
    page_end_clipped(&page);
    page_add_shortened(&page, ROLE_PLAIN, rx_text("abcdefghij"), 0, 5);
    page_end_line(&page);
    cr_expect_str_eq(rendered(false), "日本…\nab…ij\n");
}

Test(page, aligns_tables_and_keeps_their_links)
{
    const char *rows[][3] = {{"日本", "1", "one and only two"}, {"x", "200", "three"}};
    page.width = 24;
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        page.link = (Link){LINK_STEP, i + 1};
        page_add(&page, ROLE_PLAIN, rows[i][0]);
        page_end_cell(&page, CELL_LEFT);
        page_add(&page, ROLE_PLAIN, rows[i][1]);
        page_end_cell(&page, CELL_RIGHT);
        page_add(&page, ROLE_PLAIN, rows[i][2]);
        page_end_line(&page);
    }
    page_align_table(&page, 0, OVERFLOW_WRAP);
    cr_expect_eq(page_link_at(&page, 1, 12).value, 1);
    cr_expect_eq(page_link_at(&page, 2, 3).value, 2);
    cr_expect_str_eq(rendered(false),
                     "日本    1  one and only\n           two\nx     200  three\n");
}

Test(page, renders_roles_as_ansi_styles)
{
    page_add(&page, ROLE_BAD, "no");
    page_add(&page, ROLE_PLAIN, " match");
    page_end_line(&page);
    cr_expect_str_eq(rendered(true), "\033[0;1;31mno\033[0m match\n");
}

Test(page, says_numbers_and_quotes)
{
    SAY(&page, "{}, {}, {}, {}, {}", as_count(1, "step"), as_count(1234567, "match|matches"),
        as_number(2.9e31L), as_offset(12345), as_quoted(rx_text("a \"b\" {}")));
    page_end_line(&page);
    cr_expect_str_eq(rendered(false),
                     "1 step, 1,234,567 matches, about 2.9e+31, 12345, 'a \"b\" {}'\n");
}
