#include <criterion/criterion.h>
#include <math.h>

#include "engine/base/text.h"
#include "src/repair/checkup.h"

TestSuite(fixes, .timeout = 600);

/* A flavor's name, with " -g" for a search for all matches; a pattern; and its first fix. */
typedef const char *const Cure[3];

static Checkup checked(const char *call, const char *source)
{
    char name[32] = {0};
    memcpy(name, call, strcspn(call, " "));
    Question question = {rx_text(source),
                         {.flavor = rx_flavor_named(name)},
                         .search.all = strstr(call, " -g") != NULL};
    Checkup checkup;
    RxError error;
    cr_assert(checkup_run(&question, CHECKUP_DEFAULT_MS, &checkup, &error), "%s", error.message);
    cr_assert(checkup_find_fixes(&checkup, CHECKUP_DEFAULT_MS, &error));
    return checkup;
}

static void expect_cures(const Cure *cures, size_t count, RxEquivalence equivalence, Effect effect)
{
    for (const Cure *cure = cures; cure < cures + count; cure++) {
        Checkup checkup = checked((*cure)[0], (*cure)[1]);
        const Fix *fix = checkup.fixes->items;
        cr_assert_gt(checkup.fixes->count, 0, "%s", (*cure)[1]);
        cr_expect_str_eq(fix->pattern.data, (*cure)[2], "%s became %s", (*cure)[1],
                         fix->pattern.data);
        cr_expect_eq(fix->growth.kind, RX_GROWTH_LINEAR, "%s", fix->pattern.data);
        cr_expect_eq(fix->likeness.equivalence, equivalence, "%s", fix->pattern.data);
        cr_expect_eq(fix->likeness.effect, effect, "%s", fix->pattern.data);
        cr_expect_str_eq(
            rx_edits_apply(&fix->edits, checkup.question.pattern, &checkup.fixes->arena).data,
            fix->pattern.data);
        checkup_free(&checkup);
    }
}

#define EXPECT_PROVED(cures) \
    expect_cures(cures, RX_COUNT_OF(cures), RX_EQUIVALENCE_PROVED, EFFECT_NONE)
#define EXPECT_DIFFERING(cures, effect) \
    expect_cures(cures, RX_COUNT_OF(cures), RX_EQUIVALENCE_DIFFERS, effect)

Test(fixes, simplify_first)
{
    static const Cure cures[] = {
        {"pcre2", "^(\\d+)*m", "^(\\d+)?m"},
        {"pcre2", "^(?:[a-z0-9]{2,4})+$", "^[a-z0-9]{2,}$"},
        {"pcre2", "^(?:\\w+\\s?)*$", "^(?:\\w+\\s)*\\w*$"},
        {"js", "^\\s*\\w*\\s*\\(", "^\\s*(?:\\w+\\s*)?\\("},
        {"js", "^\\d+\\.?\\d*$", "^\\d+(?:\\.\\d*)?$"},
        {"js", "^(?:.|\\s)*x", "^[\\s\\S]*x"},
        {"js", "^(?:[^,]*,?)*x$", "^(?:[^,]*,)*[^,]*x$"},
        {"pcre2", "^(?:ab|a|b)+c", "^(?:a|b)+c"},
        {"pcre2", "^\\d*\\.?\\d+$", "^(?:\\d*\\.)?\\d+$"},
        {"java", "^[a-z]+[a-z0-9]*$", "^[a-z][a-z0-9]*$"},
    };
    EXPECT_PROVED(cures);
}

Test(fixes, use_only_what_the_flavor_has_and_keep_to_the_call)
{
    static const Cure cures[] = {
        {"pcre2", "^(\\d+,?)*$", "^(\\d++,?)*$"},
        {"pcre-classic", "^(\\d+,?)*$", "^((?>\\d+),?)*$"},
        {"js", "^(\\d+,?)*$", "^(\\d+(?!\\d),?)*$"},
        {"python", "^( *)(.*)$", "^( *(?! ))(.*)$"},
        {"js", "\\/*$", "(?<!\\/)\\/*$"},
        {"pcre2", "\\w+=", "\\b\\w+="},
        {"js", "\\s*,\\s*", "(?<!\\s)\\s*,\\s*"},
        {"js -g", "\\s*,\\s*", "(?:(?<!\\s)\\s*)?,\\s*"},
        {"pcre2", "<[^>]+>", "<[^>]+(*SKIP)>"},
    };
    EXPECT_PROVED(cures);
}

