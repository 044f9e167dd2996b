#include "src/base/memory.h"
#include "src/features/why/inquiries.h"

/* All trials together: about as much as reading this many bytes of subject. */
#define BUDGET 150000000
/* The search that gives the verdict is cut short where it would take seconds. */
#define VERDICT_STEPS 50000000
#define LONGEST_GONE_THROUGH (1 << 20)
#define MOST_EXAMINED_MATCHES 20

static void find_verdict(Why *why)
{
    Question question = why->question;
    uint64_t *steps = &question.search.max_steps, enough = VERDICT_STEPS + 20 * why->subject.length;
    *steps = *steps > 0 ? RX_MIN(*steps, enough) : enough;
    why->is_first_only = why->subject.length > LONGEST_GONE_THROUGH;
    if (why->is_first_only)
        question = judge_question(question, EXPECT_MATCH);
    why->outcome = outcome_find_with(&question, why->debugger->pattern, why->subject);
    if (why->outcome.status == RX_OK)
        why->groups = why->outcome.spans.items;
}

/* Where a cure matches is where the match was meant, so a failure there says more than one that got
 * no further somewhere else. */
static void refocus(Why *why)
{
    const Offer *cure = NULL;
    for (size_t i = why->findings.count; i-- > 0;) {
        const Finding *finding = &why->findings.items[i];
        if (finding->offer_count > 0 && finding->offers[0].outcome.status == RX_OK)
            cure = &finding->offers[0];
    }
    const Furthest *best = &why->furthest;
    uint32_t start = cure ? outcome_span(&cure->outcome, 0, 0).start : 0;
    if (!cure || why->debugger->interrupted || cure->subject.data || start == best->attempt ||
        start < why->offset)
        return;
    Furthest there =
        path_find_furthest_from(why->debugger->pattern, why->subject, why->question.search, start);
    bool got_nowhere = best->pos <= best->attempt;
    if (there.step > 0 && (there.progress >= best->progress || got_nowhere || best->partial)) {
        there.partial = best->partial;
        why->furthest = there;
    }
}

static void explain_failure(Why *why)
{
    why->furthest = path_find_furthest(why->debugger->pattern, why->subject, why->question.search);
    if (why->debugger->interrupted)
        return;
    /* After an explosion, making the pattern fit would only hide the trouble. */
    bool may_guess = why->findings.count == 0;
    bool found = inquire_into_subject(why);
    found = inquire_into_slips(why, GRADE_POSSIBLE) || found;
    found = inquire_into_flavors(why) || found;
    if (found)
        refocus(why);
    else if (may_guess)
        inquire_into_slips(why, GRADE_GUESS);
}

static Path follow_match(Why *why)
{
    const size_t near = 10000;
    RxSearch search = why->question.search;
    search.offset = why->offset;
    size_t start = why->groups[0].start;
    Path path = {0};
    if (start < search.offset + near)
        path = path_of_match(why->debugger->pattern, why->subject, search);
    if (path.count == 0 && start > search.offset && !why->debugger->interrupted) {
        /* The attempts before the match are too many to follow. */
        free(path.items);
        search.offset = start;
        path = path_of_match(why->debugger->pattern, why->subject, search);
    }
    /* A search that starts afresh can find another: after \K, or after an empty match. */
    if (path.count > 0 && path.items[path.count - 1].end != why->groups[0].end)
        path.count = 0;
    return path;
}

static void explain_match(Why *why, size_t index)
{
    why->match = index;
    why->groups = why->outcome.spans.items + index * why->outcome.group_count;
    why->offset =
        index > 0 ? outcome_span(&why->outcome, index - 1, 0).end : why->question.search.offset;
    Path path = follow_match(why);
    if (index == 0 || path.count > 0) {
        inquire_into_characters(why, &path);
        inquire_into_alternatives(why, &path);
        inquire_into_repeats(why, &path);
        inquire_into_extent(why, &path);
        inquire_into_stack(why, &path);
    }
    free(path.items);
}

