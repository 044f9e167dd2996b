#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(limits, .timeout = 60);

static char pattern[RX_MAX_PATTERN + 2];
static size_t length;

static void add(const char *piece, size_t times)
{
    size_t size = strlen(piece);
    cr_assert_lt(length + size * times, sizeof pattern);
    for (; times > 0; times--, length += size)
        memcpy(pattern + length, piece, size + 1);
}

static void start_with(const char *piece, size_t times)
{
    length = 0;
    add(piece, times);
}

static void expect_limit(const RxFlavor *flavor, const char *words)
{
    RxError error = parse_invalid(pattern, &(RxSetup){.flavor = flavor});
    cr_expect_not_null(strstr(error.message, words), "%s", error.message);
}

Test(limits, pattern_length)
{
    start_with("x", RX_MAX_PATTERN);
    rx_tree_free(parse_valid(pattern, NULL));
    add("x", 1);
    expect_limit(NULL, "256 KiB");
}

Test(limits, nesting)
{
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++) {
        const RxFlavor *flavor = rx_flavor_at(i);
        size_t limit = (size_t)RX_TRAIT_VALUE(flavor, MAX_NESTING);
        start_with("(", limit);
        add(")", limit);
        rx_tree_free(parse_valid(pattern, &(RxSetup){.flavor = flavor}));
        start_with("(", 100000);
        expect_limit(flavor, "nested too deeply");
        start_with(RX_HAS(flavor, CALL_CONDITIONS) ? "(?(?=" : "(?=", 50000);
        expect_limit(flavor, "nested too deeply");
    }
    start_with("[", 100000);
    expect_limit(rx_flavor_named("java"), "classes are nested too deeply");
    RxSetup sets = {.flavor = rx_flavor_named("javascript"), .options = RX_UNICODE_SETS};
    cr_expect_not_null(strstr(parse_invalid(pattern, &sets).message, "nested too deeply"));
    start_with("\\p{RGI_Emoji}", 100);
    cr_expect_not_null(strstr(parse_invalid(pattern, &sets).message, "too many strings"));
    start_with("(?[", 1);
    add("(", 100000);
    expect_limit(NULL, "the limit is 14");
    expect_limit(rx_flavor_named("perl"), "the limit is 999");
}

Test(limits, names)
{
    start_with("(?<", 1);
    add("n", 128);
    add(">)", 1);
    rx_tree_free(parse_valid(pattern, NULL));
    expect_limit(rx_flavor_named("pcre2-10.42"), "32 bytes");
    start_with("(*:", 1);
    add("m", 256);
    add(")", 1);
    expect_limit(NULL, "255 bytes");
}

Test(limits, groups)
{
    start_with("()", 65536);
    expect_limit(NULL, "65535");
    start_with("(?J)", 1);
    add("(?<n>)", 10000);
    add("(?1(1,<n>))", 200);
    expect_limit(NULL, "lists name too many groups");
    add("(?<n>)", 1);
    expect_limit(NULL, "10000");
}

/* Each group calls the next one twice: a chain too deep to recurse on, with 2^n paths through it.
 */
Test(limits, a_lookbehind_through_a_long_chain_of_calls)
{
    start_with("(?<=(?1)x)", 1);
    add("((?+1)(?+1))", 20000);
    add("()", 1);
    RxTree *tree = parse_valid(pattern, NULL);
    cr_expect_eq(tree->root->child->child->child->branch.max_length, 1);
    rx_tree_free(tree);
    length -= strlen("()");
    add("(x)", 1);
    expect_limit(NULL, "too long");
}
