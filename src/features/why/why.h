/* Why a pattern does what it does on a subject. This is the diagnosis; wording.h has
 * the wording. Every change that is offered has been run on the subject. */
#ifndef WHY_WHY_H
#define WHY_WHY_H

#include "engine/growth/growth.h"
#include "engine/tree/tree.h"
#include "src/debugger/debugger.h"
#include "src/debugger/path.h"

/* X(constant, name in JSON). Beside each, the fields of its Finding that it sets. */
#define REASON_LIST(X)                                                                             \
    /* no match */                                                                                 \
    X(PASTED, "pasted") /* words: the sign */                                                      \
    X(CARRIAGE_RETURN, "carriage_return")                                                          \
    X(OPTION_SCOPE, "option_scope")           /* option; item: the setting; other: its reach */    \
    X(OPTION_OFF_INLINE, "option_turned_off") /* option; item: the setting */                      \
    X(OPTION_MISSING, "option_missing")       /* option */                                         \
    X(OPTION_UNWANTED, "option_unwanted")     /* option */                                         \
    X(SPACE_IGNORED, "space_ignored")                                                              \
    X(HASH_IS_COMMENT, "hash_is_comment") /* item: the comment */                                  \
    X(NEWLINE_SETTING, "newline_setting")                                                          \
    X(START_OFFSET, "start_offset")                                                                \
    X(SUBJECT_ESCAPES, "subject_escapes")                                                          \
    X(STRAY_SPACE, "stray_space")           /* text */                                             \
    X(PATTERN_SPACE, "pattern_space")       /* item */                                             \
    X(UNSEEN_CHARACTER, "unseen_character") /* text */                                             \
    X(LOOK_ALIKE, "look_alike")             /* node; text */                                       \
    X(NORMAL_FORM, "normal_form")                                                                  \
    X(UNESCAPED, "unescaped")           /* item; node, where there is one */                       \
    X(OTHER_DIALECT, "other_dialect")   /* words: the dialect */                                   \
    X(NUMBER_RANGE, "number_range")     /* item */                                                 \
    X(NEGATED_WORD, "negated_word")     /* node */                                                 \
    X(COUNT_IN_CLASS, "count_in_class") /* node; item: the quantifier */                           \
    X(MISSPELT_COUNT, "misspelt_count") /* item */                                                 \
    X(REPEAT_SCOPE, "repeat_scope")     /* node: the letter; item: the word */                     \
    X(OCTAL_ESCAPE, "octal_escape")     /* node */                                                 \
    X(FORWARD_SLASH, "forward_slash")   /* item */                                                 \
    X(UNSET_GROUP, "unset_group")       /* node */                                                 \
    X(TAKES_NO_TEXT, "takes_no_text")   /* node */                                                 \
    X(NO_GIVING_BACK, "no_giving_back") /* node */                                                 \
    X(FLAVOR, "flavor")                 /* flavors; words: a trait; count: its value */            \
    X(ATOMIC_CALL, "atomic_call")       /* flavors; node: the call; text: what it took */          \
    X(CLASS_LACKS, "class_lacks")       /* node; text */                                           \
    X(COUNT, "count")                   /* node */                                                 \
    X(ANCHOR, "anchor")                 /* node */                                                 \
    /* a match */                                                                                  \
    X(GAVE_BACK, "gave_back")        /* node; text: taken; kept; other_node: taker */              \
    X(STOPPED_EARLY, "lazy_stopped") /* node; text */                                              \
    X(OVERRAN, "lazy_overran")       /* node; text: the end that it passed; kept */                \
    X(LEFT_NOTHING, "left_nothing")  /* node; text; other_node: the empty one */                   \
    X(LATE_START, "late_start")      /* node: the assertion; other_node; text: left out */         \
    X(OVERLAP, "overlap")            /* text: the match that is missed */                          \
    X(FIRST_ALTERNATIVE, "first_alternative") /* node: winner; other_node; text; count: longer */  \
    X(LAST_ROUND, "last_round")           /* node; other_node: the repeat; group; count; values */ \
    X(SPLIT_CHARACTER, "split_character") /* group; text: the character; count: the cut */         \
    X(WIDE_RANGE, "wide_range")           /* node; item: the range; text, if it mattered */        \
    X(WORDS_IN_CLASS, "words_in_class")   /* node */                                               \
    X(OPTION_LEAKS, "option_leaks")       /* option; item: the setting; node: the branch */        \
    X(ASCII_ONLY, "ascii_only")           /* node; text: the character; count: position */         \
    X(REENTERED_CALL, "reentered_call")   /* node: the call; other_node; text: given back */       \
    X(DEEP_STACK, "deep_stack")           /* node; count: rounds; depths */                        \
    X(EMPTY_MATCH, "empty_match")                                                                  \
    X(LOOSE_DOT, "loose_dot")                         /* item; text */                             \
    X(ANCHOR_IN_ALTERNATIVE, "anchor_in_alternative") /* node: the winner */                       \
    X(FINAL_NEWLINE, "final_newline")                 /* node */                                   \
    X(RETURN_INCLUDED, "return_included")             /* node; text */                             \
    X(PARTIAL, "partial_match")                                                                    \
    /* either, or an error */                                                                      \
    X(EXPLOSION, "explosion")                 /* growth, if known; node; count: the steps */       \
    X(LOOKBEHIND_LENGTH, "lookbehind_length") /* node: the culprit; lengths */                     \
    X(NOT_UTF, "not_utf")

