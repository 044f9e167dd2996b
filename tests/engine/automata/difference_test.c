#include <criterion/criterion.h>

#include "engine/automata/difference.h"
#include "engine/flavor/setup.h"
#include "tests/support/engine.h"

TestSuite(difference, .timeout = 600);

/* `expected` is "proved", "tested", or the example. */
static void expect_with(const char *a, const char *b, RxComparison comparison, const char *expected)
{
    RxPattern *first = compiled(a, (RxSetup){0}), *second = compiled(b, (RxSetup){0});
    RxDifference d;
    cr_assert_eq(rx_find_difference(first, second, &comparison, NULL, &d), RX_OK);
    const char *found = d.example ? d.example : rx_equivalence_name(d.equivalence);
    cr_expect_str_eq(found, expected, "%s and %s: \"%s\"", a, b, found);
    free(d.example);
    rx_pattern_free(first);
    rx_pattern_free(second);
}

static void expect(const char *a, const char *b, RxSameness sameness, const char *expected)
{
    expect_with(a, b, (RxComparison){.sameness = sameness}, expected);
}

Test(difference, each_level_sees_more)
{
    expect("x+", "x", RX_SAME_VERDICT, "proved");
    expect("x+", "x", RX_SAME_SPAN, "xx");
    expect("(x+)+", "(x)+", RX_SAME_SPAN, "proved");
    expect("(x+)+", "(x)+", RX_SAME_CAPTURES, "xx");
    expect("x+yx", "(?<!x)x+yx", RX_SAME_CAPTURES, "proved");
    expect("x+yx", "(?<!x)x+yx", RX_SAME_MATCHES, "xyxxyx");
}

Test(difference, sees_the_retry_after_an_empty_match)
{
    expect("x??", "", RX_SAME_CAPTURES, "proved");
    expect("x??", "", RX_SAME_MATCHES, "x");
}

Test(difference, a_later_match_starts_on_the_text_that_ended_the_last)
{
    expect("^x+|x+$|[^ax]", "^x+|(?<!x)x+$|[^ax]", RX_SAME_MATCHES, "proved");
}

Test(difference, a_capture_that_is_overwritten_does_not_count)
{
    expect("(x)+", "x*(x)", RX_SAME_MATCHES, "proved");
}

Test(difference, finds_what_random_subjects_would_miss)
{
    expect("^\\d{1,12}$", "^\\d+$", RX_SAME_VERDICT, "1111111111111");
    expect("^(?!needle-77$).*", "^.*", RX_SAME_VERDICT, "needle-77");
}

Test(difference, only_tests_what_the_automata_cannot_tell)
{
    expect("(\\w)\\1", "(\\w)\\g{1}", RX_SAME_MATCHES, "tested");
    expect("(?=(x+))", "(?=(x+))(?:)", RX_SAME_CAPTURES, "tested");
    expect("^(\\w)\\1$", "^(\\w)\\w$", RX_SAME_VERDICT, "ba");
}

static bool is_long(RxText subject, void *data)
{
    return subject.length >= *(size_t *)data;
}

Test(difference, keeps_to_the_alphabet_and_to_what_counts)
{
    expect("^\\d+$", "\\A\\d+\\z", RX_SAME_VERDICT, "1\n");
    expect_with("^\\d+$", "\\A\\d+\\z", (RxComparison){.alphabet = rx_text("7x")}, "proved");
    expect_with("^x+$", "^y",
                (RxComparison){.alphabet = rx_text("x"), .counts = is_long, .data = &(size_t){3}},
                "xxx");
}

Test(difference, says_when_the_effort_tells_nothing)
{
    RxPattern *pattern = compiled("x+", (RxSetup){0});
    RxDifference d;
    cr_expect_eq(
        rx_find_difference(pattern, pattern, &(RxComparison){0}, &(RxEffort){.work = 10}, &d),
        RX_STEP_LIMIT);
    rx_pattern_free(pattern);
}
