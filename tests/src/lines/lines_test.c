#include <criterion/criterion.h>

#include "tests/support/shell.h"

TestSuite(lines, .timeout = 120, .fini = scratch_remove);

#define WORDS "'^(\\w+\\s?)*$'"

static ShellResult run(const char *command, int status)
{
    scratch_write("log", BYTES("one two\n"
                               "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\n"
                               "\n"
                               "last\033[2J"));
    ShellResult result = SHELL(command);
    cr_expect(result.status == status, "%s ended with %d: %s", command, result.status, result.err);
    return result;
}

static void expect(const char *command, int status, const char *output)
{
    const char *out = run(command, status).out;
    cr_expect(strcmp(out, output) == 0, "%s printed\n%s", command, out);
}

static void expect_words(const char *command, int status, const char *words)
{
    ShellResult result = run(command, status);
    cr_expect(strstr(result.out, words) || strstr(result.err, words), "%s printed\n%s%s", command,
              result.out, result.err);
}

Test(lines, are_listed_and_counted)
{
    expect("rxdbg match --lines -F log " WORDS, 0, "1: one two\n3:\n");
    expect("rxdbg lines -v -F - . <log", 0, "3:\n");
    expect("rxdbg lines --show all b $'a\\nb'", 0, "1: no match  a\n2: match     b\n");
    expect("rxdbg match --lines -c -F log a", 0, "2\n");
    expect("rxdbg match --lines -F log z", 1, "");
    expect("rxdbg match --lines --count 1 -F - y < <(yes)", 0, "1: y\n");
    cr_expect(!strchr(run("rxdbg match --lines -F log last", 0).out, '\033'));
}

Test(lines, are_ranked_by_the_steps_that_profile_counts)
{
    expect("rxdbg profile --lines --json --count 2 -F log " WORDS " | grep -o '\"line\":[0-9]*'", 0,
           "\"line\":2\n\"line\":4\n");
    expect("steps() { grep -o '\"steps\":[0-9]*' | sort -u; }\n"
           "diff <(sed -n 2p log | rxdbg lines --rank --json -F - " WORDS " | steps) "
           "<(rxdbg profile --json " WORDS " $(sed -n 2p log) | sed 's/\"heat\".*//' | steps)",
           0, "");
    expect("seq 1000 | rxdbg --lines --count 1 -F - '.*?$' | awk 'NR == 2 { print $2 }'", 0,
           "1000\n");
    expect_words("rxdbg --lines -F log " WORDS, 0, "--line 2");
}

Test(lines, one_that_uses_up_its_budget_comes_first)
{
    const char *command = "rxdbg profile --lines --no-fast-forward --max-steps 9999 -F log " WORDS;
    expect_words(command, 3, "2  gave up");
    expect_words(command, 3, "2 of 4 lines match");
}

Test(lines, any_command_runs_on_one)
{
    expect("diff <(rxdbg trace --lines --line 1 -F log t.o) <(rxdbg trace t.o 'one two')", 0, "");
    expect_words("rxdbg why --lines -F log a", 2, "--line N");
    expect_words("rxdbg trace --lines --line 5 -F log a", 2, "there is no line 5: log has 4");
}

Test(lines, a_bad_line_does_not_stop_the_rest)
{
    const char *command = "printf 'a\\n\\xE9a\\nba\\n' >latin; rxdbg match --lines -F latin a";
    expect(command, 2, "1: a\n3: ba\n");
    expect_words(command, 2, "latin:2: the line is not valid UTF-8 at offset 0");
    expect("rxdbg match --lines --encoding latin1 -F latin é", 0, "2: éa\n");
}

Test(lines, a_cr_is_data_unless_it_is_said_to_end_lines)
{
    expect_words("printf 'a\\r\\n' >dos; rxdbg match --lines -F dos 'a$'", 1, "--newline anycrlf");
    expect("rxdbg match --lines --newline crlf -F dos 'a$'", 0, "1: a\n");
}

Test(lines, work_at_the_prompt)
{
    expect_words("printf 'pattern two\\nlines log\\n' | rxdbg", 0, "1 of 4 lines matches.");
}

Test(lines, the_cr_is_named_also_when_other_lines_match)
{
    expect_words("printf '1\\n2\\r\\n' >mixed; rxdbg match --lines -F mixed '\\d+$'", 0,
                 "line 2 of mixed would match but for the CR");
}

Test(lines, a_ranking_on_every_core_is_that_of_one_by_one)
{
    expect("seq 40000 >numbers; rank() { rxdbg match --lines --rank --json -F $1 '(\\d+)+7$'; }\n"
           "cmp <(rank numbers) <(cat numbers | rank -) && rank numbers | grep -o 'total.:[0-9]*'",
           0, "total\":40000\n");
}
