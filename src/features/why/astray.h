/* The step at which the engine leaves the path that an example wants. */
#ifndef WHY_ASTRAY_H
#define WHY_ASTRAY_H

#include "src/debugger/path.h"
#include "src/repair/cures/cures.h"
#include "src/repair/cures/miss.h"

typedef enum {
    ASTRAY_UNKNOWN,     /* no step is to blame, or it was not found */
    ASTRAY_TEMPLATE,    /* the matches are right, and what is made of them is not */
    ASTRAY_FAILS,       /* the attempt that should match does not: `failure` */
    ASTRAY_STARTS,      /* an attempt that should have been refused succeeds */
    ASTRAY_ACCEPTS,     /* the pattern is at its end, where it should demand more */
    ASTRAY_LETS_IN,     /* the item takes text that should not match */
    ASTRAY_OVERRUNS,    /* the item takes text beyond `edge` */
    ASTRAY_STOPS,       /* the item stops before `edge` */
    ASTRAY_ALTERNATIVE, /* the item is an alternative that wins too soon */
    ASTRAY_OVERWRITES,  /* the item is a group, and a later round replaces its text */
} AstrayKind;

typedef struct {
    AstrayKind kind;
    uint64_t step; /* 0 for none; after the first match, it is one of a search for all */
    Miss miss;
    const RxNode *item; /* or NULL */
    RxSpan text;        /* what the item holds in the end, or the match */
    uint32_t reached;   /* how far a greedy run went before it gave text back */
    uint32_t edge;      /* where the match or group should end, or start */
    bool is_start;
    Furthest failure;
} Astray;

/* `ruling` is the judge's on the question, whose pattern this is. `cure` may be NULL; it tells what
 * was wanted where the expectation does not, and which of several items is at fault. */
Astray astray_find(const Question *question, const RxPattern *pattern, const Ruling *ruling,
                   const Cure *cure);

#endif
