#include "tests/support/session.h"
#include "tests/support/shell.h"

TestSuite(shell, .timeout = 120, .fini = scratch_remove);

static void expect_output(const char *script, const char *out, int status)
{
    ShellResult result = SHELL(script);
    cr_expect_str_eq(result.out, out, "%s printed:\n%s%s", script, result.out, result.err);
    cr_expect_eq(result.status, status, "%s gave %d: %s", script, result.status, result.err);
}

Test(shell, the_exit_status_tells_the_outcome)
{
    expect_output("rxdbg match -c a aba", "2\n", 0);
    expect_output("rxdbg match a b", "no match\n", 1);
    expect_output("rxdbg match 'a(' b", "", 2);
    expect_output("rxdbg profile --no-fast-forward --max-steps 99 '(a+)+b' aaaaaaaaaa >/dev/null",
                  "", 3);
}

Test(shell, flags_reach_the_engine)
{
    expect_output("rxdbg match -cimsx '^a . B' -e 'x\\na\\nb'", "1\n", 0);
    expect_output("rxdbg match -c . é; rxdbg match -c --bytes . é", "1\n2\n", 0);
    expect_output("rxdbg match -c -o ucp '\\w' é", "1\n", 0);
    expect_output("rxdbg match -c --offset=1 -- -a -a-a", "1\n", 0);
    expect_output("rxdbg match -c --flavor pcre-classic 'a(?i)b' AB", "1\n", 0);
    expect_output("rxdbg match -c --define '\\Y=[ab]' '\\Y' abc", "2\n", 0);
    expect_output("rxdbg match -U -g --replace '[$0]' 'a+' aa", "[a][a]\n", 0);
    expect_output("rxdbg match --from-source perl 's/(a)/<$1>/gi' aA", "<a><A>\n", 0);
    expect_output("rxdbg match -c --from-source perl 's/a/b/' aa", "2\n", 0);
}

Test(shell, a_subject_file_keeps_its_line_ends_and_a_pattern_file_does_not)
{
    expect_output("printf 'a\\r\\n' >p; printf 'a\\r\\nb' | rxdbg match -f p -F - --replace x",
                  "x\r\nb", 0);
}

Test(shell, a_blank_line_left_in_a_pattern_file_is_pointed_out)
{
    EXPECT_IN(SHELL("printf 'a\\n\\n' >p; rxdbg match -f p a").err, "ends with a blank line");
    cr_expect_str_empty(SHELL("printf 'a\\n' >p; rxdbg match -f p b").err);
}

