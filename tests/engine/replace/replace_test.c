#include <criterion/criterion.h>
#include <stdlib.h>

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "engine/flavor/setup.h"

TestSuite(replace, .timeout = 60);

#define EXTENDED (RX_SUBSTITUTE_EXTENDED | RX_UTF)

typedef struct {
    const char *flavor;
    RxOptionSet options;
    const char *pattern, *subject, *replacement;
    const char *wanted; /* the new text, or a part of the error's message */
} Row;

static RxStatus replace(const Row *row, const RxSearch *search, char **result, RxError *error)
{
    RxSetup setup = {.flavor = rx_flavor_named(row->flavor), .options = row->options};
    RxPattern *pattern = rx_compile_with(rx_text(row->pattern), &setup, error);
    cr_assert(pattern, "%s", row->pattern);
    size_t length = 0;
    RxStatus status = rx_replace(pattern, rx_text(row->subject), search, rx_text(row->replacement),
                                 result, &length, error);
    cr_expect_eq(length, *result ? strlen(*result) : 0);
    rx_pattern_free(pattern);
    return status;
}

Test(replace, templates_expand)
{
    static const Row rows[] = {
        {"pcre2", 0, "(\\w+) (?<last>\\w+)", "<Ada King>", "$last, ${1}s $$\\n",
         "<King, Adas $\\n>"},
        {"pcre2", 0, "x*", "axb", "-", "-a--b-"},
        {"pcre2", 0, "", "", "", ""},
        {"pcre2", 0, "(?<n>2)(9)?", "123", "[$`|$&|$'|$_|$+|$<n>]", "1[1|2|3|123|2|2]3"},
        {"pcre2", RX_DUPNAMES, "(?<n>x)|(?<n>y)", "xy", "$n$n", "xxyy"},
        {"pcre2", 0, "(*:one)1|2", "12", "<$*MARK>", "<one><>"},
        {"pcre2", 0, "x\\Ky", "xyxy", "z", "xzxz"},
        {"pcre2", EXTENDED, "(x)|y", "xy", "${1:+[$1]:no\\:}${1:-none}", "[x]xno:none"},
        {"pcre2", EXTENDED, "(x)(y)?", "x", "${1:+${2:+both:\\Uone}:}z", "ONEZ"},
        {"pcre2", EXTENDED, "\\S+", "éTÉ hiVER", "\\u\\L$0", "Été Hiver"},
        {"pcre2", EXTENDED, ".", "ßⓐ", "x\\U$0", "xẞxⓐ"},
        {"pcre2-10.42", EXTENDED, ".", "ab", "x\\U$0", "xAXB"},
        {"pcre2-10.42", EXTENDED, "\\S+", "éTÉ", "\\u\\L$0", "été"},
        {"pcre2", EXTENDED, "x", "x", "\\Ua\\lBc\\Q$0\\n\\E$0", "Abc$0\\nx"},
        {"pcre2", EXTENDED, "(x)", "x", "\\1\\g<1>\\101\\x{e9}\\o{102}\\cI\\N{U+43}", "xxAéB\tC"},
        {"perl", RX_UTF, "(?<n>2)(9)?", "123", "[$`$&$'$+$2$7$+{n}\\1${^MATCH}\\$]",
         "1[1232222$]3"},
        {"perl", RX_UTF, ".+", "a.B", "\\L\\u$&\\E \\Q$&\\E.\\N{DIGIT ONE}", "A.b a\\.B.1"},
        {"pcre2-10.42", EXTENDED, "(\\w+)", "ab cd", "$1\\Q!", "ab! $1\\Q!"},
        {"perl", RX_UTF, "(?<n>.+)", "aß.", "\\L$1 \\u$1\\E \\Q$1\\U$+{'n'}\\E.\\E.\\F${ 1 }",
         "aß. aß. aß\\.ASS\\.\\..ass."},
        {"javascript", 0, "(a)(b)?", "<a>", "$1$2$3$10$01$0$$$&$`$'$<n>\\1",
         "<a$3a0a$0$a<>$<n>\\1>"},
        {"javascript", 0, "(?<n>a)", "a", "$<n>$<m>$<n", "a$<n"},
        {"javascript", 0, "(.)(.)", "\U0001F600", "$1$2$2$1", "\U0001F600\uFFFD\uFFFD"},
        {"python", 0, "(?P<n>a)(b)?", "a", "$1\\1\\2\\g<0>\\g<n>\\101\\n\\-\\0101",
         "$1aaaA\n\\-\b1"},
        {"java", 0, "(?<n>a)(b)?", "a", "$0$10${n}$2\\$\\n\\1", "aa0a$n1"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        char *result;
        RxError error = {0};
        cr_assert_eq(replace(&rows[i], &(RxSearch){.all = true}, &result, &error), RX_OK, "%s: %s",
                     rows[i].replacement, error.message);
        cr_expect_str_eq(result, rows[i].wanted);
        free(result);
    }
}

Test(replace, a_bad_template_is_refused_at_its_fault)
{
    static const Row rows[] = {
        {"pcre2", 0, "x", "x", "..$", "must follow this $"},
        {"pcre2", 0, "(x)", "x", "..$2", "no such group"},
        {"pcre2", 0, "x|(y)", "x", "..$1", "took no part"},
        {"pcre2", 0, "(x)", "x", "..${1:-y}", "a } must follow"},
        {"pcre2", EXTENDED, "(x)", "x", "..${1:+y", "no closing }"},
        {"pcre2", EXTENDED, "x", "x", "..\\d", "no meaning"},
        {"pcre2", EXTENDED, "x", "x", "..\\x{d800}", "no character"},
        {"pcre2", EXTENDED, "x", "x", "..\xFF", "UTF-8"},
        {"pcre2-10.42", 0, "x", "x", "..$&", "pcre2 and perl"},
        {"perl", 0, "x", "x", "..$0", "variable"},
        {"perl", 0, "x", "x", "..@example.com", "variable"},
        {"perl", 0, "(x)", "x", "..$1[0]", "variable"},
        {"python", 0, "(y)", "x", "..\\10", "no such group"},
        {"python", 0, "x", "x", "..\\x41", "no meaning"},
        {"java", 0, "x", "x", "..$&", "must follow this $"},
        {"java", 0, "(x)", "x", "..${1}", "no such group"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(rows); i++) {
        char *result;
        RxError error = {0};
        cr_expect_eq(replace(&rows[i], NULL, &result, &error), RX_BAD_TEMPLATE, "row %zu", i);
        cr_expect(!result && error.span.start == 2 && strstr(error.message, rows[i].wanted),
                  "row %zu: %s", i, error.message);
    }
}

Test(replace, without_a_match_the_subject_comes_back)
{
    char *result;
    Row row = {.flavor = "pcre2", .pattern = "x", .subject = "xyz", .replacement = "$9"};
    cr_assert_eq(replace(&row, &(RxSearch){.offset = 1}, &result, NULL), RX_NO_MATCH);
    cr_expect_str_eq(result, "xyz");
    free(result);
}

Test(replace, the_result_stays_within_the_memory_limit)
{
    char subject[2000] = "", *result;
    memset(subject, 'x', sizeof subject - 1);
    Row row = {.flavor = "pcre2", .pattern = "x", .subject = subject, .replacement = "$_"};
    RxError error = {0};
    RxSearch search = {.all = true, .max_memory = 1 << 20};
    cr_expect_eq(replace(&row, &search, &result, &error), RX_MEMORY_LIMIT);
    cr_expect(!result && strstr(error.message, "new text"));
}

Test(replace, a_match_that_starts_after_its_end_is_an_error)
{
    char *result;
    Row row = {.flavor = "pcre1", .pattern = "(?=xy\\K)", .subject = "xy", .replacement = "z"};
    cr_expect_eq(replace(&row, NULL, &result, NULL), RX_RUN_ERROR);
}
