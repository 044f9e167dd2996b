/* Levels, the report, suppression, JSON, and findings in the debugger. */
#include "tests/src/scan/scanning.h"

TestSuite(report, .timeout = 120, .init = session_start, .fini = session_finish);

Test(report, reads_like_a_compiler_with_the_worst_first)
{
    write_file("a.py", "import re\n" SLIDING "\n" QUADRATIC "\nre.compile(name)\n");
    write_file("b.py", "import re\n\tx = " EXPONENTIAL "\nre.match('a', s)\n");
    ShellResult result = SHELL("rxdbg scan");
    cr_expect_eq(result.status, 1);
    EXPECT_IN(result.out, "b.py:2:16: error: exponential growth");
    EXPECT_IN(result.out, "       2 | x = re.search(r'^(a+)+$', s)\n"
                          "         |                  ~^^~~\n");
    EXPECT_IN(result.out, "slow on: \"a\" many times");
    EXPECT_IN(result.out, "    fix: r'^(a");
    EXPECT_IN(strstr(result.out, "b.py"), "a.py:3:10: warning: quadratic growth");
    EXPECT_IN(result.out,
              "4 patterns in 2 files: 1 error, 1 warning and 1 note on a sliding start. "
              "Skipped: 1 pattern");
    cr_expect(!strstr(result.out, "note:"));
    result = SHELL("rxdbg scan --notes");
    EXPECT_IN(result.out, "a.py:2:11: note: quadratic growth, only through the sliding start");
    EXPECT_IN(result.out, "a.py:4:12: note: skipped: ");
}

Test(report, the_worst_call_counts_and_none_means_a_search)
{
    write_file("a.py", "import re\n"
                       "A = re.compile(r'\\s+$')\nA.match(s)\n"
                       "B = re.compile(r'\\d+$')\nB.match(s)\nB.search(s)\n"
                       "C = re.compile(r'\\w+$')\n");
    const char *report = SHELL("rxdbg scan --notes").out;
    cr_expect(!strstr(report, "a.py:2:"));
    EXPECT_IN(report, "on line 6, the worst of 2 calls");
    EXPECT_IN(report, "so a search is assumed");
}

Test(report, allow_moves_the_bound_both_ways)
{
    write_file("note.py", SLIDING);
    write_file("warning.py", QUADRATIC);
    write_file("invalid.py", "re.compile('a(')");
    cr_expect_eq(SHELL("rxdbg scan note.py").status, 0);
    cr_expect_eq(SHELL("rxdbg scan note.py --allow linear").status, 1);
    cr_expect_eq(SHELL("rxdbg scan warning.py").status, 1);
    cr_expect_eq(SHELL("rxdbg scan warning.py note.py --allow quadratic").status, 0);
    ShellResult result = SHELL("rxdbg scan invalid.py --allow exponential");
    cr_expect_eq(result.status, 1);
    EXPECT_IN(result.out, "invalid.py:1:12: error: not a valid pattern in Python");
}

Test(report, a_literal_that_the_language_refuses_is_an_error)
{
    write_file("a.php", "<?php preg_match('/a/g', $s);\npreg_match('/^(a+)+$/', $s);");
    ShellResult result = SHELL("rxdbg scan");
    EXPECT_IN(result.out, "a.php:1:18: error: not a valid pattern in PHP");
    EXPECT_IN(SHELL("rxdbg scan --diff").out, "+preg_match('/^(a");
    cr_expect_eq(SHELL("rxdbg scan --json >known; rxdbg scan --baseline known").status, 0);
}

Test(report, code_that_only_perl_can_run_is_not_called_invalid)
{
    write_file("a.pl", "/a(??{ b() })/;\n/\\p{IsVowel}/;");
    ShellResult result = SHELL("rxdbg scan --notes");
    cr_expect_eq(result.status, 0);
    EXPECT_IN(result.out, "a.pl:1:1: note: ");
}

Test(report, unknown_growth_is_always_listed_and_never_within_a_bound)
{
    write_file("a.php", "<?php preg_match('/(?<=a.{30})(?:b|bb|\\1)+(c)/', $s);");
    ShellResult result = SHELL("rxdbg scan --budget 1");
    cr_expect_eq(result.status, 0);
    EXPECT_IN(result.out, "a.php:1:18: note: growth unknown, because");
    cr_expect_eq(SHELL("rxdbg scan --budget 1 --allow cubic").status, 3);
}

