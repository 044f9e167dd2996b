#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(classes, .timeout = 60);

/* clang-format off */
Test(classes, members_and_ranges)
{
    EXPECT_OUTLINES("pcre2",
        {"[zx-y\\d]", "[0..9 x..z]", 0},
        {"[]x][^]]", "[] x] [#0..\\ ^..#FF]", 0},
        {"[-x][x-][p-r-z][+--]", "[- x] [- x] [- p..r z] [+..-]", 0},
        {"[\\b\\x41-\\103\\g\\k]", "[#8 A..C g k]", 0},
        {"[\\Qp-r]\\E][p\\E-\\Qr\\E]", "[- ] p r] [p..r]", 0},
        {"[ ^ \\x00 - y ][\\ ]", "[z..#FF] [#20]", RX_EXTENDED_MORE},
        {"[ #]", "[#20 #]", RX_EXTENDED});
}

Test(classes, ignoring_case_comes_before_negation)
{
    EXPECT_OUTLINES("pcre2",
        {"[p-r]", "[P..R p..r]", RX_CASELESS},
        {"[^q]", "[#0..P R..p r..#FF]", RX_CASELESS},
        {"[k]", "[K k #212A]", RX_CASELESS | RX_UTF},
        {"(?r)[k]", "<setting> [K k]", RX_CASELESS | RX_UTF});
}

Test(classes, bad_classes)
{
    EXPECT_OUTLINES("pcre2",
        {"x[yz", "error [", 0},
        {"[]", "error [", 0},
        {"[x-", "error [", 0},
        {"[xr-p]", "error r-p", 0},
        {"[x\\R]", "error \\R", 0},
        {"[\\N]", "error \\N", 0});
    EXPECT_OUTLINES("pcre2-10.42",
        {"[\\k]", "error \\k", 0});
    EXPECT_OUTLINES("pcre1",
        {"[\\R\\A]", "[A R]", 0});
    EXPECT_OUTLINES("pcre-classic",
        {"[\\A]", "error \\A", 0});
}

Test(classes, hyphens_beside_sets)
{
    EXPECT_OUTLINES("pcre2",
        {"[\\d-]", "[- 0..9]", 0},
        {"[\\d-x]", "error \\d-", 0},
        {"[\\d\\E-x]", "error \\d\\E-", 0},
        {"[\\d- ]", "[- 0..9]", RX_EXTENDED_MORE},
        {"[x-\\d]", "error x-\\d", 0});
    EXPECT_OUTLINES("pcre2-10.42",
        {"[\\d\\E-x]", "[- 0..9 x]", 0},
        {"[\\d- ]", "error \\d-", RX_EXTENDED_MORE});
    EXPECT_OUTLINES("pcre1",
        {"[\\d-x]", "[- 0..9 x]", 0},
        {"[x-\\d]", "error x-\\d", 0});
    EXPECT_OUTLINES("perl",
        {"[x-\\d]", "[- 0..9 x]", 0});
}

Test(classes, posix_classes)
{
    EXPECT_OUTLINES("pcre2",
        {"[[:xdigit:]z][[:^ascii:]]", "[0..9 A..F a..f z] [#80..#FF]", 0},
        {"[[:x]", "[: [ x]", 0},
        {"[[:Digit:]]", "error [:Digit:]", 0},
        {"[[=e=]]", "error [=e=]", 0},
        {"[:digit:]", "error [:digit:]", 0});
    EXPECT_OUTLINES("pcre-classic",
        {"[[:blank:]]", "error [:blank:]", 0},
        {"[[:1:]]", "[1 : [] ]", 0});
    EXPECT_OUTLINES("perl",
        {"[:word:]", "[: d o r w]", 0},
        {"[[:x:]]", "[: [ x] ]", 0},
        {"[[:wrod:]]", "error [:wrod:]", 0});
}

Test(classes, set_expressions)
{
    EXPECT_OUTLINES("pcre2",
        {"(?[ [p-t] - [r] ])", "[p..q s..t]", 0},
        {"(?[ [p] + [q-s] & [s-z] ])", "[p s]", 0},
        {"(?[ ([p] | [q-s]) & [s-z] ])", "[s]", 0},
        {"(?[ [p-r] ^ [r-t] - \\x70 ])", "[q s..t]", 0},
        {"(?[ !![:digit:] & ![ 1 - 9 ] ])", "[0]", 0},
        {"(?[ [p-q] - \\x50 ])+", "[Q q]{1,}", RX_CASELESS},
        {"(?[ [a-f] - [b] ^ [a-c] + [x] - [e-x] ^ [dy] | [e] ])", "[b e y]", 0},
        {"(?[ x ])", "error x", 0},
        {"(?[ \\d \\w ])", "error \\", 0},
        {"(?[ \\d + ])", "error ]", 0},
        {"(?[ (\\d ])", "error ]", 0},
        {"(?[ \\d", "error (?[ \\d", 0},
        {"(?[ \\d\n])", "error \n", 0});
    EXPECT_OUTLINES("perl",
        {"(?[ [p] # why\n + \\x71 ])", "[p..q]", 0},
        {"(?[ \\y ])", "error \\y", 0},
        {"(?[ \\x7 ])", "error \\x7", 0});
}
/* clang-format on */
