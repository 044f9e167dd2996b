/* Writing a pattern as a literal, and reading it back. */
#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "src/source/uses.h"
#include "src/source/write/literal.h"
#include "tests/support/generator.h"

TestSuite(literal, .timeout = 120);

/* A statement for each way of quoting, with the pattern abc. */
static const struct {
    SourceLanguage language;
    const char *before, *literal, *after;
} styles[] = {
    {SOURCE_JS, "", "/abc/gi", ".test(s)"},
    {SOURCE_JS, "new RegExp(", "'abc'", ")"},
    {SOURCE_JS, "new RegExp(", "\"abc\"", ")"},
    {SOURCE_JS, "new RegExp(", "`abc`", ")"},
    {SOURCE_JS, "new RegExp(", "String.raw`abc`", ")"},
    {SOURCE_PYTHON, "re.compile(", "r'abc'", ")"},
    {SOURCE_PYTHON, "re.compile(", "\"abc\"", ")"},
    {SOURCE_PYTHON, "re.compile(", "R\"\"\"abc\"\"\"", ")"},
    {SOURCE_PYTHON, "re.compile(", "'''abc'''", ")"},
    {SOURCE_PYTHON, "re.compile(", "rb'abc'", ")"},
    {SOURCE_PYTHON, "re.compile(", "rf'abc'", ")"},
    {SOURCE_PYTHON, "re.compile(", "f'abc'", ")"},
    {SOURCE_JAVA, "Pattern.compile(", "\"abc\"", ")"},
    {SOURCE_JAVA, "Pattern.compile(", "\"\"\"\nabc\\\n\"\"\"", ")"},
    {SOURCE_PHP, "preg_match(", "'/abc/iu'", ", $s)"},
    {SOURCE_PHP, "preg_match(", "\"~abc~\"", ", $s)"},
    {SOURCE_PHP, "preg_match(", "'{abc}x'", ", $s)"},
    {SOURCE_PERL, "$s =~ ", "/abc/i", ";"},
    {SOURCE_PERL, "$s =~ ", "m{abc}x", ";"},
    {SOURCE_PERL, "$p = ", "qr'abc'", ";"},
    {SOURCE_PERL, "$s =~ ", "m|abc|g", ";"},
    {SOURCE_PERL, "$s =~ ", "s/abc/x$1/g", ";"},
    {SOURCE_PERL, "$s =~ ", "s{abc} {x}", ";"},
    {SOURCE_C, "", "\"abc\"", ""},
    {SOURCE_C, "", "R\"x(abc)x\"", ""},
    {SOURCE_JSON, "", "\"abc\"", ""},
};

static const SourceUse *read_literal(size_t style, RxText literal, SourceUses *found)
{
    Buffer text = {0};
    buffer_add_string(&text, styles[style].before);
    buffer_add(&text, literal);
    buffer_add_string(&text, styles[style].after);
    RxError error;
    const SourceUse *use =
        source_read_pasted(styles[style].language, buffer_text(&text), found, &error);
    cr_assert(use, "%s: %s", text.data, error.message);
    buffer_free(&text);
    return use;
}

/* Pieces that quoting has to take care of, each of them a valid pattern. */
static void add_random_pattern(Random *random, Buffer *out)
{
    static const char *const pieces[] = {
        "a",      "1",     "n",    "u0041", " ",   "\t",     "\n",           "\r",  "\x01",
        "é",      "😀",     "'",    "\"",    "`",   "\"\"\"", "'''",          "/",   "~",
        "#",      "%",     "!",    "@",     "@a",  "$",      "$a",           "${",  "{$",
        "{",      "}",     "a{2}", "|",     "\\|", "(a)",    "\\(",          "\\)", "[/]",
        "[$a@a]", "\\\\",  "\\d",  "\\n",   "\\/", "\\'",    "\\\"",         "\\$", "\\@",
        "\\{",    "\\x41", "\\1",  "<",     "\\>", "\\)x\"", "\xE2\x80\xA8",
    };
    for (uint32_t count = 1 + random_below(random, 5); count > 0; count--)
        buffer_add_string(out, pieces[random_below(random, RX_COUNT_OF(pieces))]);
}

