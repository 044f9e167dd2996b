#include <unistd.h>

#include "tests/support/scratch.h"
#include "tests/support/session.h"

TestSuite(expect, .timeout = 120, .init = session_start, .fini = session_finish);

static void expect_ruling(const char *lines, bool holds)
{
    const char *printed = session_type(lines);
    cr_expect_eq(session.status, holds ? STATUS_OK : STATUS_NO, "%s: %s", lines, printed);
}

static size_t expectations_of(size_t subject)
{
    return debugger_example(session.debugger, subject).expectations.count;
}

Test(expect, all_is_about_every_match_whatever_the_call)
{
    expect_ruling("pattern \\w+ ?\nsubject a b\nexpect all \"a \" b", true);
    expect_ruling("expect all \"a \"", false);
    expect_ruling("expect all \"a \" b c", false);
}

Test(expect, result_is_about_the_replacement_and_its_call)
{
    expect_ruling("pattern a\nsubject aa\nreplace <$0>\nexpect result <a>a", true);
    expect_ruling("set all on\nexpect result <a>a", false);
    expect_ruling("expect result <a><a>", true);
    session_type("unreplace\nexpect result x");
    cr_expect_neq(session.status, STATUS_OK);
}

Test(expect, a_null_part_is_not_the_word)
{
    expect_ruling("set flavor perl\npattern (-)|,\nsubject a,b\nexpect parts a null b", true);
    expect_ruling("expect parts a \"null\" b", false);
}

Test(expect, a_later_word_takes_back_only_what_it_contradicts)
{
    session_type("pattern (a)(b)\nsubject ab\nexpect capture 1 a\nexpect capture 2 x\n"
                 "expect capture 2 b");
    cr_expect_eq(expectations_of(0), 2);
    session_type("expect nomatch");
    cr_expect_eq(expectations_of(0), 1);
    session_type("expect nothing");
    cr_expect_eq(expectations_of(0), 0);
    session_type("undo");
    cr_expect_eq(expectations_of(0), 1);
}

Test(expect, each_new_pattern_is_held_against_the_examples)
{
    session_type("pattern \\d\nsubject 12\nexpect match 12\nsubjects add x\nexpect nomatch");
    EXPECT_IN(session_type("pattern \\d\\d\\d"), "1 of 2 examples pass");
    EXPECT_IN(session_type("pattern \\d+"), "2 of 2 examples pass");
    EXPECT_IN(session_type("pattern \\w+\nexpect"), "nomatch  fails");
}

Test(expect, a_saved_session_is_a_test_script_and_opens_whole_while_it_fails)
{
    cr_assert_eq(chdir(scratch_path("")), 0);
    session_type("pattern a\nreplace \" \"\nsubject aa\nexpect all a \"\" \"b c\"\n"
                 "subjects add b\nexpect nomatch\nsave t.rxdbg\nreset\nsource t.rxdbg");
    cr_assert_eq(session.debugger->subjects.count, 2);
    cr_expect_str_eq(session.debugger->replacement.data, " ");
    cr_assert_eq(expectations_of(0), 1);
    cr_expect_eq(debugger_example(session.debugger, 0).expectations.items[0].text_count, 3);
    cr_expect_eq(expectations_of(1), 1);
}

Test(expect, an_example_that_blows_up_is_shown_as_failing)
{
    session_type("pattern a$\nsubject aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\nexpect nomatch");
    EXPECT_IN(session_type("pattern (a+)+$"), "0 of 1 example");
    expect_ruling("expect steps > 1000000", true);
}
