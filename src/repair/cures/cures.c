/* Runs the hunt, and reviews what it brings home: drops cures that add nothing to a better one,
 * puts those last that are slower, and looks for a subject on which the best ones disagree. */
#include "src/repair/cures/cures.h"

#include "engine/automata/difference.h"
#include "engine/edit/changes.h"
#include "src/base/memory.h"
#include "src/repair/cures/hunt.h"
#include "src/repair/cures/scene.h"
#include "src/repair/cures/score.h"

#define MOST_REVIEWED 9
#define MOST_RIVALS 100
#define FIRST_FEW 3 /* a cure after these must be about as cheap as the best */
#define AS_CHEAP 3
#define LONGEST_REVIEWED 2000 /* bytes of pattern */
#define REVIEW_EFFORT 600000  /* for each growth, and each comparison */
#define SLOWER 4              /* the cost of growing faster */

/* ---- From candidates to cures ---- */

static Question keep_question(Cures *cures, Question question)
{
    question.pattern = memory_keep(&cures->arena, question.pattern);
    question.setup.shared_sets = NULL;
    if (question.replacement.data)
        question.replacement = memory_keep(&cures->arena, question.replacement);
    return question;
}

/* Where the item of a candidate's last change is in the original pattern. */
static RxSpan origin_of(const Candidate *candidate)
{
    const Move *move = move_of(candidate);
    if (slip_row(move->slip.kind)->topic == TOPIC_TEMPLATE)
        return NO_SPAN;
    RxSpan span = move->slip.item;
    const RxEdits *edits = &candidate->proposal->edits;
    if (span.end == 0 && edits->count == 0)
        return NO_SPAN;
    if (span.end == 0)
        span = edits->items[0].span;
    for (candidate = candidate->parent; candidate->parent; candidate = candidate->parent) {
        edits = &candidate->proposal->edits;
        uint32_t start = rx_edits_origin(edits, span.start);
        span = (RxSpan){start, RX_MAX(start, rx_edits_origin(edits, span.end))};
    }
    return span;
}

static Mend mend_of(Cures *cures, const Candidate *candidate)
{
    const Move *move = move_of(candidate);
    Mend mend = {move->slip, keep_question(cures, candidate->parent->question), move->better,
                 origin_of(candidate)};
    Idea idea = {move->slip, candidate->proposal->edits, .better = move->better};
    mend.better = idea_better(&idea, mend.before.pattern, &cures->arena);
    return mend;
}

static Cure cure_of(Cures *cures, const Candidate *candidate)
{
    Cure cure = {keep_question(cures, candidate->question), .mend_count = candidate->changes,
                 .changed = NO_SPAN};
    RxEdits edits =
        rx_edits_between(candidate_after(candidate, 0)->question.pattern, cure.question.pattern);
    if (edits.count > 0)
        cure.changed = (RxSpan){edits.items[0].span.start, edits.items[edits.count - 1].span.end};
    for (; candidate->parent; candidate = candidate->parent)
        cure.mends[candidate->changes - 1] = mend_of(cures, candidate);
    return cure;
}

/* ---- The review ---- */

static bool has_change_like(const Candidate *candidate, const Candidate *model)
{
    RxSpan place = origin_of(model);
    for (; candidate->parent; candidate = candidate->parent) {
        RxSpan own = origin_of(candidate);
        if (move_of(candidate)->slip.kind == move_of(model)->slip.kind && own.start <= place.end &&
            place.start <= own.end)
            return true;
    }
    return false;
}

/* Whether it makes all the other's changes, and more. */
static bool only_adds_to(const Candidate *candidate, const Candidate *other)
{
    bool adds = candidate->changes > other->changes;
    for (; adds && other->parent; other = other->parent)
        adds = has_change_like(candidate, other);
    return adds;
}

static RxEffort review_effort(const Question *question)
{
    return (RxEffort){REVIEW_EFFORT, question->search.poll, question->search.poll_data};
}

static RxGrowth growth_of(const Question *question)
{
    RxSetup setup = question_setup(question);
    RxEffort effort = review_effort(question);
    RxError error;
    RxDiagnosis *diagnosis =
        rx_diagnose_call(question->pattern, &setup, question->search.all, &effort, &error);
    RxGrowth growth = diagnosis ? diagnosis->growth : (RxGrowth){RX_GROWTH_UNKNOWN, 0};
    rx_diagnosis_free(diagnosis);
    return growth;
}

