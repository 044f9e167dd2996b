/* What the items of a pattern take from a subject. */
#ifndef DEBUGGER_ITEM_H
#define DEBUGGER_ITEM_H

#include "engine/tree/queries.h"
#include "src/base/buffer.h"
#include "src/base/span.h"
#include "src/base/text.h"

/* The literal's other half, if it is the first of a pair; else the literal itself. */
const RxNode *item_character_end(const RxNode *literal) __attribute__((returns_nonnull));
/* A literal that is half of a pair, where the other half does not follow as a literal. */
bool item_is_lone_half(const RxNode *node);
/* As rx_literals_end, but a lone half stands by itself. */
const RxNode *item_literals_end(const RxNode *node);
/* Appends the text that the literals from `first` to `last` stand for. */
void item_literals_text(const RxTree *tree, const RxNode *first, const RxNode *last, Buffer *out);

/* Where an atom stops if it takes up to `most` characters from `pos`; `*taken` counts them. */
uint32_t item_run_end(const RxTree *tree, const RxNode *atom, RxText subject, uint32_t pos,
                      uint32_t most, uint32_t *taken);

/* The same from right to left. */
uint32_t item_run_start(const RxTree *tree, const RxNode *atom, RxText subject, uint32_t pos,
                        uint32_t most, uint32_t *taken);
/* Whether an anchor such as \b takes the character at `pos` for part of a word. */
bool item_is_in_word(const RxTree *tree, const RxNode *anchor, RxText subject, uint32_t pos);
/* A stretch of the pattern, widened to whole characters. */
RxText item_source(const RxTree *tree, RxSpan span);
/* A class that holds strings, which the tree has as a group of alternatives; or a part of one. */
const RxNode *item_class_of_strings(const RxNode *node);

/* Whether the flavor stands between the halves of a character there, as UTF-16 lets it. */
bool subject_is_halved(const RxTree *tree, RxText subject, uint32_t pos);
/* Empty where the span starts after its end, as a match can with \K in a lookahead. */
RxText subject_slice(RxText subject, RxSpan span);
/* The character at `*pos`, which is before the end, as the pattern reads it; moves past it. */
uint32_t subject_next(const RxTree *tree, RxText subject, uint32_t *pos);
uint32_t subject_before(const RxTree *tree, RxText subject, uint32_t pos);

#endif
