#include "src/features/lessons/marking.h"

#include "src/base/memory.h"
#include "src/features/lessons/counterexample.h"
#include "src/features/lessons/prediction.h"

/* A subject that only the model answer judges is short, and there are many of them. */
#define STEPS_BEYOND_EXAMPLES 10000
#define MAX_RUNAWAYS 20

typedef struct {
    Question question; /* the exercise's, with the answer as its pattern */
    RxPattern *answer, *model, *within;
    Expectations asked; /* of the examples' captures, one for each group */
    size_t runaways;
    Verdict verdict;
} Marking;

static Verdict judge_examples(const Marking *marking, const Block *block)
{
    for (size_t i = 0; i < block->examples.count; i++) {
        const Example *example = &block->examples.items[i];
        const Expectation *last = &example->expectations.items[example->expectations.count - 1];
        Ruling ruling = judge_example(&marking->question, marking->answer, example);
        if (ruling.kind == RULING_HOLDS)
            continue;
        /* What runs away is first of all over its budget. */
        if (ruling.kind == RULING_UNDECIDED && last->kind == EXPECT_STEPS) {
            Ruling steps =
                judge_expectation(&marking->question, marking->answer, example->subject, last);
            if (steps.kind == RULING_FAILS) {
                ruling_free(&ruling);
                ruling = steps;
            }
        }
        VerdictKind kind = ruling.kind == RULING_UNDECIDED            ? VERDICT_RUNAWAY
                           : ruling.expectation->kind == EXPECT_STEPS ? VERDICT_TOO_SLOW
                                                                      : VERDICT_WRONG;
        return (Verdict){.kind = kind, .ruling = ruling};
    }
    return (Verdict){0};
}

/* ---- Beyond the examples ---- */

static bool is_within_task(const Marking *marking, RxText subject)
{
    if (!marking->within)
        return true;
    Outcome outcome = outcome_find_with(&marking->question, marking->within, subject);
    outcome_free(&outcome);
    return outcome.status == RX_OK;
}

/* The example that the lesson would have for the model's outcome. */
static Example example_from(const Marking *marking, const Outcome *model, RxArena *arena)
{
    size_t count = model->status == RX_OK ? marking->asked.count + 1 : 1;
    Expectation *items = rx_arena_alloc(arena, count, sizeof *items);
    if (!items)
        memory_exhausted();
    items[0] = (Expectation){.kind = model->status == RX_OK ? EXPECT_MATCH : EXPECT_NO_MATCH};
    for (size_t i = 1; i < count; i++) {
        items[i] = marking->asked.items[i - 1];
        RxText text = outcome_text(model, 0, group_called(marking->model, items[i].group));
        items[i].text = text.data ? memory_keep(arena, text) : rx_text("");
    }
    return (Example){memory_keep(arena, model->subject), {.items = items, .count = count}};
}

static bool differs_from_model(RxText subject, void *data)
{
    Marking *marking = data;
    if (marking->runaways >= MAX_RUNAWAYS || !is_within_task(marking, subject))
        return false;
    Verdict verdict = {.kind = VERDICT_WRONG, .beyond_examples = true};
    Outcome model = outcome_find_with(&marking->question, marking->model, subject);
    Example example = example_from(marking, &model, &verdict.arena);
    verdict.ruling = judge_example(&marking->question, marking->answer, &example);
    bool known = outcome_ran(&model) && verdict.ruling.kind != RULING_UNDECIDED;
    bool differs = known && verdict.ruling.kind != RULING_HOLDS;
    marking->runaways += !known;
    outcome_free(&model);
    verdict_free(differs ? &marking->verdict : &verdict);
    if (differs)
        marking->verdict = verdict;
    return differs;
}

static bool is_asked(const Marking *marking, const Expectation *capture)
{
    for (size_t i = 0; i < marking->asked.count; i++) {
        if (rx_text_equal(marking->asked.items[i].group, capture->group))
            return true;
    }
    return false;
}

/* Notes the groups that the examples name, and returns what the patterns must agree on. */
static RxSameness collect_asked(Marking *marking, const Block *block)
{
    RxSameness sameness = RX_SAME_VERDICT;
    for (size_t i = 0; i < block->examples.count; i++) {
        const Expectations *all = &block->examples.items[i].expectations;
        for (const Expectation *one = all->items; one < all->items + all->count; one++) {
            if (one->kind != EXPECT_CAPTURE || is_asked(marking, one))
                continue;
            PUSH(&marking->asked, *one);
            bool whole = group_called(marking->model, one->group) == 0;
            sameness = RX_MAX(sameness, whole ? RX_SAME_SPAN : RX_SAME_CAPTURES);
        }
    }
    return sameness;
}

static void compare_with_model(Marking *marking, const Block *block)
{
    RxError error;
    marking->model = rx_compile_with(block->model, &block->question.setup, &error);
    if (block->within.data)
        marking->within = rx_compile_with(block->within, &block->question.setup, &error);
    if (!marking->model || (block->within.data && !marking->within))
        memory_exhausted(); /* both compiled when the lesson was read */
    marking->question.search.max_steps = STEPS_BEYOND_EXAMPLES;
    RxComparison comparison = {
        .sameness = collect_asked(marking, block), .counts = differs_from_model, .data = marking};
    counterexample_search(block, marking->answer, marking->model, comparison);
    rx_pattern_free(marking->model);
    rx_pattern_free(marking->within);
    free(marking->asked.items);
}

Verdict marking_judge(const Block *block, RxText answer)
{
    if (block->kind == BLOCK_PREDICT)
        return prediction_judge(block, answer);
    Marking marking = {.question = block->question};
    RxError error;
    if (answer.length > BLOCK_MAX_TEXT) {
        rx_error_set(&error, RX_BAD_PATTERN, (RxSpan){0, 0}, "the limit for an answer is %d bytes",
                     BLOCK_MAX_TEXT);
        return (Verdict){.kind = VERDICT_UNCLEAR, .error = error};
    }
    marking.question.pattern = answer;
    marking.answer = question_compile(&marking.question, &error);
    if (!marking.answer)
        return (Verdict){.kind = VERDICT_BAD_PATTERN, .error = error};
    marking.verdict = judge_examples(&marking, block);
    if (marking.verdict.kind == VERDICT_RIGHT && block->model.data &&
        !rx_text_equal(answer, block->model))
        compare_with_model(&marking, block);
    rx_pattern_free(marking.answer);
    return marking.verdict;
}

bool marking_solution(const Block *block, Buffer *solution)
{
    if (block->kind == BLOCK_PREDICT)
        return prediction_solution(block, solution);
    if (block->model.data)
        buffer_add(solution, block->model);
    return block->model.data;
}
