#include <stdio.h>

#include "tests/support/session.h"

TestSuite(why, .timeout = 120, .init = session_start, .fini = session_finish);

/* `settings` are commands, and `subject` has escapes. */
static const char *why_with(const char *settings, const char *pattern, const char *subject)
{
    session_finish();
    session_start();
    Buffer lines = {0};
    buffer_printf(&lines, "set width 1000\n%s\nsubject \"%s\"", settings, subject);
    session_type(buffer_string(&lines));
    buffer_free(&lines);
    debugger_set_pattern(session.debugger, rx_text(pattern));
    return session_type("why");
}

static const char *why(const char *pattern, const char *subject)
{
    return why_with("", pattern, subject);
}

#define NO_FINDING "Say what you wanted"

#define EXPECT_BOTH(text, first, second) \
    do {                                 \
        const char *answer = (text);     \
        EXPECT_IN(answer, first);        \
        EXPECT_IN(answer, second);       \
    } while (0)

Test(why, does_not_take_the_strings_of_a_class_for_alternatives)
{
    const char *settings = "set flavor javascript\nset unicode_sets on";
    EXPECT_BOTH(why_with(settings, "[\\q{a|abc|bc}]", "abc"), "It matches \"abc\"", NO_FINDING);
    cr_expect_null(strstr(why_with(settings, "[\\q{ab|}c]", "x"), "empty alternative"));
    cr_expect_eq(session.status, STATUS_OK);
}

Test(why, leads_with_the_furthest_failure)
{
    EXPECT_BOTH(why("cat|dog", "the cab"), "matches \"ca\" at 4..6", "finds \"b\" at 6");
    cr_expect_eq(session.status, STATUS_NO);
    EXPECT_IN(why("\\w+ing", "sinx"), "`g` wants \"g\", but finds \"x\" at 3");
    EXPECT_IN(why("^(\\d+,)*\\d+$", "1,2,x3"), "finds \"x\" at 4");
    EXPECT_IN(why("^(?!a\\d)ab\\d", "abc"), "`\\d` wants a digit, but finds \"c\" at 2");
    EXPECT_IN(why("^(?=.*\\d)\\w+", "abc"), "So the lookahead `(?=.*\\d)` fails");
    EXPECT_IN(why("one", "say One"), "finds \"O\" at 4");
}

Test(why, offers_nothing_that_does_not_match)
{
    const char *answer = why("^total$", "other\\r\\nlines\\r\\n");
    EXPECT_IN(answer, NO_FINDING);
    cr_expect_null(strstr(answer, "With "));
}

Test(why, finds_missing_and_unwanted_options)
{
    EXPECT_IN(why("^b$", "a\\nb\\nc"), "With multiline on");
    EXPECT_IN(why("a.b", "a\\nb"), "With dotall on");
    EXPECT_IN(why("^\\w+$", "über"), "With ucp on");
    EXPECT_IN(why_with("set utf off", "^.$", "é"), "With utf on");
    EXPECT_IN(why("\\d - \\d # range", "1-2"), "With extended on");
    EXPECT_IN(why_with("set anchored on", "b", "ab"), "With anchored off");
    EXPECT_BOTH(why("^b.c$", "a\\nB\\nc\\nd"), "And: ", "and dotall on");
}

Test(why, finds_the_end_of_an_options_scope)
{
    EXPECT_BOTH(why("(?:(?i)a)b", "AB"), "covers just `a`", "`(?i)(?:a)b`");
    EXPECT_IN(why("(?i)a(?-i)b", "AB"), "turns caseless off for `b`");
    EXPECT_IN(why("((?-i)a(?i)b)c", "aBC"), "`(?i)((?-i)a(?i)b)c`");
}

