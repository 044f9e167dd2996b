/* Which of the fixes that were found a reviewer would want to see, and in what order. */
#include "src/repair/fixes/version.h"

enum {
    SMALL_ADDITION = 16, /* bytes; or a third of a longer pattern */
};

static bool differs(const Candidate *candidate)
{
    return likeness_differs(&version_of(candidate)->likeness);
}

static RxGrowth growth_of(const Candidate *candidate)
{
    return version_of(candidate)->diagnosis.growth;
}

static bool takes(const Candidate *candidate, Family family)
{
    return version_of(candidate)->families >> family & 1;
}

static bool is_small(const Candidate *candidate)
{
    size_t old = candidate_after(candidate, 0)->question.pattern.length;
    return candidate->question.pattern.length <= old + RX_MAX(SMALL_ADDITION, old / 3);
}

Rank rank_of(const Candidate *candidate)
{
    if (takes(candidate, FAMILY_GUARDED))
        return RANK_GUARDED;
    if (takes(candidate, FAMILY_LIMITED))
        return RANK_LIMITED;
    if (growth_of(candidate).kind != RX_GROWTH_LINEAR)
        return differs(candidate) ? RANK_MILDER_DIFFERS : RANK_MILDER;
    if (is_small(candidate))
        return differs(candidate) ? RANK_DIFFERS : RANK_SHIPPABLE;
    return differs(candidate) ? RANK_LONG_DIFFERS : RANK_LONG;
}

static bool is_better(const Candidate *a, const Candidate *b)
{
    Rank rank = rank_of(a);
    bool both_milder = rank >= RANK_MILDER && rank_of(b) >= RANK_MILDER &&
                       (rank == RANK_GUARDED) == (rank_of(b) == RANK_GUARDED);
    if (both_milder && rx_growth_exceeds(growth_of(a), growth_of(b)) !=
                           rx_growth_exceeds(growth_of(b), growth_of(a)))
        return rx_growth_exceeds(growth_of(b), growth_of(a));
    return rank != rank_of(b) ? rank < rank_of(b) : a->cost < b->cost;
}

/* Whether a fix has something to offer beside a better one: another idea for the same result, the
 * same matches, or less to review. */
static bool adds_to(const Candidate *fix, const Candidate *better)
{
    if (takes(fix, FAMILY_LIMITED))
        return growth_of(better).kind != RX_GROWTH_LINEAR && !takes(better, FAMILY_LIMITED);
    if (takes(fix, FAMILY_GUARDED) && (differs(fix) || !differs(better)))
        return false;
    if (!differs(fix) && differs(better))
        return true;
    if (rx_growth_exceeds(growth_of(fix), growth_of(better)))
        return candidate_after(better, fix->changes) == fix &&
               growth_of(fix->parent).kind == RX_GROWTH_EXPONENTIAL &&
               rx_is_rerun(version_of(fix)->diagnosis.blame.cause);
    if (differs(fix) && !differs(better))
        return takes(better, FAMILY_SKIPPING) || !is_small(better);
    return (version_of(fix)->families & ~version_of(better)->families) != 0;
}

size_t choose_answers(const Search *search, const Candidate *chosen[MAX_FIXES])
{
    size_t count = 0;
    while (count < MAX_FIXES) {
        const Candidate *best = NULL;
        for (size_t i = 0; i < search->met.count; i++) {
            const Candidate *fix = search->met.items[i];
            bool wanted =
                (!best || is_better(fix, best)) && (count > 0 || !takes(fix, FAMILY_GUARDED));
            /* The last place is kept for a fix with the same matches. */
            if (count == MAX_FIXES - 1 && differs(chosen[0]) && differs(chosen[1]))
                wanted &= !differs(fix);
            for (size_t j = 0; j < count && wanted; j++)
                wanted = fix != chosen[j] && adds_to(fix, chosen[j]);
            best = wanted ? fix : best;
        }
        if (!best)
            break;
        chosen[count++] = best;
    }
    return count;
}