/* JavaScript's slashes cannot hold a bare slash or line break, nor Perl's delimiters a CR or every
 * text that looks like a variable, so there the pattern gets an escape that means the same. */
static bool may_be_respelled(size_t style, const char *pattern)
{
    if (styles[style].literal[0] == '/' && styles[style].language == SOURCE_JS)
        return strpbrk(pattern, "/\n\r\x01\xE2");
    if (styles[style].language == SOURCE_PERL && strchr(pattern, '\r'))
        return true;
    return styles[style].language == SOURCE_PERL && strpbrk(pattern, "$@") &&
           (styles[style].literal[0] == 's' || strchr(pattern, '\''));
}

Test(literal, what_is_written_is_read_back)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    uint64_t count = number_from_environment("RXDBG_TEST_COUNT", 400);
    for (size_t style = 0; style < RX_COUNT_OF(styles); style++) {
        SourceUses original = {0};
        const SourceUse *old = read_literal(style, rx_text(styles[style].literal), &original);
        for (uint64_t i = 0; i < count; i++) {
            Buffer pattern = {0}, literal = {0};
            SourceUses found = {0};
            add_random_pattern(&random, &pattern);
            cr_assert(
                source_write_literal(&old->quoting, buffer_text(&pattern), old->options, &literal));
            const SourceUse *new = read_literal(style, buffer_text(&literal), &found);
            bool is_same = rx_text_equal(new->pattern, buffer_text(&pattern));
            if (new->options != old->options ||
                !(is_same || may_be_respelled(style, buffer_string(&pattern))))
                cr_assert_fail("%s as %s is read as %.*s", pattern.data, literal.data,
                               (int)new->pattern.length, new->pattern.data);
            source_uses_free(&found);
            buffer_free(&pattern);
            buffer_free(&literal);
        }
        source_uses_free(&original);
    }
}

static void expect_literal(const char *style_literal, const char *pattern, RxOptionSet toggled,
                           const char *expected)
{
    size_t style = 0;
    while (strcmp(styles[style].literal, style_literal) != 0)
        style++;
    SourceUses found = {0};
    const SourceUse *use = read_literal(style, rx_text(style_literal), &found);
    Buffer literal = {0};
    source_write_literal(&use->quoting, rx_text(pattern), use->options ^ toggled, &literal);
    cr_expect_str_eq(buffer_string(&literal), expected);
    buffer_free(&literal);
    source_uses_free(&found);
}

Test(literal, an_unchanged_pattern_gives_the_literal_that_it_came_from)
{
    for (size_t style = 0; style < RX_COUNT_OF(styles); style++)
        expect_literal(styles[style].literal, "abc", 0, styles[style].literal);
}

Test(literal, the_nearest_quoting_that_holds_it_is_taken)
{
    expect_literal("r'abc'", "\\d'", 0, "r\"\\d'\"");
    expect_literal("'/abc/iu'", "a/\\d", 0, "'~a/\\d~iu'");
    expect_literal("/abc/gi", "a/[/]\n", 0, "/a\\/[/]\\n/gi");
    expect_literal("/abc/i", "\\w@host", 0, "m'\\w@host'i");
    expect_literal("s/abc/x$1/g", "\\w@host$a", 0, "s/\\w\\@host(?:$)a/x$1/g");
}

Test(literal, flags_follow_the_options)
{
    expect_literal("/abc/gi", "a", RX_CASELESS | RX_DOTALL, "/a/gs");
    expect_literal("'/abc/iu'", "a", RX_MULTILINE, "'/a/ium'");
    expect_literal("m{abc}x", "a", RX_EXTENDED_MORE, "m{a}xx");
}

Test(literal, a_pattern_that_did_not_come_from_source_has_none)
{
    Buffer literal = {0};
    cr_expect(!source_write_literal(&(SourceQuoting){0}, rx_text("a"), 0, &literal));
    cr_expect_eq(literal.length, 0);
}
