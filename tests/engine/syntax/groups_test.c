#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(groups, .timeout = 60);

/* clang-format off */
Test(groups, kinds)
{
    EXPECT_OUTLINES("pcre2",
        {"(x|)(?:y)(?>z)", "(group1 x | ) (plain y) (atomic z)", 0},
        {"(?=x)(?!)(*nla:y)(?*z)", "(ahead x) (not-ahead ) (not-ahead y) (loose-ahead z)", 0},
        {"(*plb:x)(*naplb:y)", "(behind 1..1 x) (loose-behind 1..1 y)", 0},
        {"(*sr:x)(*atomic_script_run:y)", "(script x) (atomic-script y)", 0},
        {"(x)(?<id>y)", "(plain x) (group1 \"id\" y)", RX_NO_AUTO_CAPTURE},
        {"(?|(x)(y)|(z))(w)", "(reset (group1 x) (group2 y) | (group1 z)) (group3 w)", 0});
}

Test(groups, unbalanced)
{
    EXPECT_OUTLINES("pcre2",
        {"x(?:y(z)", "error (?:", 0},
        {"(x\\Q)", "error (", 0},
        {"x)y", "error )", 0},
        {"x(?#y", "error (?#", 0},
        {"(?%x)", "error (?%", 0},
        {"(?", "error (?", 0});
}

Test(groups, names)
{
    EXPECT_OUTLINES("pcre2",
        {"(?'a1'x)(?P<_b>y)", "(group1 \"a1\" x) (group2 \"_b\" y)", 0},
        {"(?<año>x)", "(group1 \"año\" x)", RX_UTF},
        {"(?<año>x)", "error ñ", 0},
        {"(?<1a>x)", "error 1", 0},
        {"(?<a b>x)", "error  ", 0},
        {"(?<>x)", "error (?<>", 0},
        {"(?<id>x)(?<id>y)", "error id", 0},
        {"(?|(?<id>x)|(?<id>y))", "(reset (group1 \"id\" x) | (group1 \"id\" y))", 0},
        {"(?|(?<id>x)|(?<key>y))", "error key", 0});
    EXPECT_OUTLINES("perl",
        {"(?|(?<id>x)|(?<key>y))\\k<key>",
         "(reset (group1 \"id\" x) | (group1 \"key\" y)) <ref:1>", 0},
        {"(?<id>)(?<id>)\\k<id>", "(group1 \"id\" ) (group2 \"id\" ) <ref:1,2>", 0});
}

Test(groups, back_references)
{
    EXPECT_OUTLINES("pcre2",
        {"()\\g1\\g{ -1 }\\g+1()", "(group1 ) <ref:1> <ref:1> <ref:2> (group2 )", 0},
        {"\\k<id>\\k'id'\\k{id}\\g{id}(?P=id)(?<id>)",
         "<ref:1> <ref:1> <ref:1> <ref:1> <ref:1> (group1 \"id\" )", 0},
        {"(?<id>)()(?<id>)\\k<id>",
         "(group1 \"id\" ) (group2 ) (group3 \"id\" ) <ref:1,3>", RX_DUPNAMES},
        {"()\\2", "error \\2", 0},
        {"()\\g{-2}", "error -2", 0},
        {"()\\g0", "error 0", 0},
        {"(?<id>)\\k<ix>", "error \\k<ix>", 0},
        {"\\gx", "error \\g", 0},
        {"\\kx", "error \\k", 0});
}

Test(groups, calls)
{
    EXPECT_OUTLINES("pcre2",
        {"(?R)(?0)\\g<0>", "<call0> <call0> <call0>", 0},
        {"()(?1)(?-1)(?+1)\\g'+1'()", "(group1 ) <call1> <call1> <call2> <call2> (group2 )", 0},
        {"(?&id)(?P>id)\\g<id>(?<id>)", "<call1> <call1> <call1> (group1 \"id\" )", 0},
        {"(?&id(2,'id',+2))(?<id>())", "<call1:2,1> (group1 \"id\" (group2 ))", 0},
        {"(*scs:(2,<id>)x)(?<id>)()", "(scan:2,1 x) (group1 \"id\" ) (group2 )", 0},
        {"(?3)", "error (?3)", 0},
        {"(?-0)", "error -0", 0},
        {"()(?1(2))", "error 2", 0},
        {"(*scs:x)", "error x", 0});
}

