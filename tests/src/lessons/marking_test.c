#include "src/features/lessons/marking.h"
#include "tests/src/lessons/fixtures.h"

TestSuite(marking, .timeout = 60);

/* `expected` is part of "status: reason". */
static void expect_mark(const char *text, const char *answer, const char *expected)
{
    Lesson *lesson = parse_well(text);
    Verdict verdict = marking_judge(lesson->questions.items[0], rx_text(answer));
    Page page = {0};
    Buffer said = {0};
    buffer_printf(&said, "%s: ", verdict_name(&verdict));
    verdict_explain(&page, &verdict);
    page_plain_text(&page, &said);
    cr_expect(strstr(said.data, expected), "%s got \"%s\", not \"%s\"", answer, said.data,
              expected);
    buffer_free(&said);
    page_free(&page);
    verdict_free(&verdict);
    lesson_free(lesson);
}

Test(marking, names_the_example_that_fails)
{
    const char *lesson = HEAD EXERCISE("match: a12\nfinds: 12\ngroup n: 2\nreject: a1\n");
    expect_mark(lesson, "\\d(?<n>\\d)", "pass");
    expect_mark(lesson, "x", "wrong: it should match \"a12\", but does not");
    expect_mark(lesson, "(?<n>\\d)+", "wrong: it should not match \"a1\", but finds \"1\" in it");
    expect_mark(lesson, "a12", "wrong: in \"a12\" it finds \"a12\" instead of \"12\"");
    expect_mark(lesson, "(?<n>1)2", "wrong: in \"a12\" group n holds \"1\" instead of \"2\"");
    expect_mark(lesson, "1(2)", "wrong: it has no group n");
    expect_mark(lesson, "(", "error");
}

Test(marking, looks_beyond_the_examples)
{
    const char *lesson = HEAD EXERCISE("match: 12\nmatch: 345\nreject: x\nmodel: ^\\d+$\n");
    expect_mark(lesson, "^(12|345)$", "wrong: it should match");
    expect_mark(lesson, "^\\d{1,20}$", "wrong: it should match");
    expect_mark(lesson, "^[\\d~]+$", "wrong: it should not match \"~\"");
    expect_mark(lesson, "^([0-9])[0-9]*$", "pass");
}

Test(marking, line_breaks_count_only_where_the_examples_have_them)
{
    expect_mark(HEAD EXERCISE("match: a\nmodel: ^a$\n"), "\\Aa\\z", "pass");
    expect_mark(HEAD EXERCISE("match: a\nreject: \"b\\n\"\nmodel: ^a$\n"), "\\Aa\\z",
                "wrong: it should match \"a\\n\"");
}

Test(marking, within_narrows_the_task)
{
    expect_mark(HEAD EXERCISE("match: 1\nmodel: ^\\d+$\n"), "^[^a-z]+$", "wrong");
    expect_mark(HEAD EXERCISE("match: 1\nmodel: ^\\d+$\nwithin: ^[a-z\\d]*$\n"), "^[^a-z]+$",
                "pass");
}

Test(marking, compares_only_the_groups_that_are_asked_for)
{
    const char *lesson = HEAD EXERCISE("match: a=b\ngroup k: a\nmodel: ^(?<k>\\w+)=(.*)\n");
    expect_mark(lesson, "^((?<k>\\w+))=", "pass");
    expect_mark(lesson, "^(?<k>\\w)+=", "group k holds");
}

Test(marking, holds_an_answer_to_its_budget)
{
    const char *lesson =
        HEAD EXERCISE("match: a\nreject: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\nsteps: 500\n");
    expect_mark(lesson, "^a++$", "pass");
    expect_mark(lesson, "^(a+)+$", "slow: it takes");
    expect_mark(lesson, "^(a|a(*:m))+\\1$|^a$", "slow");
}

Test(marking, refuses_a_huge_answer)
{
    char answer[BLOCK_MAX_TEXT + 2] = {0};
    memset(answer, '|', BLOCK_MAX_TEXT + 1);
    expect_mark(HEAD EXERCISE("match: a\n"), answer, "error: the limit for an answer");
}

Test(marking, gives_up_on_endless_recursion)
{
    expect_mark(HEAD EXERCISE("match: a\n"), "(?R)a", "runaway");
}

Test(marking, the_engine_judges_a_predicted_result)
{
    const char *lesson = HEAD PREDICT("pattern: a+\nsubject: baab\nask: result\n");
    expect_mark(lesson, " aa ", "pass");
    expect_mark(lesson, "\"aa\"", "pass");
    expect_mark(lesson, "a", "wrong");
    expect_mark(lesson, "no match", "wrong");
    expect_mark(lesson, "yes", "error: that is not in the subject");
    lesson = HEAD PREDICT("pattern: a*\nsubject: b\nask: result\n");
    expect_mark(lesson, "\"\"", "pass");
    expect_mark(lesson, "no match", "wrong");
    lesson = HEAD PREDICT("pattern: (a)?b\nsubject: b\nask: group 1\n");
    expect_mark(lesson, "Unset", "pass");
    expect_mark(lesson, "\"\"", "wrong");
}

Test(marking, the_engine_judges_a_predicted_step_or_count)
{
    const char *lesson = HEAD PREDICT("pattern: a+a\nsubject: aa\nask: step 4\n");
    expect_mark(lesson, "backtrack", "pass");
    expect_mark(lesson, "fail", "wrong");
    expect_mark(lesson, "dunno", "error: answer with one word");
    expect_mark(HEAD PREDICT("pattern: a\nsubject: a\nask: step 9\n"), "fail", "has only 3");
    expect_mark(HEAD PREDICT("pattern: a\nsubject: aba\nask: count\n"), "2", "pass");
    expect_mark(HEAD PREDICT("pattern: a\nsubject: aba\nask: count\n"), "1", "wrong");
}
