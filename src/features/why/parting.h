/* The step at which the engine leaves the path that an example wants. */
#ifndef WHY_PARTING_H
#define WHY_PARTING_H

#include "src/debugger/path.h"
#include "src/repair/cures/cures.h"
#include "src/repair/cures/miss.h"

typedef enum {
    PARTING_UNKNOWN,     /* no step is to blame, or it was not found */
    PARTING_TEMPLATE,    /* the matches are right, and what is made of them is not */
    PARTING_FAILS,       /* the attempt that should match does not: `failure` */
    PARTING_OVERLAP,     /* the match before has taken the start of the wanted one */
    PARTING_STARTS,      /* an attempt that should have been refused succeeds */
    PARTING_ACCEPTS,     /* the pattern is at its end, where it should demand more */
    PARTING_LETS_IN,     /* the item takes text that should not match */
    PARTING_OVERRUNS,    /* the item takes text beyond `edge` */
    PARTING_STOPS,       /* the item stops before `edge` */
    PARTING_ALTERNATIVE, /* the item is an alternative that wins too soon */
    PARTING_OVERWRITES,  /* the item is a group, and a later round replaces its text */
} PartingKind;

typedef struct {
    PartingKind kind;
    uint64_t step; /* 0 for none; after the first match, it is one of a search for all */
    Miss miss;
    const RxNode *item; /* or NULL */
    RxSpan text;        /* what the item holds in the end, or the match */
    uint32_t reached;   /* how far a greedy run went before it gave text back */
    uint32_t edge;      /* where the match or group should end, or start */
    bool is_start;
    Furthest failure;
} Parting;

/* `ruling` is the judge's on the question, whose pattern this is. `cure` may be NULL; it tells what
 * was wanted where the expectation does not, and which of several items is at fault. */
Parting parting_find(const Question *question, const RxPattern *pattern, const Ruling *ruling,
                     const Cure *cure);

#endif
