/* The syntax tree: the pattern as the user wrote it, with its meaning already resolved.
 *
 * Case folding, negation and `ucp` are applied to the sets, `ungreedy` to the repeats, and names
 * and relative numbers to the references, so no reader needs to know those rules. Nodes that come
 * from a user-defined escape all have the span of that escape. */
#ifndef RX_TREE_TREE_H
#define RX_TREE_TREE_H

#include "engine/base/arena.h"
#include "engine/base/array.h"
#include "engine/flavor/flavor.h"
#include "engine/rxdbg.h"
#include "engine/unicode/segments.h"

typedef struct RxSet RxSet;
typedef struct RxExpr RxExpr;
typedef struct RxNode RxNode;

#define RX_UNBOUNDED UINT32_MAX

/* A pattern can have a node for each of its bytes, so a node is kept small. */
typedef enum __attribute__((packed)) {
    RX_NODE_GROUP,     /* children: one BRANCH or more */
    RX_NODE_CONDITION, /* children: one BRANCH or two */
    RX_NODE_BRANCH,    /* children: the items of one alternative, perhaps none */
    RX_NODE_REPEAT,    /* child: the one item; the span covers item and quantifier */
    RX_NODE_CHAR,
    RX_NODE_SET,       /* [...], (?[...]), \d, \h, \p{...} and the like */
    RX_NODE_DOT,       /* . and \N */
    RX_NODE_BYTE,      /* \C */
    RX_NODE_LINEBREAK, /* \R */
    RX_NODE_GRAPHEME,  /* \X */
    RX_NODE_ANCHOR,
    RX_NODE_BACKREF,
    RX_NODE_CALL,
    RX_NODE_KEEP, /* \K */
    RX_NODE_VERB,
    RX_NODE_CALLOUT,
    RX_NODE_CODE,    /* (?{ ... }) */
    RX_NODE_SETTING, /* (?i) or a leading (*UTF); it matches nothing */
    RX_NODE_COMMENT, /* (?#...), # ..., or a count with nothing to repeat; it matches nothing */
} RxNodeKind;

typedef enum __attribute__((packed)) {
    RX_GROUP_ROOT,
    RX_GROUP_CAPTURE,
    RX_GROUP_PLAIN, /* (?:, (?i:, a ( under no_auto_capture, or a user-defined escape */
    RX_GROUP_RESET, /* (?| */
    RX_GROUP_ATOMIC,
    RX_GROUP_AHEAD,
    RX_GROUP_BEHIND,
    RX_GROUP_SCAN, /* (*scs: */
    RX_GROUP_SCRIPT_RUN,
} RxGroupKind;

typedef enum {
    RX_ANCHOR_CARET,          /* ^; the node's options say whether it is multiline */
    RX_ANCHOR_DOLLAR,         /* $ */
    RX_ANCHOR_START,          /* \A */
    RX_ANCHOR_END,            /* \z */
    RX_ANCHOR_END_OR_NEWLINE, /* \Z */
    RX_ANCHOR_SEARCH_START,   /* \G */
    RX_ANCHOR_BOUNDARY,       /* \b */
    RX_ANCHOR_NOT_BOUNDARY,   /* \B */
    RX_ANCHOR_WORD_START,     /* [[:<:]] */
    RX_ANCHOR_WORD_END,       /* [[:>:]] */
    RX_ANCHOR_BREAK,          /* Perl's \b{wb} and the like */
    RX_ANCHOR_NOT_BREAK,      /* \B{wb} */
} RxAnchorKind;

typedef enum {
    RX_VERB_ACCEPT,
    RX_VERB_FAIL,
    RX_VERB_MARK,
    RX_VERB_COMMIT,
    RX_VERB_PRUNE,
    RX_VERB_SKIP,
    RX_VERB_THEN,
} RxVerbKind;

typedef enum {
    RX_TEST_CAPTURED,  /* one of `groups` is set; never, if there is none */
    RX_TEST_IN_CALL,   /* the latest call is to one of `groups`; to any, if there is none */
    RX_TEST_DEFINE,    /* never */
    RX_TEST_CONSTANT,  /* VERSION: `holds` */
    RX_TEST_ASSERTION, /* `test` is an AHEAD or BEHIND group */
    RX_TEST_CODE,      /* `test` is a CODE node */
} RxTestKind;

