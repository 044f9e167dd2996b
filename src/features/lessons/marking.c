#include "src/features/lessons/marking.h"

#include "src/base/memory.h"
#include "src/features/lessons/counterexample.h"
#include "src/features/lessons/prediction.h"

/* A subject that only the model answer judges is short, and there are many of them. */
#define STEPS_BEYOND_EXAMPLES 10000
#define MAX_RUNAWAYS 20

typedef struct {
    const Block *block;
    RxPattern *answer, *model, *within;
    TextList groups; /* those that some example names */
    size_t runaways;
    Verdict verdict;
} Marking;

/* The first match of a pattern in a subject. */
typedef struct {
    const RxPattern *pattern;
    RxText subject;
    RxMatcher *matcher;
    RxMatch match;
    RxStatus status;
    RxError error;
} Outcome;

static void outcome_find(Outcome *outcome, const RxPattern *pattern, RxText subject, uint64_t steps)
{
    RxSearch search = {.max_steps = steps, .max_memory = BLOCK_MAX_MEMORY};
    outcome->pattern = pattern;
    outcome->subject = subject;
    outcome->matcher = rx_matcher_new(pattern, subject, &search, &outcome->error);
    outcome->status = outcome->matcher
                          ? rx_matcher_next(outcome->matcher, &outcome->match, &outcome->error)
                          : outcome->error.status;
}

static bool outcome_is_known(const Outcome *outcome)
{
    return outcome->status == RX_OK || outcome->status == RX_NO_MATCH;
}

/* An unset group counts as empty: few tasks could tell a learner which of the two is wanted. */
static RxText outcome_text(const Outcome *outcome, RxText group)
{
    uint32_t number = block_group_number(outcome->pattern, group);
    RxSpan span = number == RX_UNSET ? (RxSpan){0, 0} : outcome->match.groups[number];
    return span.start < span.end ? rx_text_slice(outcome->subject, span) : rx_text("");
}

static bool fail(Marking *marking, VerdictKind kind, RxText subject)
{
    verdict_free(&marking->verdict);
    marking->verdict.kind = kind;
    buffer_add(&marking->verdict.subject, subject);
    return false;
}

static bool check_match(Marking *marking, const Outcome *outcome, bool wanted)
{
    if ((outcome->status == RX_OK) == wanted)
        return true;
    fail(marking, wanted ? VERDICT_MISSES : VERDICT_MATCHES, outcome->subject);
    if (!wanted)
        buffer_add(&marking->verdict.found, outcome_text(outcome, rx_text("0")));
    return false;
}

static bool check_capture(Marking *marking, const Outcome *outcome, ExpectedCapture wanted)
{
    RxText found = outcome_text(outcome, wanted.group);
    bool exists = block_group_number(outcome->pattern, wanted.group) != RX_UNSET;
    if (exists && rx_text_equal(found, wanted.text))
        return true;
    fail(marking, exists ? VERDICT_WRONG_CAPTURE : VERDICT_NO_GROUP, outcome->subject);
    marking->verdict.group = wanted.group;
    buffer_add(&marking->verdict.found, found);
    buffer_add(&marking->verdict.expected, wanted.text);
    return false;
}

/* ---- The examples ---- */

static bool check_budget(Marking *marking, RxText subject)
{
    uint64_t budget = marking->block->budget;
    RxSearch search = block_search(marking->block);
    RxError error;
    RxTrace *trace = budget > 0 ? rx_trace_new(marking->answer, subject, &search, &error) : NULL;
    if (!trace)
        return true;
    RxStatus status = rx_trace_record(trace, RX_TO_THE_END);
    RxCount steps = rx_trace_summary(trace)->steps;
    rx_trace_free(trace);
    if (steps <= (RxCount)budget)
        return true;
    fail(marking, VERDICT_TOO_SLOW, subject);
    marking->verdict.steps = steps;
    marking->verdict.steps_are_all = status == RX_OK || status == RX_NO_MATCH;
    marking->verdict.budget = budget;
    return false;
}

static bool check_example(Marking *marking, const Example *example)
{
    Outcome outcome;
    outcome_find(&outcome, marking->answer, example->subject, BLOCK_MAX_STEPS);
    bool good = false;
    if (outcome_is_known(&outcome)) {
        good = check_match(marking, &outcome, example->matches);
        for (size_t i = 0; good && i < example->captures.count; i++)
            good = check_capture(marking, &outcome, example->captures.items[i]);
        good = good && check_budget(marking, example->subject);
    } else if (check_budget(marking, example->subject)) {
        fail(marking, VERDICT_RUNAWAY, example->subject);
        marking->verdict.error = outcome.error;
    }
    rx_matcher_free(outcome.matcher);
    return good;
}