Test(why, finds_what_extended_ignores)
{
    EXPECT_IN(why("(?x) \\d+ - \\w+ : a b", "1-x:a b"), "`(?x) \\d+ - \\w+ : a[ ]b`");
    EXPECT_IN(why("(?x)a#\\d", "a#1"), "`(?x)a\\#\\d` it matches \"a#1\"");
}

Test(why, finds_hidden_characters)
{
    EXPECT_BOTH(why("(?m)^a$", "a\\r\\nb"), "`(?m)^a\\r?$`", "`(*ANYCRLF)(?m)^a$`");
    EXPECT_IN(why("^a$", "a "), "`^a\\s*$`");
    EXPECT_IN(why("^a", "\\x{FEFF}a"), "byte-order mark");
    EXPECT_IN(why("1-2", "1–2"), "They look alike");
    EXPECT_IN(why("é", "e\\x{301}"), "combining accent");
}

Test(why, finds_patterns_written_for_somewhere_else)
{
    EXPECT_IN(why("/^ab$/i", "AB"), "With `^ab$` and caseless on");
    EXPECT_IN(why("\\\\d+", "12"), "doubled backslashes");
    EXPECT_IN(why("\\(ab\\)\\+", "abab"), "`(ab)+`");
    EXPECT_IN(why("*.c", "main.c"), "`.*\\.c`");
    EXPECT_IN(why("$\\d", "$5"), "`\\$\\d`");
    EXPECT_IN(why("f(x) = 1", "f(x) = 1"), "`f\\(x\\) = 1`");
}

Test(why, finds_the_flavor_and_its_trait)
{
    EXPECT_BOTH(why_with("set flavor pcre1", "a{,2}b", "ab"), "With the flavor pcre2", "{,n}");
    EXPECT_IN(why_with("set flavor pcre1", "^(a+)-(?1)a", "a-aa"), "The call `(?1)` took \"aa\"");
    EXPECT_BOTH(why("^(a+)-(?1)a", "a-aa"), "backtrack into the call", "`^(a+)-(?>(?1))a`");
}

Test(why, does_not_take_an_abandoned_call_for_one_entered_again)
{
    const char *answer = why("^(?1)$(?(DEFINE)((?2)x|ay)(a))", "ay");
    EXPECT_IN(answer, "It matches");
    cr_expect_null(strstr(answer, "backtrack into the call"));
}

Test(why, falls_back_on_near_misses)
{
    EXPECT_BOTH(why("^[a-z]+$", "a_b"), "Possible cause", "`^[a-z_]+$`");
    EXPECT_IN(why("a b", "a  b"), "`a +b`");
    EXPECT_IN(why("^\\d{3}$", "1234"), "`^\\d+$`");
    EXPECT_IN(why("\\bC\\+\\+\\b", "C++ is"), "A boundary has a word character");
    EXPECT_IN(why("^\\d++0", "10"), "is possessive");
}

Test(why, finds_notation_that_means_something_else)
{
    EXPECT_BOTH(why("^[(cat|dog)]$", "cat"), "is a class", "`^(?:cat|dog)$`");
    EXPECT_BOTH(why("^[^foo]", "oak"), "knows nothing of words", "`^(?!foo).`");
    EXPECT_IN(why("[^(foo)]+", "food"), "`(?:(?!foo).)+` it matches \"ood\"");
    EXPECT_BOTH(why("^[\\d{3}]$", "123"), "repeats nothing", "`^[\\d]{3}$`");
    EXPECT_BOTH(why("\\d{1-3}", "12"), "is no quantifier", "`\\d{1,3}`");
    EXPECT_BOTH(why("^ab{2}$", "abab"), "here `b`, not `ab`", "`^(?:ab){2}$`");
    EXPECT_IN(why("ab+", "abab"), "`(?:ab)+` it matches \"abab\"");
    EXPECT_BOTH(why("(\\d)\\10", "110"), "in octal", "`(\\d)(?:\\1)0`");
    EXPECT_IN(why("/d+/./d", "1.5"), "`\\d+\\.\\d`");
    EXPECT_IN(why("(?x)^#\\d{3}", "#1"), "`(?x)^\\#\\d{3}` there is no match");
}

