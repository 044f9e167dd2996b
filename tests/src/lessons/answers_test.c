#include "src/features/lessons/answers.h"
#include "tests/src/lessons/fixtures.h"
#include "tests/support/scratch.h"

TestSuite(answers, .timeout = 60);

Test(answers, any_text_comes_back_the_same)
{
    const RxText texts[] = {BYTES("^\\d+$"), BYTES("\".*\""),       BYTES(" a "),
                            BYTES("# a: b"), BYTES("a\nb\r\0\xff"), BYTES("\x1b[2Jé")};
    Lesson *lesson = parse_well(SMALL_LESSON);
    for (size_t i = 0; i < RX_COUNT_OF(texts); i++) {
        Answers written = answers_new(lesson), read = answers_new(lesson);
        Buffer file = {0}, problem = {0};
        answer_record(&written.items[0], rx_text("first"), false);
        answer_record(&written.items[0], texts[i], false);
        buffer_add_string(&written.learner, "A-1\nanswer two: aa");
        answers_format(&written, &file);
        EXPECT_NOT_IN(file.data, "\x1b");
        cr_expect(answers_parse(&read, "a.txt", buffer_text(&file), &problem), "%s", problem.data);
        cr_expect(rx_text_equal(buffer_text(&read.items[0].text), texts[i]), "%s", file.data);
        cr_expect_eq(read.items[0].tries, 2);
        cr_expect_not(read.items[1].given);
        buffer_free(&file);
        answers_free(&written);
        answers_free(&read);
    }
    lesson_free(lesson);
}

Test(answers, a_bad_line_costs_only_that_line)
{
    static const char *const cases[][2] = {
        {"oops", "a.txt:2: expected \"key: value\""},
        {"answer tow: x", "a.txt:2: unknown exercise \"tow\"; did you mean \"two\"?"},
        {"answer two:\u00a0x", "a.txt:2: this line has a no-break space"},
        {"passed two: yes", "a.txt:2: unknown key \"passed\""},
        {"quoted two: \"\\q\"", "a.txt:2: "},
        {"answer two: a\nanswer two: b", "a.txt:3: a second answer"},
    };
    Lesson *lesson = parse_well(SMALL_LESSON);
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        Answers answers = answers_new(lesson);
        Buffer file = {0}, problem = {0};
        buffer_printf(&file, "rxdbg answers 1\n%s\n  ANSWER One : x\nbad too", cases[i][0]);
        cr_expect_not(answers_parse(&answers, "a.txt", buffer_text(&file), &problem));
        EXPECT_IN(buffer_string(&problem), cases[i][1]);
        cr_expect_str_eq(buffer_string(&answers.items[0].text), "x");
        buffer_free(&file);
        buffer_free(&problem);
        answers_free(&answers);
    }
    lesson_free(lesson);
}
