#include "src/features/lessons/markdown.h"
#include "tests/src/lessons/fixtures.h"

TestSuite(markdown, .timeout = 60);

static Lesson *parse_body(const char *body)
{
    Buffer text = {0};
    buffer_printf(&text, HEAD "\n%s", body);
    Lesson *lesson = parse_well(text.data);
    buffer_free(&text);
    return lesson;
}

static void expect_drawn(size_t width, const char *body, const char *expected)
{
    Lesson *lesson = parse_body(body);
    Page page = {.width = width, .ascii = true};
    Buffer text = {0};
    markdown_draw(&page, lesson->document);
    page_render(&page, false, &text);
    cr_expect_str_eq(buffer_string(&text) + strlen("Test\n\n"), expected);
    cr_expect_eq(lesson->losses.count, 0, "%s", lesson->losses.items[0]);
    buffer_free(&text);
    page_free(&page);
    lesson_free(lesson);
}

Test(markdown, is_wrapped_and_indented)
{
    expect_drawn(20, "### Head\none *two* `a b`\nthree four five",
                 "Head\n\none two `a b` three\nfour five\n");
    expect_drawn(20, "- one two three four five\n  - inner\n\ntext\n\n3. a\n4. b",
                 "* one two three four\n  five\n  * inner\n\ntext\n\n3. a\n4. b\n");
    expect_drawn(20, "> quoted\n\n    a  b\n\n<!-- unseen -->\n\n[a](b) <i>",
                 "  quoted\n\n  a  b\n\na (b) <i>\n");
}

Test(markdown, a_table_has_columns_where_they_fit)
{
    const char *table = "| sign | meaning |\n|---|---|\n| `a\\|b` | one or the other |\n";
    expect_drawn(40, table, "sign   meaning\n`a|b`  one or the other\n");
    expect_drawn(40, "| a |\n|---|\n| b<br>c |\n", "a\nb / c\n");
    expect_drawn(20, table, "sign: `a|b`\nmeaning: one or the\n  other\n");
}

Test(markdown, html_shows_its_text)
{
    expect_drawn(40, "<p align=\"center\">a &lt; b</p>", "a < b\n");
    expect_drawn(40, "<details>\n<summary>More</summary>\n\nInside.\n\n</details>",
                 "More\n\nInside.\n");
    expect_drawn(40, "<img src=\"a.png\" alt=\"A graph\">", "[picture] A graph (a.png)\n");
    expect_drawn(40, "Press <kbd>q</kbd> at 2<sup>n</sup>, in <b>x</b>",
                 "Press `q` at 2^n, in <b>x</b>\n");
    expect_drawn(40, "<year>\nis no tag", "<year> is no tag\n");
}

Test(markdown, front_matter_is_passed_over_and_its_lines_count)
{
    static const char *const starts[] = {
        "---\ntitle: x\n---\n" HEAD,
        "<!-- rxdbg lesson 1 -->\n---\ntitle: x\n---\n# Test\n",
        "+++\ntitle = 'x'\n+++\n" HEAD,
    };
    for (size_t i = 0; i < RX_COUNT_OF(starts); i++) {
        Buffer text = {0};
        buffer_printf(&text, "%s" EXERCISE("match: a\n"), starts[i]);
        Lesson *lesson = parse_well(text.data);
        cr_expect_str_eq(lesson->title, "Test");
        cr_expect_eq(lesson->questions.items[0]->line, 6);
        lesson_free(lesson);
        buffer_free(&text);
    }
}

Test(markdown, what_it_swallows_is_a_fault_with_its_line)
{
    static const char *const cases[][2] = {
        {"<img src=a.png>\n" EXERCISE("match: a\n"), "test.md:5: this exercise block is lost"},
        {"    ```demo\n    pattern: a\n    ```\n", "test.md:4: this demo block is lost"},
        {"```\nopen\n" EXERCISE("match: a\n"), "test.md:6: this exercise block is lost"},
        {"<!-- note\n\ntext\n", "test.md:4: this comment has no -->"},
        {"##\u00A0Next\n", "test.md:4: this is no heading"},
        {"[a-z]: letters\n", "test.md:4: this line is not shown"},
        {"| a | b |\n|---|---|\n| `x|y` | z |\n", "test.md:6: this row has more cells"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        Lesson *lesson = parse_body(cases[i][0]);
        cr_assert_eq(lesson->losses.count, 1, "%s", cases[i][0]);
        EXPECT_IN(lesson->losses.items[0], cases[i][1]);
        lesson_free(lesson);
    }
}
