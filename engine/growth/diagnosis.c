/* A verdict, and what a person needs beside it: the length that takes a second, and whether an
 * anchor or the real engine's shortcuts would help. */
#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/growth/confirm.h"
#include "engine/growth/overflow.h"
#include "engine/growth/shortcuts.h"
#include "engine/growth/survey.h"
#include "engine/tree/queries.h"

enum {
    PROFILE_STEPS = 1000000,
    LARGE_SHARE = 8,
    LARGE_MEMORY = 6 << 20,
};

typedef struct {
    RxWork *work;
    RxText source;
    const RxSetup *setup;
    RxCall call;
    RxDiagnosis *diagnosis;
} Case;

/* An anchored variant is one attempt, so it does not go on to further matches. */
static RxGrowth growth_of_variant(const Case *c, bool optimize, RxOptionSet more)
{
    RxDiagnosis variant = {.growth.kind = RX_GROWTH_UNKNOWN};
    RxPattern *pattern = rx_compile_variant(c->work, c->source, c->setup, optimize, more, NULL);
    if (pattern)
        rx_survey(c->work, &(RxCall){pattern, c->call.all && !(more & RX_ANCHORED), optimize},
                  &variant);
    rx_arena_free(&variant.arena);
    rx_pattern_free(pattern);
    return variant.growth;
}

static void weigh_shortcuts(const Case *c)
{
    RxPattern *real = rx_compile_variant(c->work, c->source, c->setup, true, 0, NULL);
    if (real)
        rx_get_past_shortcuts(c->work, &(RxCall){real, c->call.all, true}, c->diagnosis);
    rx_pattern_free(real);
}

/* Blames the loop where the engine works hardest, or the whole pattern if none stands out. */
static void blame_by_heat(const Case *c, const RxProfile *profile, RxCount steps)
{
    const RxNode *root = rx_pattern_tree(c->call.pattern)->root;
    RxSpan culprit = root->span;
    RxCount hottest = steps / 4;
    size_t next = 0;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        RxCount heat = 0;
        /* A loop uses up the heat of those inside it. */
        for (; rx_node_is_loop(node) && next < profile->pattern_count &&
               profile->pattern[next].span.start < node->span.end;
             next++)
            if (profile->pattern[next].span.start >= node->span.start)
                heat += profile->pattern[next].steps;
        if (heat > hottest) {
            hottest = heat;
            culprit = node->span;
        }
    }
    c->diagnosis->blame = (RxBlame){RX_CAUSE_OTHER, {culprit}, .culprit_count = 1};
}

static void find_hot_spot(const Case *c)
{
    const RxDiagnosis *d = c->diagnosis;
    RxSearch search = {.all = c->call.all, .max_steps = PROFILE_STEPS};
    RxError error = {.status = RX_NO_MEMORY};
    RxText subject =
        rx_witness_text(&d->worst, d->series.samples[d->series.count - 1].times, &c->work->arena);
    RxTrace *trace = subject.data ? rx_trace_new(c->call.pattern, subject, &search, &error) : NULL;
    const RxProfile *profile = trace && rx_trace_record(trace, RX_TO_THE_END) != RX_NO_MEMORY
                                   ? rx_trace_profile(trace)
                                   : NULL;
    if (profile)
        blame_by_heat(c, profile, rx_trace_summary(trace)->steps);
    else
        rx_work_fail(c->work, RX_NO_MEMORY);
    rx_trace_free(trace);
}

/* The automata need a character to enter a repeat, even one that can stay empty, so a pump often
 * works as well without its first or last. */
static void shorten_pump(const Case *c)
{
    RxDiagnosis *d = c->diagnosis;
    const RxTree *tree = rx_pattern_tree(c->call.pattern);
    RxIndexes codes = rx_codes_of(c->work, tree->options & RX_UTF, d->worst.parts[0].pump);
    for (size_t start = 0; start < 2 && codes.count > 1; start++) {
        RxIndexes fewer = {.items = codes.items + start, .count = codes.count - 1};
        RxWitness shorter = d->worst;
        shorter.parts[0].pump = rx_spell_codes(c->work, tree->options & RX_UTF, fewer);
        RxMeasurement measured =
            rx_measure(c->work, &c->call, &shorter, d->growth, rx_times_past_counts(tree));
        if (measured.growth.kind == d->growth.kind && measured.growth.degree == d->growth.degree &&
            !measured.scans_only) {
            shorter.parts[0].pump = rx_keep_text(c->work, &d->arena, shorter.parts[0].pump);
            d->witness = d->worst = shorter;
            d->series = measured.series;
            return;
        }
    }
}

