/* Tries the rewrites for what is blamed. The best that helps is diagnosed in turn, since one
 * pattern often has several faults, and a cured explosion often leaves a sliding start. */
#include "engine/growth/fixes.h"

#include <math.h>
#include <stdlib.h>

#include "engine/automata/sampler.h"
#include "engine/base/text.h"
#include "engine/growth/confirm.h"
#include "engine/growth/measure.h"
#include "engine/growth/rewrites.h"
#include "engine/growth/survey.h"
#include "engine/tree/queries.h"

enum {
    MOST_EDITS = 5,
    ENOUGH_EQUIVALENT = 2, /* for one fault */
    ENOUGH_DIFFERING = 3,
    MOST_DIFFERING = 2, /* to show */
    MOST_EXPANSIONS = 14,
    SCREEN_COST = 2000, /* the input that screens rewrites is the shortest that takes this long */
    AFTER_STEPS = 2000000,
    USAGES = 24,
    USAGE_STEPS = 20000,
    HINTS = 3,
    FEWEST_TRIALS = 500,
    FEWEST_MATCHED = 20,
    LARGEST_TRIED_COUNT = 300,
    LARGEST_SHORT_COUNT = 8, /* the trials that are skipped are the long ones */
    CANDIDATE_SHARE = 24,    /* of the effort, for each check of one rewrite */
};

/* The original, or a pattern that is some edits away from it. */
typedef struct {
    RxFix fix;
    RxPattern *pattern;
    RxDiagnosis diagnosis;
    bool guarded; /* some edit was a guard */
    size_t lost;  /* usages that it matches otherwise */
} Version;

/* An everyday text that the original matches. */
typedef struct {
    RxText text;
    RxSpan match;
} Usage;

typedef struct {
    RxWork *work;
    const RxSetup *setup;
    const Version *original;
    RxPattern *real; /* the original with the real engine's shortcuts */
    RxText hints[HINTS];
    Usage usages[USAGES];
    size_t usage_count, expansions;
    bool limiting;           /* nothing else has helped, so only limits are tried */
    RX_ARRAY(Version) found; /* their patterns and diagnoses are gone */
} Finder;

static bool is_equivalent(const RxFix *fix)
{
    return fix->equivalence != RX_EQUIVALENCE_DIFFERS;
}

static void release(Version *version)
{
    rx_pattern_free(version->pattern);
    rx_arena_free(&version->diagnosis.arena);
    version->pattern = NULL;
}

/* ---- The checks, the cheapest first ---- */

static bool has_same_groups(const RxPattern *a, const RxPattern *b)
{
    bool same = rx_group_count(a) == rx_group_count(b);
    for (uint32_t group = 0; same && group < rx_group_count(a); group++)
        same = rx_text_equal(rx_group_name(a, group), rx_group_name(b, group));
    return same;
}

static bool is_quicker(Finder *f, const Version *from, const RxPattern *pattern)
{
    const RxSeries *series = &from->diagnosis.series;
    const RxSample *before = series->samples;
    while (before < &series->samples[series->count - 1] && before->steps < SCREEN_COST)
        before++;
    RxSample after;
    return rx_count_search(f->work, pattern, &from->diagnosis.worst, before->times,
                           (uint64_t)RX_MIN(before->steps, AFTER_STEPS), &after) &&
           after.steps + after.characters_read < (before->steps + before->characters_read) * 0.8;
}

/* Where the first match is; unset when there is none. */
static RxSpan first_match(RxWork *work, const RxPattern *pattern, RxText subject)
{
    RxError error;
    RxMatch match;
    RxSearch search = {.max_steps = USAGE_STEPS};
    RxMatcher *matcher = rx_matcher_new(pattern, subject, &search, &error);
    RxStatus status = matcher ? rx_matcher_next(matcher, &match, &error) : error.status;
    RxSpan span = matcher && status == RX_OK ? match.groups[0] : (RxSpan){RX_UNSET, RX_UNSET};
    if (status == RX_NO_MEMORY)
        rx_work_fail(work, status);
    rx_spend(work, 100 + 4 * subject.length + (matcher ? rx_matcher_work(matcher) : 0));
    rx_matcher_free(matcher);
    return span;
}

/* A rewrite that changes many everyday matches is neither equivalent nor useful. */
static bool keeps_usages(Finder *f, Version *version, size_t most_lost)
{
    for (size_t i = 0; i < f->usage_count && version->lost <= most_lost; i++) {
        RxSpan span = first_match(f->work, version->pattern, f->usages[i].text);
        version->lost +=
            span.start != f->usages[i].match.start || span.end != f->usages[i].match.end;
    }
    return version->lost <= most_lost;
}

