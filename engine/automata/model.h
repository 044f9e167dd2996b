/* A pattern as a few primitive operations, with counted repeats unrolled, calls inlined and anchors
 * spelled out. It includes the search's own loop over start positions. */
#ifndef RX_AUTOMATA_MODEL_H
#define RX_AUTOMATA_MODEL_H

#include "engine/base/work.h"
#include "engine/tree/tree.h"
#include "engine/unicode/set.h"

/* A test goes to `next` when it holds, else to `other`. */
typedef enum {
    RX_MOVE_FAIL,
    RX_MOVE_ACCEPT,
    RX_MOVE_JUMP,
    RX_MOVE_TAKE,       /* consumes a character of `set`, or `value` when that is NULL */
    RX_MOVE_PEEK,       /* tests whether such a character is next */
    RX_MOVE_AT_START,   /* a test */
    RX_MOVE_AT_ENTRY,   /* tests whether the search started here */
    RX_MOVE_AT_END,     /* a test */
    RX_MOVE_AHEAD,      /* tests whether the moves from `value` reach ACCEPT */
    RX_MOVE_BEHIND,     /* tests lookbehind number `value` */
    RX_MOVE_BEHIND_END, /* lookbehind number `value` holds here */
    RX_MOVE_SPLIT,      /* `next`, and on backtracking `other` */
    RX_MOVE_EITHER,     /* one of the two, but the model cannot tell which */
    RX_MOVE_ATOMIC,     /* opens an atomic group */
    RX_MOVE_CUT,        /* closes it */
    RX_MOVE_COMMIT,     /* a failure after it is final: no earlier choice is resumed */
    RX_MOVE_ROUND,      /* starts a round of a loop */
    RX_MOVE_ROUND_END,  /* tests whether the round consumed anything */
    RX_MOVE_NOTE,       /* see RxModelStyle.captures */
} RxMoveKind;

typedef struct {
    uint8_t kind;
    uint8_t depth; /* the atomic groups around it */
    bool asserted; /* it is in a lookaround */
    bool restarts; /* an AHEAD whose body is a new search */
    uint32_t next, other, value;
    const RxSet *set;
    const RxNode *node; /* of a TAKE or NOTE; NULL for the search's step to the next start */
} RxMove;

/* The first two moves of every model. */
enum {
    RX_FAILED,
    RX_ACCEPTED
};

#define RX_MAX_ATOMIC_DEPTH 13
/* Added to a NOTE's `value` where the group loses its text. */
#define RX_NOTE_CLEARS 0x80000000U

/* Its body is the moves from `first` up to `end`. One inside another comes before it. */
typedef struct {
    uint32_t entry, first, end;
} RxLookbehind;

typedef enum {
    RX_MODEL_EXACT,    /* it tries what the engine tries */
    RX_MODEL_COVERING, /* it tries that and perhaps more, so it bounds the growth */
    RX_MODEL_ROUGH,    /* it is only good for guesses */
} RxFidelity;

typedef enum {
    RX_REFERENCES_COVERED, /* a back reference may match anything like its group */
    /* It and its group both match one sample of the group. An optional group that a condition
     * tests is left out in sample 0, and is there in the others. */
    RX_REFERENCES_PINNED,
    RX_REFERENCES_SAMPLED, /* it alone matches the sample */
    RX_REFERENCES_EMPTY,   /* it matches nothing, as after an empty capture */
} RxReferences;

typedef struct {
    /* With this, a NOTE's `value` is 2n where group n opens and 2n + 1 where it closes. Without,
     * a NOTE marks each further round of the repeat in its `node`, or, with the root there, the
     * search that follows a match. */
    bool captures;
    bool all;         /* each match leads to another search */
    bool sketches;    /* a very long list of words is modelled as a whole */
    bool optimized;   /* with what Python and Java do to save work */
    bool compact;     /* high counts become loops, and each called group is modelled once */
    bool returns;     /* a recursive call may come back, at any depth; else it never does */
    bool shuns_verbs; /* a verb that cuts fails; else it is passed */
    RxReferences references;
    uint32_t sample; /* which one, from 0 */
} RxModelStyle;

/* Zero it before the first pattern. */
typedef struct {
    RX_ARRAY(RxMove) moves;
    RX_ARRAY(RxLookbehind) lookbehinds;
    /* JUMPs, two for each pattern: its search, and the search that follows an empty match. */
    RxIndexes entries;
    bool utf;
    uint32_t max_code;
    bool has_halves; /* a search can stand between the halves of a character */
    RxFidelity fidelity;
    const char *reason;                            /* why it is not exact */
    bool has_references, has_recursion, has_verbs; /* so other styles give other models */
    bool has_long_lookbehind, commits;
    /* It is right about what matches, but perhaps not about where, or about the groups. */
    bool spans_unsure, groups_unsure;
} RxModel;

/* Whether the flavor merges the group's alternatives into one class. */
bool rx_is_merged(const RxTree *tree, const RxNode *group);
/* Whether the flavor remembers the failed rounds of one of the pattern's loops. */
bool rx_has_remembering_loop(const RxTree *tree);

/* Adds a pattern. A model that would be too large fails as if the work were used up. */
bool rx_model_add(RxWork *work, RxModel *model, const RxTree *tree, RxModelStyle style);

static inline bool rx_move_takes(const RxMove *move, uint32_t code)
{
    return move->set ? rx_set_has(move->set, code) : move->value == code;
}

#endif