typedef enum {
    RX_GREEDY,
    RX_LAZY,
    RX_POSSESSIVE,
} RxGreed;

/* Group numbers in the order written, each once; several when a name has duplicates. */
typedef struct {
    const uint32_t *numbers;
    uint32_t count;
} RxGroupList;

/* In characters. */
typedef struct {
    uint32_t min, max; /* RX_UNBOUNDED when there is no known most */
} RxLength;

/* A character, a range, or a set such as \d. */
typedef struct {
    RxSpan span;
    const RxSet *set;     /* NULL for a character or a range */
    uint32_t first, last; /* equal for a character */
    uint32_t hyphen;      /* where the hyphen of a range stands; else 0 */
} RxMember;

/* What is written inside [...]; none for any other set. */
typedef struct {
    const RxMember *items;
    uint32_t count;
    bool negated;
    bool combined; /* by nested classes or operators, so that the class is not just their union */
} RxMembers;

typedef struct {
    RxTestKind kind;
    RxSpan opener; /* such as "(?(1)", or "(?" before `test` */
    RxGroupList groups;
    bool holds;
    RxNode *callout; /* written before `test`, or NULL; the parent of both is the condition */
    RxNode *test;
} RxCondition;

struct RxNode {
    RxNodeKind kind;
    bool is_defined; /* it is inside a user-defined escape */
    uint32_t id;     /* below the tree's node_count, for side tables */
    RxSpan span;
    RxOptionSet options; /* in force at the start of the span */
    RxLength length;
    RxNode *parent, *child, *next;
    union {
        struct {
            RxGroupKind kind;
            bool negative;
            bool atomic; /* ATOMIC, (*asr:, and every lookaround but the non-atomic ones */
            /* A class that holds strings, as their alternatives: the longest first, and the single
             * characters as one set. Every node inside has the span of the class. */
            bool strings;
            uint32_t number;
            RxSpan opener; /* such as "(?<name>"; the span's last byte is the ")" */
            union {
                const RxText *name;   /* of a CAPTURE, or NULL; see rx_node_name */
                RxGroupList *scanned; /* of a SCAN */
            };
        } group;
        RxCondition *condition;
        struct {
            uint32_t min_length, max_length; /* in characters; set in a lookbehind's branches */
        } branch;
        struct {
            uint32_t min, max; /* min is above max only in Perl, where it never matches */
            RxGreed greed;
            RxSpan quantifier;
        } repeat;
        struct {
            uint32_t code;
            const RxSet *cases; /* all it matches when case is ignored; NULL if just itself */
        } character;
        struct {
            const RxSet *set;
            RxMembers members;
        };
        struct {
            bool any; /* it matches a newline too */
        } dot;
        struct {
            RxAnchorKind kind;
            const RxSet *word; /* what \w is here, for the word anchors */
            RxBreakKind break_kind;
        } anchor;
        struct {
            RxGroupList groups; /* the first that is set is used; there may be none */
        } backref;
        struct {
            uint32_t group; /* 0 for the whole pattern */
            RxGroupList returned;
        } call;
        struct {
            RxVerbKind kind;
            RxText name; /* NULL data when there is none */
        } verb;
        struct {
            uint32_t number;
            RxText text; /* NULL data in a numbered callout */
        } callout;
        bool idle_count_varies; /* a COMMENT such as {1,3}, which Java takes for a choice */
        const RxExpr *code;
        struct {
            RxOptionSet on, off;
        } setting;
    };
};

static inline bool rx_node_is_group(const RxNode *node, RxGroupKind kind)
{
    return node->kind == RX_NODE_GROUP && node->group.kind == kind;
}

/* Empty for all but a named group. */
static inline RxText rx_node_name(const RxNode *node)
{
    bool named = rx_node_is_group(node, RX_GROUP_CAPTURE) && node->group.name;
    return named ? *node->group.name : (RxText){0};
}

static inline bool rx_is_lookaround(const RxNode *node)
{
    return rx_node_is_group(node, RX_GROUP_AHEAD) || rx_node_is_group(node, RX_GROUP_BEHIND);
}

