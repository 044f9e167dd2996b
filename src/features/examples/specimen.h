/* A subject that the matcher has been run on, and what is remarkable about it. */
#ifndef EXAMPLES_SPECIMEN_H
#define EXAMPLES_SPECIMEN_H

#include "engine/tree/tree.h"
#include "src/examples/outcome.h"
#include "src/page/page.h"

/* The most surprising first: for subjects that match, and then for those that don't. */
typedef enum {
    POINT_EMPTY_SUBJECT,
    POINT_EMPTY_MATCH,
    POINT_LOOSE_ANCHOR, /* there is more than the match, although the pattern has ^ and $ */
    POINT_WIDE_RANGE,   /* as A-z has [ */
    POINT_BAR_IN_CLASS,
    POINT_LONE_DOT,
    POINT_FINAL_BREAK,
    POINT_PART,
    POINT_TAKES_BREAK,
    POINT_TAKES_UNICODE,
    POINT_TAKES_UNDERSCORE,
    POINT_IGNORES_CASE,
    POINT_PLAIN_MATCH,

    POINT_ACCENT,
    POINT_BREAK_AT_DOT,
    POINT_LINE_END,
    POINT_CASE,
    POINT_TOO_FEW,
    POINT_TOO_MANY,
    POINT_REFUSED_SAMPLE, /* every item has its text, but an assertion or the like says no */
    POINT_SPACE_AROUND,
    POINT_NEIGHBOUR, /* the character just outside a range */
    POINT_PLAIN_MISS,
} Point;

typedef struct {
    RxText subject;
    Point point;
    RxSpan match;       /* for a subject that has one */
    const RxNode *item; /* the part of the pattern that the point is about, or NULL */
    RxSpan range;       /* for POINT_WIDE_RANGE, in the pattern */
    uint32_t at;        /* where the item stands in the subject */
} Specimen;

static inline bool specimen_matches(const Specimen *specimen)
{
    return specimen->point <= POINT_PLAIN_MATCH;
}

/* The question, compiled, with a budget for one short subject. */
typedef struct {
    Question question;
    const RxPattern *pattern;
    const RxTree *tree;
} Bench;

/* For each byte of a subject that matches, the item that takes it, or NULL. Free the result. */
const RxNode **specimen_takers(const Bench *bench, RxText subject);
/* Sets the point of one that matches. `at` is where it was changed, or RX_UNSET. */
void specimen_find_point(Specimen *specimen, const Bench *bench);
/* Adds to the open line what is to be learnt from it; nothing for a plain match. */
void specimen_describe(Page *page, const Bench *bench, const Specimen *specimen);

#endif