/* ---- Beyond the examples ---- */

static bool is_within_task(const Marking *marking, RxText subject)
{
    if (!marking->within)
        return true;
    Outcome outcome;
    outcome_find(&outcome, marking->within, subject, STEPS_BEYOND_EXAMPLES);
    rx_matcher_free(outcome.matcher);
    return outcome.status == RX_OK;
}

static bool agrees(Marking *marking, const Outcome *answer, const Outcome *model)
{
    bool good = check_match(marking, answer, model->status == RX_OK);
    for (size_t i = 0; good && model->status == RX_OK && i < marking->groups.count; i++) {
        RxText group = marking->groups.items[i];
        good = check_capture(marking, answer, (ExpectedCapture){group, outcome_text(model, group)});
    }
    return good;
}

static bool differs_from_model(RxText subject, void *data)
{
    Marking *marking = data;
    if (marking->runaways >= MAX_RUNAWAYS || !is_within_task(marking, subject))
        return false;
    Outcome answer, model;
    outcome_find(&answer, marking->answer, subject, STEPS_BEYOND_EXAMPLES);
    outcome_find(&model, marking->model, subject, STEPS_BEYOND_EXAMPLES);
    bool known = outcome_is_known(&answer) && outcome_is_known(&model);
    bool differs = known && !agrees(marking, &answer, &model);
    marking->runaways += !known;
    rx_matcher_free(answer.matcher);
    rx_matcher_free(model.matcher);
    return differs;
}

/* Notes the groups that the examples name, and returns what the patterns must agree on. */
static RxSameness collect_groups(Marking *marking)
{
    RxSameness sameness = RX_SAME_VERDICT;
    for (size_t i = 0; i < marking->block->examples.count; i++) {
        const Example *example = &marking->block->examples.items[i];
        for (size_t j = 0; j < example->captures.count; j++) {
            RxText group = example->captures.items[j].group;
            size_t at = 0;
            while (at < marking->groups.count && !rx_text_equal(marking->groups.items[at], group))
                at++;
            if (at == marking->groups.count)
                PUSH(&marking->groups, group);
            bool whole = block_group_number(marking->model, group) == 0;
            sameness = RX_MAX(sameness, whole ? RX_SAME_SPAN : RX_SAME_CAPTURES);
        }
    }
    return sameness;
}

static void compare_with_model(Marking *marking)
{
    const Block *block = marking->block;
    RxError error;
    marking->model = rx_compile_with(block->model, &block->setup, &error);
    if (block->within.data)
        marking->within = rx_compile_with(block->within, &block->setup, &error);
    if (!marking->model || (block->within.data && !marking->within))
        memory_exhausted(); /* both compiled when the lesson was read */
    RxComparison comparison = {
        .sameness = collect_groups(marking), .counts = differs_from_model, .data = marking};
    counterexample_search(block, marking->answer, marking->model, comparison);
    marking->verdict.beyond_examples = marking->verdict.kind != VERDICT_RIGHT;
    rx_pattern_free(marking->model);
    rx_pattern_free(marking->within);
    free(marking->groups.items);
}

Verdict marking_judge(const Block *block, RxText answer)
{
    if (block->kind == BLOCK_PREDICT)
        return prediction_judge(block, answer);
    Marking marking = {.block = block};
    RxError error;
    if (answer.length > BLOCK_MAX_TEXT) {
        rx_error_set(&error, RX_BAD_PATTERN, (RxSpan){0, 0}, "the limit for an answer is %d bytes",
                     BLOCK_MAX_TEXT);
        return (Verdict){.kind = VERDICT_UNCLEAR, .error = error};
    }
    marking.answer = rx_compile_with(answer, &block->setup, &error);
    if (!marking.answer)
        return (Verdict){.kind = VERDICT_BAD_PATTERN, .error = error};
    bool good = true;
    for (size_t i = 0; good && i < block->examples.count; i++)
        good = check_example(&marking, &block->examples.items[i]);
    if (good && block->model.data && !rx_text_equal(answer, block->model))
        compare_with_model(&marking);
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
