/* A candidate's rank is what its changes cost, plus a charge for each example that it still fails.
 * The original has no such charge, so all single changes come first, the likeliest before the rest.
 * Once there is a cure, the search goes on a little, for others that are nearly as cheap. */
#include "src/repair/cures/hunt.h"

#include <stdlib.h>

#include "engine/automata/difference.h"
#include "engine/base/interner.h"
#include "src/repair/cures/scene.h"
#include "src/repair/cures/score.h"

/* In units of cost. */
#define SECOND_CHANGE 6   /* the least that one more change could cost */
#define PER_FAILURE 10    /* the charge for a failing example */
#define NO_HEADWAY 14     /* for a change that brought no example nearer */
#define EMPTY_MATCH 8     /* for satisfying an example with a match of nothing */
#define OUT_OF_REACH 20   /* for rewriting more than half of the pattern; then more for each byte */
#define MOST_FOR_EXCESS 3 /* the same where the examples are few */
#define FAR_FETCHED 24    /* from here on, two usual changes may be as good as the cure */
#define PER_BYTE_OF_RESULT 3
#define LEAST_REACH 8 /* bytes */

/* In units of work. */
#define AFTER_A_CURE 1500000
#define AFTER_A_FAR_CURE 12000000
#define USE_EFFORT 500000
#define IDEA_COST 20
#define KEPT_IDEA_COST 700 /* which also bounds the memory that waiting ideas take */
#define PARSE_COST 60
#define PARSE_COST_PER_BYTE 8

#define RANGE_COST 10
#define CASES_COST 1000
#define LARGE_PATTERN 32768
#define HUGE_PATTERN 131072
#define FRESH_MEMORY_COST 90 /* for each byte of such a pattern, beside compiling it */

#define MOST_GUESSED_CHANGES 4
#define MOST_NEW_WAYS 2
#define KEPT_OF_SIFTED 12
#define LEAST_STEPS 20000
#define STEPS_PER_BYTE 100

/* What a candidate's `notes` point to. */
typedef struct {
    uint32_t weight; /* of its failures, as score_miss gives it */
} Notes;

static uint32_t charge_for(uint32_t weight)
{
    return SECOND_CHANGE + weight * (uint32_t)PER_FAILURE / FULL_MISS;
}

typedef struct {
    uint32_t charge;
    bool is_within_reach;
} Size;

static bool is_well_known(SlipKind kind)
{
    return slip_row(kind)->grade <= GRADE_POSSIBLE || kind == SLIP_EXPLODES;
}

/* A well-known slip is worth whatever its cure takes. Other changes should leave the pattern
 * recognisably the user's own. Where the examples are many, they leave room for few accidents, and
 * then it is the size of the change and of its result that tells a good cure from a contrived one.
 */
static Size size_of(const Hunt *hunt, const Candidate *from, SlipKind kind, RxText pattern)
{
    if (is_well_known(kind) && !from->parent)
        return (Size){0, true};
    const Candidate *first = from->parent ? candidate_after(from, 1) : NULL;
    RxText original = first && is_well_known(move_of(first)->slip.kind)
                          ? first->question.pattern
                          : hunt->request->question.pattern;
    uint32_t reach = RX_MAX(LEAST_REACH, (uint32_t)original.length / 2);
    uint32_t distance = text_distance(original, pattern),
             excess = distance - RX_MIN(distance, reach);
    if (!hunt->sieve)
        return (Size){RX_MIN(excess, MOST_FOR_EXCESS), true};
    uint32_t growth =
        (uint32_t)(pattern.length + reach - RX_MIN(pattern.length + reach, original.length));
    return (Size){distance + growth * PER_BYTE_OF_RESULT + (excess > 0 ? OUT_OF_REACH + excess : 0),
                  excess == 0};
}

/* ---- Assessing ---- */

static void join_panel(Hunt *hunt, const Example *example, uint64_t steps)
{
    size_t index = RX_MIN(hunt->panel_count, LARGEST_PANEL - 1);
    hunt->panel[index] = *example;
    hunt->most_steps[index] = LEAST_STEPS + STEPS_PER_BYTE * example->subject.length + 4 * steps;
    hunt->panel_count = index + 1;
}