Test(fixes, mend_every_culprit)
{
    static const Cure cures[] = {
        {"pcre2", "^(x+)+-(y+)+$", "^(x+)-(y+)$"},
        {"pcre2", "(x+)*y", "(?<!x)(x+)?y"},
        {"pcre2", "^.*?,.*?,.*?,.*?;", "^[^,\\n]*,[^,\\n]*,[^,\\n]*,.*?;"},
    };
    EXPECT_PROVED(cures);
    Checkup checkup = checked("pcre2", "^(x+)+-(y+)+$");
    cr_expect_eq(checkup.diagnosis->accomplice_count, 1);
    checkup_free(&checkup);
}

Test(fixes, say_how_they_differ)
{
    static const Cure less[] = {
        {"js", "^\"(?:\\\\.|[^\"])*\"", "^\"(?:\\\\.|[^\"\\\\])*\""},
        {"python -g", "<[^>]+>", "<[^><]+>"},
        {"python", "(?m)^\\s*end", "(?m)^[ \\t]*end"},
        {"js", "^(?:[a-z]+.)+[A-Z]$", "^(?:[a-z]+[^a-z\\n\\r\\u2028\\u2029])+[A-Z]$"},
    };
    static const Cure captures[] = {{"js", "^(\\w+\\.?)+com$", "^(\\w\\.?)+com$"},
                                    {"js", "^([a-z]{2,4})+$", "^([a-z]{2,})$"}};
    EXPECT_DIFFERING(less, EFFECT_ACCEPTS_LESS);
    EXPECT_DIFFERING(captures, EFFECT_CAPTURES);
}

Test(fixes, keep_comments)
{
    static const Cure cures[] = {
        {"pcre2", "(?x)^(?:a+ # name\n/?)*$", "(?x)^(?:a++ # name\n/?)*$"},
    };
    EXPECT_PROVED(cures);
}

Test(fixes, lose_no_everyday_match)
{
    static const Cure less[] = {
        {"python -g", "#\\s*test:\\s*([^\\n']*)$", "#\\s*test:\\s*(?!\\s)([^\\n'#]*)$"},
        {"python", "<!--.*?-->", "<!--(?:(?!<!--).)*?-->"},
    };
    EXPECT_DIFFERING(less, EFFECT_ACCEPTS_LESS);
    Checkup checkup = checked("js -g", "(.*?)\\[(.*?)\\]");
    for (uint32_t i = 0; i < checkup.fixes->count; i++)
        cr_expect_null(strstr(checkup.fixes->items[i].pattern.data, "(?<!.)"));
    checkup_free(&checkup);
}

Test(fixes, cure_an_overflow)
{
    static const Cure cures[] = {
        {"java", "^(?:a|b)*$", "^[ab]*$"},
        {"java", "^\"(?:[^\"\\\\]|\\\\.)*\"", "^\"(?:[^\"\\\\]|\\\\.)*+\""},
    };
    EXPECT_PROVED(cures);
}

Test(fixes, are_only_tested_with_recursion)
{
    static const Cure cures[] = {{"pcre2", "^(<(?:[^<>]+|(?1))*>)", "^(<(?:[^<>]++|(?1))*>)"}};
    expect_cures(cures, 1, RX_EQUIVALENCE_TESTED, EFFECT_NONE);
}

Test(fixes, say_when_they_need_a_recent_python)
{
    Checkup checkup = checked("python", "^(\\w+)_(\\d+)_(\\w+)$");
    cr_assert_gt(checkup.fixes->count, 0);
    for (const Fix *fix = checkup.fixes->items; fix->pattern.data; fix++) {
        bool is_recent = strstr(fix->pattern.data, "(?>") || strstr(fix->pattern.data, "++");
        cr_expect_eq(fix->needs != NULL, is_recent, "%s", fix->pattern.data);
        if (fix + 1 == checkup.fixes->items + checkup.fixes->count)
            break;
    }
    checkup_free(&checkup);
}

Test(fixes, claim_no_lower_growth_than_the_old_slow_input_shows)
{
    Checkup checkup = checked("pcre2", "(?s)<html>.*?<head>.*?<title>.*?</title>.*?</head>");
    const Fixes *fixes = checkup.fixes;
    cr_expect_gt(fixes->count, 0);
    for (const Fix *fix = fixes->items; fix < fixes->items + fixes->count; fix++)
        cr_expect_leq(fix->after.steps, 100 * powl(fix->after.length, fix->growth.degree), "%s",
                      fix->pattern.data);
    checkup_free(&checkup);
}

Test(fixes, never_pass_a_limit_off_as_equivalent)
{
    Checkup checkup = checked("pcre2", "^(.*)\\1x");
    for (uint32_t i = 0; i < checkup.fixes->count; i++)
        cr_expect(likeness_differs(&checkup.fixes->items[i].likeness));
    checkup_free(&checkup);
}

Test(fixes, a_linear_pattern_has_none)
{
    Checkup checkup = checked("pcre2", "^\\d+$");
    cr_expect_eq(checkup.fixes->count, 0);
    checkup_free(&checkup);
}
