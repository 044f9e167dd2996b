/* The checks that a proposed fix must pass, the cheapest first. */
#include <math.h>

#include "engine/automata/sampler.h"
#include "engine/growth/overflow.h"
#include "engine/growth/survey.h"
#include "src/base/memory.h"
#include "src/repair/fixes/version.h"

enum {
    SCREEN_COST = 2000, /* the input that screens a fix is the shortest that takes this long */
    SCREEN_STEPS = 2000000,
    EVERYDAY_USAGES = 16,
    USAGE_ROUNDS = 5,
    MOST_USAGES = 32,
    USAGES_PER_LOSS = 12,
    USAGE_STEPS = 20000,
    SHARE = 10, /* of the effort, for each check of one candidate */

    /* Distances, on the scale of the ideas' costs. */
    PER_DEGREE = 30,
    EXPONENTIAL_DEGREE = 9,
    PER_FAULT_CURED = 20,
    FOR_DIFFERING = 400,
    PER_LOST_USAGE = 20,
};

uint64_t finder_share(const Finder *finder)
{
    return finder->search.work.effort.work / SHARE;
}

RxCall finder_call(Finder *f, const RxPattern *pattern)
{
    RxCall call = {pattern, f->original.all, f->original.optimized};
    if (!rx_keeps_shortcuts(pattern))
        return call;
    RxSetup setup = question_setup(&f->question);
    rx_pattern_free(f->variant);
    call.pattern = f->variant = rx_compile_variant(&f->search.work, rx_pattern_source(pattern),
                                                   &setup, call.optimized, 0, NULL);
    if (!f->variant)
        memory_exhausted();
    return call;
}

Pairing finder_pairing(const Finder *finder, const RxPattern *fixed)
{
    return (Pairing){finder->original.pattern,
                     fixed,
                     finder->original.all,
                     finder->hints,
                     HINT_COUNT,
                     .offset = 0};
}

/* ---- Usages ---- */

static Outcome run(Finder *f, const RxPattern *pattern, RxText subject)
{
    Question question = {.search = {.all = f->original.all, .max_steps = USAGE_STEPS}};
    Outcome outcome = outcome_find_with(&question, pattern, subject);
    rx_spend(&f->search.work, 100 + 4 * subject.length + outcome.work);
    return outcome;
}

static void add_usage(Finder *f, RxText text, size_t least_matches)
{
    Usage usage = {text, run(f, f->original.pattern, text)};
    if (f->usages.count < MOST_USAGES && outcome_ran(&usage.outcome) &&
        outcome_match_count(&usage.outcome) >= least_matches)
        PUSH(&f->usages, usage);
    else
        outcome_free(&usage.outcome);
}

void finder_prepare(Finder *f)
{
    RxWork *work = &f->search.work;
    const RxDiagnosis *d = f->diagnosis;
    for (uint32_t i = 0; i < HINT_COUNT; i++) {
        f->hints[i] = rx_witness_text(d->series.count ? &d->worst : &d->overflow.witness, i + 1,
                                      &work->arena);
        if (!f->hints[i].data)
            memory_exhausted();
    }
    static const char *const settings[] = {"%", "to %", "%", "to\n%"};
    RxSampler sampler = {.work = work, .tree = rx_pattern_tree(f->original.pattern)};
    for (const char *letter = "abcx12  "; *letter; letter++)
        (void)RX_APPEND(work, &sampler.palette, (uint8_t)*letter);
    for (size_t i = 0; i < EVERYDAY_USAGES; i++) {
        sampler.codes.count = 0;
        sampler.stretch = i % 3 == 0 ? 0 : USAGE_ROUNDS;
        rx_sample(&sampler, sampler.tree->root);
        bool twice = f->original.all && i % 4 == 0 && RX_APPEND(work, &sampler.codes, ' ');
        if (twice)
            rx_sample(&sampler, sampler.tree->root);
        add_usage(f, RX_FILL(work, settings[i % RX_COUNT_OF(settings)], rx_sampler_text(&sampler)),
                  twice ? 2 : 1);
    }
    f->everyday_count = f->usages.count;
}

void finder_free(Finder *f)
{
    for (size_t i = 0; i < f->usages.count; i++)
        outcome_free(&f->usages.items[i].outcome);
    for (size_t i = 0; i < f->versions.count; i++)
        rx_arena_free(&f->versions.items[i]->diagnosis.arena);
    rx_pattern_free(f->variant);
    free(f->usages.items);
    free((void *)f->versions.items);
    search_free(&f->search);
}