static bool satisfies_the_rest(Hunt *hunt, const Question *question, const RxPattern *pattern)
{
    const CureRequest *request = hunt->request;
    RxWork *work = &hunt->search.work;
    for (size_t i = 0; i < request->example_count && request->example_count > FIRST_PANEL; i++) {
        Ruling ruling = score_judge(work, question, pattern, &request->examples[i], 0);
        ruling_free(&ruling);
        if (work->status != RX_OK)
            return false;
        if (ruling.kind != RULING_HOLDS) {
            join_panel(hunt, &request->examples[i], 0);
            hunt->sieve = sieve_new(work, hunt->panel, hunt->panel_count);
            return false;
        }
    }
    return true;
}

static Outcome probe(Hunt *hunt, Question question, const RxPattern *pattern, RxText subject)
{
    question = judge_question(question_strict(question, subject), EXPECT_MATCH);
    question.search.offset = 0;
    question.search.max_steps = LEAST_STEPS;
    Outcome outcome =
        pattern ? outcome_find_with(&question, pattern, subject) : outcome_find(&question, subject);
    rx_spend(&hunt->search.work, PARSE_COST + outcome.work);
    return outcome;
}

/* A NULL pattern is compiled. */
static bool takes_anything(Hunt *hunt, const Question *question, const RxPattern *pattern)
{
    static const char *const junk[] = {"~", "q", "7", " ", "\"q' (7),.;:-_/<Z>[@]=&"};
    bool is_verdict = expectation_is_verdict(hunt->panel[0].expectations.items), takes = true;
    for (size_t i = 0; i < RX_COUNT_OF(junk) && takes; i++) {
        Outcome outcome = probe(hunt, *question, pattern, rx_text(junk[i]));
        takes = outcome.status == RX_OK &&
                (is_verdict || outcome_text(&outcome, 0, 0).length == outcome.subject.length);
        outcome_free(&outcome);
    }
    return takes;
}

static bool matches_nothing(Hunt *hunt, const Question *question, const RxPattern *pattern)
{
    const Example *example = hunt->panel;
    while (example < hunt->panel + hunt->panel_count &&
           (example->expectations.items[0].kind != EXPECT_MATCH || example->subject.length == 0))
        example++;
    if (example == hunt->panel + hunt->panel_count || example->expectations.items[0].text.data)
        return false;
    Outcome outcome = probe(hunt, *question, pattern, example->subject);
    bool is_empty = outcome.status == RX_OK && outcome_span(&outcome, 0, 0).end == 0;
    outcome_free(&outcome);
    return is_empty;
}

/* Where every example should fail to match, a pattern that can match nothing would do. */
static bool is_useless(Hunt *hunt, const RxPattern *pattern)
{
    for (size_t i = 0; i < hunt->panel_count; i++)
        if (hunt->panel[i].expectations.items[0].kind != EXPECT_NO_MATCH)
            return false;
    RxError error;
    RxPattern *never = rx_compile_lazily(rx_text("(?!)"), NULL, &error);
    RxWork part = rx_work_part(&hunt->search.work, USE_EFFORT);
    RxDifference difference = {0};
    if (never)
        rx_compare_patterns(&part, pattern, never, &(RxComparison){.sameness = RX_SAME_VERDICT},
                            &difference);
    bool has_finished = part.status == RX_OK;
    rx_work_end(&part);
    free(difference.example);
    rx_pattern_free(never);
    return has_finished && difference.equivalence != RX_EQUIVALENCE_DIFFERS;
}

static Standing accept(Hunt *hunt, Candidate *candidate, const RxPattern *pattern)
{
    const Question *question = &candidate->question;
    bool is_guess = hunt->request->guessing != GRADE_ANY;
    bool is_edited = candidate->proposal->edits.count > 0;
    SlipKind kind = move_of(candidate)->slip.kind;
    if (is_edited && !is_well_known(kind) && takes_anything(hunt, question, pattern) &&
        !takes_anything(hunt, &hunt->request->question, NULL))
        return STANDING_DEAD_END;
    if (is_useless(hunt, pattern))
        return STANDING_DEAD_END;
    bool turns_on = question->setup.options & ~hunt->request->question.setup.options;
    if ((is_edited || turns_on) && matches_nothing(hunt, question, pattern)) {
        if (is_guess)
            return STANDING_DEAD_END;
        candidate->cost += EMPTY_MATCH;
    }
    Size size = size_of(hunt, candidate->parent, kind, question->pattern);
    candidate->cost += size.charge;
    hunt->dearest = RX_MIN(hunt->dearest, candidate->cost + NEARLY_AS_CHEAP);
    bool is_far = candidate->cost >= FAR_FETCHED && !is_guess && !hunt->sieve;
    uint64_t further = is_far ? AFTER_A_FAR_CURE : AFTER_A_CURE;
    if (size.is_within_reach)
        hunt->deadline = RX_MIN(hunt->deadline, hunt->search.work.spent * 5 / 4 + further);
    return STANDING_MET;
}

