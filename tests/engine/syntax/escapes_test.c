#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(escapes, .timeout = 60);

/* clang-format off */
Test(escapes, characters)
{
    EXPECT_OUTLINES("pcre2",
        {"\\a\\e\\f\\n\\r\\t\\.\\é", "#7 #1B #C #A #D #9 . #E9", RX_UTF},
        {"\\x5A\\x7z\\x{ 20AC }\\o{132}\\0\\0121", "Z #7 z #20AC Z #0 #A 1", RX_UTF},
        {"\\cj\\c?\\N{U+5A}", "#A #7F Z", RX_UTF},
        {"é", "#C3 #A9", 0},
        {"q\\x{17F}", "[Q q] [S s #17F]", RX_UTF | RX_CASELESS});
}

Test(escapes, bad_characters)
{
    EXPECT_OUTLINES("pcre2",
        {"x\\", "error \\", 0},
        {"\\xg", "error \\xg", 0},
        {"\\x{5g}", "error g", 0},
        {"\\x{5A", "error \\x{5A", 0},
        {"\\o17", "error \\o", 0},
        {"\\x{1FF}", "error \\x{1FF}", 0},
        {"\\777", "error \\777", 0},
        {"\\x{DC00}", "error \\x{DC00}", RX_UTF},
        {"\\x{1000000000000041}", "error \\x{1000000000000041}", RX_UTF},
        {"\\cé", "error \\cé", RX_UTF},
        {"\\N{U+5A}", "error \\N{U+5A}", 0});
}

Test(escapes, characters_in_other_flavors)
{
    EXPECT_OUTLINES("pcre2-10.42",
        {"\\xg", "#0 g", 0},
        {"\\x{ 5A}", "error \\x{ ", 0});
    EXPECT_OUTLINES("pcre-classic",
        {"\\x{z}\\532", "#0 { z } Z", 0});
    EXPECT_OUTLINES("perl",
        {"\\x{5_A}\\x{5Az}\\x{}", "Z Z #0", 0},
        {"\\N{LATIN SMALL LETTER Q}", "q", 0},
        {"\\N{U+59.5A}+", "(plain Y Z){1,}", 0},
        {"\\N{NO SUCH THING}", "error \\N{NO SUCH THING}", 0},
        {"\\N {U+5A}", "error \\N {", RX_EXTENDED},
        {"\\x{20AC}\\x{17F}", "[] [S s]", RX_CASELESS},
        {"\\x{DC00}\\x{200000}", "[#DC00] []", RX_UTF});
}

Test(escapes, items)
{
    EXPECT_OUTLINES("pcre2",
        {"\\A\\Z\\z\\G\\b\\B^$", "<A> <Z> <z> <G> <b> <B> <^> <$>", 0},
        {"\\C\\R\\X\\K.\\N\\N{2}",
         "<byte> <linebreak> <grapheme> <keep> <dot> <dot> <dot>{2,2}", 0},
        {".\\N", "<any> <dot>", RX_DOTALL},
        {"\\d\\D\\p{Nd}", "[0..9] [#0../ :..#FF] [0..9]", 0},
        {"\\p", "error \\p", 0},
        {"\\p{Nd", "error \\p{Nd", 0},
        {"\\p{Nonsense}", "error \\p{Nonsense}", 0});
    EXPECT_OUTLINES("perl",
        {"\\b{sb}\\B{ lb }", "<break> <not-break>", 0},
        {"\\b{zz}", "error \\b{zz}", 0},
        {"\\C", "error \\C", 0});
}

Test(escapes, letters_with_no_meaning)
{
    EXPECT_OUTLINES("pcre2",
        {"\\y", "error \\y", 0});
    EXPECT_OUTLINES("pcre1",
        {"\\y", "y", 0},
        {"\\y", "error \\y", RX_EXTRA},
        {"\\L", "error \\L", 0});
    EXPECT_OUTLINES("pcre-classic",
        {"\\G\\h\\K\\pL\\Q.\\E\\L", "G h K p L Q <dot> E L", 0});
}

Test(escapes, quoting)
{
    EXPECT_OUTLINES("pcre2",
        {"\\Q(|\\Q *\\E\\E.", "( | \\ Q #20 * <dot>", RX_EXTENDED},
        {"x\\Q)", "x )", 0});
    EXPECT_OUTLINES("perl",
        {"\\Q.\\E", "Q <dot> E", 0});
}

Test(escapes, digits_are_references_or_octal)
{
    EXPECT_OUTLINES("pcre2",
        {"\\1()", "<ref:1> (group1 )", 0},
        {"()\\11", "(group1 ) #9", 0},
        {"\\19", "#1 9", 0},
        {"\\9", "error \\9", 0},
        {"\\91", "error \\91", 0},
        {"\\900000000", "error \\900000000", 0});
    EXPECT_OUTLINES("pcre2-10.42",
        {"\\900000000", "9 0 0 0 0 0 0 0 0", 0});
    EXPECT_OUTLINES("pcre1",
        {"\\9\\91", "9 9 1", 0});
    EXPECT_OUTLINES("pcre-classic",
        {"\\91[\\9]", "#0 9 1 [#0 9]", 0});
}
/* clang-format on */
