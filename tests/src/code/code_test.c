/* What `code` writes and says. tests/snippets runs it in the real languages. */
#include "tests/support/session.h"
#include "tests/support/shell.h"

TestSuite(code, .timeout = 120, .init = session_start, .fini = session_finish);

Test(code, the_program_goes_to_standard_output_and_the_remarks_do_not)
{
    ShellResult result = SHELL("rxdbg code python -gi '(?<n>[a-c])\\z' \"it's\"");
    cr_expect_eq(result.status, 0);
    cr_expect_str_eq(result.out, "import re\n\n"
                                 "pattern = re.compile(r\"(?P<n>[a-c])\\Z\", re.IGNORECASE)\n"
                                 "text = \"it's\"\n"
                                 "for match in pattern.finditer(text):\n"
                                 "    print(match[0])\n");
    EXPECT_IN(result.err, "\\z");
}

Test(code, a_pattern_of_the_language_itself_is_left_as_it_is)
{
    session_type("set flavor javascript\npattern ^\\d+\\/$");
    EXPECT_IN(session_type("code js"), "const pattern = /^\\d+\\/$/;\n");
    cr_expect(!strstr(session.printed.data, "note"));
}

Test(code, the_call_is_the_languages_own_where_it_has_one)
{
    EXPECT_IN(SHELL("rxdbg code java --whole 'a|b'").out, "matcher.matches()");
    EXPECT_IN(SHELL("rxdbg code python --prefix a").out, "pattern.match(text)");
    EXPECT_IN(SHELL("rxdbg code js --prefix a").out, "/a/uy");
    EXPECT_IN(SHELL("rxdbg code perl --whole 'a|b'").out, "qr/^(?:a|b)\\z/");
    EXPECT_IN(SHELL("rxdbg code python '(a)' --replace '$1$$'").out, "r\"\\1$\"");
}

Test(code, what_cannot_be_written_is_named_and_no_code_is_given)
{
    ShellResult result = SHELL("rxdbg code python 'a\\K(?R)?'");
    cr_expect_eq(result.status, 2);
    cr_expect_str_empty(result.out);
    EXPECT_IN(result.err, "`\\K` has no spelling in Python");
    EXPECT_IN(result.err, "`(?R)` has no spelling in Python");
}

Test(code, a_template_that_computes_is_refused)
{
    EXPECT_IN(SHELL("rxdbg code js '(*:m)a' --replace '$*MARK'").err, "with a function");
    EXPECT_IN(SHELL("rxdbg code js '(a)|(b)' --flavor perl --replace '$+'").err, "with a function");
    EXPECT_IN(SHELL("rxdbg code js '(a)' --flavor perl --replace '\\U$1'").err, "with a function");
}

Test(code, a_result_that_differs_is_shown_by_a_subject)
{
    ShellResult result = SHELL("rxdbg code js '(?:(a)|b)+'");
    cr_expect_eq(result.status, 1);
    EXPECT_IN(result.out, "/(?:(a)|b)+/");
    EXPECT_IN(result.err, "warning: On \"ab\"");
}

Test(code, a_difference_that_samples_would_miss_is_found_too)
{
    EXPECT_IN(SHELL("rxdbg code java -g '\\x{1F600}|'").err, "warning: On");
    EXPECT_IN(SHELL("rxdbg code perl --flavor java '\\bx'").err, "note: On");
    EXPECT_IN(SHELL("rxdbg code php --flavor js '\\S{2,}'").err, "warning: On");
}

Test(code, a_difference_in_case_outside_the_atoms_is_found_too)
{
    EXPECT_IN(SHELL("rxdbg code java --flavor python -i '(.)\\1'").err, "warning: On \"Éé\"");
    EXPECT_IN(SHELL("rxdbg code python -i '(.)\\1'").err, "note: On \"ſs\"");
    EXPECT_IN(SHELL("rxdbg code js -i '\\bk'").err, "note: On \"\xE2\x84\xAA\"");
}

Test(code, a_request_has_the_key_language)
{
    const char *answer =
        session_batch("{\"command\":\"code\",\"language\":\"php\",\"pattern\":\"a/b\"}");
    EXPECT_IN(answer, "\"code\":\"<?php\\n$pattern = '~a/b~';");
    EXPECT_IN(answer, "\"literal\":\"'~a/b~'\"");
    EXPECT_IN(session_batch("{\"command\":\"code\",\"pattern\":\"a\"}"), "name the language");
}

Test(code, mistakes_in_the_arguments_are_named)
{
    EXPECT_IN(SHELL("rxdbg code ruby a").err, "writes js, python, java, php or perl, not \"ruby\"");
    EXPECT_IN(SHELL("rxdbg code 'a+'").err, "rxdbg code LANG PATTERN");
    EXPECT_IN(SHELL("rxdbg code js $(printf '%017000d' 0)").err, "16 KiB");
}

Test(code, a_respelling_that_grows_too_long_is_given_up)
{
    ShellResult result = SHELL("rxdbg code python \"$(printf '\\\\pL%.0s' {1..2000})\"",
                               .memory_mb = 128, .cpu_seconds = 5);
    cr_expect_eq(result.status, 2);
    EXPECT_IN(result.err, "longer than 256 KiB");
}

Test(code, released_abbreviations_keep_their_commands)
{
    session_type("pattern a\nsubject a");
    session_type("sc");
    cr_expect_eq(session.status, STATUS_OK);
    cr_expect(!strstr(session.printed.data, "file"));
    cr_expect(!strstr(session_type("co"), "code"));
    cr_expect(!strstr(session_type("fin"), "findings"));
}

Test(code, a_known_departure_of_the_real_engine_is_a_warning)
{
    ShellResult result = SHELL("rxdbg code php '(?=a)b?a'");
    cr_expect_eq(result.status, 1);
    EXPECT_IN(result.err, "first character twice");
    EXPECT_IN(SHELL("rxdbg code perl 'a(*COMMIT)(*PRUNE)b|a+c'").err, "does not lift");
    EXPECT_IN(SHELL("rxdbg code perl --flavor perl -i '(?u)[s\\xDF]a'").err, "match several");
    EXPECT_IN(SHELL("rxdbg code python '(?:ab?c)*+'").err, "before Python 3.11.5");
    cr_expect_eq(SHELL("rxdbg code php '(?=a)ab'").status, 0);
}