/* Returns how many of the panel fail. With `only_first`, that is one at most. */
static size_t weigh(Hunt *hunt, const Question *question, const RxPattern *pattern, bool only_first,
                    uint32_t *weight)
{
    const size_t most_weighed = 4;
    RxWork *work = &hunt->search.work;
    size_t failures = 0;
    for (size_t i = 0; i < hunt->panel_count && !(only_first && failures > 0); i++) {
        Ruling ruling = score_judge(work, question, pattern, &hunt->panel[i], hunt->most_steps[i]);
        if (ruling.kind != RULING_HOLDS)
            *weight += ++failures > most_weighed || only_first
                           ? FULL_MISS
                           : score_miss(work, question, pattern, &ruling);
        ruling_free(&ruling);
        if (work->status != RX_OK)
            return hunt->panel_count;
    }
    return failures;
}

/* What compiling took beyond the search's own estimate, which goes by the length alone. */
static uint64_t further_cost(const RxTree *tree)
{
    uint64_t cost =
        tree->source.length > LARGE_PATTERN ? FRESH_MEMORY_COST * tree->source.length : 0;
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (node->kind == RX_NODE_SET && node->members.count > 0)
            cost += RANGE_COST * (uint64_t)node->set->count +
                    (node->options & RX_CASELESS ? CASES_COST : 0);
    return cost;
}

static Standing stand(Search *search, Candidate *candidate, const RxPattern *pattern)
{
    Hunt *hunt = search->goal.data;
    Notes *notes = candidate->notes = rx_take(&search->work, 1, sizeof *notes);
    if (!notes)
        return STANDING_DEAD_END;

    search->enough = search->work.spent > hunt->deadline;
    const Move *move = candidate->parent ? move_of(candidate) : NULL;
    size_t failures = hunt->panel_count;
    if (move && move->is_sifted)
        candidate->cost += move->cost;
    /* The budget leaves a large pattern no second change, so its failures need no weighing. */
    bool is_last = candidate->cost + SECOND_CHANGE > hunt->dearest ||
                   candidate->question.pattern.length > HUGE_PATTERN;
    if (!pattern || (move && move->failures > 0)) {
        failures = pattern ? move->failures : failures;
        notes->weight = (uint32_t)failures * FULL_MISS;
    } else {
        failures = weigh(hunt, &candidate->question, pattern, is_last, &notes->weight);
    }
    if (!move)
        return STANDING_PROMISING;
    if (failures == 0 && satisfies_the_rest(hunt, &candidate->question, pattern))
        return accept(hunt, candidate, pattern);
    if (is_last || (hunt->sieve && candidate->proposal->edits.count == 0))
        return STANDING_DEAD_END;
    if (pattern && (failures < hunt->nearest_failures ||
                    (hunt->nearest && failures == hunt->nearest_failures &&
                     candidate->cost < hunt->nearest->cost))) {
        hunt->nearest = candidate;
        hunt->nearest_failures = failures;
    }
    const Notes *before = candidate->parent->notes;
    candidate->distance =
        charge_for(notes->weight) +
        (notes->weight == before->weight && !move->is_sifted ? NO_HEADWAY : 0) +
        size_of(hunt, candidate->parent, move->slip.kind, candidate->question.pattern).charge;
    return STANDING_PROMISING;
}

/* The compiling is paid for last, so that a candidate which uses up the budget is still judged. */
static Standing assess(Search *search, Candidate *candidate, const RxPattern *pattern)
{
    Standing standing = stand(search, candidate, pattern);
    if (candidate->parent && pattern)
        rx_spend(&search->work, further_cost(rx_pattern_tree(pattern)));
    return standing;
}

/* ---- Proposing ---- */