Test(report, a_comment_allows_its_growth_on_its_line_or_the_next)
{
    write_file("a.py",
               EXPONENTIAL "  # rxdbg: allow exponential, the input is ours\n"         /* 1 */
               EXPONENTIAL "\n"                                                        /* 2 */
                           "# rxdbg: allow exponential\n" EXPONENTIAL "\n"             /* 4 */
                           "# rxdbg: allow quadratic\n" EXPONENTIAL "\n"               /* 6 */
                           "# rxdbg: allow exponential\n\n" EXPONENTIAL "\n"           /* 9 */
                           "s = 'rxdbg: allow exponential'\n" EXPONENTIAL "\n"         /* 11 */
                           "# rxdbg: allow exponential\nre.search(\n  '^(a+)+$', s)\n" /* 14 */
                           "re.compile('(')  # rxdbg: allow invalid\n"                 /* 15 */
               EXPONENTIAL "  # rxdbg: allow expo\n");                                 /* 16 */
    cr_expect_str_eq(SHELL(FILES "places").out, "a.py:2 a.py:6 a.py:9 a.py:11 a.py:16 a.py:16\n");
    const char *report = SHELL("rxdbg scan").out;
    EXPECT_IN(report, "Passed: 4 by a comment.");
    EXPECT_IN(report, "this comment allows nothing");
}

Test(report, json_has_every_use_with_the_fields_of_check)
{
    write_file("a.js", "const é = /^(?:a|a)+$/gi, b = /b/;\nnew RegExp(x);\n");
    json_t *answer = json_from("rxdbg scan --json"), *witness = NULL;
    const char *file, *flavor, *pattern, *level, *growth, *literal, *reason, *harmless;
    int version, files, line, column, all, skipped_line;
    cr_assert_eq(
        json_unpack(
            answer, "{si si s[{ss si si ss ss sb ss ss so s[{ss}]} {ss s[!]} !] s[{si ss} !]}",
            "version", &version, "files", &files, "patterns", "file", &file, "line", &line,
            "column", &column, "flavor", &flavor, "pattern", &pattern, "all", &all, "level", &level,
            "growth", &growth, "witness", &witness, "fixes", "literal", &literal, "level",
            &harmless, "fixes", "skipped", "line", &skipped_line, "reason", &reason),
        0);
    Buffer got = {0};
    buffer_printf(&got, "%d %d %s:%d:%d %s %s %s %s; %s; %d %s", version, files, file, line, column,
                  flavor, pattern, level, growth, harmless, skipped_line, reason);
    cr_expect_str_eq(got.data, "1 1 a.js:1:11 javascript ^(?:a|a)+$ error exponential; none; "
                               "2 built at run time");
    EXPECT_IN(literal, "$/gi");
    buffer_free(&got);
    json_decref(answer);
}

Test(report, the_output_is_the_same_on_one_core)
{
    ShellResult result =
        SHELL(FILES "for i in {1..40}; do\n"
                    "    py d$((i % 7))/$i.py \"$bad\" \"re.match('$i+\\d*x', s)\"\n"
                    "done\n"
                    "rxdbg scan --json >many; taskset -c 0 rxdbg scan --json >one\n"
                    "cmp many one && grep -o '\"level\"' one | wc -l");
    cr_expect_str_eq(result.out, "80\n");
}

Test(report, flags_that_cannot_apply_are_refused)
{
    EXPECT_IN(SHELL("rxdbg scan -i").err, "does not take --caseless");
    EXPECT_IN(SHELL("rxdbg scan --sarif --diff").err, "give --sarif or --diff, not both");
    EXPECT_IN(SHELL("rxdbg scan --allow fast").err, "not \"fast\"");
    EXPECT_IN(SHELL("rxdbg scan --encoding klingon").err, "no encoding named");
    ShellResult result = SHELL("rxdbg scan missing");
    cr_expect_eq(result.status, 2);
    EXPECT_IN(result.err, "cannot scan missing");
}

Test(report, the_users_text_cannot_drive_the_terminal)
{
    write_file("\033[31m.py", "'\033]0;x\a'; " EXPONENTIAL);
    cr_expect(!strchr(SHELL("rxdbg scan").out, '\033'));
}

Test(report, findings_are_opened_one_by_one)
{
    write_file("a.py", QUADRATIC "\n" EXPONENTIAL "\n");
    EXPECT_IN(session_type("findings"), "there are no findings");
    Buffer line = {0};
    buffer_printf(&line, "scan --open %s", scratch_path("a.py"));
    EXPECT_IN(session_type(line.data), "Finding 1 of 2");
    Debugger *debugger = session.debugger;
    cr_expect_str_eq(debugger->source.data, "^(a+)+$");
    EXPECT_IN(debugger_subject(debugger).data, "aaaaaaaa");
    cr_expect_eq(debugger->settings.quoting.language, SOURCE_PYTHON);
    EXPECT_IN(session_type("findings next"), "a.py:1:10: quadratic");
    cr_expect(debugger->settings.options & RX_ANCHORED);
    EXPECT_IN(session_type("findings next"), "this is the last finding");
    EXPECT_IN(session_type("findings"), "> 2");
    session_type("findings 1");
    cr_expect(!(debugger->settings.options & RX_ANCHORED));
    buffer_free(&line);
    findings_free(session.console.findings);
}
