/* What is known about the original, or about a pattern that is some edits away from it. */
#ifndef REPAIR_FIXES_VERSION_H
#define REPAIR_FIXES_VERSION_H

#include "engine/growth/measure.h"
#include "src/examples/outcome.h"
#include "src/repair/fixes/blamed.h"
#include "src/repair/fixes/fixes.h"

/* The `notes` of each candidate that is kept. */
typedef struct {
    RxDiagnosis diagnosis;
    Likeness likeness; /* to the original; without an example if that was not sought */
    size_t lost;       /* the usages that it matches elsewhere */
    uint32_t families; /* a bit for that of each idea that it took */
    bool joins_rounds; /* it makes one repeat or class of several */
    bool needs_recent_python;
} Version;

/* A subject, and what the original makes of it. */
typedef struct {
    RxText text;
    Outcome outcome;
} Usage;

#define HINT_COUNT 3

/* All that one search for fixes keeps. */
typedef struct {
    Search search;
    Question question;
    RxCall original;
    RxPattern *variant; /* for finder_call */
    const RxDiagnosis *diagnosis;
    RxText hints[HINT_COUNT];
    RX_ARRAY(Usage) usages; /* everyday texts that match, then subjects that told others apart */
    size_t everyday_count;
    bool desperate; /* everyday matches may be lost, as nothing else ends an explosion */
    RX_ARRAY(Version *) versions;
    size_t expansions[2]; /* of versions that keep the matches, and of those that differ */
} Finder;

/* ---- assess.c ---- */

void finder_prepare(Finder *finder);
void finder_free(Finder *finder);
/* The goal's `assess`. */
Standing assess_fix(Search *search, Candidate *candidate, const RxPattern *pattern);
/* How much of the work one check of one candidate may have. */
uint64_t finder_share(const Finder *finder);
Pairing finder_pairing(const Finder *finder, const RxPattern *fixed);
/* The call in which to measure a pattern. It lasts until the next. */
RxCall finder_call(Finder *finder, const RxPattern *pattern);

/* ---- ranking.c ---- */

/* As a reviewer would have them, the best first. */
typedef enum {
    RANK_SHIPPABLE, /* small, equivalent and linear */
    RANK_DIFFERS,   /* small and linear */
    RANK_LONG,      /* equivalent and linear */
    RANK_LONG_DIFFERS,
    RANK_MILDER, /* equivalent, and grows less */
    RANK_MILDER_DIFFERS,
    RANK_LIMITED,
    RANK_GUARDED, /* never the first */
    RANK_NONE,
} Rank;

Rank rank_of(const Candidate *candidate);
/* Fills `chosen` with the answers that are worth showing, the best first, and returns how many. */
size_t choose_answers(const Search *search, const Candidate *chosen[MAX_FIXES]);

static inline Version *version_of(const Candidate *candidate)
{
    return candidate->notes;
}

static inline const Idea *idea_of(const Proposal *proposal)
{
    return proposal->detail;
}

#endif
