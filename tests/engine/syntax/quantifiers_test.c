#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(quantifiers, .timeout = 60);

/* clang-format off */
Test(quantifiers, bounds_and_greed)
{
    EXPECT_OUTLINES("pcre2",
        {"xy*z+w?", "x y{0,} z{1,} w{0,1}", 0},
        {"x{3}y{3,}z{3,7}", "x{3,3} y{3,} z{3,7}", 0},
        {"x*?y++z{2,4}+", "x{0,}? y{1,}+ z{2,4}+", 0},
        {"x*y*?z*+", "x{0,}? y{0,} z{0,}+", RX_UNGREEDY},
        {"x{0065535}", "x{65535,65535}", 0});
}

Test(quantifiers, a_brace_that_is_no_count_is_text)
{
    EXPECT_OUTLINES("pcre2",
        {"x{}y{,}z{1", "x { } y { , } z { 1", 0},
        {"x{,4}y{ 1 , 2 }", "x{0,4} y{1,2}", 0});
    EXPECT_OUTLINES("pcre2-10.42",
        {"x{,4}", "x { , 4 }", 0},
        {"x{1, 2}", "x { 1 , #20 2 }", 0});
    EXPECT_OUTLINES("perl",
        {"{4}x", "{ 4 } x", 0},
        {"\\w{x", "error {", 0},
        {"x{04}", "error {04}", 0});
}

Test(quantifiers, gaps_between_item_and_quantifier)
{
    EXPECT_OUTLINES("pcre2",
        {"x(?#why)+", "x{1,}", 0},
        {"x + ?y", "x{1,}? y", RX_EXTENDED},
        {"x+(?#why)y", "x{1,} <comment> y", 0},
        {"\\Qxy\\E+\\Q?\\E", "x y{1,} ?", 0});
    EXPECT_OUTLINES("pcre1",
        {"x+ #why\n?", "x{1,}?", RX_EXTENDED},
        {"x+(?#why)?", "error ?", 0});
    EXPECT_OUTLINES("pcre-classic",
        {"x+ ?", "error ?", RX_EXTENDED});
}

Test(quantifiers, bad_counts)
{
    EXPECT_OUTLINES("pcre2",
        {"x{7,3}", "error {7,3}", 0},
        {"x{1,65536}", "error {1,65536}", 0},
        {"x{99999999999999999999}", "error {99999999999999999999}", 0});
    EXPECT_OUTLINES("perl",
        {"x{7,3}", "x{7,3}", 0},
        {"x{65535}", "error {65535}", 0});
}

Test(quantifiers, what_can_be_repeated)
{
    EXPECT_OUTLINES("pcre2",
        {"+x", "error +", 0},
        {"x|{2}", "error {2}", 0},
        {"x{2}{3}", "error {3}", 0},
        {"x(?s)*", "error *", 0},
        {"$+", "error +", 0},
        {"(*SKIP)?", "error ?", 0},
        {"(*ACCEPT)?", "<accept>{0,1}", 0},
        {"(?!x){2}", "(not-ahead x){2,2}", 0},
        {"[[:<:]]+[[:>:]]*", "<<>{1,1} <b>{1,1}", 0});
    EXPECT_OUTLINES("pcre1",
        {"(*ACCEPT)?", "error ?", 0});
    EXPECT_OUTLINES("pcre-classic",
        {"(?!x){2}", "error {2}", 0},
        {"x*+", "error +", 0});
    EXPECT_OUTLINES("perl",
        {"$+(*SKIP)?\\K?", "<$>{1,} <skip>{0,1} <keep>{0,1}", 0},
        {"\\K*", "error *", 0});
}
/* clang-format on */
