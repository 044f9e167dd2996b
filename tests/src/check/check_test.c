#include "tests/support/session.h"
#include "tests/support/shell.h"

TestSuite(check, .timeout = 120, .init = session_start, .fini = session_finish);

#define NESTED "pattern ^(\\d+,?)*$\n"

Test(check, reports_cause_ways_growth_and_fixes)
{
    const char *report = session_type(NESTED "check");
    cr_expect_eq(session.status, STATUS_NO);
    EXPECT_IN(report, "Growth: exponential.");
    EXPECT_IN(report, "^(\\d+,?)*$\n ~^^^~~~~\n");
    EXPECT_IN(report, "a repeat inside a repeat");
    EXPECT_IN(report, "\\d+ takes \"1\", then \\d+ takes \"1\"");
    EXPECT_IN(report, "passes one second");
    EXPECT_IN(report, "1. ^(\\d+,?)*$  ");
}

Test(check, keeps_proof_apart_from_nothing_found)
{
    EXPECT_IN(session_type("pattern ^\\d+$\ncheck"), "linear, proved");
    cr_expect_eq(session.status, STATUS_OK);
    EXPECT_IN(session_type("pattern ^\\w+(*PRUNE)=\ncheck"), "not a proof");
    EXPECT_IN(session_type("pattern (?<=a.{30})b+c\ncheck --budget 5"), "Growth: unknown");
    cr_expect_eq(session.status, STATUS_LIMIT);
}

Test(check, remarks_on_the_slide_the_shortcuts_and_a_fix_that_differs)
{
    const char *report = session_type("pattern <[^>]*>\ncheck");
    EXPECT_IN(report, "only the sliding start");
    EXPECT_IN(report, "shortcuts of PCRE2");
    EXPECT_IN(report, "On \"<<>\" the original matches \"<<>\" at 0 and this matches \"<>\" at 1");
}

Test(check, apply_takes_a_fix_and_undo_goes_back)
{
    EXPECT_IN(session_type(NESTED "apply 1"), "proved");
    cr_expect_str_eq(session.debugger->source.data, "^(\\d++,?)*$");
    session_type("undo");
    cr_expect_str_eq(session.debugger->source.data, "^(\\d+,?)*$");
    EXPECT_IN(session_type("apply 9"), "no such fix");
    EXPECT_IN(session_type("apply x"), "give the number");
    EXPECT_IN(session_type("pattern a\napply"), "nothing to fix");
}

Test(check, open_adds_the_slow_input_once_and_keeps_the_subject)
{
    session_type(NESTED "subject 1,2\ncheck --open\ncheck --open");
    cr_assert_eq(session.debugger->subjects.count, 2);
    cr_expect_str_eq(session.debugger->subjects.items[0].text.data, "1,2");
    debugger_record(session.debugger, RX_TO_THE_END);
    cr_expect(debugger_summary(session.debugger)->steps > 1e8);
    session_type("undo");
    cr_expect_eq(session.debugger->subjects.count, 1);
    EXPECT_IN(session_type("check -i --open"), "with `set`");
}

Test(check, answers_in_json)
{
    const char *answer =
        session_batch("{\"command\":\"check\",\"pattern\":\"^a\\\\xff*\\\\xff*$\"}");
    EXPECT_IN(answer,
              "\"growth\":\"polynomial\",\"degree\":2,\"proved\":true,\"culprits\":[[2,7],[7,12]]");
    EXPECT_IN(answer, "\"witness\":{\"prefix\":\"a\",\"pump_hex\":\"ff\",\"suffix\":\"b\"}");
    EXPECT_IN(answer, "\"equivalence\":\"proved\"");
    EXPECT_IN(session_batch("{\"command\":\"check\",\"pattern\":\"a\"}"),
              "\"culprits\":[],\"fixes\":[]");
}

static void expect_run(const char *command, int status, const char *words)
{
    ShellResult result = SHELL(command);
    cr_expect(result.status == status, "%s ended with %d: %s", command, result.status, result.err);
    cr_expect(strstr(result.out, words) || strstr(result.err, words), "%s printed\n%s%s", command,
              result.out, result.err);
}

