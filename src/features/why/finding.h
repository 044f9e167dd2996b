/* What `why` can find out about one subject, when nobody has said what was wanted of it. */
#ifndef WHY_FINDING_H
#define WHY_FINDING_H

#include "engine/growth/growth.h"
#include "src/repair/cures/cures.h"

/* X(constant, name in JSON). Beside each, its member of a Finding, if it has one. */
#define REASON_LIST(X)                                                     \
    X(SLIP, NULL) /* slip, which has names of its own */                   \
    X(SUBJECT_ESCAPES, "subject_escapes")                                  \
    X(NORMAL_FORM, "normal_form")                                          \
    X(NOT_UTF, "not_utf")                                                  \
    X(FLAVOR, "flavor")                       /* flavor */                 \
    X(ATOMIC_CALL, "atomic_call")             /* flavor */                 \
    X(EXPLOSION, "explosion")                 /* explosion */              \
    X(DEEP_STACK, "deep_stack")               /* stack */                  \
    X(GAVE_BACK, "gave_back")                 /* giving */                 \
    X(STOPPED_EARLY, "lazy_stopped")          /* took */                   \
    X(OVERRAN, "lazy_overran")                /* overrun */                \
    X(LEFT_NOTHING, "left_nothing")           /* rivalry */                \
    X(LATE_START, "late_start")               /* rivalry */                \
    X(FIRST_ALTERNATIVE, "first_alternative") /* rivalry */                \
    X(OTHER_ALTERNATIVE, "first_alternative") /* rivalry */                \
    X(REENTERED_CALL, "reentered_call")       /* rivalry */                \
    X(LAST_ROUND, "last_round")               /* rounds */                 \
    X(SPLIT_CHARACTER, "split_character")     /* cut */                    \
    X(WIDE_RANGE, "wide_range")               /* range */                  \
    X(OPTION_LEAKS, "option_leaks")           /* leak */                   \
    X(ASCII_ONLY, "ascii_only")               /* ascii */                  \
    X(EMPTY_MATCH, "empty_match")             /* took */                   \
    X(EMPTY_ALTERNATIVE, "empty_alternative") /* took */                   \
    X(LOOSE_DOT, "loose_dot")                 /* took */                   \
    X(RETURN_INCLUDED, "return_included")     /* took */                   \
    X(FINAL_NEWLINE, "final_newline")                                      \
    X(ANCHOR_IN_ALTERNATIVE, "anchor_in_alternative")                      \
    X(OVERLAP, "overlap")                     /* overlap */                \
    X(EMPTY_AFTER_MATCH, "empty_after_match") /* took */                   \
    X(ONLY_FIRST, "only_first")               /* took: the second match */ \
    X(GROUPS_IN_PARTS, "groups_in_parts")                                  \
    X(EMPTY_PART, "empty_part") /* took: the match that ends it */         \
    X(PARTS_DROPPED, "parts_dropped")

#define REASON_CONSTANT(constant, name) REASON_##constant,
typedef enum {
    REASON_LIST(REASON_CONSTANT)
} Reason;
#undef REASON_CONSTANT

#define MAX_OFFERS 3
#define MAX_VALUES 8
#define DEPTH_SAMPLES 3

/* Something to do differently, and what came of trying it. */
typedef struct {
    Question question;
    RxText subject; /* NULL data to keep it */
    Outcome outcome;
    RxCount steps;         /* only where the cost is at issue; else 0 */
    RxText counterexample; /* a subject that a cheaper pattern treats otherwise; else NULL data */
} Offer;

typedef struct {
    bool chosen[RX_FLAVOR_COUNT]; /* those that answer as the offer does */
    const char *trait;            /* what makes the difference, or NULL */
    bool is_own_trait;
    RxSpan call_text; /* what an atomic call took */
} FlavorFinding;

typedef struct {
    RxCount steps;
    bool is_lower_bound, over_match_limit;
    const RxDiagnosis *growth; /* NULL if no culprit is known */
    const RxNode *culprit;
} ExplosionFinding;

typedef struct {
    uint32_t rounds;
    struct {
        uint32_t pos, choices;
    } depths[DEPTH_SAMPLES];
} StackFinding;

typedef struct {
    const RxNode *repeat, *taker; /* the text was given back for the taker, which may be NULL */
    RxSpan took, kept;
} GivingFinding;

typedef struct {
    uint32_t group, count;
    RxSpan values[MAX_VALUES]; /* the first ones, and the last */
    const RxNode *repeat;      /* or NULL */
} RoundsFinding;

typedef struct {
    RxOptionSet option;
    const RxNode *node; /* that misread the character at `pos`; or NULL */
    RxSpan character;
    uint32_t pos;
} AsciiFinding;

typedef struct {
    Reason reason;
    RxSpan item; /* in the pattern; it may be empty */
    union {      /* spans in here are in the subject, unless they are called an item */
        const Mend *slip;
        FlavorFinding flavor;
        ExplosionFinding explosion;
        StackFinding stack;
        GivingFinding giving;
        RoundsFinding rounds;
        AsciiFinding ascii;
        RxSpan took;
        struct {
            RxSpan passed, took;
        } overrun;
        struct {
            RxSpan other_item, text;
        } rivalry;
        struct {
            uint32_t group, at;
            RxSpan character;
        } cut;
        struct {
            uint32_t first, last;
            RxSpan took; /* a character from between its ends, or empty */
        } range;
        struct {
            RxOptionSet option;
            RxSpan later_item;
        } leak;
        struct {
            uint32_t resumed_at;
            RxSpan missed;
        } overlap;
    };
    size_t match; /* which of all the matches it is about, from 0 */
    Offer offers[MAX_OFFERS];
    size_t offer_count;
    bool with_next; /* it is only part of the cause; the offers are with the last part */
} Finding;

#endif