/* Whether it looks at word characters, as \b does. */
static inline bool rx_is_word_anchor(RxAnchorKind kind)
{
    return kind == RX_ANCHOR_BOUNDARY || kind == RX_ANCHOR_NOT_BOUNDARY ||
           kind == RX_ANCHOR_WORD_START || kind == RX_ANCHOR_WORD_END;
}

/* Whether it holds only at the subject's end or before a newline. */
static inline bool rx_is_end_anchor(RxAnchorKind kind)
{
    return kind == RX_ANCHOR_DOLLAR || kind == RX_ANCHOR_END || kind == RX_ANCHOR_END_OR_NEWLINE;
}

static inline bool rx_is_break_anchor(RxAnchorKind kind)
{
    return kind == RX_ANCHOR_BREAK || kind == RX_ANCHOR_NOT_BREAK;
}

/* Whether backtracking into it throws choices away. */
static inline bool rx_is_cutting_verb(RxVerbKind kind)
{
    return kind != RX_VERB_ACCEPT && kind != RX_VERB_FAIL && kind != RX_VERB_MARK;
}

/* A place in the pattern that turns options on or off, linked to the one in force before it. */
typedef struct RxSetting {
    RxSpan span;
    RxOptionSet on, off;
    const struct RxSetting *previous;
} RxSetting;

/* A stretch of the pattern under one set of options. */
typedef struct {
    RxSpan span;
    RxOptionSet options;
    const RxSetting *setting; /* NULL while only the caller's options apply */
} RxScope;

typedef struct {
    RxText name;
    uint32_t group;
} RxGroupName;

/* The subjects for which a note matters. */
typedef enum {
    RX_NOTE_ALWAYS,
    RX_NOTE_IF_EMPTY,
    RX_NOTE_IF_NOT_ASCII,
} RxNoteOccasion;

/* A remark on something that compiles, but may well not do what its writer thinks. */
typedef struct {
    RxSpan span;
    const char *text; /* a clause, as an error's message is; it may quote the user's bytes */
    RxNoteOccasion occasion;
} RxPatternNote;

#define RX_MAX_NOTES 8

bool rx_note_concerns(const RxPatternNote *note, RxText subject);

typedef struct {
    RX_ARRAY(RxText) definitions; /* by id, for a node that `is_defined`: its text in the body */
    RxArena arena;                /* owns everything below */
    RxText source;
    RxFlavor flavor;
    RxOptionSet options; /* the caller's, the flavor's, and those of settings such as (*UTF) */
    RxNewline newline;
    RxBsr bsr;
    const RxCharTables *tables;                    /* never NULL */
    uint32_t match_limit, depth_limit, heap_limit; /* (*LIMIT_...=n), else RX_UNBOUNDED */
    bool names_cr_or_lf; /* a CR or LF is written in the pattern, as a literal or in a class */

    RxNode *root;
    uint32_t node_count;
    RxNode **groups;          /* by number, the first where several share one; [0] is the root */
    uint32_t group_count;     /* group 0 included */
    const RxGroupName *names; /* in the order written */
    uint32_t name_count;
    const RxScope *scopes; /* they cover the pattern, in order */
    uint32_t scope_count;
    const RxText *variables; /* of the code blocks, by slot; slot 0 is ^R when there are any */
    uint32_t variable_count;
    RxPatternNote notes[RX_MAX_NOTES]; /* no two say the same */
    uint32_t note_count;
    bool unicode_may_differ; /* the installed ICU cannot vouch for one of the pattern's sets */
    const char *departure;   /* one that only the parser can see, or NULL; see departures.h */
} RxTree;

/* Returns NULL and fills `error` on failure. `setup` may be NULL. */
RxTree *rx_parse(RxText source, const RxSetup *setup, RxError *error);
void rx_tree_free(RxTree *tree);

/* The node after `node` in the order written, staying inside `within`; NULL at the end. It visits
 * a condition's callout and test before its branches. */
const RxNode *rx_node_walk(const RxNode *node, const RxNode *within);
/* The last of the plain literals that follow one another from `node`; else `node` itself. */
const RxNode *rx_literals_end(const RxNode *node);

/* The tree that a pattern was compiled from. */
const RxTree *rx_pattern_tree(const RxPattern *pattern);

#endif