Test(check, each_guards_a_list_of_patterns)
{
    scratch_write("list", BYTES("^a+$\r\n\n  \n\\d+px\n"));
    scratch_write("mixed", BYTES("(oops\n^(a+)+$\n"));
    expect_run("rxdbg check --each list", 1, "2 patterns: 1 worse than linear.");
    expect_run("rxdbg check --each list", 1, "4  FAIL quadratic");
    expect_run("rxdbg check --each list --allow quadratic", 0, "0 worse than quadratic");
    expect_run("rxdbg check --each mixed --allow polynomial", 1,
               "1 worse than polynomial, 1 error");
    expect_run("rxdbg check --each mixed --allow exponential", 2, "1 error");
    expect_run("rxdbg check --each - --json < mixed", 1, "\"line\":2,\"status\":\"ok\"");
    expect_run("echo '/^(a|A)+$/i' | rxdbg check --each - --from-source js", 1, "exponential");
    expect_run("echo '(?<=a.{30})b+c' | rxdbg check --each - --budget 5", 3, "1 unknown");
}

Test(check, refuses_what_makes_no_sense)
{
    expect_run("rxdbg check --each /dev/null", 2, "has no patterns");
    expect_run("rxdbg check --each missing", 2, "missing");
    expect_run("rxdbg check --allow fast a", 2, "not \"fast\"");
    expect_run("rxdbg check --budget 0 a", 2, "at least 1 ms");
    expect_run("rxdbg check --allow quadratic 'a+b'", 0, "quadratic");
}

Test(check, speaks_of_the_real_engine)
{
    expect_run("rxdbg check --flavor python '^(?:a|[a-z])*$'", 0,
               "only because Python 3.11 merges");
    expect_run("rxdbg check --flavor java '(a|b)*'", 0, "Stack: Java");
    expect_run("rxdbg check --flavor java --json '(a|b)*'", 0, "\"stack\":{\"engine\":\"Java\"");
    expect_run("rxdbg check --flavor js 'a+b'", 1, "anchoring the pattern with ^");
    expect_run("rxdbg check -g --flavor python '<[^>]*>|[^>]'", 1, "a search for all matches");
    expect_run("rxdbg check --flavor python '<[^>]+>'", 1, "refuse subjects longer than");
    expect_run("rxdbg check --from-source js '/\\/*$/'", 1, "In your code: /(?<!\\/)\\/*$/");
}

Test(check, counts_the_safe_length_in_characters)
{
    expect_run("rxdbg check --json --flavor python '^(?:a+)+$'", 1, "\"safe_length\":17,");
    expect_run("rxdbg check --json --flavor python '^(?:\u20ac+)+$'", 1, "\"safe_length\":17,");
}

Test(check, diff_proves_or_gives_the_shortest_example)
{
    expect_run("rxdbg diff '^(a+)+$' '^(a+)$'", 0, "Same matches and captures: proved");
    expect_run("rxdbg diff '^(a+)+$' '^(a+)$'", 0, "Old growth: exponential");
    expect_run("rxdbg diff '\\s*,' '(?<!\\s)\\s*,'", 0, "proved");
    expect_run("rxdbg diff '\\s*,\\s?' '(?<!\\s)\\s*,\\s?'", 0, "Same first match");
    expect_run("rxdbg diff -g '\\s*,\\s?' '(?<!\\s)\\s*,\\s?'", 1, "after 1 match");
    expect_run("rxdbg diff --json 'a{9}|bb?' 'b'", 1, "\"example\":\"bb\"");
    expect_run("rxdbg diff --json '^a+$' '^a*$'", 1, "\"effect\":\"accepts_more\"");
    expect_run("rxdbg diff '^(?:(a)|b)+$' '^b*(?:(a)b*)*(?<=.)$'", 0, "proved");
    expect_run("rxdbg diff '^(?:(a)|b)+$' '^b*(?:(a)b*)*(?<=.)$' --flavor js", 1, "only captures");
    expect_run("rxdbg diff --from-source js /a/i /a/", 1, "On \"A\"");
    expect_run("rxdbg diff a", 2, "the new pattern is missing");
    expect_run("rxdbg diff a '(b'", 2, "(b");
    EXPECT_IN(session_batch("{\"command\":\"diff\",\"pattern\":\"a+\",\"other\":\"aa*\"}"),
              "\"equivalence\":\"proved\"");
    EXPECT_IN(session_type("pattern a+\ndiff a*"), "accepts more");
}
