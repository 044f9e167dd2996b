#include <criterion/criterion.h>
#include <stdio.h>

#include "tests/engine/syntax/outline.h"

TestSuite(scopes, .timeout = 60);

static void write_options(FILE *out, RxOptionSet options)
{
    for (size_t i = 0; rx_known_option(i); i++) {
        const RxOption *option = rx_known_option(i);
        if (options & option->bit)
            fprintf(out, " %s", *option->letters ? option->letters : option->name);
    }
}

/* Each scope is its text in braces, its options, and @ with where its setting starts. */
static void expect_scopes(const char *flavor, RxOptionSet options, const char *pattern,
                          const char *expected)
{
    RxTree *tree =
        parse_valid(pattern, &(RxSetup){.flavor = rx_flavor_named(flavor), .options = options});
    char found[256] = "";
    FILE *out = fmemopen(found, sizeof found - 1, "w");
    cr_assert_not_null(out);
    for (uint32_t i = 0; i < tree->scope_count; i++) {
        const RxScope *scope = &tree->scopes[i];
        RxText text = rx_text_slice(tree->source, scope->span);
        fprintf(out, "%s{%.*s}", i > 0 ? " " : "", (int)text.length, text.data);
        write_options(out, scope->options);
        if (scope->setting)
            fprintf(out, " @%u", scope->setting->span.start);
    }
    fclose(out);
    cr_expect_str_eq(found, expected, "%s in %s gave '%s'", pattern, flavor, found);
    rx_tree_free(tree);
}

Test(scopes, a_setting_lasts_to_the_end_of_its_group)
{
    expect_scopes("pcre2", 0, "", "{}");
    expect_scopes("pcre2", RX_DOTALL, "x(?i)y", "{x(?i)} s {y} i s @1");
    expect_scopes("pcre2", 0, "(x(?i)y|z)w", "{(x(?i)} {y|z} i @2 {)w}");
    expect_scopes("pcre2", RX_CASELESS, "(?m-i:x)y", "{(?m-i:} i {x} m @0 {)y} i");
    expect_scopes("pcre2", 0, "(?i:)x(?s)", "{(?i:)x(?s)}");
}

Test(scopes, letters_that_imply_others)
{
    expect_scopes("pcre2", 0, "(?xx)x(?x)y", "{(?xx)} {x(?x)} x xx @0 {y} x @6");
    expect_scopes("pcre2", RX_CASELESS | RX_UNGREEDY, "(?^s)x", "{(?^s)} i U {x} s U @0");
    expect_scopes("pcre2", 0, "(?a-aP)x", "{(?a-aP)} {x} aD aS aW @0");
    expect_scopes("pcre1", 0, "(?xx)x", "{(?xx)} {x} x @0");
}

Test(scopes, leading_settings_cover_the_pattern)
{
    expect_scopes("pcre2", 0, "(*UTF)(*CR)(*UCP)x", "{(*UTF)(*CR)(*UCP)x} utf ucp @11");
    RxTree *tree = parse_valid("(*CR)(*NUL)(*BSR_ANYCRLF)(*NOTEMPTY)(*LIMIT_MATCH=7)"
                               "(*LIMIT_MATCH=9)(*LIMIT_HEAP=0)",
                               NULL);
    cr_expect_eq(tree->newline, RX_NEWLINE_NUL);
    cr_expect_eq(tree->bsr, RX_BSR_ANYCRLF);
    cr_expect_eq(tree->options, RX_NOTEMPTY);
    cr_expect_eq(tree->match_limit, 7);
    cr_expect_eq(tree->heap_limit, 0);
    cr_expect_eq(tree->depth_limit, RX_UNBOUNDED);
    rx_tree_free(tree);
}

Test(scopes, the_classic_flavor_reaches_backwards)
{
    expect_scopes("pcre-classic", 0, "x(?i)y|z", "{x(?i)y|z} i @1");
    expect_scopes("pcre-classic", 0, "(?is)x(?-i)y", "{(?is)x(?-i)y} s @6");
    expect_scopes("pcre-classic", 0, "(x(?i)y)z(?m)", "{(x(?i)} m @9 {y} i m @2 {)z(?m)} m @9");
    expect_scopes("pcre-classic", 0, "((?ix)x|y)", "{((?ix)} {x|} i x @1 {y} i @1 {)}");
    expect_scopes("pcre-classic", 0, "(?iU:x)", "{(?iU:} {x} i @0 {)}");
    EXPECT_OUTLINES("pcre-classic", {"(q) r(?ix)", "(group1 [Q q]) [R r] <setting>", 0});
}

Test(scopes, perl_chooses_unicode_rules)
{
    expect_scopes("perl", 0, "(?u)x(?d)y", "{(?u)} {x(?d)} ucp @0 {y} @5");
    expect_scopes("perl", 0, "(?aa)x", "{(?aa)} {x} ucp r aD aS aW aP aT @0");
    expect_scopes("perl", 0, "\\w\\pL", "{\\w\\pL} ucp @2");
    expect_scopes("perl", 0, "(?^:x)\\x{100}", "{(?^:} ucp @6 {x} ucp @0 {)\\x{100}} ucp @6");
}

Test(scopes, bad_settings)
{
    EXPECT_OUTLINES("pcre2", {"(?iq)", "error q", 0}, {"(?i-m-s)", "error -", 0},
                    {"(?^-i)", "error -", 0}, {"(?i", "error (?i", 0},
                    {"(*LIMIT_HEAP=)", "error (*LIMIT_HEAP=)", 0},
                    {"(*TURKISH_CASING)i", "error (*TURKISH_CASING)", 0});
    EXPECT_OUTLINES("perl", {"(?ua)", "error a", 0}, {"(?-u)", "error u", 0},
                    {"(?^d)", "error d", 0});
}

Test(scopes, comments_end_at_the_chosen_newline)
{
    EXPECT_OUTLINES("pcre2", {"x#a\ry\nz", "x <comment> z", RX_EXTENDED},
                    {"(*CR)x#a\ny\rz", "<setting> x <comment> z", RX_EXTENDED},
                    {"(*CRLF)x#a\ry\r\nz", "<setting> x <comment> z", RX_EXTENDED},
                    {"(*ANY)x#a\u2028z", "<setting> x <comment> z", RX_EXTENDED | RX_UTF});
}