static void explain_matches(Why *why)
{
    inquire_into_notation(why);
    inquire_into_call(why);
    explain_match(why, 0);
    inquire_into_flavors(why);
    size_t count = RX_MIN(outcome_match_count(&why->outcome), MOST_EXAMINED_MATCHES);
    for (size_t i = 1; i < count && !why_is_spent(why); i++)
        if (!span_is_empty(outcome_span(&why->outcome, i, 0)))
            explain_match(why, i);
}

static void explain_subject(Why *why)
{
    RxStatus status = why->outcome.status;
    if (status == RX_BAD_PATTERN) {
        bool found = inquire_into_slips(why, GRADE_POSSIBLE);
        if (!inquire_into_flavors(why) && !found && why->subject.length > 0)
            inquire_into_slips(why, GRADE_GUESS);
    } else if (status == RX_BAD_SUBJECT) {
        Trial as_bytes = trial_switching(why, 0, RX_UTF);
        if (trial_run(why, &as_bytes))
            finding_offer(why, why_add(why, (Finding){.reason = REASON_NOT_UTF}), &as_bytes);
    } else if (status == RX_BAD_TEMPLATE) {
        inquire_into_notation(why);
    } else if (status != RX_STOPPED && why->tree) {
        inquire_into_cost(why);
    }
    if (why->debugger->interrupted)
        return;
    if (status == RX_OK)
        explain_matches(why);
    else if (status == RX_NO_MATCH)
        explain_failure(why);
    else if (status == RX_RUN_ERROR)
        inquire_into_flavors(why);
}

bool why_is_about_subject(const Why *why)
{
    return !why_has_failures(why) &&
           debugger_example(why->debugger, why->debugger->current).expectations.count == 0;
}

Why *why_new(Debugger *debugger)
{
    Why *why = memory_alloc(1, sizeof *why);
    Question question = debugger_question(debugger);
    *why = (Why){
        .work = rx_work_start(&(RxEffort){BUDGET, question.search.poll, question.search.poll_data}),
        .debugger = debugger,
        .question = question,
        .tree = debugger->pattern ? rx_pattern_tree(debugger->pattern) : NULL,
        .subject = debugger_subject(debugger),
        .outcome = {.status = debugger->error.status, .error = debugger->error},
        .offset = question.search.offset};
    if (debugger->pattern)
        find_verdict(why);
    inquire_into_wishes(why);
    if (why_is_about_subject(why))
        explain_subject(why);
    return why;
}

void why_free(Why *why)
{
    for (size_t i = 0; i < why->findings.count; i++)
        for (size_t j = 0; j < why->findings.items[i].offer_count; j++)
            outcome_free(&why->findings.items[i].offers[j].outcome);
    free(why->findings.items);
    for (size_t i = 0; i < RX_COUNT_OF(why->guesses); i++)
        cures_free(why->guesses[i]);
    cures_free(why->wishes.cures);
    ruling_free(&why->wishes.ruling);
    free(why->wishes.list.items);
    free(why->wishes.subjects.items);
    outcome_free(&why->outcome);
    rx_diagnosis_free(why->diagnosis);
    rx_work_end(&why->work);
    free(why);
}

size_t why_offer_count(const Why *why)
{
    size_t count = why_has_failures(why) ? why->wishes.cures->count : 0;
    for (size_t i = 0; i < why->findings.count; i++)
        count += why->findings.items[i].offer_count;
    return count;
}

void why_take(const Why *why, size_t number, Debugger *debugger)
{
    if (why_has_failures(why)) {
        debugger_set_question(debugger, &why->wishes.cures->items[number - 1].question);
        return;
    }
    const Finding *finding = why->findings.items;
    for (; number > finding->offer_count; finding++)
        number -= finding->offer_count;
    const Offer *offer = &finding->offers[number - 1];
    debugger_set_question(debugger, &offer->question);
    if (offer->subject.data)
        debugger_set_subject(debugger, offer->subject);
}

bool why_step_is_traced(const Why *why)
{
    return why->furthest.offset == why->question.search.offset;
}