static RxWork share_of(RxWork *work)
{
    return rx_work_part(work, work->effort.work / CANDIDATE_SHARE);
}

/* Trials say little when they are few, hardly ever match, or cannot reach a repeat's count. */
static bool is_convincing(const RxDifference *difference, const RxPattern *a, const RxPattern *b)
{
    uint32_t count =
        RX_MAX(rx_largest_count(rx_pattern_tree(a)), rx_largest_count(rx_pattern_tree(b)));
    return difference->tested >= FEWEST_TRIALS && difference->matched >= FEWEST_MATCHED &&
           count <= (difference->skipped ? LARGEST_SHORT_COUNT : LARGEST_TRIED_COUNT);
}

/* Returns false if it could not tell. */
static bool check_equivalence(Finder *f, Version *version)
{
    RxComparison comparison = {RX_SAME_MATCHES, .hints = f->hints, .hint_count = HINTS};
    RxDifference difference;
    RxPattern *real = rx_compile_variant(f->work, version->fix.pattern, f->setup, true, 0, NULL);
    if (!real)
        return false;
    RxWork work = share_of(f->work);
    rx_compare_patterns(&work, f->real, real, &comparison, &difference);
    rx_work_end(&work);
    rx_pattern_free(real);
    version->fix.equivalence = difference.equivalence;
    version->fix.tested = difference.tested;
    version->fix.example =
        RX_FILL(f->work, "%", (RxText){difference.example, difference.example_length});
    free(difference.example);
    return f->work->status == RX_OK && (difference.equivalence != RX_EQUIVALENCE_TESTED ||
                                        is_convincing(&difference, f->real, version->pattern));
}

static bool check_growth(Finder *f, Version *version)
{
    RxWork work = share_of(f->work);
    rx_survey(&work, version->pattern, &version->diagnosis);
    rx_work_end(&work);
    version->fix.growth = version->diagnosis.growth;
    version->fix.growth_proved = version->diagnosis.proved;
    return f->work->status == RX_OK && version->fix.growth.kind != RX_GROWTH_UNKNOWN;
}

/* Runs the fix on the longest of the original's slow inputs that it can finish. */
static bool count_after(Finder *f, Version *version)
{
    const RxDiagnosis *original = &f->original->diagnosis;
    for (uint32_t i = original->series.count; i-- > 0;) {
        version->fix.before = original->series.samples[i];
        if (rx_count_search(f->work, version->pattern, &original->worst, version->fix.before.times,
                            AFTER_STEPS, &version->fix.after))
            return true;
    }
    return false;
}

/* A survey that proves nothing may have stopped short of the very fault that was to be cured, so
 * the growth is raised to what the last doubling of the original's slow input shows. */
static bool count_growth_after(Finder *f, Version *version)
{
    RxFix *fix = &version->fix;
    if (!count_after(f, version))
        return false;
    if (fix->growth_proved || fix->growth.kind != RX_GROWTH_POLYNOMIAL || fix->after.times < 2)
        return true;
    RxSample half;
    if (!rx_count_search(f->work, version->pattern, &f->original->diagnosis.worst,
                         fix->after.times / 2, AFTER_STEPS, &half))
        return false;
    RxCount degree = roundl(log2l(rx_sample_cost(&fix->after) / rx_sample_cost(&half)));
    if (degree > fix->growth.degree)
        fix->growth = version->diagnosis.growth = rx_growth_of_degree((uint32_t)degree);
    return true;
}

static const char *describe(Finder *f, const char *earlier, const char *change)
{
    if (!earlier || strstr(earlier, change))
        return earlier ? earlier : change;
    return RX_FILL(f->work, "%, and %", rx_text(earlier), rx_text(change)).data;
}

/* Makes the edit, and returns whether the result is worth keeping. Release it either way. */
static bool try_rewrite(Finder *f, const Version *from, const RxRewrite *rewrite, bool may_differ,
                        Version *version)
{
    RxText source = from->fix.pattern;
    RxEdit edit = rewrite->edit;
    size_t most_lost = rewrite->kind == RX_REWRITE_LIMIT ? USAGES
                       : may_differ                      ? f->usage_count / 4
                                                         : 0;
    *version = (Version){.guarded = from->guarded || rewrite->kind == RX_REWRITE_GUARD};
    version->fix.pattern =
        RX_FILL(f->work, "%%%", (RxText){source.data, edit.span.start}, edit.text,
                rx_text_slice(source, (RxSpan){edit.span.end, (uint32_t)source.length}));
    version->fix.change = describe(f, from->fix.change, rewrite->change);
    version->pattern = rx_compile_variant(f->work, version->fix.pattern, f->setup, false, 0, NULL);
    return version->pattern && has_same_groups(f->original->pattern, version->pattern) &&
           is_quicker(f, from, version->pattern) && keeps_usages(f, version, most_lost) &&
           check_equivalence(f, version) && (may_differ || is_equivalent(&version->fix)) &&
           (rewrite->kind != RX_REWRITE_LIMIT ||
            version->fix.equivalence != RX_EQUIVALENCE_TESTED) &&
           check_growth(f, version) &&
           !rx_growth_exceeds(version->fix.growth, from->diagnosis.growth);
}

