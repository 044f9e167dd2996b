/* Facts about the items of a syntax tree, as the views need them. */
#ifndef VIEWS_ITEM_H
#define VIEWS_ITEM_H

#include "engine/syntax/tree.h"
#include "src/base/buffer.h"

static inline bool span_has(RxSpan span, size_t offset)
{
    return span.start <= offset && offset < span.end;
}

static inline bool span_is_empty(RxSpan span)
{
    return span.start >= span.end;
}

/* As written; for a part of a user-defined escape, as written in the definition. */
RxText item_text(const RxTree *tree, const RxNode *node);
/* What a repeat repeats; any other node is its own atom. */
const RxNode *item_atom(const RxNode *node);
/* The repeat that `node` is, or is directly inside; else NULL. */
const RxNode *item_repeat(const RxNode *node);
/* The opening bracket of a group or condition; empty for the root and any other node. */
RxSpan item_opener(const RxNode *node);
bool item_is_inside(const RxNode *node, const RxNode *ancestor);
/* Counts from 1 among the alternatives of its group. */
size_t item_branch_number(const RxNode *branch);

/* Appends the text that the literals from `first` to `last` stand for. */
void item_literals_text(const RxTree *tree, const RxNode *first, const RxNode *last, Buffer *out);

/* Whether it is a literal, a class or a dot. */
bool item_is_character(const RxNode *node);
/* Where such an item stops if it takes up to `most` characters from `pos`; `*taken` counts them. */
uint32_t item_run_end(const RxTree *tree, const RxNode *atom, RxText subject, uint32_t pos,
                      uint32_t most, uint32_t *taken);

/* Empty where the span starts after its end, as a match can with \K in a lookahead. */
RxText subject_slice(RxText subject, RxSpan span);
bool text_is_ascii(RxText text);
/* The character at `*pos`, which is before the end, as the pattern reads it; moves past it. */
uint32_t subject_next(const RxTree *tree, RxText subject, uint32_t *pos);
uint32_t subject_before(const RxTree *tree, RxText subject, uint32_t pos);

#endif