Test(why, leaves_sensible_notation_alone)
{
    EXPECT_IN(why("^[^abc]+$", "xyz"), NO_FINDING);
    EXPECT_IN(why("^[\\d+]$", "+"), NO_FINDING);
    EXPECT_IN(why("^[01-9]$", "5"), NO_FINDING);
    EXPECT_IN(why("^(?>a*)*$", "aa"), NO_FINDING);
    EXPECT_IN(why("^go+$", "gooo"), NO_FINDING);
    EXPECT_IN(why("(?x)^a # then b\nb$", "ab"), NO_FINDING);
}

Test(why, finds_a_class_meant_as_a_range_of_numbers)
{
    EXPECT_BOTH(why("^[1-12]$", "7"), "digit by digit", "`^(?:1[0-2]|[1-9])$`");
    EXPECT_IN(why("[1-12]", "12"), "it matches \"12\"");
    EXPECT_IN(why("[18-65]", "40"), "`(?:6[0-5]|[2-5][0-9]|1[8-9])`");
    EXPECT_IN(why("^[00-23]:[00-59]$", "17:45"), "`^(?:2[0-3]|[0-1][0-9]):[0-5][0-9]$`");
}

static void expect_range_spelt_out(unsigned low, unsigned high, int width)
{
    char pattern[32], number[16];
    snprintf(pattern, sizeof pattern, "^[%0*u-%u]$", width, low, high);
    snprintf(number, sizeof number, "%u", high);
    why(pattern, number);
    session_type("try 1");
    for (unsigned n = 0; n <= 1200; n++) {
        snprintf(number, sizeof number, "%0*u", width, n);
        RxMatcher *matcher = rx_matcher_new(session.debugger->pattern, rx_text(number), NULL, NULL);
        bool matches = rx_matcher_next(matcher, &(RxMatch){0}, NULL) == RX_OK;
        rx_matcher_free(matcher);
        if (matches != (low <= n && n <= high))
            cr_assert_fail("%s as %s on %s", pattern, session.debugger->source.data, number);
    }
}

Test(why, a_range_spelt_out_matches_just_its_numbers)
{
    static const unsigned ends[] = {0, 1, 9, 10, 37, 99, 100, 109, 255, 990, 999, 1000, 1100};
    for (size_t high = 3; high < RX_COUNT_OF(ends); high++) {
        for (size_t low = 0; low < high; low++) {
            expect_range_spelt_out(ends[low], ends[high], 0);
            expect_range_spelt_out(ends[low], ends[high], snprintf(NULL, 0, "%u", ends[high]));
        }
    }
}

Test(why, finds_items_that_take_no_text)
{
    EXPECT_BOTH(why("(a)?b\\1", "b"), "has captured nothing by then", "`(a)?b(?(1)\\1)`");
    EXPECT_BOTH(why("(?=\\d)[a-z]", "1a"), "takes no text", "`(?:\\d)[a-z]`");
    EXPECT_IN(why("(?m)a$b", "a\\nb"), "`(?m)a$\\nb`");
    EXPECT_IN(why("a\\bb", "a b"), "`a\\W+b`");
    EXPECT_IN(why("^(?!ad)\\w+", "admin"), "fails, as its pattern matched \"ad\"");
}

Test(why, blames_no_flavor_that_only_misreads_a_bad_pattern)
{
    const char *answer = why("[:digit:]", "1");
    EXPECT_IN(answer, "write [[:digit:]]");
    cr_expect_null(strstr(answer, "The flavor matters"));
}

