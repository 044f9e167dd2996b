#include "src/narrate/syntax_help.h"
#include "tests/support/drawing.h"

TestSuite(explain, .timeout = 120, .init = session_start, .fini = drawing_finish);

static const char *explained(const char *pattern)
{
    load(pattern, "", 1);
    return draw(view_explain, 200, (Window){.no_step = true});
}

Test(explain, indents_groups_and_alternatives)
{
    cr_expect_str_eq(explained("(ab|\\d)*?"),
                     "(ab|\\d)*?  capture as group 1, zero or more times, as few as possible:\n"
                     "           either:\n"
                     "    ab     the text \"ab\"\n"
                     "  |        or else:\n"
                     "    \\d     a digit (0 to 9)\n");
}

Test(explain, is_true_to_the_options)
{
    EXPECT_IN(explained("(?m)^"), "the start of a line");
    EXPECT_IN(explained("(?s)."), "even a line break");
    EXPECT_IN(explained("(?U)a+"), "as few as possible");
    EXPECT_IN(explained("(?i)[a-f]"), "one of a to f, in either case");
    EXPECT_IN(explained("(*UCP)\\w"), "a word character (of all Unicode)");
    EXPECT_IN(explained("(a(?i)b|c)"), "to the end of group 1, later alternatives included");
}

Test(explain, is_true_to_the_flavor)
{
    EXPECT_IN(explained("a{,2}"), "0 to 2 times");
    session_type("set flavor pcre-classic");
    EXPECT_IN(explained("a{,2}"), "the text \"a{,2}\"");
    EXPECT_IN(explained("a(?i)b"), "for the whole pattern");
}

Test(explain, names_the_members_of_a_class)
{
    EXPECT_IN(explained("[\\w.-]"), "a word character, \"-\" or \".\"");
    EXPECT_IN(explained("[^\\s[:digit:]]"),
              "any character except a white-space character or a digit");
    EXPECT_IN(explained("[\\s\\S]"), "any character at all");
    EXPECT_IN(explained("[\\\\d]"), "one of a backslash or \"d\"");
    EXPECT_IN(explained("\\p{Lu}"), "a Unicode uppercase letter");
}

Test(explain, follows_the_current_step)
{
    load("a\\db+", "a1b", 3);
    EXPECT_IN(draw(view_explain, 78, (Window){.height = 1}), "> \\d");
    EXPECT_IN(draw(view_diagram, 78, (Window){.height = 1}), ">digit");
}

Test(explain, answers_in_json)
{
    EXPECT_IN(session_batch("{\"command\":\"explain\",\"pattern\":\"(a+)\"}"),
              "{\"span\":[1,3],\"depth\":1,\"options\":[],\"text\":\"the character \\\"a\\\", one");
}

Test(explain, draws_a_railroad)
{
    load("a(b|\\d)+", "", 1);
    cr_expect_str_eq(draw(view_diagram, 78, (Window){.no_step = true}),
                     "           ╭┄ group 1 ┄┄┄╮\n"
                     "→── \"a\" ─┬───┬─ \"b\" ───┬───┬──→\n"
                     "         │ ┆ ╰─ digit ─╯ ┆ │\n"
                     "         │ ╰┄┄┄┄┄┄┄┄┄┄┄┄┄╯ │\n"
                     "         ╰─← 1+ times ─────╯\n");
    drawing.ascii = true;
    load("\\d\\d\\d", "", 1);
    cr_expect_str_eq(draw(view_diagram, 24, (Window){.no_step = true}),
                     ">--- digit - digit -.\n"
                     "  .-----------------'\n"
                     "  '- digit ----------->\n");
}

Test(explain, every_topic_of_the_syntax_help_has_an_example_that_works)
{
    const SyntaxTopic *topic;
    for (size_t i = 0; (topic = syntax_topic_at(i)); i++) {
        const RxFlavor *flavor = rx_flavor_named(topic->flavor ? topic->flavor : "pcre2");
        cr_expect(syntax_entry(topic, flavor).exists, "%s", topic->form);
    }
}

