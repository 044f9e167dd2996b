/* A lesson, and after a form feed a learner's answers to it. */
#include "src/features/lessons/answers.h"
#include "src/features/lessons/markdown.h"
#include "tests/fuzz/targets.h"

static void read_answers(const Lesson *lesson, RxText text)
{
    Answers answers = answers_new(lesson);
    Answers again = answers_new(lesson);
    Buffer problem = {0};
    Buffer written = {0};
    if (answers_parse(&answers, "answers", text, &problem)) {
        answers_format(&answers, &written);
        REQUIRE(answers_parse(&again, "written", buffer_text(&written), &problem));
        for (size_t i = 0; i < lesson->questions.count; i++)
            REQUIRE(rx_text_equal(buffer_text(&answers.items[i].text),
                                  buffer_text(&again.items[i].text)));
    } else {
        REQUIRE(problem.length > 0);
    }
    buffer_free(&written);
    buffer_free(&problem);
    answers_free(&again);
    answers_free(&answers);
}

static void draw(const Lesson *lesson, size_t width)
{
    Page page = {.width = width};
    for (cmark_node *node = cmark_node_first_child(lesson->document); node;
         node = cmark_node_next(node))
        markdown_draw(&page, node);
    fuzz_require_harmless(&page);
    page_free(&page);
}

void fuzz_lesson(RxText input)
{
    RxText text = fuzz_copy(fuzz_take_field(&input, '\f'));
    Buffer problem = {0};
    Lesson *lesson = lesson_parse("lesson.md", text, &problem);
    REQUIRE(lesson || problem.length > 0);
    if (lesson) {
        draw(lesson, input.length % 100);
        read_answers(lesson, input);
    }
    lesson_free(lesson);
    buffer_free(&problem);
    fuzz_free(text);
}
