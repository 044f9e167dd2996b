#include "src/features/why/trial.h"

#include "engine/automata/difference.h"
#include "src/base/memory.h"

#define TRIAL_STEPS 2000000
#define MOST_MEASURED 6500000
/* What a trial costs the budget, beside a unit for each byte of the subject. */
#define TRIAL_COST 20000
#define COST_PER_PATTERN_BYTE 200
#define COST_PER_STEP 10

RxText why_source(const Why *why, RxSpan span)
{
    return rx_text_slice(why->question.pattern, span);
}

bool why_is_spent(const Why *why)
{
    return why->work.status != RX_OK || why->debugger->interrupted;
}

Finding *why_add(Why *why, Finding finding)
{
    finding.match = why->match;
    for (size_t i = 0; i < why->findings.count; i++) {
        const Finding *earlier = &why->findings.items[i];
        if (earlier->match < finding.match && earlier->reason == finding.reason &&
            earlier->item.start == finding.item.start)
            return NULL;
    }
    PUSH(&why->findings, finding);
    return &why->findings.items[why->findings.count - 1];
}

Trial trial_editing(Why *why, RxEdits edits)
{
    Trial trial = {.question = why->question};
    trial.question.pattern = edits.count == 0 || why_is_spent(why)
                                 ? (RxText){0}
                                 : rx_edits_apply(&edits, why->question.pattern, &why->work.arena);
    return trial;
}

Trial trial_switching(const Why *why, RxOptionSet on, RxOptionSet off)
{
    Trial trial = {.question = why->question};
    RxOptionSet *options = &trial.question.setup.options;
    *options = (*options | on) & ~(off | (on & RX_UTF ? RX_BYTES : 0));
    if (off & RX_UTF)
        *options |= RX_BYTES;
    if (on & ~why->question.setup.flavor->options)
        trial.question.pattern = (RxText){0};
    return trial;
}

static RxText subject_of(const Why *why, const Trial *trial)
{
    return trial->subject.data ? trial->subject : why->subject;
}

static Question first_match_only(const Why *why, const Trial *trial)
{
    Question question = judge_question(trial->question, EXPECT_MATCH);
    question.search.max_steps = TRIAL_STEPS + why->subject.length;
    if (why->match > 0)
        question.search.offset = RX_MAX(question.search.offset, why->offset);
    return question;
}

bool trial_run(Why *why, Trial *trial)
{
    trial->status = RX_STEP_LIMIT;
    if (!trial->question.pattern.data || why_is_spent(why))
        return false;
    Question question = first_match_only(why, trial);
    question_make_room(why->debugger->pattern);
    Outcome outcome = outcome_find(&question, subject_of(why, trial));
    trial->status = outcome.status;
    if (outcome.status == RX_OK) {
        trial->group_count = outcome.group_count;
        trial->groups = memory_keep_items(&why->work.arena, outcome.spans.items,
                                          outcome.group_count, sizeof(RxSpan));
    }
    rx_spend(&why->work, TRIAL_COST + why->subject.length + COST_PER_STEP * outcome.work +
                             COST_PER_PATTERN_BYTE * (uint64_t)question.pattern.length);
    outcome_free(&outcome);
    return trial->status == RX_OK;
}

bool trial_differs(const Why *why, const Trial *trial)
{
    if (trial->status != RX_OK && trial->status != RX_NO_MATCH)
        return false;
    if (trial->status != (why->groups ? RX_OK : why->outcome.status))
        return true;
    size_t shared = RX_MIN(trial->group_count, why->outcome.group_count);
    return why->groups && memcmp(trial->groups, why->groups, shared * sizeof(RxSpan)) != 0;
}

Cost trial_measure(Why *why, const Trial *trial)
{
    Question question = first_match_only(why, trial);
    question.search.max_steps = RX_MIN(TRIAL_STEPS + 8 * why->subject.length, MOST_MEASURED);
    RxError error;
    question_make_room(why->debugger->pattern);
    bool is_own = question.pattern.data == why->question.pattern.data;
    RxPattern *changed = is_own ? NULL : question_compile(&question, &error);
    const RxPattern *pattern = is_own ? why->debugger->pattern : changed;
    RxTrace *trace = pattern ? rx_trace_new(pattern, why->subject, &question.search, &error) : NULL;
    Cost cost = {0};
    if (trace) {
        RxStatus status = rx_trace_record(trace, RX_TO_THE_END);
        const RxSummary *summary = rx_trace_summary(trace);
        cost = (Cost){summary->steps,
                      summary->steps + summary->characters_read / RX_CHARACTERS_PER_STEP,
                      status == RX_OK || status == RX_NO_MATCH, summary->over_match_limit};
    }
    rx_trace_free(trace);
    rx_pattern_free(changed);
    return cost;
}

RxText trial_counterexample(Why *why, const Trial *trial)
{
    RxError error;
    RxPattern *changed = question_compile(&trial->question, &error);
    const RxSearch *search = &why->question.search;
    RxEffort effort = {RX_DEFAULT_EFFORT / 50, search->poll, search->poll_data};
    RxDifference difference = {0};
    RxText example = {0};
    if (changed &&
        rx_find_difference(why->debugger->pattern, changed,
                           &(RxComparison){.sameness = RX_SAME_SPAN}, &effort,
                           &difference) == RX_OK &&
        difference.equivalence == RX_EQUIVALENCE_DIFFERS)
        example =
            memory_keep(&why->work.arena, (RxText){difference.example, difference.example_length});
    free(difference.example);
    rx_pattern_free(changed);
    return example;
}

static bool is_offered(const Finding *finding, const Question *question)
{
    for (const Offer *offer = finding->offers; offer < finding->offers + finding->offer_count;
         offer++)
        if (rx_text_equal(offer->question.pattern, question->pattern) &&
            offer->question.setup.options == question->setup.options &&
            rx_text_equal(offer->question.replacement, question->replacement))
            return true;
    return false;
}

Offer *finding_offer(Why *why, Finding *finding, const Trial *trial)
{
    if (!finding || finding->offer_count == MAX_OFFERS || !trial->question.pattern.data ||
        is_offered(finding, &trial->question))
        return NULL;
    Question question = question_hurried(trial->question, why->subject);
    if (why->is_first_only)
        question = judge_question(question, EXPECT_MATCH);
    Outcome outcome = outcome_find(&question, subject_of(why, trial));
    if (!outcome_ran(&outcome)) {
        outcome_free(&outcome);
        return NULL;
    }
    Offer *offer = &finding->offers[finding->offer_count++];
    *offer = (Offer){trial->question, trial->subject, .outcome = outcome};
    return offer;
}

bool why_add_if_it_matters(Why *why, Finding finding, Trial trial)
{
    trial_run(why, &trial);
    if (trial_differs(why, &trial))
        finding_offer(why, why_add(why, finding), &trial);
    return trial_differs(why, &trial);
}