typedef struct {
    Idea idea;
    uint32_t rank, cost, failures;
    uint64_t signature;
} Sifted;

/* The ideas for one candidate. */
typedef struct {
    Hunt *hunt;
    const Candidate *from;
    RxSetup setup;
    Sifted best[KEPT_OF_SIFTED]; /* by rank */
    size_t count;
} Round;

static RxText keep(Hunt *hunt, RxText text)
{
    return text.data ? RX_FILL(&hunt->search.work, "%", text) : text;
}

static void pass_on(Hunt *hunt, const Idea *idea, Move move)
{
    Proposal proposal = {.edits = idea->edits, .cost = move.is_sifted ? 0 : move.cost};
    for (size_t i = 0; i < proposal.edits.count; i++)
        proposal.edits.items[i].text = keep(hunt, proposal.edits.items[i].text);
    Question call;
    if (idea->call) {
        call = *idea->call;
        call.replacement = keep(hunt, call.replacement);
        proposal.call = &call;
    }
    move.slip = idea->slip;
    move.better = keep(hunt, idea->better);
    Move *kept = rx_take(&hunt->search.work, 1, sizeof *kept);
    if (!kept || !rx_spend(&hunt->search.work, KEPT_IDEA_COST))
        return;
    *kept = move;
    proposal.detail = kept;
    search_propose(&hunt->search, proposal);
}

static bool is_new(Hunt *hunt, uint64_t hash)
{
    uint32_t count = hunt->sifted.count;
    return rx_keys_add(&hunt->search.work, &hunt->sifted, &hash) == count;
}

/* Of those that do the same, only the best is worth keeping. */
static void shortlist(Round *round, const Sifted *sifted)
{
    size_t at = 0;
    while (at < round->count && round->best[at].signature != sifted->signature)
        at++;
    if (at == round->count && round->count < KEPT_OF_SIFTED)
        round->count++;
    else if (round->best[at = RX_MIN(at, round->count - 1)].rank <= sifted->rank)
        return;
    for (; at > 0 && round->best[at - 1].rank > sifted->rank; at--)
        round->best[at] = round->best[at - 1];
    round->best[at] = *sifted;
}

/* Returns false for an idea that only the engine can assess. */
static bool sift(Scene *scene, Round *round, const Idea *idea, uint32_t cost)
{
    Hunt *hunt = round->hunt;
    RxText text = rx_edits_apply(&idea->edits, scene->source, &scene->work->arena);
    uint64_t hash = round->setup.options;
    for (size_t i = 0; i < text.length; i++)
        hash = rx_hash_mix(hash, (uint8_t)text.data[i]);
    if (!text.data || !is_new(hunt, hash))
        return true;
    Size size = size_of(hunt, round->from, idea->slip.kind, text);
    if (round->from->parent && !size.is_within_reach && scene_is_exercise(scene))
        return true;
    RxError error;
    RxTree *tree = rx_parse(text, &round->setup, &error);
    rx_spend(scene->work, PARSE_COST + PARSE_COST_PER_BYTE * (uint64_t)text.length);
    Sifting sifting = {0};
    rx_spend(scene->work, tree && !scene_is_exercise(scene) ? further_cost(tree) : 0);
    bool is_sifted = tree && sieve_sift(scene->work, hunt->sieve, tree, &sifting);
    rx_tree_free(tree);
    if (!is_sifted)
        return !tree || (round->from->parent && scene_is_exercise(scene));
    uint32_t failures = sifting.missed + sifting.let_in;
    uint64_t deed = rx_hash_mix(sifting.signature, size.charge);
    if (failures == 0)
        pass_on(hunt, idea, (Move){.is_sifted = true, .cost = cost});
    else if (rx_keys_find(&hunt->sifted, &deed) == RX_NONE)
        shortlist(round, &(Sifted){*idea, cost + charge_for(failures * FULL_MISS) + size.charge,
                                   cost, failures, deed});
    return true;
}

/* A cure is no list of the examples. */
static bool has_enough_new_ways(const Candidate *candidate)
{
    size_t count = 0;
    for (; candidate->parent; candidate = candidate->parent)
        count += move_of(candidate)->slip.kind == SLIP_NO_SUCH_ALTERNATIVE;
    return count >= MOST_NEW_WAYS;
}