static void elaborate(const Case *c)
{
    RxDiagnosis *d = c->diagnosis;
    if (d->worst.part_count == 1 && !d->capped && !d->scans_only)
        shorten_pump(c);
    if (d->growth.kind == RX_GROWTH_POLYNOMIAL && !d->capped)
        rx_series_extend(c->work, &c->call, &d->worst, &d->series);
    d->second_length = rx_series_second(&d->series, d->growth, d->capped);
    d->safe_length = rx_series_safe_length(&d->series, d->growth, d->capped);
    if (d->blame.culprit_count == 0)
        find_hot_spot(c);
    if (c->source.length > RX_LARGE_PATTERN)
        return;
    if (RX_HAS(&rx_pattern_tree(c->call.pattern)->flavor, START_SHORTCUTS))
        weigh_shortcuts(c);
    bool may_slide = d->blame.cause == RX_CAUSE_SLIDE || d->blame.cause == RX_CAUSE_OTHER;
    d->only_sliding = may_slide && d->growth.degree == 2 &&
                      growth_of_variant(c, c->call.optimized, RX_ANCHORED).kind == RX_GROWTH_LINEAR;
    if (d->only_sliding && d->blame.culprit_count == 1)
        d->blame.cause = RX_CAUSE_SLIDE;
}

/* How the flavor saves work on this pattern, or NULL. */
static const char *optimization_of(const RxTree *tree)
{
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (rx_is_merged(tree, node))
            return "merges alternatives of one character each into a class";
    return rx_has_remembering_loop(tree) ? "remembers where a round of a repeat has failed" : NULL;
}

static void weigh_optimization(const Case *c)
{
    RxDiagnosis *d = c->diagnosis;
    const char *how = optimization_of(rx_pattern_tree(c->call.pattern));
    if (!how || d->growth.kind == RX_GROWTH_EXPONENTIAL || d->growth.kind == RX_GROWTH_UNKNOWN)
        return;
    RxGrowth without = growth_of_variant(c, false, 0);
    if (without.kind != RX_GROWTH_UNKNOWN && rx_growth_exceeds(without, d->growth)) {
        d->saved_by = how;
        d->unoptimized = without;
    }
}

static void examine(const Case *c)
{
    RxDiagnosis *d = c->diagnosis;
    RxWork survey = rx_work_part(c->work, rx_work_left(c->work) / 8 * 7);
    rx_survey(&survey, &c->call, d);
    rx_work_end(&survey);
    if (d->series.count > 1 && rx_work_survived(c->work, NULL))
        elaborate(c);
    if (c->call.optimized && c->source.length <= RX_LARGE_PATTERN)
        weigh_optimization(c);
    rx_find_overflow(c->work, &c->call, d);
}

static RxWork start_work(RxText source, const RxEffort *effort)
{
    RxWork work = rx_work_start(effort);
    if (source.length > RX_LARGE_PATTERN) {
        work.effort.work = work.effort.work / LARGE_SHARE + 1;
        work.memory =
            LARGE_MEMORY * (1 + (size_t)RX_MIN(work.effort.work / RX_DEFAULT_EFFORT, LARGE_SHARE));
    }
    return work;
}

/* `given` may be NULL; then the source is compiled. */
static RxDiagnosis *diagnose(const RxPattern *given, RxText source, const RxSetup *setup, bool all,
                             const RxEffort *effort, RxError *error)
{
    RxWork whole = rx_work_start(effort);
    bool optimized = rx_verdict_is_optimized(setup);
    RxPattern *own = given ? NULL : rx_compile_variant(&whole, source, setup, optimized, 0, error);
    const RxPattern *pattern = given ? given : own;
    RxWork work = start_work(source, effort);
    RxDiagnosis *diagnosis = pattern ? calloc(1, sizeof *diagnosis) : NULL;
    if (diagnosis)
        examine(&(Case){&work, source, setup, {pattern, all, optimized}, diagnosis});
    else if (pattern)
        rx_work_fail(&work, RX_NO_MEMORY);
    if (!rx_work_survived(&whole, error) || !rx_work_survived(&work, error)) {
        rx_diagnosis_free(diagnosis);
        diagnosis = NULL;
    }
    rx_pattern_free(own);
    rx_work_end(&work);
    return diagnosis;
}

RxDiagnosis *rx_diagnose_call(RxText source, const RxSetup *setup, bool all, const RxEffort *effort,
                              RxError *error)
{
    return diagnose(NULL, source, setup, all, effort, error);
}

RxDiagnosis *rx_diagnose_pattern(const RxPattern *pattern, const RxSetup *setup, bool all,
                                 const RxEffort *effort, RxError *error)
{
    const RxTree *tree = rx_pattern_tree(pattern);
    bool optimize = setup && setup->optimize;
    bool fits = optimize == rx_verdict_is_optimized(setup) || (!optimize && !optimization_of(tree));
    return diagnose(fits && !rx_keeps_shortcuts(pattern) ? pattern : NULL, tree->source, setup, all,
                    effort, error);
}

void rx_diagnosis_free(RxDiagnosis *diagnosis)
{
    if (diagnosis)
        rx_arena_free(&diagnosis->arena);
    free(diagnosis);
}