static const SyntaxTopic *topic_with_form(const char *form)
{
    const SyntaxTopic *topic;
    for (size_t i = 0; (topic = syntax_topic_at(i)) && strcmp(topic->form, form) != 0;)
        i++;
    cr_assert(topic, "%s", form);
    return topic;
}

Test(explain, every_variant_of_a_topic_works_in_a_flavor_that_it_is_for)
{
    const char *form;
    bool applies;
    for (size_t i = 0; (form = syntax_variant_at(i, rx_flavor_at(0), &applies)); i++) {
        bool works = false;
        for (size_t j = 0; j < RX_FLAVOR_COUNT; j++) {
            syntax_variant_at(i, rx_flavor_at(j), &applies);
            works |= applies && syntax_entry(topic_with_form(form), rx_flavor_at(j)).exists;
        }
        cr_expect(works, "row %zu, for %s", i + 1, form);
    }
}

Test(explain, the_syntax_help_is_that_of_the_flavor)
{
    const char *text = session_type("set width 200\nset flavor javascript\nhelp \\A");
    EXPECT_IN(text, "The javascript flavor does not have this, and reads");
    EXPECT_IN(session_type("help \\p"), "rxdbg debug --flavor javascript -o unicode");
    cr_expect_null(strstr(session_type("help syntax"), "atomic"));
    EXPECT_IN(session_type("set flavor python\nhelp (?<name>"), "(?P<year>");
    EXPECT_IN(session_type("set flavor java\nhelp (?U)"), "Unicode classes");
    EXPECT_IN(session_type("set flavor python\nhelp (?U)"), "pcre-classic.\n");
    cr_expect_null(strstr(session_type("pattern a\nscope"), "utf"));
}

Test(explain, every_key_of_the_syntax_help_leads_to_its_own_topic)
{
    const SyntaxTopic *topic;
    for (size_t i = 0; (topic = syntax_topic_at(i)); i++) {
        for (const char *key = topic->keys; *key; key += strspn(key, " ")) {
            size_t length = strcspn(key, " ");
            cr_expect_eq(syntax_topic_find((RxText){key, length}), topic, "%.*s", (int)length, key);
            key += length;
        }
    }
    EXPECT_IN(session_type("help (?<=abc)"), "lookbehind");
    EXPECT_IN(session_type("help {2,3}?"), "a lazy repeat");
    EXPECT_IN(session_type("help syntax"), "an atomic group");
}

Test(explain, reads_a_pattern_as_its_flavor_does)
{
    static const char *const cases[][3] = {
        {"javascript", "[\\h]", "\"h\""},
        {"javascript", "a$", "the end of the subject\n"},
        {"javascript", "a😀", "the text \"a😀\""},
        {"javascript", "a😀+", "the second half of \"😀\", one or more"},
        {"javascript", ".", "an emoji counts as two characters"},
        {"python", "[[:digit:]", "one of \":\", \"[\", \"d\""},
        {"python", "(?i)a|b", "for the whole pattern"},
        {"python", "\\w", "(of all Unicode)"},
        {"java", "\\p{Digit}", "a digit (in ASCII)"},
        {"java", "\\p{InGreek}", "the Unicode block Greek"},
        {"java", "a{2}{3}", "a count with nothing to repeat"},
        {"perl", "[:alpha:]", "one of \":\", \"a\", \"h\""},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        Buffer lines = {0};
        buffer_printf(&lines, "set width 200\nset flavor %s\npattern %s\nexplain", cases[i][0],
                      cases[i][1]);
        EXPECT_IN(session_type(lines.data), cases[i][2]);
        buffer_free(&lines);
    }
    EXPECT_IN(session_type("set flavor python\npattern \\Z\ndiagram"), "very end");
    EXPECT_IN(session_type("set flavor js\npattern a😀😀+\ndiagram"), "\"a😀\" ─ half \\uD83D");
}
