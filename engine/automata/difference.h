/* Finding a subject on which two patterns disagree, or showing that there is none. */
#ifndef RX_AUTOMATA_DIFFERENCE_H
#define RX_AUTOMATA_DIFFERENCE_H

#include "engine/base/effort.h"

/* What must agree. Each includes those before it. */
typedef enum {
    RX_SAME_VERDICT,  /* whether there is a match */
    RX_SAME_SPAN,     /* where the first match is */
    RX_SAME_CAPTURES, /* its groups too, by number; a group that a pattern lacks is unset */
    RX_SAME_MATCHES,  /* the same for every later match, as a search for all finds them */
} RxSameness;

typedef struct {
    RxSameness sameness;
    RxText alphabet; /* subjects have only these characters, the first preferred; empty for any */
    /* Optional: has the last word on each subject where the engine sees a difference. */
    bool (*counts)(RxText subject, void *data);
    void *data;
    const RxText *hints; /* optional: subjects to try, and to vary */
    size_t hint_count;
    bool shortest;      /* goes on after the first example, for one that is as short as any */
    bool ignore_groups; /* so that RX_SAME_MATCHES compares only where the matches are */
    bool only_gains;    /* with RX_SAME_VERDICT: only what the second alone matches counts */
    bool same_groups;   /* no match is the same unless rx_have_same_groups */
    size_t offset;      /* where both searches start; an example has that much text before it */
    bool anywhere;      /* a proof must hold for every later offset too */
} RxComparison;

typedef enum {
    RX_EQUIVALENCE_PROVED,  /* on the automata, for every subject */
    RX_EQUIVALENCE_TESTED,  /* the engine found no difference on generated subjects */
    RX_EQUIVALENCE_DIFFERS, /* the engine confirms the example */
} RxEquivalence;

/* "proved", "tested" or "differs". */
const char *rx_equivalence_name(RxEquivalence equivalence);

typedef struct {
    RxEquivalence equivalence;
    uint32_t tested;  /* how many subjects the engine compared */
    uint32_t skipped; /* how many more took too long */
    uint32_t matched; /* how many both patterns matched */
    char *example;    /* when they differ: short, readable where it can be; the caller frees it */
    size_t example_length;
} RxDifference;

/* Whether they have as many groups, with the same names. */
bool rx_have_same_groups(const RxPattern *a, const RxPattern *b);

/* The patterns may have different options. Returns RX_OK,
 * RX_NO_MEMORY, RX_STOPPED, or RX_STEP_LIMIT when the effort was too small to tell anything. */
RxStatus rx_find_difference(const RxPattern *a, const RxPattern *b, const RxComparison *comparison,
                            const RxEffort *effort, RxDifference *difference);

/* The same as a stage of other work. The caller frees the example even if the work has failed. */
struct RxWork;
void rx_compare_patterns(struct RxWork *work, const RxPattern *a, const RxPattern *b,
                         const RxComparison *comparison, RxDifference *difference);

#endif