Test(why, tells_why_a_match_starts_and_ends_where_it_does)
{
    EXPECT_BOTH(why("\"(.*?)\",", "\\\"a\\\" \\\"b\\\","), "ran past '\"' at 2",
                "`\"([^\"]*?)\",`");
    EXPECT_IN(why("<a.*?id=x>", "<a>1 <a id=x>"), "`<a[^>]*?id=x>` it matches \"<a id=x>\"");
    EXPECT_BOTH(why("(.*)(\\d*)", "ab12"), "content with nothing", "group 2 = \"12\"");
    EXPECT_BOTH(why("\\d+(?!px)", "10px"), "meant to forbid", "`\\d++(?!px)` there is no match");
    EXPECT_BOTH(why("(?<!-)\\d+", "-12"), "left out \"1\"",
                "`(?<!\\d)(?<!-)\\d+` there is no match");
    EXPECT_BOTH(why_with("set all on", ",\\w,", ",a,b,"), "misses \",b,\" at 2..5",
                "`(?=(,\\w,))`");
}

Test(why, tells_what_the_repeats_of_a_match_did)
{
    EXPECT_BOTH(why(".*(\\d+)", "no 123"), "gave back only \"3\"", "group 1 = \"123\"");
    cr_expect_eq(session.status, STATUS_OK);
    EXPECT_IN(why("(?:ab)*ab", "abab"), "first took \"abab\", and then gave back only \"ab\"");
    EXPECT_BOTH(why("(\\d)+", "123"), "(\"1\", \"2\", \"3\")", "`(\\d+)`");
    EXPECT_IN(why("\\d+?", "12"), "is lazy");
    EXPECT_IN(why("\\d*", "a1"), "The match is empty");
}

Test(why, tells_which_alternative_won)
{
    EXPECT_BOTH(why("in|int", "int"), "`int|in`", "`(?:in|int)\\b`");
    EXPECT_IN(why("(?:a|ab)(.*)", "abc"), "which fits too");
    EXPECT_IN(why("x(?i)y|z", "Z"), "`x(?i:y)|z` there is no match");
    EXPECT_IN(why("^a|b$", "ax"), "`^(?:a|b)$` there is no match");
    EXPECT_IN(why("(a)|(b)", "a"), NO_FINDING);
}

Test(why, tells_of_surprising_characters)
{
    EXPECT_IN(why_with("set utf off", "^..", "aé"), "splits a UTF-8 character");
    EXPECT_BOTH(why("[A-z]+", "a^b"), "why \"^\" at 1 matched", "`[A-Za-z]+`");
    EXPECT_IN(why("[*-/]", ","), "`[*\\-/]` there is no match");
    EXPECT_IN(why("\\bber", "über"), "at byte 2 (character 1)");
    EXPECT_IN(why("a.b", "axb"), "`a\\.b` there is no match");
    EXPECT_IN(why("=(.*)", "a=b\\r\\n"), "also took the invisible carriage return");
    EXPECT_IN(why("^a$", "a\\n"), "`^a\\z`");
    EXPECT_IN(why("[yes|no]", "s"), "`(?:yes|no)`");
}

Test(why, explains_an_explosion_and_cures_it)
{
    EXPECT_BOTH(why("^(?:\\d+,?)*;", "1234567890123456789012345678901234567890!"),
                "exponentially many ways", "`^(?:\\d++,?)*;` there is still no match");
}

Test(why, warns_of_a_deep_stack)
{
    Buffer subject = {0};
    for (int i = 0; i < 1500; i++)
        buffer_add_string(&subject, "1,");
    EXPECT_BOTH(why("^(?:\\d,)+$", buffer_string(&subject)), "each of the 1,500 rounds",
                "`^(?:\\d,)++$` the match is the same");
    buffer_free(&subject);
}

Test(why, explains_a_lookbehind_that_does_not_compile)
{
    EXPECT_BOTH(why_with("set flavor pcre1", "(?<=a(?:b|cd))x", "acdx"), "`(?<=ab|acd)x`",
                "`a(?:b|cd)\\Kx`");
    cr_expect_eq(session.status, STATUS_ERROR);
    EXPECT_IN(why("(?<=a+)x", "aax"), "without limit");
}