static bool has_same_matches(const Outcome *a, const Outcome *b)
{
    bool same = outcome_match_count(a) == outcome_match_count(b);
    for (size_t match = 0; same && match < outcome_match_count(a); match++) {
        RxSpan x = outcome_span(a, match, 0), y = outcome_span(b, match, 0);
        same = x.start == y.start && x.end == y.end;
    }
    return same;
}

/* Notes whether the pattern differs on some usage, and how many everyday matches it moves. It stops
 * at the first difference if none is allowed. */
static void try_usages(Finder *f, const RxPattern *pattern, bool may_differ, Version *version)
{
    /* What a repeated group last captured is seldom used, so a simpler pattern may change that. */
    bool minds_groups = !version->joins_rounds;
    for (size_t i = f->usages.count; i-- > 0 && (may_differ || !version->likeness.example.data);) {
        const Usage *usage = &f->usages.items[i];
        Outcome outcome = run(f, pattern, usage->text);
        if (outcome_ran(&outcome) && !outcome_equal(&outcome, &usage->outcome)) {
            version->lost += i < f->everyday_count &&
                             (minds_groups || !has_same_matches(&outcome, &usage->outcome));
            version->likeness =
                (Likeness){RX_EQUIVALENCE_DIFFERS, .convincing = true, .example = usage->text};
        }
        outcome_free(&outcome);
    }
}

/* ---- The checks ---- */

/* What the pattern costs on its parent's slow input, as a part of what the parent does. */
static double cost_ratio(Finder *f, const RxDiagnosis *parent, const RxPattern *pattern,
                         bool limits)
{
    if (parent->series.count == 0)
        return 0;
    const RxSample *before = parent->series.samples;
    while (before < &parent->series.samples[parent->series.count - 1] &&
           (limits || before->steps < SCREEN_COST))
        before++;
    RxSample after;
    RxCall call = finder_call(f, pattern);
    if (!rx_count_search(&f->search.work, &call, &parent->worst, before->times,
                         (uint64_t)RX_MIN(before->steps, SCREEN_STEPS), &after))
        return 1;
    return (double)((after.steps + after.characters_read) /
                    (before->steps + before->characters_read));
}

/* An idea that must keep the matches is held to its parent's, where those are not the original's.
 */
static bool keeps_parents_matches(Finder *f, const Candidate *candidate, const RxPattern *pattern)
{
    RxError error;
    RxPattern *parent = question_compile(&candidate->parent->question, &error);
    if (!parent)
        memory_exhausted();
    Pairing pairing = finder_pairing(f, pattern);
    pairing.old = parent;
    Likeness likeness = likeness_find(&f->search.work, finder_share(f), &pairing);
    rx_pattern_free(parent);
    return !likeness_differs(&likeness) && likeness.convincing;
}

/* A fix that moves many everyday matches is of no use, however quick. */
static bool matches_well_enough(Finder *f, const Candidate *candidate, const RxPattern *pattern,
                                Version *version)
{
    Licence licence = idea_of(candidate->proposal)->licence;
    bool parent_differs = likeness_differs(&version_of(candidate->parent)->likeness);
    try_usages(f, pattern, parent_differs || licence != LICENCE_SAME, version);
    if ((!f->desperate || version->joins_rounds) &&
        version->lost > f->everyday_count / USAGES_PER_LOSS)
        return false;
    if (parent_differs && idea_of(candidate->proposal)->family == FAMILY_SKIPPING)
        return false;
    if (parent_differs || licence == LICENCE_RESORT) {
        version->likeness.equivalence = RX_EQUIVALENCE_DIFFERS;
        return licence != LICENCE_SAME || keeps_parents_matches(f, candidate, pattern);
    }
    if (!likeness_differs(&version->likeness)) {
        Pairing pairing = finder_pairing(f, pattern);
        version->likeness = likeness_find(&f->search.work, finder_share(f), &pairing);
        if (version->likeness.example.data)
            add_usage(f, version->likeness.example, 0);
    }
    /* Passing over starts goes wrong on few subjects, which tests are likely to miss. */
    if (version->families >> FAMILY_SKIPPING & 1 &&
        version->likeness.equivalence == RX_EQUIVALENCE_TESTED)
        return false;
    return version->likeness.convincing &&
           (licence != LICENCE_SAME || !likeness_differs(&version->likeness));
}

/* A survey that proves nothing may have stopped short of the very fault that was to be cured, so
 * the growth is raised to what a doubling of the original's slow input shows. */
