#include "tests/src/lessons/fixtures.h"
#include "tests/support/shell.h"

static void write_lesson(void)
{
    scratch_write("l.md", BYTES(SMALL_LESSON));
}

TestSuite(learn, .timeout = 120, .init = write_lesson, .fini = scratch_remove);

/* Each argument of printf is a line for the lesson. */
#define TYPE(lines) "printf '%s\\n' " lines " | rxdbg learn l.md"
#define LOG "\"$(find . -name progress.jsonl)\""

Test(learn, a_demonstration_is_live)
{
    ShellResult result = SHELL(TYPE("'page next' 'step 2'"));
    cr_expect_eq(result.status, 0, "%s", result.err);
    EXPECT_IN(result.out, "Test  page 2 of 4");
    EXPECT_IN(result.out, "repeat");
    EXPECT_IN(result.out, "b matches");
}

Test(learn, a_wrong_answer_opens_the_debugger_where_it_fails)
{
    ShellResult result = SHELL(TYPE("'page 3' 'answer ^\\d$'"));
    EXPECT_IN(result.out, "it should match \"12\", but does not");
    EXPECT_IN(strstr(result.out, "Not yet"), "fail");
    EXPECT_IN(strstr(result.out, "Not yet"), "step 4 of");
    EXPECT_NOT_IN(result.out, "^\\d+$");
}

Test(learn, the_current_pattern_can_be_the_answer)
{
    EXPECT_IN(SHELL(TYPE("'page 3' 'pattern ^[0-9]+$' answer")).out, "Right.");
}

Test(learn, each_example_shows_whether_the_pattern_passes)
{
    ShellResult result = SHELL(TYPE("'page 3' 'answer \\d'") " --ascii");
    EXPECT_IN(result.out, "  match    + \"12\"\n  reject  >x \"1x\"\n");
}

Test(learn, an_unfinished_pattern_outlasts_a_look_at_another_page)
{
    ShellResult result =
        SHELL(TYPE("'page 3' 'answer x' 'pattern ^[0-9]+$' 'page 2' 'page 3' answer"));
    EXPECT_IN(result.out, "Right.");
}

Test(learn, an_exercise_may_expect_all_matches_parts_and_a_result)
{
    scratch_write("l.md", BYTES(HEAD EXERCISE("flavor: js\noptions: u\nreplace: -\nall: yes\n"
                                              "match: a1b22\nexpect: all 1 22\n"
                                              "expect: parts a b \"\"\nexpect: result a-b-\n"
                                              "model: \\d+\n")));
    ShellResult result = SHELL(TYPE("'answer \\d' 'answer \\d\\d?' 'answer [0-9]+'"));
    EXPECT_IN(result.out, "all matches: \"1\", \"22\"");
    EXPECT_IN(result.out, "giving \"a-b-\"");
    EXPECT_IN(result.out, "Not yet: on \"a1b22\"");
    EXPECT_IN(result.out, "but not the whole task: on \"a122\"");
    EXPECT_IN(result.out, "Right.");
}

Test(learn, a_wrong_pattern_gets_a_pointer_that_gives_nothing_away)
{
    ShellResult result = SHELL(TYPE("'page 3' 'answer ^[0-8]+$'"));
    EXPECT_IN(result.out, "Hint: one change is enough. Think about a class, here:\n"
                          "  ^[0-8]+$\n"
                          "   ^^^^^\n");
    EXPECT_NOT_IN(result.out, "0-9");
    EXPECT_NOT_IN(result.out, "\\d");
}

Test(learn, a_slow_pattern_is_pointed_at_its_repeat)
{
    scratch_write("l.md", BYTES(HEAD EXERCISE("match: xa\nreject: xaaaaaaaaaa!\nsteps: 99\n")));
    EXPECT_IN(SHELL(TYPE("'answer ^x(a+)+$'")).out, "a repeat, here:\n  ^x(a+)+$\n    ^^^");
}

Test(learn, progress_from_before_the_last_lesson_was_added_still_counts)
{
    SHELL(TYPE("'page 2'"));
    SHELL("printf '\\n%s' '{\"version\":1,\"lesson\":\"Flavors\",\"page\":3}' "
          "'{\"version\":1,\"lesson\":\"Flavors\",\"exercise\":\"up-to-three\","
          "\"answer\":\"^[0-9]{0,3}$\",\"passed\":true}' > " LOG);
    ShellResult result = SHELL("rxdbg learn 17");
    EXPECT_IN(result.out, "Flavors  page 3 of 8");
    EXPECT_IN(result.out, "You solved this with `^[0-9]{0,3}$`");
}

Test(learn, hints_come_one_at_a_time)
{
    ShellResult result = SHELL(TYPE("'page 3' hint"));
    EXPECT_IN(result.out, "First clue.");
    EXPECT_NOT_IN(result.out, "Second clue.");
    result = SHELL(TYPE("hint hint solution"));
    EXPECT_IN(result.out, "Second clue.\nThat was the last hint.");
    EXPECT_IN(result.out, "Solution: `^\\d+$`");
}

Test(learn, a_prediction_is_hidden_until_it_is_made)
{
    ShellResult result = SHELL(TYPE("'page 4' 'answer maybe' match"));
    EXPECT_NOT_IN(result.out, "\"aa\"");
    EXPECT_NOT_IN(result.out, "greedy");
    result = SHELL(TYPE("'answer a' match undo match page match"));
    EXPECT_IN(result.out, "that is not what happens");
    EXPECT_NOT_IN(result.out, "\"aa\"");
    result = SHELL(TYPE("'answer b' match 'answer aa'"));
    EXPECT_IN(result.out, "\"aa\"");
    EXPECT_IN(result.out, "Right.\nIt is greedy.");
    EXPECT_IN(result.out, "solved 1 of 2");
}