Test(shell, a_mistake_gets_its_cause_on_standard_error)
{
    static const char *const cases[][2] = {
        {"rxdbg mtach a a", "did you mean `match`?"},
        {"rxdbg hello world", "rxdbg debug hello"},
        {"echo 'print $1' | rxdbg", "`captures` shows the groups"},
        {"rxdbg step", "a command of the REPL"},
        {"rxdbg match", "the pattern is missing"},
        {"rxdbg match a b c", "one argument too many"},
        {"rxdbg -i match a b", "the command comes before the options"},
        {"rxdbg match '-?1' 1", "put -- before"},
        {"rxdbg match --flavour perl a a", "did you mean --flavor?"},
        {"rxdbg match --ucp a a", "write -o ucp"},
        {"rxdbg match -f - -F -", "not both"},
        {"rxdbg match -F missing a", "missing"},
        {"rxdbg match a $'\\xff'", "--bytes"},
        {"rxdbg trace a a >/dev/full", "No space left"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        ShellResult result = SHELL(cases[i][0]);
        EXPECT_IN(result.err, cases[i][1]);
        cr_expect(result.status == 2 && !result.out[0], "%s", cases[i][0]);
    }
}

Test(shell, json_is_one_object_also_for_a_mistake)
{
    expect_output("rxdbg match --json 'a(b)?' a",
                  "{\"status\":\"match\",\"matches\":[[[0,1],null]]}\n", 0);
    EXPECT_IN(SHELL("rxdbg match --nonsense --json a a").out, "{\"status\":\"error\",\"error\":{");
}

Test(shell, a_long_json_list_streams_and_stays_one_object)
{
    const char *out = SHELL("printf '%020000d' 0 | rxdbg match -g --json 0 -F -").out;
    json_t *answer = json_loads(out, JSON_REJECT_DUPLICATES, NULL);
    cr_expect_eq(json_array_size(json_object_get(answer, "matches")), 20000);
    cr_expect_str_eq(json_string_value(json_object_get(answer, "status")), "match");
    json_decref(answer);
}

Test(shell, off_a_terminal_debug_prints_the_trace)
{
    const char *trace = SHELL("rxdbg trace 'a+b' aab").out;
    EXPECT_IN(trace, "accept");
    expect_output("rxdbg 'a+b' aab", trace, 0);
    EXPECT_IN(SHELL("rxdbg trace --count 2 'a+b' aab").out, "--from 3");
}

Test(shell, an_endless_trace_ends_quietly_when_the_pipe_closes)
{
    ShellResult result = SHELL("rxdbg trace --count 0 '^(0+)+$' $(printf '%050d!' 0) | head -n 1",
                               .cpu_seconds = 10);
    EXPECT_IN(result.out, "attempt");
    cr_expect_str_eq(result.err, "");
    cr_expect_eq(result.status, 0);
}

Test(shell, colour_comes_only_when_asked_for)
{
    cr_expect_null(strchr(SHELL("rxdbg trace a a").out, '\033'));
    EXPECT_IN(SHELL("NO_COLOR=1 rxdbg trace --color always a a").out, "\033[");
}

Test(shell, batch_answers_each_line_at_once_and_goes_on_after_a_bad_one)
{
    expect_output("coproc rxdbg batch\n"
                  "for line in $'\\xff' '{' '{\"pattern\":\"a\"}'; do\n"
                  "  echo \"$line\" >&\"${COPROC[1]}\"; read -r answer <&\"${COPROC[0]}\"\n"
                  "  cut -d'\"' -f4 <<<\"$answer\"\n"
                  "done",
                  "error\nerror\nnomatch\n", 0);
}

Test(shell, a_piped_session_fails_only_if_a_command_or_an_expectation_does)
{
    expect_output("printf 'pattern a\\nsubject b\\nmatch' | rxdbg | tail -n 1", "no match\n", 0);
    expect_output("printf 'pattern a\\nexpect match\\nquit\\nbad' | rxdbg", "", 1);
    expect_output("printf 'bad\\npattern a\\nexpect nomatch' | rxdbg", "ok\n", 2);
    EXPECT_IN(SHELL("printf '/abc/\\nsubject abc\\nstep\\n\\n' | rxdbg").out, "step 3 of 5");
}

Test(shell, run_gives_each_script_a_fresh_start)
{
    scratch_write("a", BYTES("rxdbg 1\n/a/i\nsubject A\nexpect match\n"));
    scratch_write("b", BYTES("rxdbg 1\npattern a\nsubject A\nexpect match\n"));
    expect_output("rxdbg run a b", "a: 1 expectation met\nb: 1 of 1 expectation failed\n", 1);
    expect_output("iconv -t UTF-16 a >wide; rxdbg run wide", "wide: 1 expectation met\n", 0);
    EXPECT_IN(SHELL("rxdbg run --json b").out,
              "\"status\":\"failed\",\"expectations\":1,\"failed\":1");
}

Test(shell, help_and_version_succeed)
{
    expect_output("rxdbg --version", "rxdbg " RX_VERSION "\n", 0);
    EXPECT_IN(SHELL("rxdbg --help").out, "--no-fast-forward");
    EXPECT_IN(SHELL("rxdbg trace --help").out, "--from N");
}

Test(shell, the_usual_flavor_does_not_reach_what_programs_read)
{
    expect_output("export RXDBG_FLAVOR=pcre-classic; rxdbg match -c 'a(?i)b' AB\n"
                  "echo '{\"pattern\":\"a(?i)b\",\"subject\":\"AB\"}' | rxdbg batch | cut -c-20",
                  "0\n{\"status\":\"nomatch\",\n", 0);
}

Test(shell, a_large_file_is_read_as_a_small_one_is)
{
    const char *make = "head -c 2000001 /dev/zero | tr '\\0' a >big; printf 'b\\n\\377' >>big";
    cr_assert_eq(SHELL(make).status, 0);
    expect_output("rxdbg match --bytes -c -F big 'ab\\n.\\z'", "1\n", 0);
    EXPECT_IN(SHELL("rxdbg match -F big b").err,
              "big is not valid UTF-8 at offset 2000003 (line 2)");
}

/* The reader holds the program at its first matches until the file has been cut. */
Test(shell, a_file_that_shrinks_while_it_is_read_is_an_error)
{
    ShellResult result = SHELL("head -c 3000000 /dev/zero | tr '\\0' a >big\n"
                               "rxdbg match -g -F big a | { read -r; : >big; cat >/dev/null; }");
    cr_expect_eq(result.status, 2);
    EXPECT_IN(result.err, "shrank");
}

Test(shell, a_file_given_as_the_pattern_is_pointed_out)
{
    EXPECT_IN(SHELL("touch app.js; rxdbg check app.js").err, "`scan`");
    cr_expect_str_empty(SHELL("rxdbg check other.js; rxdbg match app.js a").err);
}