/* ---- The search ---- */

static bool is_better(const Version *a, const Version *b)
{
    if (is_equivalent(&a->fix) != is_equivalent(&b->fix))
        return is_equivalent(&a->fix);
    if (rx_growth_exceeds(a->fix.growth, b->fix.growth) ||
        rx_growth_exceeds(b->fix.growth, a->fix.growth))
        return rx_growth_exceeds(b->fix.growth, a->fix.growth);
    return a->guarded != b->guarded ? b->guarded : a->lost < b->lost;
}

/* Whether a version that grows as fast as before may at least be rid of the fault that was edited.
 * A second guard on one repeat never helps, and nor does trading steps for scans. */
static bool has_other_fault(const Version *version, const Version *from, const RxRewrite *rewrite)
{
    const RxBlame *blame = &version->diagnosis.blame;
    if (rewrite->kind == RX_REWRITE_GUARD && blame->culprit_count > 0) {
        RxSpan outer = blame->culprits[blame->culprit_count - 1], edited = rewrite->edit.span;
        return outer.start > edited.start || outer.end < edited.start + rewrite->edit.text.length;
    }
    return !version->diagnosis.scans_only || from->diagnosis.scans_only;
}

/* The versions to go on with. */
enum {
    BEST_EQUIVALENT,
    SECOND_EQUIVALENT,
    BEST_DIFFERING,
    HEIRS
};

/* Leaves in `version` the one that has lost its place. */
static void rank_heir(Version heirs[HEIRS], Version *version)
{
    bool equivalent = is_equivalent(&version->fix);
    for (size_t i = equivalent ? BEST_EQUIVALENT : BEST_DIFFERING;
         i < (equivalent ? BEST_DIFFERING : HEIRS) && version->pattern; i++) {
        if (!heirs[i].pattern || is_better(version, &heirs[i])) {
            Version beaten = heirs[i];
            heirs[i] = *version;
            *version = beaten;
        }
    }
}

static bool grows_less(const Version *version, const Version *from)
{
    return rx_growth_exceeds(from->diagnosis.growth, version->fix.growth);
}

static void try_rewrites(Finder *f, const Version *from, Version heirs[HEIRS])
{
    RxRewrites rewrites =
        rx_propose_rewrites(f->work, rx_pattern_tree(from->pattern), &from->diagnosis);
    size_t equivalent = 0, differing = 0;
    for (size_t i = 0; i < rewrites.count && equivalent < ENOUGH_EQUIVALENT; i++) {
        const RxRewrite *rewrite = &rewrites.items[i];
        bool must_keep = rewrite->kind == RX_REWRITE_GUARD || rewrite->kind == RX_REWRITE_REMOVAL;
        if ((must_keep && !is_equivalent(&from->fix)) ||
            (rewrite->kind == RX_REWRITE_GUARD && equivalent > 0) ||
            (rewrite->kind == RX_REWRITE_LIMIT) != f->limiting || f->work->status != RX_OK)
            continue;
        bool may_differ = !from->guarded && !must_keep && differing < ENOUGH_DIFFERING;
        Version version;
        if (try_rewrite(f, from, rewrite, may_differ, &version)) {
            bool counted = grows_less(&version, from) && count_growth_after(f, &version);
            bool helps = grows_less(&version, from);
            if (counted && helps && RX_APPEND(f->work, &f->found, version))
                *(is_equivalent(&version.fix) ? &equivalent : &differing) += 1;
            if (helps || has_other_fault(&version, from, rewrite))
                rank_heir(heirs, &version);
        }
        release(&version);
    }
}

static bool has_found(const Finder *f, bool equivalent, bool plain)
{
    for (size_t i = 0; i < f->found.count; i++)
        if (is_equivalent(&f->found.items[i].fix) == equivalent &&
            !(plain && f->found.items[i].guarded))
            return true;
    return false;
}