#define REASON_CONSTANT(constant, name) REASON_##constant,
typedef enum {
    REASON_LIST(REASON_CONSTANT) REASON_TOTAL
} Reason;
#undef REASON_CONSTANT

const char *reason_name(Reason reason);

#define MAX_EDITS 16
#define MAX_CHANGES 3
#define MAX_VALUES 8
#define DEPTH_SAMPLES 3

typedef struct {
    RxSpan span;
    RxText text;
} Edit;

/* Something to do differently, and what came of trying it. */
typedef struct {
    Edit edits[MAX_EDITS]; /* of the pattern; they do not overlap */
    size_t edit_count;
    RxOptionSet on, off;
    const RxFlavor *flavor; /* NULL to keep it */
    bool any_newline;       /* set the newline convention to anycrlf */
    bool moves_start;       /* search from `offset`; in a change that is offered, that is 0 */
    uint32_t offset;
    RxText subject; /* NULL data to keep it */

    RxText pattern;
    RxStatus status;
    const RxSpan *groups; /* of a match */
    uint32_t group_count;
    RxCount steps; /* only where the cost is at issue; else 0 */

    RxText counterexample; /* a subject that a cheaper pattern treats otherwise; else NULL data */
} Change;

typedef struct {
    Reason reason;
    const RxNode *node, *other_node;
    RxSpan item, other; /* in the pattern */
    RxSpan text, kept;  /* in the subject */
    uint32_t group;
    RxCount count;
    RxOptionSet option;
    const char *words;
    unsigned flavors; /* a bit for each index of rx_flavor_at */
    RxSpan values[MAX_VALUES];
    uint32_t lengths[2];
    struct {
        uint32_t pos, choices;
    } depths[DEPTH_SAMPLES];
    const RxDiagnosis *growth;
    bool is_lower_bound, over_match_limit; /* of a count of steps */

    Change changes[MAX_CHANGES];
    size_t change_count;
    bool with_next; /* it is only part of the cause; the changes are with the last part */
} Finding;

typedef struct {
    RxArena arena;
    Debugger *debugger;
    const RxTree *tree; /* NULL for a bad pattern */
    RxText subject;

    RxStatus status;
    RxError error;
    const RxSpan *groups; /* of the first match */
    uint32_t group_count;
    Furthest furthest; /* when there is no match */
    RX_ARRAY(Finding) findings;

    uint64_t budget; /* what further trials may cost */
    RxTree *likeness;
    RxDiagnosis *diagnosis;
} Why;

/* Its work is bounded, it polls, and it leaves the current step alone. It lasts until the debugger
 * changes. */
Why *why_new(Debugger *debugger);
void why_free(Why *why);

/* The changes of all findings in order, from 1; NULL past the end. */
const Change *why_change(const Why *why, uint64_t number);
/* The settings that the change asks for. */
Settings change_settings(const Change *change, Settings settings);
/* Makes the change. Its Why can only be freed afterwards. */
void change_apply(const Change *change, Debugger *debugger);

/* Whether the number of the furthest step is one of the debugger's trace. */
bool why_step_is_traced(const Why *why);

#endif