/* A subject on which they differ in that way; else NULL data, and `are_alike` says if there is
 * none. */
static RxText difference(Cures *cures, const Question *a, const Question *b, RxSameness sameness,
                         bool *are_alike)
{
    RxError error;
    RxPattern *first = question_compile(a, &error), *second = question_compile(b, &error);
    RxEffort effort = review_effort(a);
    RxDifference found = {0};
    RxText subject = {0};
    bool ran = first && second &&
               rx_find_difference(first, second, &(RxComparison){.sameness = sameness}, &effort,
                                  &found) == RX_OK;
    *are_alike = ran && found.equivalence == RX_EQUIVALENCE_PROVED;
    if (ran && found.equivalence == RX_EQUIVALENCE_DIFFERS)
        subject = memory_keep(&cures->arena, (RxText){found.example, found.example_length});
    free(found.example);
    rx_pattern_free(first);
    rx_pattern_free(second);
    return subject;
}

typedef struct {
    const Candidate *candidate;
    uint32_t rank;
    RxGrowth growth;
    bool is_slower;
} Entry;

typedef struct {
    Cures *cures;
    RxSameness sameness; /* what the examples care about */
    bool is_thorough;
    Entry entries[MOST_REVIEWED];
    size_t count;
} Review;

static bool adds_nothing(Review *review, const Search *search, const Candidate *candidate)
{
    for (size_t i = 0; i < RX_MIN(search->met.count, (size_t)MOST_RIVALS); i++)
        if (only_adds_to(candidate, search->met.items[i]))
            return true;
    const Question *question = &candidate->question;
    for (const Entry *entry = review->entries; entry < review->entries + review->count; entry++) {
        const Question *other = &entry->candidate->question;
        bool are_alike = false;
        if (review->is_thorough && !entry->is_slower && question->search.all == other->search.all &&
            question->setup.options == other->setup.options &&
            rx_text_equal(question->replacement, other->replacement))
            difference(review->cures, other, question, review->sameness, &are_alike);
        if (are_alike)
            return true;
    }
    return false;
}

static void enter(Review *review, const Candidate *candidate, RxGrowth original)
{
    Entry entry = {.candidate = candidate};
    if (review->is_thorough && original.kind != RX_GROWTH_UNKNOWN) {
        entry.growth = growth_of(&candidate->question);
        entry.is_slower =
            entry.growth.kind != RX_GROWTH_UNKNOWN && rx_growth_exceeds(entry.growth, original);
    }
    entry.rank =
        candidate->cost +
        (entry.is_slower ? SLOWER * (entry.growth.kind == RX_GROWTH_EXPONENTIAL ? 2U : 1U) : 0);
    size_t at = review->count++;
    for (; at > 0 && review->entries[at - 1].rank > entry.rank; at--)
        review->entries[at] = review->entries[at - 1];
    review->entries[at] = entry;
}

/* Whether there is a match is the easiest question to answer, so it is asked if it can be. */
static void find_doubt(Review *review)
{
    const size_t most_rivals = 3;
    Cures *cures = review->cures;
    bool are_alike;
    for (int round = 0; round < (review->sameness == RX_SAME_VERDICT ? 1 : 2); round++)
        for (size_t i = 1; i < RX_MIN(cures->count, most_rivals) && !cures->doubt.subject.data; i++)
            cures->doubt =
                (Doubt){difference(cures, &cures->items[0].question, &cures->items[i].question,
                                   round == 0 ? RX_SAME_VERDICT : review->sameness, &are_alike),
                        i};
}

static RxSameness sameness_for(const CureRequest *request)
{
    RxSameness sameness = RX_SAME_VERDICT;
    for (size_t i = 0; i < request->example_count; i++)
        for (size_t j = 0; j < request->examples[i].expectations.count; j++)
            if (!expectation_is_verdict(&request->examples[i].expectations.items[j]))
                sameness = request->question.search.all ? RX_SAME_MATCHES : RX_SAME_CAPTURES;
    return sameness;
}

