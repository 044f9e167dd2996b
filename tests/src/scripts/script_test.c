#include <sys/stat.h>
#include <unistd.h>

#include "src/features/scripts/script.h"
#include "tests/support/scratch.h"
#include "tests/support/session.h"

static void start_in_scratch(void)
{
    session_start();
    cr_assert_eq(chdir(scratch_path("")), 0);
}

TestSuite(script, .timeout = 120, .init = start_in_scratch, .fini = session_finish);

/* Saves, changes everything, and sources the file again. */
static void round_trip(void)
{
    Buffer before = {0}, after = {0};
    script_write(session.debugger, &before);
    session_type("save saved.rxdbg\nreset\n/other/i\nsubjects add x\nbreak callout\n"
                 "source saved.rxdbg");
    script_write(session.debugger, &after);
    cr_expect_str_eq(after.data, before.data);
    buffer_free(&before);
    buffer_free(&after);
}

Test(script, save_restores_the_whole_state)
{
    session_type("set flavor perl\nset multiline on\nset max-memory 64M\nset newline lf\n"
                 "define \\Y [ab] \npattern (?<n>\\Y+)c\nsubject abc\ngoto 3\nsubjects add  bc\n"
                 "goto 2\nbreak pattern 5 if pos > 0\nwatch n\nbreak if step == 4\nsubjects 1");
    round_trip();
    const Debugger *debugger = session.debugger;
    cr_expect_eq(session.status, STATUS_OK);
    cr_expect_str_eq(rx_flavor_name(debugger->settings.flavor), "perl");
    cr_expect_eq(debugger->settings.options, RX_UTF | RX_MULTILINE);
    cr_expect_eq(debugger->settings.max_memory, 64 << 20);
    cr_expect_str_eq(debugger->defines.items[0].body.data, "[ab] ");
    cr_assert_eq(debugger->subjects.count, 2);
    cr_expect_str_eq(debugger->subjects.items[1].text.data, " bc");
    cr_expect_eq(debugger_step_number(debugger), 3);
    cr_assert_eq(debugger->breakpoints.count, 3);
    cr_expect_str_eq(debugger->breakpoints.items[0].condition, "pos > 0");
}

Test(script, any_bytes_come_back_even_in_a_bad_pattern)
{
    char bytes[256];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)i;
    const RxText texts[] = {{bytes, sizeof bytes}, BYTES(""),    BYTES("\"a\""),
                            BYTES(" a "),          BYTES("a\r"), BYTES("# (\\")};
    for (size_t i = 0; i < RX_COUNT_OF(texts); i++) {
        debugger_set_pattern(session.debugger, texts[i]);
        debugger_set_subject(session.debugger, texts[i]);
        round_trip();
        cr_expect(rx_text_equal(session.debugger->source, texts[i]), "pattern %zu", i);
        cr_expect(rx_text_equal(debugger_subject(session.debugger), texts[i]), "subject %zu", i);
    }
}

Test(script, layout_and_letter_case_make_no_difference)
{
    scratch_write("s", BYTES("\xEF\xBB\xBF\r\nRXDBG 1\r\n\r\n  # note\r\n\tPattern a$\r\n"
                             "  SUBJECT a\r\n  Expect MATCH a"));
    EXPECT_IN(session_type("source s"), "s: 1 expectation met");
    cr_expect_str_eq(debugger_subject(session.debugger).data, "a");
}

Test(script, expectations_that_hold_are_silent)
{
    cr_expect_str_eq(session_script("rxdbg 1\npattern (?<n>a)(b)?\nsubject xa a\nexpect match\n"
                                    "expect match a\nexpect capture n \"\\x61\"\nexpect capture 1\n"
                                    "expect unset 2\nexpect matches 2\nexpect steps 100\n"
                                    "expect steps > 3\nexpect growth linear\nsubject b\n"
                                    "expect nomatch\nexpect no match\npattern (a+)+$\n"
                                    "expect growth exponential\npattern \\s+$\n"
                                    "expect growth <= cubic\nexpect growth polynomial\n"),
                     "");
    cr_expect_eq(session.status, STATUS_OK);
    cr_expect_eq(session.console.expectations, 14);
}

