#include "src/examples/judge.h"

#include "engine/tree/tree.h"
#include "src/input/failure.h"
#include "src/input/words.h"

/* How much longer steps are counted once they are past their bound, for the sake of the report. */
#define GRACE_WORK 40000000
#define SHORTEST_BLOW_UP 12 /* bytes of subject */

uint32_t group_called(const RxPattern *pattern, RxText word)
{
    uint64_t number;
    if (read_number(word, &number))
        return number < rx_group_count(pattern) ? (uint32_t)number : RX_UNSET;
    uint32_t named = rx_group_named(pattern, word, 0);
    return named > 0 ? named : RX_UNSET;
}

static bool relation_holds(const Relation *relation, RxCount value, RxCount bound)
{
    return value < bound ? relation->less : value > bound ? relation->more : relation->equal;
}

static bool growth_is_met(RxGrowth found, const Relation *relation, RxGrowth bound, RxText name)
{
    if (relation == relation_exactly && word_is(name, rx_growth_kind_name(found.kind)))
        return true;
    bool more = rx_growth_exceeds(found, bound), less = rx_growth_exceeds(bound, found);
    return found.kind != RX_GROWTH_UNKNOWN && relation_holds(relation, more, less);
}

static RulingKind rule(bool holds)
{
    return holds ? RULING_HOLDS : RULING_FAILS;
}

static RulingKind undecided(Ruling *ruling)
{
    ruling->outcome.status = ruling->outcome.error.status;
    return RULING_UNDECIDED;
}

static RulingKind judge_growth(Ruling *ruling, const Question *question)
{
    RxSetup setup = question_setup(question);
    RxEffort effort = {.poll = question->search.poll, .poll_data = question->search.poll_data};
    RxDiagnosis *diagnosis = rx_diagnose_call(question->pattern, &setup, question->search.all,
                                              &effort, &ruling->outcome.error);
    if (!diagnosis)
        return undecided(ruling);
    ruling->growth = diagnosis->growth;
    rx_diagnosis_free(diagnosis);
    const Expectation *wanted = ruling->expectation;
    return rule(growth_is_met(ruling->growth, wanted->relation, wanted->growth, wanted->text));
}

static RulingKind judge_steps(Ruling *ruling, const Question *question, const RxPattern *pattern)
{
    Outcome *outcome = &ruling->outcome;
    RxSearch search = question->search;
    search.no_fast_forward = false; /* the count is the same */
    RxTrace *trace = rx_trace_new(pattern, outcome->subject, &search, &outcome->error);
    if (!trace)
        return undecided(ruling);
    /* Once past the bound the answer is known, so a runaway match need not finish. */
    RxCount bound = (RxCount)ruling->expectation->bound;
    const RxSummary *summary = rx_trace_summary(trace);
    for (uint64_t goal = GRACE_WORK; rx_trace_record(trace, GRACE_WORK) == RX_PAUSED &&
                                     summary->steps <= bound && summary->executed >= goal;)
        goal = summary->executed + GRACE_WORK;
    outcome->status = summary->status;
    outcome->error = summary->error;
    ruling->steps = summary->steps;
    rx_trace_free(trace);
    if (!outcome_ran(outcome) && ruling->steps <= bound)
        return RULING_UNDECIDED;
    return rule(relation_holds(ruling->expectation->relation, ruling->steps, bound));
}

static bool group_is_as_wanted(const Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    RxText found = outcome_text(&ruling->outcome, 0, ruling->group);
    if (wanted->kind == EXPECT_UNSET)
        return !found.data;
    if (!found.data)
        return wanted->unset_is_empty && wanted->text.length == 0;
    return !wanted->text.data || rx_text_equal(found, wanted->text);
}

size_t ruling_text_count(const Ruling *ruling)
{
    return ruling->expectation->kind == EXPECT_PARTS ? ruling->outcome.parts.count
                                                     : outcome_match_count(&ruling->outcome);
}

RxText ruling_text(const Ruling *ruling, size_t index)
{
    return ruling->expectation->kind == EXPECT_PARTS ? outcome_part(&ruling->outcome, index)
                                                     : outcome_text(&ruling->outcome, index, 0);
}

