#include <criterion/criterion.h>
#include <math.h>

#include "engine/base/array.h"
#include "engine/growth/fixes.h"
#include "tests/support/engine.h"

TestSuite(fixes, .timeout = 600);

static RxFixes *fixes_of(const char *source, const char *flavor)
{
    RxError error;
    RxSetup setup = {.flavor = rx_flavor_named(flavor)};
    RxDiagnosis *diagnosis = rx_diagnose(rx_text(source), &setup, NULL, &error);
    cr_assert(diagnosis);
    RxFixes *fixes = rx_find_fixes(rx_text(source), &setup, diagnosis, NULL, &error);
    cr_assert(fixes);
    rx_diagnosis_free(diagnosis);
    return fixes;
}

static void expect_fix(const char *source, const char *flavor, const char *fixed,
                       const char *growth, RxEquivalence equivalence)
{
    RxFixes *fixes = fixes_of(source, flavor);
    const RxFix *fix = fixes->items;
    while (fix < fixes->items + fixes->count && strcmp(fix->pattern.data, fixed) != 0)
        fix++;
    cr_assert(fix < fixes->items + fixes->count, "%s: the first fix is %s", source,
              fixes->items[0].pattern.data);
    cr_expect_str_eq(rx_growth_name(fix->growth), growth, "%s", fixed);
    cr_expect_eq(fix->equivalence, equivalence, "%s", fixed);
    cr_expect(rx_sample_cost(&fix->after) < rx_sample_cost(&fix->before), "%s", fixed);
    rx_fixes_free(fixes);
}

Test(fixes, cure_each_cause)
{
    static const char *const cures[][2] = {
        {"^(\\d+,?)*$", "^(\\d++,?)*$"},     {"^(?:\\d|\\w)+$", "^(?:\\d|[^\\W\\d])+$"},
        {"^(?:ab|a|b)+c", "^(?:a|b)+c"},     {"^\\s*,?\\s*$", "^\\s*+,?\\s*$"},
        {"^(?:.*,)+x", "^(?:.*,)x"},         {"^\\d*\\.?\\d+$", "^(?:\\d*\\.)?\\d+$"},
        {"[ \\t]+$", "(?<![ \\t])[ \\t]+$"}, {"\\w+=", "\\b\\w+="},
        {"(x+)*y", "(?<!x)(x++)*y"},         {"^(x+)+-(y+)+$", "^(x++)+-(y++)+$"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cures); i++)
        expect_fix(cures[i][0], "pcre2", cures[i][1], "linear", RX_EQUIVALENCE_PROVED);
}

Test(fixes, use_only_what_the_flavor_has)
{
    expect_fix("^(?:\\d+,?)*$", "pcre-classic", "^(?:(?>\\d+),?)*$", "linear",
               RX_EQUIVALENCE_PROVED);
}

Test(fixes, fall_back_on_guards_and_offer_what_differs_beside_them)
{
    const char *quoted = "^\"(?:\\\\.|[^\"])*\"";
    expect_fix(quoted, "pcre2", "^\"(?:(?>\\\\.|[^\"])|(?:\\\\.|[^\"])(?=\"))*\"", "linear",
               RX_EQUIVALENCE_PROVED);
    expect_fix(quoted, "pcre2", "^\"(?:\\\\.|[^\"\\\\])*\"", "linear", RX_EQUIVALENCE_DIFFERS);
}

Test(fixes, stop_a_slide_where_the_next_match_could_start)
{
    expect_fix("<b>.*?</b>", "pcre2", "<b>(?:(?!<b>).)*?</b>", "linear", RX_EQUIVALENCE_DIFFERS);
    expect_fix("(?m)^\\s*end", "pcre2", "(?m)^[^\\S\\n]*end", "linear", RX_EQUIVALENCE_DIFFERS);
}

Test(fixes, mend_a_whole_row_of_runs_at_once)
{
    expect_fix("^a.*?b.*?c.*?d", "pcre2", "^a(?>.*?b)(?>.*?c)(?>.*?d)", "linear",
               RX_EQUIVALENCE_PROVED);
    expect_fix("^.*ab.*cd.*ef", "pcre2", "^(?>.*?ab)(?>.*?cd).*ef", "linear",
               RX_EQUIVALENCE_PROVED);
    expect_fix("^(.*?,){6}x", "pcre2", "^([^\\n,]*?,){6}x", "linear", RX_EQUIVALENCE_DIFFERS);
}

Test(fixes, claim_no_lower_growth_than_the_old_slow_input_shows)
{
    RxFixes *fixes = fixes_of(
        "(?s)<html>.*?<head>.*?<title>.*?</title>.*?</head>.*?<body[^>]*>.*?</body>.*?</html>",
        "pcre2");
    cr_expect_gt(fixes->count, 0);
    for (const RxFix *fix = fixes->items; fix < fixes->items + fixes->count; fix++)
        cr_expect_leq(fix->after.steps, 100 * powl(fix->after.length, fix->growth.degree), "%s",
                      fix->pattern.data);
    rx_fixes_free(fixes);
}

Test(fixes, are_only_tested_with_recursion)
{
    expect_fix("^(<(?:[^<>]+|(?1))*>)", "pcre2", "^(<(?:[^<>]++|(?1))*>)", "linear",
               RX_EQUIVALENCE_TESTED);
}

Test(fixes, never_pass_a_limit_off_as_equivalent)
{
    RxFixes *fixes = fixes_of("^(.*)\\1x", "pcre2");
    for (uint32_t i = 0; i < fixes->count; i++)
        cr_expect_eq(fixes->items[i].equivalence, RX_EQUIVALENCE_DIFFERS);
    rx_fixes_free(fixes);
    expect_fix("^=\\d+\\.?\\d*x", "pcre2", "^=\\d++\\.?\\d*x", "linear", RX_EQUIVALENCE_PROVED);
}

Test(fixes, a_linear_pattern_has_none)
{
    RxFixes *fixes = fixes_of("^\\d+$", "pcre2");
    cr_expect_eq(fixes->count, 0);
    rx_fixes_free(fixes);
}
