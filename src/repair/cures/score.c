#include "src/repair/cures/score.h"

#include "engine/base/text.h"
#include "src/debugger/path.h"
#include "src/repair/cures/miss.h"

/* In units of work, which are about ten nanoseconds. */
#define RUN_COST 120
#define FOLLOWED_STEP_COST 8
#define GROWTH_COST 400000

#define NEAR_MISS 40 /* what a failing example weighs at least */
#define LONGEST_FOLLOWED 300
#define MOST_FOLLOWED_STEPS 3000
#define LONGEST_COMPARED 128

bool expectation_is_verdict(const Expectation *expectation)
{
    return expectation->kind == EXPECT_NO_MATCH ||
           (expectation->kind == EXPECT_MATCH && !expectation->text.data);
}

Ruling score_judge(RxWork *work, const Question *question, const RxPattern *pattern,
                   const Example *example, uint64_t most_steps)
{
    Question strict = question_strict(*question, example->subject);
    if (most_steps > 0)
        strict.search.max_steps = RX_MIN(strict.search.max_steps, most_steps);
    for (size_t i = 0; i < example->expectations.count; i++) {
        const Expectation *expectation = &example->expectations.items[i];
        Ruling ruling = judge_expectation(expectation->kind == EXPECT_STEPS ? question : &strict,
                                          pattern, example->subject, expectation);
        rx_spend(work, RUN_COST + example->subject.length / 4 + 2 * ruling.outcome.work +
                           (uint64_t)RX_MIN(ruling.steps, (RxCount)RX_DEFAULT_EFFORT) +
                           (expectation->kind == EXPECT_GROWTH ? GROWTH_COST : 0));
        if (ruling.outcome.status == RX_STOPPED)
            rx_work_fail(work, RX_STOPPED);
        if (ruling.kind != RULING_HOLDS)
            return ruling;
        ruling_free(&ruling);
    }
    return (Ruling){.kind = RULING_HOLDS};
}

/* Cuts off what both start with and what both end with, and returns how much that was. */
static size_t trim_shared(RxText *a, RxText *b)
{
    size_t shorter = RX_MIN(a->length, b->length), start = 0, end = 0;
    while (start < shorter && a->data[start] == b->data[start])
        start++;
    while (start + end < shorter && a->data[a->length - 1 - end] == b->data[b->length - 1 - end])
        end++;
    if (start + end > 0) {
        *a = (RxText){a->data + start, a->length - start - end};
        *b = (RxText){b->data + start, b->length - start - end};
    }
    return start + end;
}

uint32_t text_distance(RxText a, RxText b)
{
    trim_shared(&a, &b);
    if (a.length > LONGEST_COMPARED || b.length > LONGEST_COMPARED)
        return (uint32_t)RX_MAX(a.length, b.length);
    uint32_t row[LONGEST_COMPARED + 1];
    for (uint32_t j = 0; j <= b.length; j++)
        row[j] = j;
    for (size_t i = 0; i < a.length; i++) {
        uint32_t diagonal = row[0]++;
        for (size_t j = 0; j < b.length; j++) {
            uint32_t changed = diagonal + (a.data[i] != b.data[j]);
            diagonal = row[j + 1];
            row[j + 1] = RX_MIN(changed, RX_MIN(row[j], diagonal) + 1);
        }
    }
    return row[b.length];
}

/* The part of `a` and `b` that is right, from 0 to 1. */
static double likeness(RxText a, RxText b)
{
    size_t longer = RX_MAX(a.length, b.length);
    return longer == 0 ? 0 : 1 - (double)text_distance(a, b) / (double)longer;
}

static double progress(RxWork *work, const Question *question, const RxPattern *pattern,
                       const Outcome *outcome)
{
    if (outcome->subject.length > LONGEST_FOLLOWED || outcome->work > MOST_FOLLOWED_STEPS)
        return 0;
    RxSearch search = question->search;
    search.max_steps = MOST_FOLLOWED_STEPS;
    Furthest failure = path_find_furthest(pattern, outcome->subject, search);
    rx_spend(work, RUN_COST + FOLLOWED_STEP_COST * failure.steps_read);
    uint32_t reached = failure.pos > failure.attempt ? failure.pos - failure.attempt : 0;
    return reached / ((double)outcome->subject.length + 1);
}

static double part_that_is_right(const Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    const Outcome *outcome = &ruling->outcome;
    if (wanted->kind == EXPECT_RESULT)
        return likeness(buffer_text(&outcome->replaced), wanted->text);
    if (wanted->kind == EXPECT_ALL || wanted->kind == EXPECT_PARTS) {
        size_t count = ruling_text_count(ruling), index = ruling->index;
        double last = index < RX_MIN(count, wanted->text_count)
                          ? likeness(ruling_text(ruling, index), wanted->texts[index])
                          : 0;
        return ((double)index + last) / (double)RX_MAX(count, wanted->text_count);
    }
    if (wanted->kind == EXPECT_MATCH || wanted->kind == EXPECT_CAPTURE)
        return likeness(outcome_text(outcome, 0, ruling->group), wanted->text);
    return 0;
}

uint32_t score_miss(RxWork *work, const Question *question, const RxPattern *pattern,
                    const Ruling *ruling)
{
    if (ruling->kind != RULING_FAILS)
        return ruling->kind == RULING_HOLDS ? 0 : FULL_MISS;
    /* Where a text is wanted, a match is the first half of the way. */
    double right = 0.5 + part_that_is_right(ruling) / 2;
    if (ruling->outcome.status == RX_NO_MATCH)
        right = progress(work, question, pattern, &ruling->outcome) /
                (expectation_is_verdict(ruling->expectation) ? 1 : 2);
    return FULL_MISS - (uint32_t)(right * (FULL_MISS - NEAR_MISS));
}
