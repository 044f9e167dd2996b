#include <criterion/criterion.h>
#include <glob.h>

#include "src/features/lessons/marking.h"
#include "src/features/lessons/review.h"
#include "tests/support/shell.h"

TestSuite(samples, .timeout = 300, .fini = scratch_remove);

static void for_each(const char *files, size_t at_least, void (*check)(const char *path))
{
    glob_t found;
    cr_assert_eq(glob(project_path(files), 0, NULL, &found), 0);
    cr_expect_geq(found.gl_pathc, at_least);
    for (size_t i = 0; i < found.gl_pathc; i++)
        check(found.gl_pathv[i]);
    globfree(&found);
}

static Lesson *load(const char *path)
{
    Buffer problem = {0};
    Lesson *lesson = lesson_load(path, (InputFormat){0}, &problem);
    cr_assert(lesson, "%s", problem.data);
    return lesson;
}

static void check_script(const char *path)
{
    Buffer command = {0};
    buffer_printf(&command, "grep -q '^expect' '%s' && rxdbg run '%s'", path, path);
    ShellResult result = SHELL(command.data);
    cr_expect_eq(result.status, 0, "%s\n%s", path, result.err);
    buffer_free(&command);
}

Test(samples, every_script_meets_its_expectations)
{
    for_each("samples/scripts/*.rxdbg", 10, check_script);
}

static void check_sample_answers(const char *path)
{
    Lesson *lesson = load(path);
    for (size_t i = 0; i < lesson->questions.count; i++) {
        const Block *question = lesson->questions.items[i];
        bool complete = question->wrongs.count > 0 && question->hints.count > 0 &&
                        (question->kind == BLOCK_PREDICT ? question->because.data != NULL
                                                         : question->rights.count > 0);
        cr_expect(complete, "%s:%zu lacks a sample answer, hint or reason", path, question->line);
    }
    Faults faults = {0};
    review_lesson(lesson, &faults);
    for (size_t i = 0; i < faults.count; i++)
        cr_expect_fail("%s", faults.items[i]);
    faults_free(&faults);
    lesson_free(lesson);
}

Test(samples, every_exercise_takes_right_answers_and_refuses_wrong_ones)
{
    for_each("samples/lessons/*.md", 14, check_sample_answers);
}

static void add_literal(Buffer *pattern, RxText text)
{
    for (size_t i = 0; i < text.length; i++)
        buffer_printf(pattern, strchr("\\^$.[]|()?*+{}# ", text.data[i]) ? "\\%c" : "%c",
                      text.data[i]);
}

/* The pattern that a cheat would write: each example, with lookarounds round its match. */
static void list_examples(const Block *exercise, Buffer *pattern)
{
    buffer_add_string(pattern, "(?!)");
    for (size_t i = 0; i < exercise->examples.count; i++) {
        const Example *example = &exercise->examples.items[i];
        if (!example_matches(example))
            continue;
        RxText subject = example->subject, found = subject;
        const Expectation *second = example->expectations.items + 1;
        if (example->expectations.count > 1 && rx_text_equal(second->group, rx_text("0")))
            found = second->text;
        size_t start = (size_t)(strstr(subject.data, found.data) - subject.data);
        buffer_add_string(pattern, "|(?<=(?<![\\s\\S])");
        add_literal(pattern, (RxText){subject.data, start});
        buffer_add_string(pattern, ")");
        add_literal(pattern, found);
        buffer_add_string(pattern, "(?=");
        add_literal(pattern, rx_text(subject.data + start + found.length));
        buffer_add_string(pattern, "(?![\\s\\S]))");
    }
}

static void check_listing(const char *path)
{
    Lesson *lesson = load(path);
    for (size_t i = 0; i < lesson->questions.count; i++) {
        const Block *exercise = lesson->questions.items[i];
        if (exercise->kind != BLOCK_EXERCISE)
            continue;
        Buffer pattern = {0};
        list_examples(exercise, &pattern);
        Verdict verdict = marking_judge(exercise, buffer_text(&pattern));
        bool splits =
            verdict.ruling.expectation && verdict.ruling.expectation->kind == EXPECT_PARTS;
        cr_expect(verdict.beyond_examples || verdict.ruling.kind == RULING_NO_GROUP || splits,
                  "%s:%zu: %s is %s", path, exercise->line, pattern.data, verdict_name(&verdict));
        verdict_free(&verdict);
        buffer_free(&pattern);
    }
    lesson_free(lesson);
}

Test(samples, listing_the_examples_never_passes)
{
    for_each("samples/lessons/*.md", 14, check_listing);
}

static void check_walk_through(const char *path)
{
    Lesson *lesson = load(path);
    Buffer keys = {0}, command = {0};
    for (size_t i = 0; i < lesson->pages.count; i++) {
        const Block *block = lesson->pages.items[i].block;
        buffer_printf(&keys, "page %zu\n", i + 1);
        if (block && block->kind != BLOCK_DEMO) {
            buffer_printf(&keys, "answer %s\nhint\nanswer ", block->wrongs.items[0].data);
            marking_solution(block, &keys);
            buffer_add_byte(&keys, '\n');
        }
        if (block)
            buffer_add_string(&keys, "goto end\n");
    }
    scratch_write("keys", buffer_text(&keys));
    buffer_printf(&command, "rxdbg learn '%s' < keys", path);
    ShellResult result = SHELL(command.data);
    cr_expect_eq(result.status, 0, "%s\n%s", path, result.err);
    cr_expect(strstr(result.out, "End of the lesson") && !strstr(result.out, "that is left"), "%s",
              result.out);
    buffer_free(&keys);
    buffer_free(&command);
    lesson_free(lesson);
}

Test(samples, the_whole_course_can_be_taken)
{
    for_each("samples/lessons/*.md", 14, check_walk_through);
    cr_expect_str_eq(SHELL("rxdbg learn | grep -v ' done '").out, "");
}
