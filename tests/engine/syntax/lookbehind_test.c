#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(lookbehind, .timeout = 60);

/* clang-format off */
Test(lookbehind, lengths)
{
    EXPECT_OUTLINES("pcre2",
        {"(?<=x|é\\d{3}|)", "(behind 1..1 x | 4..4 #E9 [0..9]{3,3} | 0..0 )", RX_UTF},
        {"(?<!(?:x|yz){1,3}\\R)", "(not-behind 2..8 (plain x | y z){1,3} <linebreak>)", 0},
        {"(?<=x(?=y+)*\\b(?<=zz))", "(behind 1..1 x (ahead y{1,}){0,} <b> (behind 2..2 z z))", 0},
        {"(?<=(?1)\\1)(xy?)", "(behind 2..4 <call1> <ref:1>) (group1 x y{0,1})", 0},
        {"(?<=x(*ACCEPT)y+)", "(behind 1..1 x <accept> y{1,})", 0},
        {"(?<=(?(DEFINE)x+))", "(behind 0..0 (if define x{1,}))", 0},
        {"(?<=x{65535})", "(behind 65535..65535 x{65535,65535})", 0});
    EXPECT_OUTLINES("perl",
        {"(?<=(x(*ACCEPT)|y)zz)", "(behind 1..3 (group1 x <accept> | y) z z)", 0},
        {"(?<=\\b*(?(1)x))", "(behind 0..1 <b>{0,} (if set x))", 0});
}

Test(lookbehind, refusals_point_at_the_cause)
{
    EXPECT_OUTLINES("pcre2",
        {"(?<=x\\d+y)", "error \\d+", 0},
        {"(?<=(?1))(xy*)", "error y*", 0},
        {"(?<=\\X)", "error \\X", 0},
        {"(?<=\\C)", "error \\C", RX_UTF},
        {"(?<=x{1,256})", "error (?<=x{1,256})", 0},
        {"(?<=x?|y{256})", "error (?<=x?|y{256})", 0},
        {"(?<=x{65535}y)", "error (?<=x{65535}y)", 0},
        {"(x(?<=(?1)))", "error (?1)", 0},
        {"(x(?=(?<=(?1))))", "error (?1)", 0},
        {"(x(?<=(?2)))(y(?<=(?1)))", "error (?1)", 0},
        {"(?<=(?R))", "error (?R)", 0},
        {"(?|(x)|(y))(?<=\\1)", "error \\1", 0},
        {"(?<=x\\K)", "error \\K", 0});
    EXPECT_OUTLINES("pcre2-10.42",
        {"(?<=w(?:x|yz))", "error (?:x|yz)", 0},
        {"(?<=wx?)", "error x?", 0},
        {"(?<=\\R)", "error \\R", 0});
    EXPECT_OUTLINES("pcre1",
        {"(x)(?<=\\1)", "error \\1", 0},
        {"(?<=x\\K)", "(behind 1..1 x <keep>)", 0});
    EXPECT_OUTLINES("perl",
        {"(?<=x{256})", "error (?<=x{256})", 0});
}
/* clang-format on */
