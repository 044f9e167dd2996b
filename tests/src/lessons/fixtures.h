#ifndef TESTS_LESSONS_FIXTURES_H
#define TESTS_LESSONS_FIXTURES_H

#include <criterion/criterion.h>

#include "src/features/lessons/lesson.h"
#include "tests/support/session.h"

/* The first two lines of a lesson. */
#define HEAD "<!-- rxdbg lesson 1 -->\n# Test\n"
#define EXERCISE(fields) "```exercise\nid: one\n" fields "```\n"
#define PREDICT(fields) "```predict\nid: two\n" fields "```\n"

/* Its pages: 1 text, 2 a demonstration, 3 the exercise "one", 4 the prediction "two". */
#define SMALL_LESSON                                                                          \
    HEAD "Words.\n## Look\n```demo\npattern: a+b\nsubject: aab\nview: bytecode\n```\n"        \
         "## Write\n" EXERCISE(                                                               \
             "match: 12\nreject: 1x\nmodel: ^\\d+$\nhint: First clue.\n"                      \
             "hint: Second clue.\n") "## Guess\n" PREDICT("pattern: a+\nsubject: baab\nask: " \
                                                          "result\nbecause: It is greedy.\n")

#define EXPECT_NOT_IN(text, part) cr_expect(!strstr(text, part), "\"%s\" in:\n%s", part, text)

static inline Lesson *parse_well(const char *text)
{
    Buffer problem = {0};
    Lesson *lesson = lesson_parse("test.md", rx_text(text), &problem);
    cr_assert(lesson, "%s", buffer_string(&problem));
    return lesson;
}

#endif