static void review_answers(Cures *cures, const CureRequest *request, const Search *search)
{
    Review review = {cures, sameness_for(request),
                     .is_thorough = request->guessing == GRADE_ANY && !request->unreviewed &&
                                    !cures->stopped &&
                                    request->question.pattern.length <= LONGEST_REVIEWED};
    RxGrowth original = {RX_GROWTH_UNKNOWN, 0};
    if (review.is_thorough && search->met.count > 0) {
        RxError error;
        RxPattern *pattern = question_compile(&request->question, &error);
        original = pattern ? growth_of(&request->question) : rx_growth_of_degree(2);
        rx_pattern_free(pattern);
    }
    for (size_t i = 0;
         i < RX_MIN(search->met.count, 2 * (size_t)MOST_REVIEWED) && review.count < MOST_REVIEWED;
         i++) {
        const Candidate *candidate = search->met.items[i];
        if (review.count >= MOST_CURES && review.entries[MOST_CURES - 1].rank <= candidate->cost)
            break;
        uint32_t margin = review.count < FIRST_FEW ? NEARLY_AS_CHEAP : AS_CHEAP;
        if (candidate->cost <= search->met.items[0]->cost + margin &&
            !adds_nothing(&review, search, candidate))
            enter(&review, candidate, original);
    }
    for (; cures->count < RX_MIN(review.count, MOST_CURES); cures->count++) {
        const Entry *entry = &review.entries[cures->count];
        Cure *cure = &cures->items[cures->count];
        *cure = cure_of(cures, entry->candidate);
        cure->growth = entry->growth;
        cure->is_slower = entry->is_slower;
    }
    if (review.is_thorough)
        find_doubt(&review);
}

/* ---- The whole ---- */

/* Returns how many fail. `holds` and `steps` may be NULL. */
static size_t judge_all(Cures *cures, const CureRequest *request, const Question *question,
                        bool *holds, uint64_t *steps)
{
    RxError error;
    bool is_own = question == &request->question && request->pattern;
    RxPattern *compiled = is_own ? NULL : question_compile(question, &error);
    const RxPattern *pattern = is_own ? request->pattern : compiled;
    RxWork work =
        rx_work_start(&(RxEffort){UINT64_MAX, question->search.poll, question->search.poll_data});
    size_t failures = 0;
    for (size_t i = 0; i < request->example_count; i++) {
        Ruling ruling = {.kind = RULING_UNDECIDED};
        uint64_t before = work.spent;
        if (pattern && work.status == RX_OK)
            ruling = score_judge(&work, question, pattern, &request->examples[i], 0);
        failures += ruling.kind != RULING_HOLDS;
        if (holds) {
            holds[i] = ruling.kind == RULING_HOLDS;
            steps[i] = ruling.kind == RULING_UNDECIDED ? 0 : work.spent - before;
        }
        ruling_free(&ruling);
    }
    cures->stopped |= work.status == RX_STOPPED;
    rx_work_end(&work);
    rx_pattern_free(compiled);
    return failures;
}

static void hunt_for_cures(Cures *cures, const CureRequest *request, const uint64_t *steps)
{
    Hunt *hunt = memory_alloc(1, sizeof *hunt);
    cures->stopped = !hunt_run(hunt, request, cures->holds, steps);
    rx_pattern_free(hunt->search.pattern); /* it may be large */
    hunt->search.pattern = NULL;
    review_answers(cures, request, &hunt->search);
    if (cures->count == 0 && hunt->nearest && !cures->stopped && request->guessing == GRADE_ANY) {
        size_t failures = judge_all(cures, request, &hunt->nearest->question, NULL, NULL);
        if (failures < cures->failures) {
            cures->nearest = cure_of(cures, hunt->nearest);
            cures->nearest.failures = failures;
        }
    }
    search_free(&hunt->search);
    free(hunt);
}

Cures *cures_find(const CureRequest *asked)
{
    Cures *cures = memory_alloc(1, sizeof *cures);
    CureRequest request = *asked;
    request.question = keep_question(cures, request.question); /* for the NUL after its texts */
    RxArena sets = {0};
    request.question.setup.shared_sets = rx_set_store_new(&sets);
    cures->holds = memory_alloc(request.example_count + 1, sizeof *cures->holds);
    uint64_t *steps = memory_alloc(request.example_count + 1, sizeof *steps);
    cures->failures = judge_all(cures, &request, &request.question, cures->holds, steps);
    while (cures->failures > 0 && cures->holds[cures->first_failing])
        cures->first_failing++;
    if (cures->failures > 0 && !cures->stopped) {
        cures->contradiction = contradiction_find(request.examples, request.example_count);
        if (!cures->contradiction.expectations[0])
            hunt_for_cures(cures, &request, steps);
    }
    free(steps);
    rx_arena_free(&sets);
    return cures;
}

void cures_free(Cures *cures)
{
    if (!cures)
        return;
    rx_arena_free(&cures->arena);
    free(cures->holds);
    free(cures);
}
