#include <criterion/criterion.h>

#include "engine/base/text.h"
#include "src/source/looks.h"

TestSuite(looks, .timeout = 60);

static void expect_guess(const char *pattern, const char *language)
{
    SourceGuess guess = {"none", ""};
    source_looks_pasted(rx_text(pattern), &guess);
    cr_expect(strcmp(guess.language, language) == 0, "%s looks like %s", pattern, guess.language);
}

Test(looks, pasted_patterns_are_noticed)
{
    expect_guess("/^a+$/gi", "js");
    expect_guess("/a b/x", "perl");
    expect_guess("/a/U", "php");
    expect_guess("'#a#i'", "php");
    expect_guess("qr{a}", "perl");
    expect_guess("r'\\d+'", "python");
    expect_guess("\"\\\\d+\"", "java");
    expect_guess("^\\\\d+$", "java");
    expect_guess("example\\\\.com", "java");
}

Test(looks, ordinary_patterns_are_not)
{
    const char *const patterns[] = {"\".*\"",   "\"[^\"]*\"",        "/usr/bin", "m{2}",
                                    "\\\\d\\d", "#[a-f]+",           "a/b/",     "",
                                    "//.*",     "(?:[^\\\\]|\\\\.)*"};
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        expect_guess(patterns[i], "none");
}
