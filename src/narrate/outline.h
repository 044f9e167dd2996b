/* The pattern as an outline in plain English: what `explain` shows. */
#ifndef NARRATE_OUTLINE_H
#define NARRATE_OUTLINE_H

#include "engine/tree/tree.h"
#include "src/page/page.h"

typedef struct {
    const RxNode *node; /* an item, a repeated item or an alternative; the first of some literals */
    RxSpan span;
    uint32_t depth;
} OutlineRow;

/* Free its `items`. */
typedef RX_ARRAY(OutlineRow) Outline;

Outline outline_of(const RxTree *tree);
/* Whether it is a group whose contents get rows of their own. */
bool outline_has_rows_below(const RxNode *node);
/* Adds the row's meaning to the open line. */
void outline_describe(Page *page, const RxTree *tree, const OutlineRow *row);

#endif
