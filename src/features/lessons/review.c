#include "src/features/lessons/review.h"

#include "src/base/memory.h"
#include "src/features/lessons/marking.h"
#include "src/page/say.h"

typedef struct {
    const Lesson *lesson;
    const Block *question;
    Faults *faults;
} Review;

static void check(const Review *review, RxText answer, bool should_pass)
{
    Verdict verdict = marking_judge(review->question, answer);
    if ((verdict.kind == VERDICT_RIGHT) != should_pass) {
        Page page = {0};
        Buffer fault = {0};
        page_printf(&page, ROLE_PLAIN, "%s:%zu: ", review->lesson->file, review->question->line);
        if (verdict.kind != VERDICT_BAD_QUESTION)
            SAY(&page, "the answer {} should {}, but ", as_whole_code(answer),
                as_words(should_pass ? "pass" : "fail"));
        verdict_explain(&page, &verdict);
        page_plain_text(&page, &fault);
        PUSH(review->faults, buffer_take(&fault));
        page_free(&page);
    }
    verdict_free(&verdict);
}

void review_lesson(const Lesson *lesson, Faults *faults)
{
    for (size_t i = 0; i < lesson->losses.count; i++)
        PUSH(faults, memory_copy_string(lesson->losses.items[i]));
    for (size_t i = 0; i < lesson->questions.count; i++) {
        const Block *question = lesson->questions.items[i];
        Review review = {lesson, question, faults};
        Buffer solution = {0};
        if (marking_solution(question, &solution) || question->kind == BLOCK_PREDICT)
            check(&review, buffer_text(&solution), true);
        buffer_free(&solution);
        for (size_t j = 0; j < question->rights.count; j++)
            check(&review, question->rights.items[j], true);
        for (size_t j = 0; j < question->wrongs.count; j++)
            check(&review, question->wrongs.items[j], false);
        if (question->kind == BLOCK_EXERCISE && question->question.pattern.data)
            check(&review, question->question.pattern, false);
    }
}
