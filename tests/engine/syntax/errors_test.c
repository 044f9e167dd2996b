#include <criterion/criterion.h>

#include "tests/engine/syntax/outline.h"

TestSuite(errors, .timeout = 60);

static void expect_message(const char *flavor, const char *pattern, const char *words)
{
    RxError error = parse_invalid(pattern, IN_FLAVOR(flavor));
    cr_expect_not_null(strstr(error.message, words), "%s: %s", pattern, error.message);
}

static void expect_hint(const char *flavor, const char *pattern, const char *words)
{
    RxError error = parse_invalid(pattern, IN_FLAVOR(flavor));
    cr_expect_not_null(strstr(error.hint, words), "%s: %s", pattern, error.hint);
}

Test(errors, name_the_flavors_that_have_a_construct)
{
    expect_message("pcre-classic", "(?<id>x)",
                   "named groups; pcre2, pcre2-10.42, pcre1, perl, javascript, python and java do");
    expect_message("pcre2-10.42", "(?[\\d])", "; pcre2 and perl do");
    expect_message("pcre2-10.42", "(?a)", "(?a); pcre2, perl and python do");
    expect_message("pcre2-10.42", "()(?1(1))", "; pcre2 does");
    expect_message("pcre2", "(?X)", "(?X); pcre1 and pcre-classic do");
    expect_message("pcre2", "\\N{DIGIT TWO}", "; perl, python and java do");
    expect_message("perl", "(?aW)", "(?aW); pcre2 does");
    expect_message("pcre2", "(?u)", "(?u); perl, python and java do");
    expect_message("pcre1", "(*NO_JIT)x", "; pcre2 and pcre2-10.42 do");
    expect_message("pcre1", "(?<=xy?)", "pcre2, perl, javascript and java allow");
    expect_message("pcre-classic", "x++", "possessive quantifiers; pcre2, ");
    expect_message("perl", "(?C1)", "callouts; pcre2, pcre2-10.42 and pcre1 do");
}

Test(errors, name_the_flavors_that_have_an_option)
{
    RxSetup setup = {.flavor = rx_flavor_named("pcre1"), .options = RX_ENDANCHORED};
    cr_expect_str_eq(parse_invalid("x", &setup).message,
                     "the pcre1 flavor does not have the option endanchored; pcre2, "
                     "pcre2-10.42, javascript, python and java do");
    setup = (RxSetup){.flavor = rx_flavor_named("perl"), .newline = RX_NEWLINE_CRLF};
    cr_expect_not_null(strstr(parse_invalid("x", &setup).message, "pcre2-10.42 and pcre1 do"));
}

Test(errors, hints_say_what_to_write)
{
    expect_hint("pcre2", "*.txt", ".*");
    expect_hint("pcre2", "x{7,3}", "{3,7}");
    expect_hint("pcre2", "\\d+{2}", "(?:\\d+){2}");
    expect_hint("pcre2", "[r-p]", "p-r");
    expect_hint("pcre2", "[:digit:]", "[[:digit:]]");
    expect_hint("pcre2", "\\u20ACx", "\\x{20AC}");
    expect_hint("pcre2", "(*prune)", "(*PRUNE)");
    expect_hint("pcre2", "(?<year>x)\\k<yaer>", "\"year\"");
    expect_hint("pcre2", "(?<=\\s+)", "\\s{1,20}");
}

Test(errors, a_varying_lookbehind_is_rewritten)
{
    expect_message("pcre2-10.42", "(?<=(?:mm|inch) )",
                   "(?:mm|inch) matches from 2 to 4 characters");
    expect_hint("pcre2-10.42", "(?<=(?:mm|inch) )", "write (?<=mm |inch )");
    expect_hint("pcre1", "(?<!^|https?:)", "write (?<!^|http:|https:)");
    expect_hint("pcre1", "(?<=\\d{1,3})", "write (?<=\\d|\\d{2}|\\d{3})");
    expect_hint("pcre1", "(?<=\\d{1,3000})", "one for each length");
    expect_hint("pcre1", "(?<=(?i:x|yz))", "one for each length");
}

Test(errors, invalid_utf8_is_found)
{
    RxError error = parse_invalid("(*UTF)x\xE9y", NULL);
    cr_expect_eq(error.span.start, 7);
    cr_expect_not_null(strstr(error.hint, "\\xE9"));
}

Test(errors, long_quotations_are_cut_between_characters)
{
    RxError error =
        parse_invalid("\\k<xéééééééééééééééééééééééééééééééé>", &(RxSetup){.options = RX_UTF});
    cr_expect_not_null(strstr(error.message, "é..."));
    cr_expect_eq(rx_utf8_valid_length(rx_text(error.message)), strlen(error.message));
}

Test(errors, need_not_be_asked_for)
{
    cr_expect_null(rx_parse(rx_text("(x"), NULL, NULL));
}