Test(script, each_failed_expectation_has_its_line_and_reason)
{
    const char *report = session_script("rxdbg 1\npattern (a)(b)?\nsubject a\nexpect nomatch\n"
                                        "expect capture 1 b\nexpect capture 2 b\nexpect unset 1\n"
                                        "expect matches 2\nexpect steps at most 2\n"
                                        "expect growth quadratic\nsubject x\nexpect match\n");
    EXPECT_IN(report, "test:4: failed: expected no match in \"a\", but \"a\" matches at 0..1");
    EXPECT_IN(report, "test:5: failed: expected group 1 to hold \"b\", but it is \"a\"");
    EXPECT_IN(report, "test:6: failed: expected group 2 to hold \"b\", but it is unset");
    EXPECT_IN(report, "test:7: failed: expected group 1 to be unset");
    EXPECT_IN(report, "test:8: failed: expected 2 matches, but found 1");
    EXPECT_IN(report, "test:9: failed: expected at most 2 steps, but it takes");
    EXPECT_IN(report, "test:10: failed: expected quadratic growth, but it is linear");
    EXPECT_IN(report, "test:12: failed: expected a match, but there is no match in \"x\"");
    cr_expect_eq(session.status, STATUS_NO);
}

Test(script, a_malformed_one_gets_line_and_cause)
{
    static const char *const cases[][2] = {
        {"", "test:1: error: the script is empty"},
        {"pattern a\n", "test:1: error: a script starts with the line"},
        {"rxdbg 2\n", "test:1: error: the script has format 2"},
        {"rxdbg 1\n\nstpe\n", "test:3: error: there is no command \"stpe\""},
        {"rxdbg 1\npattern a\nexpect capture 3 x\n", "test:3: error: there is no group \"3\""},
        {"rxdbg 1\npattern (\n", "test:2: error:"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        EXPECT_IN(session_script(cases[i][0]), cases[i][1]);
        cr_expect_eq(session.status, STATUS_ERROR);
    }
}

Test(script, it_cannot_write_a_file_or_reach_the_terminal)
{
    const char *report = session_script(
        "rxdbg 1\npattern \033[2J|a\nsubject \033]0;x\007\nsave out\nexport --output out\ntui\n"
        "set color always\nmatch --replace \033[2J\ntrace --json\n\033[2J\nhelp \x9B\n");
    EXPECT_IN(report, "test:4: error: `save` cannot be used in a script");
    EXPECT_IN(report, "test:7: error: a script cannot set color");
    cr_expect_null(strpbrk(report, "\033\007\x9B"));
    cr_expect_neq(access("out", F_OK), 0);
    cr_expect_eq(session.console.request, REQUEST_NONE);
}

Test(script, source_starts_from_its_own_folder_and_refuses_a_loop)
{
    cr_assert_eq(mkdir("sub", 0700), 0);
    scratch_write("sub/a", BYTES("rxdbg 1\nsource b\n"));
    scratch_write("sub/b", BYTES("rxdbg 1\npattern b\nsource ./a\nquit\npattern late\n"));
    EXPECT_IN(session_type("source sub/a"), "sub/b:3: error: sub/./a is being run already");
    cr_expect_str_eq(session.debugger->source.data, "b");
    cr_expect_eq(session.console.request, REQUEST_NONE);
}

Test(script, the_option_ascii_is_not_the_way_of_drawing)
{
    session_type("set flavor python\nset option ascii\nset bytes on\npattern a");
    round_trip();
    cr_expect_eq(settings_options(&session.debugger->settings), RX_ASCII | RX_BYTES);
    cr_expect_not(session.debugger->settings.ascii);
    session_type("set option ascii off");
    cr_expect_eq(settings_options(&session.debugger->settings), RX_BYTES);
}