static bool texts_are_as_wanted(Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    size_t count = ruling_text_count(ruling);
    for (; ruling->index < RX_MIN(count, wanted->text_count); ruling->index++) {
        RxText found = ruling_text(ruling, ruling->index), text = wanted->texts[ruling->index];
        if (!found.data != !text.data || !rx_text_equal(found, text))
            return false;
    }
    return count == wanted->text_count;
}

static bool outcome_is_as_wanted(Ruling *ruling)
{
    const Expectation *wanted = ruling->expectation;
    size_t count = outcome_match_count(&ruling->outcome);
    switch (wanted->kind) {
    case EXPECT_NO_MATCH:
        return count == 0;
    case EXPECT_MATCH_COUNT:
        return relation_holds(wanted->relation, (RxCount)count, (RxCount)wanted->bound);
    case EXPECT_ALL:
    case EXPECT_PARTS:
        return texts_are_as_wanted(ruling);
    case EXPECT_RESULT:
        return rx_text_equal(buffer_text(&ruling->outcome.replaced), wanted->text);
    default:
        return count > 0 && group_is_as_wanted(ruling);
    }
}

Question judge_question(Question question, ExpectationKind kind)
{
    question.split = kind == EXPECT_PARTS;
    if (kind == EXPECT_RESULT)
        return question;
    question.search.all = question.split || kind == EXPECT_ALL || kind == EXPECT_MATCH_COUNT;
    question.replacement = (RxText){0};
    return question;
}

/* A matcher takes every shortcut that leaves the answer alone. Where the real engine has none, only
 * a trace shows whether it would have got there within the budget. */
static void mind_the_long_way(Outcome *outcome, const Question *question, const RxPattern *pattern)
{
    if (outcome->subject.length < SHORTEST_BLOW_UP ||
        RX_HAS(&rx_pattern_tree(pattern)->flavor, START_SHORTCUTS))
        return;
    RxTrace *trace = rx_trace_new(pattern, outcome->subject, &question->search, &outcome->error);
    if (trace && rx_trace_record(trace, RX_TO_THE_END) == RX_STEP_LIMIT) {
        outcome->status = RX_STEP_LIMIT;
        outcome->error = rx_trace_summary(trace)->error;
    }
    outcome->work += trace ? rx_trace_summary(trace)->executed : 0;
    rx_trace_free(trace);
}

static RulingKind judge_matches(Ruling *ruling, const Question *asked, const RxPattern *pattern)
{
    const Expectation *wanted = ruling->expectation;
    ruling->group = wanted->group.data ? group_called(pattern, without_sigil(wanted->group)) : 0;
    if (ruling->group == RX_UNSET)
        return RULING_NO_GROUP;
    if (wanted->kind == EXPECT_RESULT && !asked->replacement.data) {
        input_fail(&ruling->outcome.error, "a result is expected, but there is no replacement");
        rx_error_hint(&ruling->outcome.error, "give one with --replace, or `replace TEMPLATE`");
        return undecided(ruling);
    }
    Question question = judge_question(*asked, wanted->kind);
    ruling->outcome = outcome_find_with(&question, pattern, ruling->outcome.subject);
    bool holds = outcome_ran(&ruling->outcome) && outcome_is_as_wanted(ruling);
    if (holds && question.is_strict)
        mind_the_long_way(&ruling->outcome, &question, pattern);
    return outcome_ran(&ruling->outcome) ? rule(holds) : RULING_UNDECIDED;
}

Ruling judge_expectation(const Question *question, const RxPattern *pattern, RxText subject,
                         const Expectation *expectation)
{
    Ruling ruling = {.expectation = expectation, .outcome.subject = subject};
    if (expectation->kind == EXPECT_GROWTH)
        ruling.kind = judge_growth(&ruling, question);
    else if (expectation->kind == EXPECT_STEPS)
        ruling.kind = judge_steps(&ruling, question, pattern);
    else
        ruling.kind = judge_matches(&ruling, question, pattern);
    return ruling;
}

Ruling judge_example(const Question *question, const RxPattern *pattern, const Example *example)
{
    for (size_t i = 0; i < example->expectations.count; i++) {
        Ruling ruling =
            judge_expectation(question, pattern, example->subject, &example->expectations.items[i]);
        if (ruling.kind != RULING_HOLDS)
            return ruling;
        ruling_free(&ruling);
    }
    return (Ruling){.kind = RULING_HOLDS};
}

void ruling_free(Ruling *ruling)
{
    outcome_free(&ruling->outcome);
}