Test(learn, progress_is_listed_resumed_and_restarted)
{
    SHELL("printf 'page 6\\nanswer ring\\nanswer oops\\n' | rxdbg learn first");
    EXPECT_IN(SHELL("rxdbg learn | grep ' first-steps '").out, "1/4");
    EXPECT_IN(SHELL("rxdbg learn --json").out, "\"score\":1,\"total\":4");
    EXPECT_IN(SHELL("rxdbg learn 1").out, "You solved this with `ring`");
    EXPECT_IN(SHELL("rxdbg learn 01-first-steps --restart").out, "page 1 of");
    EXPECT_IN(SHELL("rxdbg learn | grep ' first-steps '").out, "0/4");
}

Test(learn, progress_survives_a_torn_write)
{
    SHELL(TYPE("'page 3' 'answer ^\\d+$'"));
    SHELL("printf '\\n{\"version\":1,\"les\\0\\377' >> " LOG);
    SHELL(TYPE("'page 4' 'answer aa'"));
    EXPECT_IN(SHELL(TYPE("'page 4'")).out, "solved 2 of 2");
}

Test(learn, two_at_once_lose_nothing)
{
    /* The first program has the lesson open from before the second starts until after it ends. */
    ShellResult result =
        SHELL("mkfifo keys; rxdbg learn l.md --answers a.txt < keys > /dev/null & exec 3> keys;"
              "until [ -e a.txt ]; do sleep 0.02; done;" TYPE(
                  "'page 4' 'answer aa'") " --answers a.txt > /dev/null;"
                                          "printf '%s\\n' 'page 3' 'answer ^\\d+$' >&3; exec 3>&-;"
                                          "wait; cat a.txt;" TYPE("'page 4'"));
    EXPECT_IN(result.out, "answer one: ^\\d+$\nanswer two: aa\n");
    EXPECT_IN(result.out, "solved 2 of 2");
}

Test(learn, goes_on_when_progress_cannot_be_saved)
{
    ShellResult result = SHELL("export XDG_STATE_HOME=$PWD/l.md;" TYPE("'page 3' 'answer ^\\d+$'"));
    cr_expect_eq(result.status, 0);
    EXPECT_IN(result.out, "Right.");
    EXPECT_IN(result.err, "your progress is not being saved");
}

Test(learn, never_overwrites_anything_but_the_learners_answers)
{
    ShellResult result = SHELL("rxdbg learn l.md --answers l.md");
    cr_expect_eq(result.status, 2);
    cr_expect_str_eq(scratch_read(scratch_path("l.md")).data, SMALL_LESSON);
    SHELL("rxdbg learn l.md --answers a.txt --name A-1");
    EXPECT_IN(SHELL("rxdbg learn l.md --answers a.txt --name B-2").err, "the answers of A-1");
}

Test(learn, a_lesson_cannot_steer_the_terminal_or_a_path)
{
    scratch_write("l.md",
                  BYTES("<!-- rxdbg lesson 1 -->\n# ../../x \x1b]0;t\a\n&#27;[2J \xc2\x9b `\x1b`"
                        " [a](\x1b)\n\n    \x1b[1m\n" EXERCISE(
                            "match: \"\\e[2J\"\nmodel: \x1b\nhint: \x1b\nbecause: \x1b\n")));
    ShellResult result = SHELL(TYPE("hint 'answer x' solution 'answer \\e'") " 2>&1");
    EXPECT_IN(result.out, "Right.");
    cr_expect_null(strpbrk(result.out, "\x1b\a\x9b"), "%s", result.out);
    cr_expect_str_eq(SHELL("find . -type f -newer l.md ! -name '.std*' -printf '%f\\n'").out,
                     "progress.jsonl\n");
}

Test(learn, a_runaway_demonstration_does_not_hang)
{
    scratch_write("l.md",
                  BYTES(HEAD "```demo\npattern: ^(a|a(*MARK:m))+\\1(?=(*PRUNE))b\nstep: end\n"
                             "subject: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n"
                             "view: heat\n```\n"));
    cr_expect_eq(SHELL("rxdbg learn l.md", .cpu_seconds = 3).status, 0);
}

Test(learn, a_blocks_flavor_ends_with_its_page)
{
    ShellResult result =
        SHELL("printf 'page 4\\nanswer ABC\\npage 1\\n/^.$/\\nsubject é\\nmatch\\n'"
              "| rxdbg learn flavors");
    EXPECT_IN(result.out, "Right.");
    EXPECT_IN(result.out, "match at 0..2");
}

Test(learn, says_what_is_missing)
{
    EXPECT_IN(SHELL("rxdbg learn ankors").err, "did you mean \"anchors\"?");
    EXPECT_IN(SHELL("rxdbg export l.md").err, "`rxdbg learn FILE` opens it");
    cr_expect_eq(SHELL("rxdbg export l.md l-md").status, 0);
    EXPECT_IN(SHELL("echo hint | rxdbg").err, "no lesson is open");
    EXPECT_IN(SHELL(TYPE("'answer x'")).err, "this page asks no question");
    EXPECT_IN(SHELL(TYPE("'page 5'")).err, "a page from 1 to 4");
}
