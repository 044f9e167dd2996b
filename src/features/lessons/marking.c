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
    Expectations asked; /* what the examples ask beyond a match, one for each kind and group */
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
        bool slow =
            ruling.expectation->kind == EXPECT_STEPS || ruling.expectation->kind == EXPECT_GROWTH;
        VerdictKind kind = ruling.kind == RULING_UNDECIDED ? VERDICT_RUNAWAY
                           : slow                          ? VERDICT_TOO_SLOW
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
    Question question = judge_question(marking->question, EXPECT_MATCH);
    Outcome outcome = outcome_find_with(&question, marking->within, subject);
    outcome_free(&outcome);
    return outcome.status == RX_OK;
}

/* The expectation that `asked` would be on this subject, given what the model does there. */
static Expectation as_the_model_does(const Ruling *model, Expectation asked, RxArena *arena)
{
    const Outcome *outcome = &model->outcome;
    if (asked.group.data) {
        asked.text = memory_keep_if_set(arena, outcome_text(outcome, 0, model->group));
        if (!asked.text.data && asked.unset_is_empty)
            asked.text = rx_text("");
        asked.kind = asked.text.data ? EXPECT_CAPTURE : EXPECT_UNSET;
    } else if (asked.kind == EXPECT_RESULT) {
        asked.text = memory_keep(arena, buffer_text(&outcome->replaced));
    } else if (asked.kind == EXPECT_MATCH_COUNT) {
        asked.bound = outcome_match_count(outcome);
    } else {
        asked.text_count = ruling_text_count(model);
        RxText *texts = memory_alloc_in(arena, asked.text_count, sizeof *texts);
        for (size_t i = 0; i < asked.text_count; i++)
            texts[i] = memory_keep_if_set(arena, ruling_text(model, i));
        asked.texts = texts;
    }
    return asked;
}

/* Makes the example that the lesson would have for the subject; false if the model gives up. */
static bool example_from_model(const Marking *marking, RxText subject, RxArena *arena,
                               Example *example)
{
    Expectation *items = memory_alloc_in(arena, marking->asked.count + 1, sizeof *items);
    items[0] = (Expectation){.kind = EXPECT_MATCH};
    *example = (Example){memory_keep(arena, subject), {.items = items, .count = 1}};
    Ruling ruling = judge_example(&marking->question, marking->model, example);
    bool known = ruling.kind != RULING_UNDECIDED, matches = ruling.kind == RULING_HOLDS;
    ruling_free(&ruling);
    items[0].kind = matches ? EXPECT_MATCH : EXPECT_NO_MATCH;
    for (size_t i = 0; known && matches && i < marking->asked.count; i++) {
        const Expectation *asked = &marking->asked.items[i];
        ruling = judge_expectation(&marking->question, marking->model, subject, asked);
        known = ruling.kind == RULING_HOLDS || ruling.kind == RULING_FAILS;
        if (known)
            items[example->expectations.count++] = as_the_model_does(&ruling, *asked, arena);
        ruling_free(&ruling);
    }
    return known;
}

static bool differs_from_model(RxText subject, void *data)
{
    Marking *marking = data;
    if (marking->runaways >= MAX_RUNAWAYS || !is_within_task(marking, subject))
        return false;
    Verdict verdict = {.kind = VERDICT_WRONG, .beyond_examples = true};
    bool known = example_from_model(marking, subject, &verdict.arena, &verdict.example);
    if (known)
        verdict.ruling = judge_example(&marking->question, marking->answer, &verdict.example);
    known = known && verdict.ruling.kind != RULING_UNDECIDED;
    bool differs = known && verdict.ruling.kind != RULING_HOLDS;
    marking->runaways += !known;
    verdict_free(differs ? &marking->verdict : &verdict);
    if (differs)
        marking->verdict = verdict;
    return differs;
}

/* Whether it fixes something exactly, which the model can then fix for other subjects. */
static bool is_exact(const Expectation *wanted)
{
    if (wanted->kind == EXPECT_MATCH_COUNT)
        return !wanted->relation->less && !wanted->relation->more;
    return wanted->kind == EXPECT_UNSET || (wanted->kind == EXPECT_CAPTURE && wanted->text.data) ||
           wanted->kind == EXPECT_ALL || wanted->kind == EXPECT_RESULT ||
           wanted->kind == EXPECT_PARTS;
}

static bool is_asked(const Marking *marking, const Expectation *wanted)
{
    for (size_t i = 0; i < marking->asked.count; i++) {
        const Expectation *known = &marking->asked.items[i];
        if (wanted->group.data ? rx_text_equal(known->group, wanted->group)
                               : known->kind == wanted->kind)
            return true;
    }
    return false;
}

/* Notes what the examples ask, and returns what the patterns must agree on. */
static RxSameness collect_asked(Marking *marking, const Block *block)
{
    RxSameness sameness = RX_SAME_VERDICT;
    for (size_t i = 0; i < block->examples.count; i++) {
        const Expectations *all = &block->examples.items[i].expectations;
        for (const Expectation *one = all->items; one < all->items + all->count; one++) {
            if (!is_exact(one) || is_asked(marking, one))
                continue;
            PUSH(&marking->asked, *one);
            bool whole = one->group.data && group_called(marking->model, one->group) == 0;
            sameness = RX_MAX(sameness, whole ? RX_SAME_SPAN : RX_SAME_CAPTURES);
        }
    }
    return sameness;
}

static void compare_with_model(Marking *marking, const Block *block)
{
    RxError error;
    marking->model = rx_compile_lazily(block->model, &block->question.setup, &error);
    if (block->within.data)
        marking->within = rx_compile_lazily(block->within, &block->question.setup, &error);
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

bool marking_try(const Block *block, RxText answer, bool passes[BLOCK_MAX_EXAMPLES])
{
    Question question = block->question;
    question.pattern = answer;
    RxError error;
    RxPattern *pattern =
        answer.length <= BLOCK_MAX_TEXT ? question_compile(&question, &error) : NULL;
    bool compiles = pattern != NULL;
    for (size_t i = 0; compiles && i < block->examples.count; i++) {
        Ruling ruling = judge_example(&question, pattern, &block->examples.items[i]);
        passes[i] = ruling.kind == RULING_HOLDS;
        ruling_free(&ruling);
    }
    rx_pattern_free(pattern);
    return compiles;
}

bool marking_solution(const Block *block, Buffer *solution)
{
    if (block->kind == BLOCK_PREDICT)
        return prediction_solution(block, solution);
    if (block->model.data)
        buffer_add(solution, block->model);
    return block->model.data;
}