static void take_idea(Scene *scene, const Idea *idea)
{
    Round *round = scene->data;
    Hunt *hunt = round->hunt;
    uint32_t cost = idea_cost(idea);

    if (!rx_spend(scene->work, IDEA_COST) || round->from->cost + cost > hunt->dearest ||
        (idea->slip.kind == SLIP_NO_SUCH_ALTERNATIVE && has_enough_new_ways(round->from)))
        return;
    if (idea->call && round->from->parent && scene_is_exercise(scene) && hunt->sieve)
        return;
    if (!hunt->sieve || idea->call || !sift(scene, round, idea, cost))
        pass_on(hunt, idea, (Move){.cost = cost});
}

static void propose(Search *search, const Candidate *from, const RxPattern *pattern)
{
    Hunt *hunt = search->goal.data;
    search->enough = search->work.spent > hunt->deadline;
    if (search->enough || from->cost + SECOND_CHANGE > hunt->dearest)
        return;
    Round round = {hunt, from, .setup = question_setup(&from->question)};
    /* The scratch memory has a budget of its own, as the search's is in use meanwhile. */
    RxEffort effort = search->work.effort;
    effort.work = rx_work_left(&search->work) + 1;
    RxWork scratch = rx_work_start(&effort);
    Scene scene = {.work = &scratch,
                   .question = &from->question,
                   .examples = hunt->panel,
                   .example_count = hunt->panel_count,
                   .boldest = hunt->request->guessing,
                   .asked = &candidate_after(from, 0)->question,
                   .take = take_idea,
                   .data = &round};
    scene_propose(&scene, pattern);
    question_make_room(pattern);
    for (const Sifted *one = round.best; one < round.best + round.count; one++)
        if (is_new(hunt, one->signature))
            pass_on(hunt, &one->idea,
                    (Move){.is_sifted = true, .cost = one->cost, .failures = one->failures});
    if (scratch.status != RX_OK)
        rx_work_fail(&search->work, scratch.status);
    rx_spend(&search->work, scratch.spent);
    rx_work_end(&scratch);
}

static bool passes_over(Search *search, const Candidate *from, const Proposal *proposal)
{
    const Hunt *hunt = search->goal.data;
    return from->cost + ((const Move *)proposal->detail)->cost > hunt->dearest;
}

/* ---- The whole ---- */

/* Those that fail come first, since they are what sends most candidates away. */
static void choose_panel(Hunt *hunt, const bool *holds, const uint64_t *steps)
{
    const CureRequest *request = hunt->request;
    size_t of_sense[2] = {0};
    for (size_t i = 0; i < request->example_count; i++)
        of_sense[holds[i]]++;
    for (int sense = 0; sense < 2; sense++) {
        size_t stride =
            request->example_count > FIRST_PANEL ? 4 * of_sense[sense] / FIRST_PANEL + 1 : 1;
        for (size_t i = 0, seen = 0; i < request->example_count; i++)
            if (holds[i] == sense && seen++ % stride == 0)
                join_panel(hunt, &request->examples[i], steps[i]);
    }
}

bool hunt_run(Hunt *hunt, const CureRequest *request, const bool *holds, const uint64_t *steps)
{
    const Question *question = &request->question;
    bool is_guess = request->guessing != GRADE_ANY;
    Goal goal = {propose, assess, passes_over, is_guess ? MOST_GUESSED_CHANGES : MOST_MENDS, hunt};
    if (request->guessing == GRADE_GUESS || (is_guess && request->examples[0].subject.length == 0))
        goal.most_changes = 1;
    RxEffort effort = {request->work ? request->work : CURES_DEFAULT_WORK, question->search.poll,
                       question->search.poll_data};
    *hunt = (Hunt){.search = search_start(&goal, &effort),
                   .request = request,
                   .sifted.width = 1,
                   .dearest = UINT32_MAX,
                   .deadline = UINT64_MAX};
    hunt->search.original = request->pattern;
    choose_panel(hunt, holds, steps);
    for (size_t i = 0; i < request->example_count && hunt->nearest_failures < hunt->panel_count;
         i++)
        hunt->nearest_failures += !holds[i];
    if (hunt->panel_count >= LEAST_REACH && question->search.offset == 0)
        hunt->sieve = sieve_new(&hunt->search.work, hunt->panel, hunt->panel_count);
    return search_run(&hunt->search, question);
}