static void allow_for_old_input(Finder *f, const RxCall *call, RxDiagnosis *d)
{
    const RxDiagnosis *original = f->diagnosis;
    if (d->proved || d->growth.kind != RX_GROWTH_POLYNOMIAL || original->series.count == 0)
        return;
    uint32_t times = original->series.samples[original->series.count - 1].times;
    RxSample whole, half;
    if (times < 2 ||
        !rx_count_search(&f->search.work, call, &original->worst, times, SCREEN_STEPS, &whole) ||
        !rx_count_search(&f->search.work, call, &original->worst, times / 2, SCREEN_STEPS, &half)) {
        d->growth = original->growth;
        return;
    }
    double degree = round(log2((double)(rx_sample_cost(&whole) / rx_sample_cost(&half))));
    if (degree > d->growth.degree)
        d->growth = rx_growth_of_degree((uint32_t)degree);
}

static void survey(Finder *f, const RxPattern *pattern, RxDiagnosis *diagnosis)
{
    RxCall call = finder_call(f, pattern);
    RxWork work = rx_work_part(&f->search.work, finder_share(f));
    rx_survey(&work, &call, diagnosis);
    rx_work_end(&work);
    allow_for_old_input(f, &call, diagnosis);
    rx_allow_for_offset(rx_pattern_tree(pattern), f->question.search.offset, diagnosis);
    if (f->diagnosis->growth.kind == RX_GROWTH_LINEAR || f->diagnosis->overflow.engine)
        rx_find_overflow(&f->search.work, &call, diagnosis);
}

/* ---- The standing ---- */

static uint32_t distance_of(RxGrowth growth)
{
    uint32_t degree =
        growth.degree ? RX_MIN(growth.degree, EXPONENTIAL_DEGREE) : EXPONENTIAL_DEGREE;
    return PER_DEGREE * degree;
}

static void set_distance(Candidate *candidate, bool cured_a_fault)
{
    const Version *version = version_of(candidate), *parent = version_of(candidate->parent);
    uint32_t before = candidate->parent->distance;
    before -= likeness_differs(&parent->likeness) ? FOR_DIFFERING : 0;
    before -= cured_a_fault ? RX_MIN(before, PER_FAULT_CURED) : 0;
    candidate->distance = RX_MIN(distance_of(version->diagnosis.growth), before);
    if (likeness_differs(&version->likeness))
        candidate->distance += FOR_DIFFERING;
    candidate->cost +=
        PER_LOST_USAGE * (uint32_t)(version->lost - RX_MIN(version->lost, parent->lost));
}

static Standing standing_of(const Finder *f, const RxDiagnosis *now, const RxDiagnosis *parent)
{
    if (now->growth.kind == RX_GROWTH_UNKNOWN || rx_growth_exceeds(now->growth, parent->growth))
        return STANDING_DEAD_END;
    if (f->diagnosis->growth.kind == RX_GROWTH_LINEAR)
        return now->overflow.engine ? STANDING_PROMISING : STANDING_MET;
    if (now->growth.kind == RX_GROWTH_LINEAR)
        return STANDING_MET;
    return rx_growth_exceeds(parent->growth, now->growth) ? STANDING_USEFUL : STANDING_PROMISING;
}

static Version *new_version(Finder *f, Candidate *candidate)
{
    Version *version = rx_arena_alloc(&f->search.work.arena, 1, sizeof *version);
    if (!version)
        memory_exhausted();
    candidate->notes = version;
    return version;
}

Standing assess_fix(Search *search, Candidate *candidate, const RxPattern *pattern)
{
    Finder *f = search->goal.data;
    if (!candidate->parent) {
        new_version(f, candidate)->diagnosis = *f->diagnosis;
        candidate->distance = distance_of(f->diagnosis->growth);
        return STANDING_PROMISING;
    }
    const Version *parent = version_of(candidate->parent);
    const Idea *idea = idea_of(candidate->proposal);
    if (!rx_have_same_groups(f->original.pattern, pattern))
        return STANDING_DEAD_END;
    double ratio = cost_ratio(f, &parent->diagnosis, pattern, idea->licence == LICENCE_RESORT);
    Version trial = {.likeness.convincing = true,
                     .families = parent->families | 1U << idea->family};
    trial.joins_rounds =
        parent->joins_rounds || (idea->family == FAMILY_SIMPLER && idea->licence == LICENCE_DIFFER);
    if (ratio > 0.8 || !matches_well_enough(f, candidate, pattern, &trial))
        return STANDING_DEAD_END;

    Version *version = new_version(f, candidate);
    *version = trial;
    PUSH(&f->versions, version);
    version->needs_recent_python = needs_recent_python(rx_pattern_tree(pattern));
    survey(f, pattern, &version->diagnosis);
    set_distance(candidate, ratio < 0.25);
    return search->work.status == RX_OK ? standing_of(f, &version->diagnosis, &parent->diagnosis)
                                        : STANDING_DEAD_END;
}
