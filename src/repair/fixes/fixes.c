/* The search for fixes. A change that helps is diagnosed and changed in turn, since one pattern
 * often has several faults, and a cured explosion often leaves a sliding start. Changes that keep
 * the matches are followed up first. */
#include "src/repair/fixes/fixes.h"

#include "engine/edit/changes.h"
#include "engine/growth/overflow.h"
#include "engine/growth/survey.h"
#include "engine/tree/departures.h"
#include "engine/tree/queries.h"
#include "src/base/memory.h"
#include "src/repair/fixes/version.h"

enum {
    MOST_CHANGES = 8,
    MOST_EXPANSIONS = 12, /* of versions that keep the matches, and as many of those that do not */
    OTHER_IDEA_MARGIN = 12,
    PATIENCE = 4, /* one part in this of the effort is enough, once there is some answer */
    AFTER_STEPS = 2000000,
    RESERVED = 6, /* one part in this of the effort is kept for describing the fixes */
};

/* ---- The goal ---- */

/* The cheapest answer of a rank, or NULL. */
static const Candidate *best_of(const Search *search, Rank rank)
{
    for (size_t i = 0; i < search->met.count; i++)
        if (rank_of(search->met.items[i]) == rank)
            return search->met.items[i];
    return NULL;
}

static bool has_linear_answer(const Search *search)
{
    for (size_t i = 0; i < search->met.count; i++)
        if (version_of(search->met.items[i])->diagnosis.growth.kind == RX_GROWTH_LINEAR)
            return true;
    return false;
}

static bool has_equivalent_answer(const Search *search)
{
    for (size_t i = 0; i < search->met.count; i++)
        if (!likeness_differs(&version_of(search->met.items[i])->likeness))
            return true;
    return false;
}

/* A fix that keeps the matches by passing over starts is unusual, so a plainer one is sought too.
 */
static bool wants_differing(const Search *search)
{
    const Candidate *shippable = best_of(search, RANK_SHIPPABLE);
    return !shippable || (version_of(shippable)->families >> FAMILY_SKIPPING & 1);
}

static bool passes_over(Search *search, const Candidate *from, const Proposal *proposal)
{
    const Idea *idea = idea_of(proposal);
    bool differs = likeness_differs(&version_of(from)->likeness);
    search->enough =
        search->met.count > 0 && search->work.spent > search->work.effort.work / PATIENCE;
    if (idea->licence == LICENCE_RESORT)
        return has_linear_answer(search) || from->changes > 0;
    if (differs && !wants_differing(search))
        return true;
    if (idea->family == FAMILY_GUARDED)
        return differs || has_equivalent_answer(search);
    if (version_of(from)->families >> FAMILY_GUARDED & 1 && has_equivalent_answer(search))
        return true;
    const Candidate *best = best_of(search, differs ? RANK_DIFFERS : RANK_SHIPPABLE);
    uint32_t cost = from->cost + proposal->cost;
    if (!best || cost < best->cost)
        return false;
    bool is_other_idea = !(version_of(best)->families >> idea->family & 1);
    return from->changes > 0 || !is_other_idea || cost > best->cost + OTHER_IDEA_MARGIN;
}

static void propose(Search *search, const Candidate *from, const RxPattern *pattern)
{
    Finder *f = search->goal.data;
    const Version *version = version_of(from);
    bool differs = likeness_differs(&version->likeness);
    const Candidate *best = best_of(search, differs ? RANK_DIFFERS : RANK_SHIPPABLE);
    if ((best && from->cost >= best->cost) || (differs && !wants_differing(search)) ||
        f->expansions[differs]++ >= MOST_EXPANSIONS)
        return;
    propose_fixes(search, rx_pattern_tree(pattern), &version->diagnosis, f->original.all);
}

/* ---- Describing what was found ---- */

/* The words of each different change, in the order made. */
static const char *describe(const Candidate *fix, RxArena *arena)
{
    const char *words[MOST_CHANGES];
    size_t count = 0;
    for (uint32_t changes = 1; changes <= fix->changes; changes++) {
        words[count] = candidate_after(fix, changes)->proposal->words;
        size_t first = 0;
        while (words[first] != words[count])
            first++;
        count += first == count;
    }
    Buffer text = {0};
    for (size_t i = 0; i < count; i++)
        buffer_printf(&text, "%s%s",
                      i == 0          ? ""
                      : i + 1 < count ? "; "
                      : count > 2     ? "; and "
                                      : ", and ",
                      words[i]);
    const char *kept = memory_keep(arena, buffer_text(&text)).data;
    buffer_free(&text);
    return kept;
}

/* Runs the fix on the longest of the original's slow inputs that it can finish. */
static bool count_after(Finder *f, const RxPattern *pattern, Fix *fix)
{
    const RxDiagnosis *original = f->diagnosis;
    RxCall call = finder_call(f, pattern);
    for (uint32_t i = original->series.count; i-- > 0;) {
        fix->before = original->series.samples[i];
        if (rx_count_search(&f->search.work, &call, &original->worst, fix->before.times,
                            AFTER_STEPS, &fix->after))
            return true;
    }
    return original->series.count == 0;
}

static const char *newly_needed(const RxTree *original, const RxTree *fixed)
{
    if (rx_find_departure(fixed, RX_DEPARTS_IN_OLD_RELEASES).words &&
        !rx_find_departure(original, RX_DEPARTS_IN_OLD_RELEASES).words)
        return "Python 3.11.5";
    return needs_recent_python(fixed) && !needs_recent_python(original) ? "Python 3.11" : NULL;
}

static size_t count_repeated_groups(const RxPattern *pattern)
{
    const RxNode *root = rx_pattern_tree(pattern)->root;
    size_t count = 0;
    for (const RxNode *node = root; node; node = rx_node_walk(node, root))
        count += rx_node_is_loop(node) && node->child->kind == RX_NODE_GROUP;
    return count;
}

