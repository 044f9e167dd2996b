#include "tests/src/lessons/fixtures.h"

TestSuite(lesson, .timeout = 60);

Test(lesson, is_cut_at_headings_and_between_blocks)
{
    Lesson *lesson = parse_well(HEAD "What it\nis *about*.\n## A\n### still A\n"
                                     "```demo\npattern: a\nsubject: a\n```\nbetween\n"
                                     "```Demo\n Pattern : b \n# note\n\nsubject: \" b\\n\"\n```\n");
    cr_expect_str_eq(lesson->title, "Test");
    cr_expect_str_eq(lesson->summary, "What it is about.");
    cr_assert_eq(lesson->pages.count, 3);
    cr_expect_null(lesson->pages.items[0].block);
    cr_expect_eq(cmark_node_get_start_line(lesson->pages.items[2].first), 11);
    cr_expect_str_eq(lesson->pages.items[2].block->question.pattern.data, "b");
    cr_expect_str_eq(lesson->pages.items[2].block->subject.data, " b\n");
    lesson_free(lesson);
}

Test(lesson, keeps_the_quotes_of_a_pattern)
{
    Lesson *lesson = parse_well(HEAD EXERCISE("match: a\nmodel: \".*\"\noptions: i, dotall\n"));
    cr_expect_str_eq(lesson->questions.items[0]->model.data, "\".*\"");
    cr_expect_eq(lesson->questions.items[0]->question.setup.options,
                 RX_CASELESS | RX_DOTALL | RX_UTF);
    lesson_free(lesson);
}

static void expect_problem(RxText text, const char *expected)
{
    Buffer problem = {0};
    cr_expect_null(lesson_parse("test.md", text, &problem), "%s", expected);
    EXPECT_IN(buffer_string(&problem), expected);
    buffer_free(&problem);
}

Test(lesson, a_malformed_one_gets_file_line_and_cause)
{
    static const char *const cases[][2] = {
        {"", "test.md:1: the first line must be \"<!-- rxdbg lesson 1 -->\""},
        {"<!-- rxdbg lesson ", "test.md:1: the first line must be"},
        {"<!-- rxdbg lesson 2 -->\n# A\n", "test.md:1: this is version 2 of the format"},
        {"<!-- rxdbg lesson 1 -->\n\ntext\n", "test.md:3: a lesson starts with its title"},
        {"<!-- rxdbg lesson 1 -->", "test.md:1: a lesson starts with its title"},
        {HEAD "```excercise\n```\n", "test.md:3: unknown kind of block \"excercise\"; did you"},
        {HEAD "> ```demo\n> ```\n", "test.md:3: this demo block must not be inside"},
        {HEAD "```demo\nsave x\n```\n", "test.md:4: expected \"key: value\""},
        {HEAD "```demo\npattern: a\n```\n", "test.md:3: this demo block has no \"subject:\""},
        {HEAD "```demo\nsubject: a\npattern: (\n```\n", "test.md:5: bad pattern"},
        {HEAD "```demo\nview: save\n```\n", "test.md:4: unknown view \"save\""},
        {HEAD EXERCISE("mach: a\n"), "test.md:5: unknown key \"mach\"; did you mean \"match\"?"},
        {HEAD EXERCISE("ask: result\n"), "test.md:5: \"ask:\" has no meaning"},
        {HEAD EXERCISE("id: again\n"), "test.md:5: \"id:\" is given twice"},
        {HEAD EXERCISE("match:\n"), "test.md:5: \"match:\" has no value"},
        {HEAD EXERCISE("match: \"\\q\"\n"), "test.md:5: "},
        {HEAD EXERCISE("match: \"\\xff\"\n"), "test.md:5: this is not valid UTF-8"},
        {HEAD EXERCISE("reject: a\nfinds: a\n"), "test.md:6: this line must follow"},
        {HEAD EXERCISE("match: a\ngroup: a\n"), "test.md:6: expected \"group N:\""},
        {HEAD EXERCISE("match: a\nfinds: b\n"), "test.md:6: this text is not in the subject"},
        {HEAD EXERCISE("match: a\nsteps: many\n"), "test.md:6: expected a number"},
        {HEAD EXERCISE("match: a\noptions: x\nflavor: js\n"),
         "test.md:6: the flavor javascript lacks"},
        {HEAD EXERCISE("expect: all a\n"), "test.md:5: this line must follow"},
        {HEAD EXERCISE("reject: a\nexpect: all a\n"), "test.md:6: this contradicts"},
        {HEAD EXERCISE("match: a\nexpect: result b\n"), "test.md:6: a result needs"},
        {HEAD EXERCISE("flavor: pcre3\n"), "test.md:5: unknown flavor \"pcre3\""},
        {HEAD EXERCISE("match: a\n") EXERCISE("match: a\n"), "test.md:7: the id \"one\" is"},
        {HEAD "```exercise\nid: ../x\n```\n", "test.md:4: an id is"},
        {HEAD PREDICT("ask: group 2\npattern: (a)\nsubject: a\n"), "test.md:5: the pattern has no"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++)
        expect_problem(rx_text(cases[i][0]), cases[i][1]);
}

static void expect_problem_when_repeated(const char *start, const char *part, size_t times,
                                         const char *expected)
{
    Buffer text = {0};
    buffer_add_string(&text, start);
    for (size_t i = 0; i < times; i++)
        buffer_add_string(&text, part);
    expect_problem(buffer_text(&text), expected);
    buffer_free(&text);
}

Test(lesson, names_each_limit)
{
    expect_problem_when_repeated(HEAD, "x", LESSON_MAX_SIZE, "128 KiB");
    expect_problem_when_repeated(HEAD, "```demo\n```\n", 101, "100 blocks");
    expect_problem_when_repeated(HEAD "```demo\nsubject: ", "x", 1001, "1000 bytes");
    expect_problem_when_repeated(HEAD "```demo\n", "pattern: a\n", 501, "1000 bytes");
    expect_problem_when_repeated(HEAD "```exercise\n", "match: a\n", 101, "100 examples");
    expect_problem_when_repeated(HEAD "```exercise\nmatch: a\n", "expect: all a\n", 101,
                                 "100 \"expect");
}