static void search(Finder *f, const Version *from, int edits)
{
    if (!from->pattern || from->diagnosis.growth.kind == RX_GROWTH_LINEAR || edits == MOST_EDITS ||
        f->expansions == MOST_EXPANSIONS)
        return;
    f->expansions++;
    Version heirs[HEIRS] = {0};
    try_rewrites(f, from, heirs);
    search(f, &heirs[BEST_EQUIVALENT], edits + 1);
    if (!has_found(f, true, false) && f->expansions < MOST_EXPANSIONS / 2)
        search(f, &heirs[SECOND_EQUIVALENT], edits + 1);
    if (!has_found(f, true, true) && !has_found(f, false, false))
        search(f, &heirs[BEST_DIFFERING], edits + 1);
    for (size_t i = 0; i < HEIRS; i++)
        release(&heirs[i]);
}

static void prepare_subjects(Finder *f)
{
    for (uint32_t i = 0; i < HINTS; i++) {
        f->hints[i] = rx_witness_text(&f->original->diagnosis.worst, i + 1, &f->work->arena);
        if (!f->hints[i].data)
            rx_work_fail(f->work, RX_NO_MEMORY);
    }
    const RxTree *tree = rx_pattern_tree(f->original->pattern);
    RxSampler sampler = {.work = f->work, .tree = tree};
    sampler.palette = rx_codes_of(f->work, false, rx_text("abcxyz12 "));
    for (size_t i = 0; i < USAGES; i++) {
        sampler.codes = rx_codes_of(f->work, false, rx_text(i % 2 ? "to " : ""));
        rx_sample(&sampler, tree->root);
        RxText text = rx_spell_codes(f->work, tree->options & RX_UTF, sampler.codes);
        Usage usage = {text, first_match(f->work, f->original->pattern, text)};
        if (usage.match.start != RX_UNSET)
            f->usages[f->usage_count++] = usage;
    }
}

/* ---- Choosing what to show ---- */

/* A fix that matches otherwise is shown only if it has something that no equivalent one has. */
static bool is_worth_showing(const Version *version, const Version *shown, size_t count)
{
    size_t alike = 0;
    for (size_t i = 0; i < count; i++) {
        const RxFix *fix = &shown[i].fix;
        alike += is_equivalent(fix) == is_equivalent(&version->fix);
        if (rx_text_equal(fix->pattern, version->fix.pattern) ||
            (!is_equivalent(&version->fix) && is_equivalent(fix) && !shown[i].guarded &&
             !rx_growth_exceeds(fix->growth, version->fix.growth)))
            return false;
    }
    return count < RX_MAX_FIXES &&
           alike < (is_equivalent(&version->fix) ? RX_MAX_FIXES - 1 : MOST_DIFFERING);
}

static void keep_best(Finder *f, RxFixes *fixes)
{
    Version *found = f->found.items;
    for (size_t sorted = 1; sorted < f->found.count; sorted++) {
        for (size_t at = sorted; at > 0 && is_better(&found[at], &found[at - 1]); at--) {
            Version worse = found[at - 1];
            found[at - 1] = found[at];
            found[at] = worse;
        }
    }
    for (size_t i = 0; i < f->found.count; i++) {
        if (!is_worth_showing(&found[i], found, fixes->count))
            continue;
        RxFix fix = found[i].fix;
        found[fixes->count] = found[i];
        fix.pattern = rx_keep_text(f->work, &fixes->arena, fix.pattern);
        fix.example = rx_keep_text(f->work, &fixes->arena, fix.example);
        fix.change = rx_keep_text(f->work, &fixes->arena, rx_text(fix.change)).data;
        fixes->items[fixes->count++] = fix;
    }
}

RxFixes *rx_find_fixes(RxText source, const RxSetup *setup, const RxDiagnosis *diagnosis,
                       const RxEffort *effort, RxError *error)
{
    RxWork work = rx_work_start(effort);
    RxFixes *fixes = calloc(1, sizeof *fixes);
    Version original = {.fix.pattern = source, .diagnosis = *diagnosis};
    Finder f = {.work = &work, .setup = setup, .original = &original};
    if (!fixes)
        rx_work_fail(&work, RX_NO_MEMORY);
    else if (diagnosis->series.count > 0)
        original.pattern = rx_compile_variant(&work, source, setup, false, 0, NULL);
    if (original.pattern)
        f.real = rx_compile_variant(&work, source, setup, true, 0, NULL);
    if (f.real) {
        prepare_subjects(&f);
        search(&f, &original, 0);
        f.limiting = f.found.count == 0;
        f.expansions = 0;
        if (f.limiting)
            search(&f, &original, MOST_EDITS - 1);
        keep_best(&f, fixes);
    }
    if (!rx_work_survived(&work, error)) {
        rx_fixes_free(fixes);
        fixes = NULL;
    }
    rx_pattern_free(original.pattern);
    rx_pattern_free(f.real);
    rx_work_end(&work);
    return fixes;
}

void rx_fixes_free(RxFixes *fixes)
{
    if (fixes)
        rx_arena_free(&fixes->arena);
    free(fixes);
}