/* A repeated group in place of a repeated class has the same matches, but uses stack. */
static bool brings_overflow(Finder *f, const RxPattern *pattern)
{
    if (f->diagnosis->overflow.engine ||
        count_repeated_groups(pattern) <= count_repeated_groups(f->original.pattern))
        return false;
    RxDiagnosis found = {0};
    RxCall call = finder_call(f, pattern);
    rx_find_overflow(&f->search.work, &call, &found);
    rx_arena_free(&found.arena);
    return found.overflow.engine != NULL;
}

/* False if the fix cannot be described in full, and so is not to be shown. */
static bool complete(Finder *f, const Candidate *candidate, RxArena *arena, Fix *fix)
{
    const Version *version = version_of(candidate);
    *fix = (Fix){.pattern = memory_keep(arena, candidate->question.pattern),
                 .change = describe(candidate, arena),
                 .growth = version->diagnosis.growth,
                 .growth_proved = version->diagnosis.proved,
                 .overflows = version->diagnosis.overflow.engine != NULL,
                 .likeness = version->likeness};
    fix->edits = rx_edits_between(f->question.pattern, fix->pattern);
    const RxPattern *pattern = search_pattern(&f->search, candidate);
    fix->needs = newly_needed(rx_pattern_tree(f->original.pattern), rx_pattern_tree(pattern));
    Pairing pairing = finder_pairing(f, pattern);
    bool counted = count_after(f, pattern, fix);
    fix->overflows |= brings_overflow(f, pattern);
    /* The search compares from the start of the subject, where a lookbehind has nothing to see. */
    if (f->question.search.offset > 0 && !likeness_differs(&fix->likeness)) {
        pairing.offset = f->question.search.offset;
        fix->likeness = likeness_find(&f->search.work, finder_share(f), &pairing);
    }
    likeness_complete(&f->search.work, finder_share(f), &pairing, &fix->likeness);
    if (fix->likeness.example.data)
        fix->likeness.example = memory_keep(arena, fix->likeness.example);
    return counted && likeness_differs(&fix->likeness) == (fix->likeness.example.data != NULL);
}

/* What each version on the way to the fix blamed, as it stands in the original. */
static void add_later_culprits(const Candidate *fix, RxDiagnosis *diagnosis)
{
    for (const Candidate *version = fix; version->parent; version = version->parent) {
        const RxBlame *blame = &version_of(version)->diagnosis.blame;
        RxEdits edits =
            rx_edits_between(candidate_after(fix, 0)->question.pattern, version->question.pattern);
        for (uint32_t i = 0; i < RX_MIN(blame->culprit_count, 2); i++)
            rx_add_accomplice(diagnosis, (RxSpan){rx_edits_origin(&edits, blame->culprits[i].start),
                                                  rx_edits_origin(&edits, blame->culprits[i].end)});
    }
}

static void keep_best(Finder *f, RxDiagnosis *diagnosis, Fixes *fixes)
{
    const Candidate *chosen[MAX_FIXES];
    size_t count = choose_answers(&f->search, chosen);
    for (size_t i = 0; i < count; i++)
        fixes->count += complete(f, chosen[i], &fixes->arena, &fixes->items[fixes->count]);
    if (count > 0)
        add_later_culprits(chosen[0], diagnosis);
}

static void run_search(Finder *f, RxDiagnosis *diagnosis, Fixes *fixes)
{
    RxWork *work = &f->search.work;
    uint64_t effort = work->effort.work;
    work->effort.work -= effort / RESERVED;
    finder_prepare(f);
    if (!search_run(&f->search, &f->question))
        return;
    const Candidate *chosen[MAX_FIXES];
    f->desperate =
        diagnosis->growth.kind == RX_GROWTH_EXPONENTIAL && choose_answers(&f->search, chosen) == 0;
    if (f->desperate) {
        memset(f->expansions, 0, sizeof f->expansions);
        f->search.seen = (RxKeys){.width = 1};
        if (!search_run(&f->search, &f->question))
            return;
    }
    work->status = RX_OK;
    work->effort.work = RX_MAX(effort, work->spent + effort / RESERVED);
    keep_best(f, diagnosis, fixes);
}

Fixes *fixes_find(const Question *question, RxDiagnosis *diagnosis, const RxEffort *effort,
                  RxError *error)
{
    Fixes *fixes = memory_alloc(1, sizeof *fixes);
    bool only_overflows = diagnosis->growth.kind == RX_GROWTH_LINEAR && diagnosis->overflow.engine;
    if ((diagnosis->series.count == 0 && !only_overflows) ||
        question->pattern.length > RX_LARGE_PATTERN)
        return fixes;
    Finder f = {.question = *question, .diagnosis = diagnosis};
    f.question.setup.optimize = rx_verdict_is_optimized(&question->setup);
    RxArena sets = {0};
    f.question.setup.shared_sets = rx_set_store_new(&sets);
    RxPattern *original = question_compile(&f.question, error);
    f.original = (RxCall){original, question->search.all, f.question.setup.optimize};
    f.search = search_start(&(Goal){propose, assess_fix, passes_over, MOST_CHANGES, &f}, effort);
    f.search.original = original;
    if (original)
        run_search(&f, diagnosis, fixes);
    if (!original || !rx_work_survived(&f.search.work, error)) {
        fixes_free(fixes);
        fixes = NULL;
    }
    finder_free(&f);
    rx_pattern_free(original);
    rx_arena_free(&sets);
    return fixes;
}

void fixes_free(Fixes *fixes)
{
    if (fixes)
        rx_arena_free(&fixes->arena);
    free(fixes);
}