Test(why, takes_ranges_and_lengths_from_the_tree)
{
    EXPECT_IN(why("^[\\x20-z]+$", "a:b"), NO_FINDING);
    EXPECT_IN(why_with("set flavor pcre1", "(?<=x(?:a|\\R))b", "xab"), "1 to 2 characters");
}

Test(why, offers_no_anchors_for_a_partial_match)
{
    EXPECT_BOTH(why("3|", "5000"), "an empty alternative, which matches anywhere", "With `3`");
    EXPECT_IN(why("b", "abc"), NO_FINDING);
}

Test(why, explains_every_match_a_replacement_and_a_split)
{
    EXPECT_BOTH(why_with("set all on", "\\d|m|ms", "1 ms"),
                "2 times: \"1\" at 0..1 and \"m\" at 2..3", "In match 2: The first alternative");
    EXPECT_BOTH(why_with("set all on\nreplace #", ".*", "ab"), "put in again",
                "`.+` it gives \"#\"");
    EXPECT_BOTH(why_with("replace x", "a", "aa"), "Only the first match", "it gives \"xx\"");
    EXPECT_IN(why_with("set flavor python\nreplace $1", "(a)", "a"), "That is written `\\1`");
    EXPECT_IN(why_with("replace $10", "(a)", "a"), "With the template `${1}0`");
    EXPECT_BOTH(why_with("set flavor js\nset split on", "(,)", "a,b"), "3 parts",
                "`(?:,)` it gives 2 parts");
    EXPECT_IN(why_with("set flavor java\nset split on", ",", "a,,"),
              "drops empty parts at the end");
    EXPECT_IN(why_with("set flavor python\nset split on", " ", "a  b"), "` +` it gives 2 parts");
}

Test(why, speaks_of_each_language_by_its_own_rules)
{
    EXPECT_IN(why_with("set flavor python", "^a$", "a\\n"), "`^a\\Z`");
    EXPECT_IN(why_with("set flavor js", "\\d+(?!px)", "10px"),
              "`\\d+(?!\\d|px)` there is no match");
    EXPECT_IN(why_with("set flavor js", "^.", "😀"), "UTF-16 code units");
    EXPECT_IN(why_with("set flavor java", "^\\w+$", "é"), "UNICODE_CHARACTER_CLASS");
    EXPECT_IN(why_with("set flavor java", "(?x)a b", "a b"), "`(?x)a\\ b`");
    cr_expect_null(strstr(why_with("set flavor python", "(?m)^a$", "a\\r\\nb"), "ANYCRLF"));
}

Test(why, try_makes_a_change_and_undo_takes_it_back)
{
    why("/^ab$/i", "AB");
    EXPECT_IN(session_type("try 2"), "offers no change with that number");
    EXPECT_IN(session_type("try 1"), "match at 0..2");
    cr_expect_str_eq(session.debugger->source.data, "^ab$");
    session_type("undo");
    cr_expect_str_eq(session.debugger->source.data, "/^ab$/i");
    cr_expect_not(session.debugger->settings.options & RX_CASELESS);
}

Test(why, leaves_the_current_step_alone)
{
    session_type("pattern a+b\nsubject aac\ngoto 3\nwhy");
    cr_expect_eq(debugger_step_number(session.debugger), 3);
}

Test(why, answers_in_json)
{
    const char *answer =
        session_batch("{\"command\":\"why\",\"pattern\":\"ab\",\"subject\":\"aB\"}");
    EXPECT_IN(answer, "\"furthest\":{\"step\":3,\"span\":[1,2],\"pos\":1,");
    EXPECT_IN(answer, "\"reason\":\"option_missing\"");
    EXPECT_IN(answer, "\"options\":[\"caseless\"],\"pattern\":\"ab\",\"status\":\"match\"");
}