Test(groups, left_recursion)
{
    EXPECT_OUTLINES("pcre1",
        {"(x?(?1))", "error (?1)", 0},
        {"(x|\\b(?:y|(?R)))", "error (?R)", 0},
        {"(x(?1)?)", "(group1 x <call1>{0,1})", 0},
        {"(x)((?1)(?2))", "(group1 x) (group2 <call1> <call2>)", 0},
        {"(?(R)|(?R))", "(if called  | <call0>)", 0});
    EXPECT_OUTLINES("pcre2",
        {"(x?(?1))", "(group1 x{0,1} <call1>)", 0});
}

Test(groups, conditions)
{
    EXPECT_OUTLINES("pcre2",
        {"()(?(1)x|y)(?(-1)z)", "(group1 ) (if set:1 x | y) (if set:1 z)", 0},
        {"(?<id>)(?(<id>)x)(?(id)y)(?(R&id)z)",
         "(group1 \"id\" ) (if set:1 x) (if set:1 y) (if called:1 z)", 0},
        {"()(?(R)x)(?(R1)y)(?(R0)z)", "(group1 ) (if called x) (if called:1 y) (if called z)", 0},
        {"(?(R1)x)()(?<R1>)", "(if set:2 x) (group1 ) (group2 \"R1\" )", 0},
        {"(?(DEFINE)x)", "(if define x)", 0},
        {"(?(?C7)(?!x)y)", "(if <callout7>(not-ahead x) y)", 0},
        {"(?(VERSION>=10.45)x)(?(VERSION=10)y)(?(VERSION>=10.5)z)",
         "(if true x) (if false y) (if false z)", 0});
    EXPECT_OUTLINES("pcre2-10.42",
        {"(?(VERSION>=10.45)x)", "(if false x)", 0});
    EXPECT_OUTLINES("perl",
        {"(?(4)x)(?(R4)y)(?(R0)z)", "(if set x) (if set y) (if called:0 z)", 0},
        {"(?(?{1})x)", "(if <code> x)", 0});
}

Test(groups, bad_conditions)
{
    EXPECT_OUTLINES("pcre2",
        {"(?(4)x)", "error 4", 0},
        {"(?(0)x)", "error 0", 0},
        {"(?(?:x)y)", "error (?(", 0},
        {"(?(?*x)y)", "error (?(", 0},
        {"(?(R)x|y|z)", "error |", 0},
        {"(?(DEFINE)x|y)", "error |", 0},
        {"(?(VERSION>10)x)", "error (?(VERSION>1", 0});
    EXPECT_OUTLINES("perl",
        {"(?<id>)(?(id)x)", "error id", 0});
}

Test(groups, verbs_and_callouts)
{
    EXPECT_OUTLINES("pcre2",
        {"(*F)(*:a b)(*SKIP:a b)(*THEN:)(*COMMIT:c)",
         "<fail> <mark \"a b\"> <skip \"a b\"> <then> <commit \"c\">", 0},
        {"(?C)(?C255)(?C'it''s')(?C{})",
         "<callout0> <callout255> <callout0 \"it's\"> <callout0 \"\">", 0},
        {"(*MARK)", "error (*MARK)", 0},
        {"(*skip)", "error (*skip", 0},
        {"(*SKIP:x", "error (*SKIP:x", 0},
        {"x(*UTF)", "error (*UTF", 0},
        {"(?C256)", "error (?C256", 0},
        {"(?C'x)", "error (?C'", 0});
    EXPECT_OUTLINES("pcre1",
        {"(*COMMIT:c)", "error (*COMMIT:c)", 0});
}

Test(groups, code_blocks)
{
    EXPECT_OUTLINES("perl",
        {"x(?{ $n = $n + 1 })", "x <code>", 0},
        {"(?{ 1", "error (?{", 0},
        {"(?{ 1 }x", "error x", 0},
        {"(?\?{ $n })", "error (?\?{", 0});
    EXPECT_OUTLINES("pcre2",
        {"(?{ 1 })", "error (?{", 0});
}
/* clang-format on */
