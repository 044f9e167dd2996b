/* What the compiler needs to know about a tree before it starts. */
#ifndef RX_COMPILE_FACTS_H
#define RX_COMPILE_FACTS_H

#include "engine/compile/program.h"

typedef struct {
    bool called;
    bool read;        /* by a back reference or a scan */
    bool read_inside; /* by one inside the group itself */
    bool tested;      /* by a condition */
    bool reopened;    /* by one inside it, which can tell that the group was entered again */
    uint32_t writers; /* more than one after a branch reset */
} RxGroupFacts;

typedef struct {
    const RxTree *tree;
    RxFeatures features;
    bool scans;
    RxSpan *captures;     /* by node id: the numbers of the capture groups that it is or holds */
    RxGroupFacts *groups; /* by number */
} RxFacts;

/* False when memory runs out. */
bool rx_gather_facts(const RxTree *tree, RxArena *arena, RxFacts *facts);

static inline bool rx_holds_captures(const RxFacts *facts, const RxNode *node)
{
    return facts->captures[node->id].end > 0;
}

/* Sets the features that follow from left recursion. False when memory runs out. */
bool rx_find_self_calls(RxFacts *facts, RxArena *arena);

/* What backtracking does not undo once an atomic group, an assertion or a round has matched. */
enum {
    RX_PIN_CAPTURES = 1,
    RX_PIN_START_AND_MARK = 2
};
uint8_t rx_pinned_by(const RxFacts *facts, const RxNode *node);
/* Whether a capture group keeps its text when backtracking goes back into it. */
bool rx_close_stays(const RxFacts *facts, const RxNode *group);

/* Away from the subject's ends: the bytes after which a ^ or \A can hold, or before which a $, \Z
 * or \z can. */
RxBytes rx_bytes_beside(const RxTree *tree, const RxNode *anchor);

/* Whether the node is a literal that is compared under full case folding. */
bool rx_folds_fully(const RxTree *tree, const RxNode *node);
/* Whether that can make a difference for the literal text that starts with it. */
bool rx_may_fold_to_several(const RxTree *tree, const RxNode *node);

static inline bool rx_is_atom(const RxNode *node)
{
    return node->kind == RX_NODE_CHAR || node->kind == RX_NODE_SET || node->kind == RX_NODE_DOT ||
           node->kind == RX_NODE_BYTE || node->kind == RX_NODE_LINEBREAK ||
           node->kind == RX_NODE_GRAPHEME || node->kind == RX_NODE_BACKREF;
}

static inline bool rx_is_assertion(const RxNode *node)
{
    return rx_is_lookaround(node) || rx_node_is_group(node, RX_GROUP_SCAN);
}

#endif
