#include "tests/support/drawing.h"

TestSuite(narration, .timeout = 120, .init = session_start, .fini = drawing_finish);

static void expect_told(const char *pattern, const char *subject, const char *sentence)
{
    load(pattern, subject, 1);
    EXPECT_IN(session_type("set width 200\ntrace"), sentence);
}

Test(narration, says_what_an_item_wanted_and_found)
{
    expect_told("(?i)a", "A", "a matches \"A\" at 0, ignoring case");
    expect_told("a", "A", "a wants \"a\", but finds \"A\" at 0, and case matters here");
    expect_told("^\\d{3}", "12x", "\\d{3} wants a digit 3 times, but after 2 finds \"x\" at 2");
    expect_told("^[^a-c]", "b", "wants any character except a to c, but finds \"b\" at 0");
    expect_told("^.", "\n", "wants any character except a line break, but finds a line feed");
    expect_told("^ab", "a", "b wants \"b\", but finds the end of the subject");
    expect_told("^a", "\xC2\xA0", "finds a no-break space (U+00A0) at 0");
    expect_told("(ab)\\1", "abac", "\\1 wants \"ab\" again, as in group 1, but finds \"ac\" at 2");
    expect_told("(a)?\\1", "b", "but nothing has been captured there");
}

Test(narration, explains_anchors)
{
    expect_told("a$", "a\n", "$ holds at 1, before the subject's final line break");
    expect_told("(?m)a$", "a\r\n", "$ wants the end of a line, but finds a carriage return");
    expect_told("a\\b", "ab", "but 1 is between \"a\" and \"b\", inside a word");
    expect_told("\\ba", "a", "between the start and \"a\", where a word starts");
    expect_told("a\\Kb", "ab", "the match now starts at 1");
}

Test(narration, explains_backtracking)
{
    expect_told("\\w+g", "sing", "\\w+ gives back \"g\" and now holds \"sin\"");
    expect_told("a*?b", "aab", "a*? takes one more, \"a\", and now holds \"aa\"");
    expect_told("^a*?b", "ac", "a*? cannot take more: it finds \"c\" at 1");
    expect_told("a|bc", "bc", "go back to 0 and try alternative 2, bc");
    expect_told("(ab)*c", "abc", "go on without another round of (ab)*");
    expect_told("(ab)?\?c", "abc", "try the optional (ab)?\?");
    expect_told("(?>a|ab)c", "abc", "the atomic group throws away 1 choice");
    expect_told("a(*COMMIT)b", "acb", "so the whole search fails");
}

Test(narration, explains_groups_calls_and_code)
{
    expect_told("(?<n>a)", "a", "group 1 (n) captures \"a\"");
    expect_told("(?!b)a", "a", "the negative lookahead holds, as its pattern did not match");
    expect_told("(?<=ab)c", "c", "the lookbehind needs 2 characters before 0");
    expect_told("(a)?(?(1)b|c)", "c", "group 1 has captured: no, so take the second branch");
    expect_told("(a)(?1)", "aa", "the call to group 1 returns at 2, having matched \"a\"");
    expect_told("(a*)*b", "b", "this round took nothing, so it is the last");
    expect_told("a(?C\"hi\")", "a", "callout \"hi\" is reached at 1");
    session_type("set flavor perl");
    expect_told("a(?{ $n = 4 })", "a", "$n = 4");
}

Test(narration, names_the_classes_inside_a_user_defined_escape)
{
    debugger_define(session.debugger, rx_text("\\Y"), rx_text("(?=\\d)"));
    expect_told("\\Y", "a", "\\Y wants a digit, but finds \"a\" at 0");
}

Test(narration, says_what_the_shortcuts_would_do)
{
    expect_told("(a+)+b", "aaaaaaaa",
                "every match needs \"b\", and the rest of the subject has none");
    session_type("set optimize on");
    expect_told("bc", "aabc", "pass over \"aa\" at 0..2");
}

Test(narration, says_what_only_javascript_does)
{
    session_type("set flavor javascript");
    expect_told("(?<=(\\d+))$", "a12", "going left, \\d+ takes \"12\" at 1, as much as it can");
    expect_told("$(?<=\\d{3})", "a12", "3 times, but after 2 finds \"a\" at 0");
    expect_told("(?<=a)b", "b", "but finds the start of the subject");
    expect_told("$(?<=1\\d+)", "123", "\\d+ gives back \"1\" and now holds \"23\"");
    expect_told("(?:(a)|b)+", "ab", "a new round clears group 1");
    expect_told("(a*)*", "b", "took nothing at 0; in this flavor that does not count");
    expect_told("(a)?\\1", "b", "which in this flavor counts as empty");
    expect_told("a$", "a\n", "it needs the very end of the subject");
    expect_told("..", "a😀", "matches \"a\" plus the first half of \"😀\"");
    expect_told("😀+", "😀", "😀+ (second half) takes the second half of \"😀\" at 2");
    session_type("set unicode_sets on");
    expect_told("[\\q{abc|ab}]c", "abc", "try the class's next choice: the string \"ab\"");
}

Test(narration, says_what_only_python_and_java_do)
{
    session_type("set flavor python");
    expect_told("\\B", "", "it never holds in an empty subject");
    session_type("set optimize on");
    expect_told("(?:a|b)c", "bc", "the alternatives a|b are tried at once, as one class");
    session_type("set flavor java");
    expect_told("^(a+)+$", "aaa!", "the engine remembers that one from here has failed");
    session_type("set optimize off");
    expect_told("(?<=ab?)c", "abc", "tries again from further back, starting from 0");
    expect_told("(?i)é", "É", "without unicode_case only ASCII letters ignore case");
    expect_told("\\p{Alpha}", "é", "only ASCII ones count here");
    expect_told("\\r$", "\r\n", "CR and LF are one line break here");
    expect_told("e\\b", "e\u0301", "inside a word");
    expect_told("(?m)^", "", "no line starts at the end of the subject");
    session_type("set all on");
    expect_told("x*", "😀", "an empty match at 2, between the halves of \"😀\"");
}
