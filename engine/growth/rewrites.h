/* Edits that might cure what a diagnosis blames. They are only proposals, and most are wrong. */
#ifndef RX_GROWTH_REWRITES_H
#define RX_GROWTH_REWRITES_H

#include "engine/edit/classes.h"
#include "engine/edit/spelling.h"
#include "engine/growth/growth.h"

typedef enum {
    RX_REWRITE_PLAIN,   /* what a person would write; worth showing even if it matches otherwise */
    RX_REWRITE_REMOVAL, /* takes something out, so it is only good if that was redundant */
    RX_REWRITE_GUARD,   /* hard to read, so it is only good if nothing simpler keeps the matches */
    RX_REWRITE_LIMIT,   /* surely changes the matches, so it is only good if nothing else helps */
} RxRewriteKind;

typedef struct {
    RxEdit edit;
    RxRewriteKind kind;
    const char *change;
} RxRewrite;

typedef RX_ARRAY(RxRewrite) RxRewrites;

/* The likeliest first; guards and limits last. */
RxRewrites rx_propose_rewrites(RxWork *work, const RxTree *tree, const RxDiagnosis *diagnosis);

/* Adds the rewrites for the whole row of items that the culprit stands in. */
void rx_propose_stops(RxWork *work, const RxTree *tree, const RxNode *culprit,
                      RxRewrites *rewrites);

/* Adds the guards for a loop. They build on the rewrites that are already there. */
void rx_propose_guards(RxWork *work, const RxTree *tree, const RxNode *loop, RxRewrites *rewrites);

#endif
