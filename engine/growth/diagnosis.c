/* A verdict, and what a person needs beside it: the length that takes a second, and whether an
 * anchor or the real engine's shortcuts would help. */
#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/growth/confirm.h"
#include "engine/growth/measure.h"
#include "engine/growth/survey.h"
#include "engine/tree/queries.h"

enum {
    MOST_LITERALS = 3, /* from the end of the pattern, to try as the one that a match requires */
    PROFILE_STEPS = 1000000,
};

typedef struct {
    RxWork *work;
    RxText source;
    const RxSetup *setup;
    const RxPattern *pattern;
    RxDiagnosis *diagnosis;
} Case;

static bool is_linear_when_anchored(const Case *c)
{
    RxDiagnosis anchored = {.growth.kind = RX_GROWTH_UNKNOWN};
    RxPattern *pattern = rx_compile_variant(c->work, c->source, c->setup, false, RX_ANCHORED, NULL);
    if (pattern)
        rx_survey(c->work, pattern, &anchored);
    rx_arena_free(&anchored.arena);
    rx_pattern_free(pattern);
    return anchored.growth.kind == RX_GROWTH_LINEAR;
}

static RxGrowthKind growth_with(const Case *c, const RxPattern *optimized, RxText suffix)
{
    RxWitness witness = c->diagnosis->worst;
    witness.suffix = suffix;
    /* Any growth at all is enough, and polynomial growth is the quickest to see. */
    return rx_measure(c->work, optimized, &witness, rx_growth_of_degree(2), 0).growth.kind;
}

static bool try_open_suffix(const Case *c, const RxPattern *optimized, uint32_t spoiler,
                            uint32_t required)
{
    bool utf = rx_pattern_tree(c->pattern)->options & RX_UTF;
    RxIndexes codes = rx_codes_of(c->work, utf, c->diagnosis->worst.suffix);
    if (spoiler != RX_NONE)
        (void)RX_APPEND(c->work, &codes, spoiler);
    (void)RX_APPEND(c->work, &codes, required);
    RxText suffix = rx_spell_codes(c->work, utf, codes);
    RxGrowthKind kind = growth_with(c, optimized, suffix);
    if (kind != RX_GROWTH_POLYNOMIAL && kind != RX_GROWTH_EXPONENTIAL)
        return false;
    c->diagnosis->open_suffix = rx_keep_text(c->work, &c->diagnosis->arena, suffix);
    return true;
}

/* A shortcut mostly hides a slow input that lacks a character which every match needs. Then that
 * character, after something that spoils the match, gets past it. */
static void find_open_suffix(const Case *c, const RxPattern *optimized)
{
    const RxTree *tree = rx_pattern_tree(c->pattern);
    RxIndexes literals = {0};
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        if (node->kind == RX_NODE_CHAR)
            (void)RX_APPEND(c->work, &literals, node->character.code);
    for (size_t back = 1; back <= RX_MIN(literals.count, MOST_LITERALS); back++) {
        const uint32_t spoilers[] = {RX_NONE, '!', '\n', 'a', literals.items[0]};
        for (size_t i = 0; i < RX_COUNT_OF(spoilers); i++)
            if (try_open_suffix(c, optimized, spoilers[i], literals.items[literals.count - back]))
                return;
    }
}

static void weigh_shortcuts(const Case *c)
{
    RxPattern *optimized = rx_compile_variant(c->work, c->source, c->setup, true, 0, NULL);
    if (optimized && growth_with(c, optimized, c->diagnosis->worst.suffix) == RX_GROWTH_LINEAR) {
        c->diagnosis->hidden = true;
        find_open_suffix(c, optimized);
    }
    rx_pattern_free(optimized);
}

/* Blames the loop where the engine works hardest, or the whole pattern if none stands out. */
static void blame_by_heat(const Case *c, const RxProfile *profile, RxCount steps)
{
    const RxNode *root = rx_pattern_tree(c->pattern)->root;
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
    RxSearch search = {.max_steps = PROFILE_STEPS};
    RxError error = {.status = RX_NO_MEMORY};
    RxText subject =
        rx_witness_text(&d->worst, d->series.samples[d->series.count - 1].times, &c->work->arena);
    RxTrace *trace = subject.data ? rx_trace_new(c->pattern, subject, &search, &error) : NULL;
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
    const RxTree *tree = rx_pattern_tree(c->pattern);
    RxIndexes codes = rx_codes_of(c->work, tree->options & RX_UTF, d->worst.parts[0].pump);
    for (size_t start = 0; start < 2 && codes.count > 1; start++) {
        RxIndexes fewer = {.items = codes.items + start, .count = codes.count - 1};
        RxWitness shorter = d->worst;
        shorter.parts[0].pump = rx_spell_codes(c->work, tree->options & RX_UTF, fewer);
        RxMeasurement measured =
            rx_measure(c->work, c->pattern, &shorter, d->growth, rx_times_past_counts(tree));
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
        rx_series_extend(c->work, c->pattern, &d->worst, &d->series);
    d->second_length = rx_series_second(&d->series, d->growth, d->capped);
    if (d->blame.culprit_count == 0)
        find_hot_spot(c);
    weigh_shortcuts(c);
    bool may_slide = d->blame.cause == RX_CAUSE_SLIDE || d->blame.cause == RX_CAUSE_OTHER;
    d->only_sliding = may_slide && d->growth.degree == 2 && is_linear_when_anchored(c);
    if (d->only_sliding && d->blame.culprit_count == 1)
        d->blame.cause = RX_CAUSE_SLIDE;
}

RxDiagnosis *rx_diagnose(RxText source, const RxSetup *setup, const RxEffort *effort,
                         RxError *error)
{
    RxWork work = rx_work_start(effort);
    RxPattern *pattern = rx_compile_variant(&work, source, setup, false, 0, error);
    RxDiagnosis *diagnosis = pattern ? calloc(1, sizeof *diagnosis) : NULL;
    if (diagnosis) {
        RxWork survey = rx_work_part(&work, rx_work_left(&work) / 8 * 7);
        rx_survey(&survey, pattern, diagnosis);
        rx_work_end(&survey);
        if (diagnosis->series.count > 1 && rx_work_survived(&work, NULL))
            elaborate(&(Case){&work, source, setup, pattern, diagnosis});
    } else if (pattern) {
        rx_work_fail(&work, RX_NO_MEMORY);
    }
    if (!rx_work_survived(&work, error)) {
        rx_diagnosis_free(diagnosis);
        diagnosis = NULL;
    }
    rx_pattern_free(pattern);
    rx_work_end(&work);
    return diagnosis;
}

void rx_diagnosis_free(RxDiagnosis *diagnosis)
{
    if (diagnosis)
        rx_arena_free(&diagnosis->arena);
    free(diagnosis);
}
