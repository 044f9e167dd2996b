/* What the proposers of fixes share: the nodes that a diagnosis blames, and a way to propose. What
 * they propose is only worth a try, and most of it is wrong. */
#ifndef REPAIR_FIXES_BLAMED_H
#define REPAIR_FIXES_BLAMED_H

#include "engine/base/text.h"
#include "engine/edit/classes.h"
#include "engine/edit/spelling.h"
#include "engine/growth/growth.h"
#include "engine/tree/queries.h"
#include "src/repair/search.h"

typedef enum {
#define IDEA(constant, family, cost, licence, words) IDEA_##constant,
#include "src/repair/fixes/ideas.def"
#undef IDEA
} IdeaId;

typedef enum {
    FAMILY_SIMPLER,
    FAMILY_REGROUPED,
    FAMILY_NARROWER,
    FAMILY_HELD,
    FAMILY_START,
    FAMILY_BOUNDED,
    FAMILY_SKIPPING,
    FAMILY_CHECKED,
    FAMILY_GUARDED,
    FAMILY_LIMITED,
} Family;

typedef enum {
    LICENCE_SAME,
    LICENCE_DIFFER,
    LICENCE_RESORT,
} Licence;

/* The `detail` of each proposal. */
typedef struct {
    Family family;
    uint32_t cost;
    Licence licence;
    const char *words;
} Idea;

#define MOST_SUSPECTS 14

typedef struct {
    Search *search;
    RxWork *work;
    const RxTree *tree;
    bool all; /* the call is for every match */
    RxCause cause;
    RxGrowth growth;
    const RxNode *first, *second; /* the culprits; either may be NULL */
    const RxNode *loop;           /* the repeat that holds the ambiguity, or NULL */
    const RxNode *earliest;       /* of all the culprits, the others included */
    /* The repeats and groups to try edits on, the likeliest first. */
    const RxNode *suspects[MOST_SUSPECTS];
    size_t suspect_count;
} Blamed;

/* Proposes all that might cure what the diagnosis blames: its growth, or else its overflow. */
void propose_fixes(Search *search, const RxTree *tree, const RxDiagnosis *diagnosis, bool all);
/* Whether the pattern has what Python learned only in 3.11. */
bool needs_recent_python(const RxTree *tree);

/* ---- For the proposers ---- */

typedef void Proposer(const Blamed *blamed);
Proposer propose_simpler, propose_regrouped, propose_narrower, propose_held, propose_starts,
    propose_guards, propose_limits;

/* Nothing is proposed for no edits, or for a text with NULL data. */
void propose_edits(const Blamed *blamed, IdeaId idea, RxEdits edits);
/* The same, but a change of the matches is of no use even where the idea allows one. */
void propose_exact_edits(const Blamed *blamed, IdeaId idea, RxEdits edits);
void propose_text(const Blamed *blamed, IdeaId idea, RxSpan span, RxText text);
void propose_insertion(const Blamed *blamed, IdeaId idea, uint32_t at, RxText text);

RxText blamed_text(const Blamed *blamed, RxSpan span);
/* The quantifier for these counts, as lazy or possessive as the repeat's own. */
RxText counts_like(const Blamed *blamed, const RxNode *repeat, uint32_t min, uint32_t max);

#endif
