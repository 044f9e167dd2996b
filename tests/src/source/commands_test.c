/* --from-source and --at, as a person types them. */
#include "tests/support/session.h"
#include "tests/support/shell.h"

TestSuite(source_commands, .timeout = 120, .fini = scratch_remove);

#define APP                                    \
    "cat >app.py <<'END'\n"                    \
    "import re\n"                              \
    "WORD = re.compile(\n"                     \
    "    r'(\\w+)')\n"                         \
    "SHARED = r'b+'\n"                         \
    "WORD.fullmatch(s)\n"                      \
    "WORD.sub(r'<\\1>', s)\n"                  \
    "re.search('a', s) or re.search('b', s)\n" \
    "re.search('^' + prefix, s)\n"             \
    "END\n"

static void expect_run(const char *script, int status, const char *out, const char *err)
{
    ShellResult result = SHELL(script);
    cr_expect(result.status == status && strstr(result.out, out) && strstr(result.err, err),
              "%s gave %d:\n%s%s", script, result.status, result.out, result.err);
}

Test(source_commands, the_question_is_the_call)
{
    expect_run("rxdbg check --from-source js 'return /^(a+)+$/.test(s);'", 1, "exponential",
               "The pattern is ^(a+)+$  (javascript");
    expect_run("rxdbg check --from-source python 're.sub(r\"%\\(([^)]*)\\)s|.\", f, s)'", 1,
               "quadratic", "only the matches");
    expect_run("rxdbg match --from-source java 's.split(\",\")' a,b", 0, "part 2", "split");
    expect_run("rxdbg check --from-source python 're.compile(\"(a+)+\")'", 0, "linear",
               "a search is assumed");
    expect_run("rxdbg match --from-source js 'x = a / b / c;' b", 2, "", "no pattern can be found");
}

Test(source_commands, the_code_says_whether_it_reads_bytes)
{
    expect_run("rxdbg match --from-source php \"'/^.$/'\" é", 1, "no match", "bytes");
    expect_run("rxdbg match --from-source php \"'/^.$/u'\" é", 0, "0..2", "utf");
    expect_run("printf '\\377' | rxdbg match --from-source python \"b'\\\\xff'\" -F -", 0, "0..1",
               "");
}

Test(source_commands, flags_on_the_command_line_come_first)
{
    expect_run("rxdbg match -o utf --from-source php \"'/^.$/'\" é", 0, "0..2", "");
    expect_run("rxdbg match --replace x --from-source js 's.split(/a/)' bab", 0, "bxb", "");
    expect_run("rxdbg match --flavor pcre2 --from-source js '/\\h/u' ' '", 0, "0..1",
               "no option `unicode`");
}

Test(source_commands, the_answer_names_what_was_read)
{
    expect_run("rxdbg match --json --from-source python 're.sub(\"a\", \"b\", s, flags=re.I)' A", 0,
               "{\"pattern\":\"a\",\"flavor\":\"python\",\"options\":[\"caseless\"],\"all\":true,"
               "\"replace\":\"b\",\"call\":\"sub\",",
               "");
    expect_run("echo '{\"from_source\":\"js\",\"pattern\":\"s.split(/a/, 2)\"}' | rxdbg batch", 0,
               "\"split\":true,\"call\":\"split\",\"source_notes\":[\"The call stops", "");
}

Test(source_commands, a_second_paste_replaces_the_first)
{
    expect_run("printf 'from-source python re.fullmatch(\"a\", s, re.I)\\nfrom-source js /a/\\n"
               "subject Aab\\nmatch\\n' | rxdbg",
               0, "match at 1..2: \"a\"", "");
}

Test(source_commands, a_place_stands_for_the_pattern)
{
    expect_run(APP "rxdbg match --at app.py:5 'a b'", 1, "no match", "call of `fullmatch`");
    expect_run(APP "rxdbg match --at app.py:6 'a b'", 0, "<a> <b>", "");
    expect_run(APP "rxdbg match --at app.py:3:5: 'a b'", 0, "<a> <b>", "also goes to `fullmatch`");
    expect_run(APP "rxdbg match --at app.py:2 'a b'", 0, "<a> <b>", "");
    expect_run(APP "rxdbg match --at app.py:4 abb", 0, "1..3", "read by itself");
    expect_run(APP "rxdbg match --at app.py:7:32 ab", 0, "1..2", "");
    expect_run(APP "mv app.py a:b; rxdbg match --from-source python --at a:b:7:1 ab", 0, "0..1",
               "");
}

Test(source_commands, a_place_is_loaded_at_the_prompt)
{
    expect_run(
        APP "printf 'load source app.py:5\\nload source app.py:6\\nsubject a b\\nmatch\\n' | rxdbg",
        0, "<a> <b>", "");
}

Test(source_commands, a_call_out_of_sight_is_not_taken_for_anchored)
{
    expect_run(
        "printf 'X = re.compile(\" +$\")\\nX.match(s)\\nf(X)\\n' >a.py; rxdbg scan --notes a.py", 0,
        "passed on", "");
    expect_run("rxdbg check --from-source js 's.split(/ +$/y)'", 1, "quadratic", "");
}

Test(source_commands, a_place_without_one_pattern_is_refused)
{
    expect_run(APP "rxdbg match --at app.py:7", 2, "", "add the column: :7:11 or :7:32");
    expect_run(APP "rxdbg match --at app.py:8", 2, "", "the value of prefix is not known");
    expect_run(APP "rxdbg match --at app.py:1", 2, "", "no pattern on line 1");
    expect_run(APP "rxdbg match --at app.py:9", 2, "", "has only 8 lines");
    expect_run(APP "rxdbg match --at app.py", 2, "", "FILE:LINE");
    expect_run(APP "rxdbg match --at app.py:5 a b", 2, "", "--at takes the place of the pattern");
    expect_run(APP "mv app.py app; rxdbg match --at app:5", 2, "", "--from-source");
    expect_run("rxdbg match --at gone.py:1", 2, "", "gone.py");
}
