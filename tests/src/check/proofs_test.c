/* Places where "proved" would be easy to say, and wrong. */
#include "tests/support/session.h"
#include "tests/support/shell.h"

TestSuite(proofs, .timeout = 120, .init = session_start, .fini = session_finish);

static const char *printed_by(const char *arguments)
{
    char line[256];
    snprintf(line, sizeof line, "rxdbg %s", arguments);
    return SHELL(line).out;
}

typedef struct {
    const char *arguments, *said;
} Row;

static void expect_rows(const Row *rows, size_t count)
{
    for (const Row *row = rows; row < rows + count; row++) {
        const char *printed = printed_by(row->arguments);
        cr_expect(strstr(printed, row->said), "%s does not say %s:\n%s", row->arguments, row->said,
                  printed);
    }
}

#define PROVED "captures: proved"
#define TESTED "captures: tested"

Test(proofs, are_about_the_offset_that_was_asked_for)
{
    static const Row rows[] = {
        {"diff --offset 1 '^a' '\\Ga'", "On \"aa\" from offset 1 the original finds no match"},
        {"diff --offset 1 '\\ba+' '\\baa*'", PROVED},
        {"check --offset 2 'a+b'", "from offset 2"},
        {"check --json --offset 2 'a+b'", "\"example_offset\":2"},
        {"check --offset 1 --prefix '(?<=x)(a+)+$'", "only a search from the start"},
        {"check --offset 1 --prefix 'a+$'", "linear, proved"},
    };
    expect_rows(rows, RX_COUNT_OF(rows));
}

Test(proofs, are_about_the_call_as_the_flavor_makes_it)
{
    static const Row rows[] = {
        {"diff --flavor pcre1 --prefix -g '^' ''", "It differs"},
        {"diff --flavor pcre2 --prefix -g '^' ''", PROVED},
        {"diff --flavor perl --split '^' '\\A'", "It differs"},
        {"diff --flavor perl --split '^' '(?m)^'", PROVED},
        {"diff --flavor js --split --prefix '^a' 'a'", "It differs"},
    };
    expect_rows(rows, RX_COUNT_OF(rows));
}

Test(proofs, of_the_same_captures_cover_names_marks_and_code)
{
    static const Row rows[] = {
        {"diff '(?<a>x)(?<b>y)' '(?<b>x)(?<a>y)'", "differ in number or in name"},
        {"diff --flavor python --split 'b' '(a){0}b'", "differ in number or in name"},
        {"diff '(*:a)x' '(*:b)x'", TESTED},
        {"diff --flavor perl 'a+(?{1})b' 'a++(?{1})b'", TESTED},
    };
    expect_rows(rows, RX_COUNT_OF(rows));
}

Test(proofs, know_all_the_characters_that_an_item_takes)
{
    static const Row rows[] = {
        {"check --flavor pcre2-10.42 '(?i)^(\\p{Lu})(?:\\1|\\p{Ll})*$'", "exponential"},
        {"check -i '^(a)(?:\\1|b)*$'", "linear, proved"},
        {"check --flavor python '[\\udc80-\\udcff]+$'", "Growth: unknown"},
        {"diff --flavor python '[^\\ud800]' '(?s:.)'", TESTED},
    };
    expect_rows(rows, RX_COUNT_OF(rows));
}

Test(proofs, do_not_hide_a_dear_lookbehind_or_a_new_overflow)
{
    static const Row rows[] = {
        {"check '(?<=(?:a|a){25}b)c'", "Growth: exponential"},
        {"check --flavor js '(?<=xa{1,1000000})b'", "Growth: quadratic"},
        {"check --flavor js '(?<=x(?:ab){1,1000000})b'", "very many ways"},
        {"check '(?<=x\\w{1,20})b'", "linear, proved"},
        {"check '^<x.*?enc=\"*(.+?)\"'", "can now overflow"},
    };
    expect_rows(rows, RX_COUNT_OF(rows));
}

Test(proofs, a_reference_to_a_group_that_took_no_part_hides_no_explosion)
{
    static const Row rows[] = {
        {"check --flavor js '^(?:[^x]*([R-T])?\\1)+$'", "Growth: exponential"},
        {"check --flavor js '^(?:[^x]*\\1([R-T])?)+$'", "Growth: exponential"},
    };
    expect_rows(rows, RX_COUNT_OF(rows));
}

Test(proofs, are_withheld_where_the_real_engine_departs)
{
    static const Row rows[] = {
        {"check --flavor java '\\bfoo'", "every combining accent"},
        {"check --flavor java '^\\bfoo\\b'", "linear, proved"},
        {"check --flavor java '(?U)\\bfoo'", "linear, proved"},
        {"check --flavor java '(?<!\\p{L})\\p{L}+!'", "only half of a character"},
        {"check --flavor java '(?<!\\S)\\S+!'", "linear, proved"},
        {"diff --flavor java '(?<=a*b*)c' 'c'", TESTED},
        {"diff --flavor java '(?c)[a]' '[a]'", TESTED},
        {"diff --flavor python '(?:(a)|b)*' '(?:(a)|b)*+'", TESTED},
        {"diff --flavor python '(a|b)*' '(a|b)*+'", PROVED},
        {"diff --flavor perl -i '\xC3\x9F+' '\xC3\x9F{1,}'", TESTED},
        {"diff --flavor java '(?!^)(?!$)\\B' '\\B(?!^)(?!$)'", TESTED},
        {"diff --flavor java '\\s*$' '(?<!\\s)\\s*$'", PROVED},
        {"diff --flavor pcre2-10.42 '[^\\D\\P{Nd}]' '\\d'", TESTED},
        {"diff --flavor java '(?:(\\d)+,)*' '(?:\\d*(\\d),)*'", TESTED},
        {"diff --flavor perl 'a|b\\G' 'a'", TESTED},
        {"diff --flavor python '(?a:\\W)' '[^a-zA-Z0-9_]'", TESTED},
        {"diff --flavor js '(?i:a|[b])' '[aAbB]'", TESTED},
        {"diff --flavor perl '^(?:(a)|ab)*$' '^(?:ab|(a))*$'", TESTED},
        {"diff --flavor perl '\\w\\w(*SKIP)-' '\\w{2}(*SKIP)-'", TESTED},
        {"diff --flavor perl '\\w+-' '\\w+(*SKIP)-'", PROVED},
        {"diff --flavor pcre2-10.42 '(?=a)b?a' 'a'", TESTED},
        {"diff --flavor pcre2 '(?=a)b?a' 'a'", PROVED},
    };
    expect_rows(rows, RX_COUNT_OF(rows));
}
