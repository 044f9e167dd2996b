#include "tests/src/lessons/fixtures.h"
#include "tests/support/shell.h"

#define ANSWERS "rxdbg answers 1\nlesson: Test\n"

static void write_class(void)
{
    scratch_write("l.md", BYTES(SMALL_LESSON));
    scratch_write("a.txt", BYTES(ANSWERS "learner: A-1\nanswer one: ^[0-9]+$\nanswer two: aa\n"
                                         "solution two: seen\n"));
    scratch_write("b-2.txt", BYTES(ANSWERS "answer one: \\d\n"));
    scratch_write("c.txt", BYTES(ANSWERS "learner: C3\nanswer one: (?R)\nanswer two: aa\n"));
    scratch_write("d.txt", BYTES("rxdbg answers 1\nanswer two: aa\nlesson: Other\n"));
}

TestSuite(grade, .timeout = 120, .init = write_class, .fini = scratch_remove);

Test(grade, each_fault_stays_in_its_own_row)
{
    ShellResult result = SHELL("rxdbg grade l.md a.txt b-2.txt c.txt d.txt gone.txt");
    cr_expect_eq(result.status, 1);
    EXPECT_IN(result.out, "learner  score  one      two\n"
                          "A-1        2/2  pass     pass*\n"
                          "b-2        0/2  wrong    missing\n"
                          "C3         1/2  runaway  pass\n"
                          "d          0/2  missing  missing  see below\n"
                          "gone       0/2  missing  missing  see below\n"
                          "passed          1/5      2/5\n");
    EXPECT_IN(result.out, "it should not match \"1x\"");
    EXPECT_IN(result.out, "d.txt:3: these are answers to \"Other\", not to \"Test\"");
    cr_expect_eq(SHELL("rxdbg grade l.md a.txt b-2.txt c.txt").status, 0);
}

Test(grade, json_has_the_reason_and_the_subject)
{
    ShellResult result = SHELL("rxdbg grade --json l.md b-2.txt");
    EXPECT_IN(result.out, "\"learner\":\"b-2\",\"file\":\"b-2.txt\",\"score\":0");
    EXPECT_IN(result.out, "\"answer\":\"\\\\d\",\"reason\":\"it should not match");
    EXPECT_IN(result.out, "\"subject\":\"1x\"");
}

Test(grade, no_csv_cell_is_a_formula)
{
    scratch_write("@e.txt", BYTES(ANSWERS "learner: =1+\"2\"\nquoted one: \" +a,\\n=b\"\n"
                                          "answer two: -1\n"));
    cr_expect_str_eq(
        SHELL("rxdbg grade --csv l.md @e.txt").out,
        "learner,file,score,total,one status,one answer,two status,two answer,problem\n"
        "\"'=1+\"\"2\"\"\",\"'@e.txt\",0,2,wrong,\"' +a,\\n=b\",error,\"'-1\",\"\"\n");
}

Test(grade, reads_files_as_windows_saves_them)
{
    ShellResult result = SHELL("sed 's/$/\\r/' a.txt | iconv -t utf-16 > w.txt;"
                               "sed 's/$/\\r/' l.md | iconv -t utf-16 > w.md;"
                               "rxdbg grade w.md w.txt");
    EXPECT_IN(result.out, "A-1        2/2");
}

Test(grade, a_stray_byte_spoils_only_its_line)
{
    scratch_write("e.txt", BYTES(ANSWERS "learner: N\xf8\xeb\nanswer two: aa\n"));
    ShellResult result = SHELL("rxdbg grade l.md e.txt");
    EXPECT_IN(result.out, "e          1/2");
    EXPECT_IN(result.out, "e.txt:3: this is not valid UTF-8");
    EXPECT_IN(SHELL("rxdbg grade --encoding cp1252 l.md e.txt").out, "Nøë        1/2");
}

Test(grade, alone_it_checks_the_lesson)
{
    cr_expect_eq(SHELL("rxdbg grade l.md").status, 0);
    scratch_write("bad.md", BYTES(HEAD EXERCISE("match: a\nreject: b\nmodel: .\n")
                                      PREDICT("pattern: a\nsubject: a\nask: result\nwrong: a\n")));
    ShellResult result = SHELL("rxdbg grade bad.md");
    cr_expect_eq(result.status, 1);
    EXPECT_IN(result.out, "bad.md:3: the answer . should pass, but it should not match \"b\"");
    EXPECT_IN(result.out, "bad.md:9: the answer a should fail");
}

Test(grade, the_table_for_excel_is_the_csv_with_a_mark_and_windows_line_ends)
{
    scratch_write("e.txt", BYTES(ANSWERS "learner: Zoë\nanswer two: aa\n"));
    cr_expect_str_eq(
        SHELL("rxdbg grade --excel l.md e.txt").out,
        "\xEF\xBB\xBF"
        "learner,file,score,total,one status,one answer,two status,two answer,problem\r\n"
        "\"Zoë\",\"e.txt\",1,2,missing,\"\",pass,\"aa\",\"\"\r\n");
}

Test(grade, different_answers_with_one_mistake_stand_together)
{
    scratch_write("e.txt", BYTES(ANSWERS "answer one: \\d+\n"));
    scratch_write("f.txt", BYTES(ANSWERS "answer one: [0-9]+\n"));
    scratch_write("g.txt", BYTES(ANSWERS "answer one: ^[0-8]+$\n"));
    const char *text = SHELL("rxdbg grade l.md g.txt e.txt f.txt").out;
    EXPECT_IN(text, "in one\n  2 learners: an anchor (unanchored)\n    1 wrote \\d+  it should");
    EXPECT_IN(text, "  1 learner: a class");
    EXPECT_IN(text, "; see [0-8]\n");
    text = SHELL("rxdbg grade --json l.md g.txt e.txt f.txt").out;
    EXPECT_IN(text, "\"span\":[1,6]}");
    EXPECT_IN(text, "\"mistakes\":[{\"exercise\":\"one\",\"kind\":\"unanchored\","
                    "\"topic\":\"an anchor\",\"learners\":2,");
}
