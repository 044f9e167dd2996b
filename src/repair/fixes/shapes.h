/* Questions about a pattern's items that the proposers of fixes ask. Assertions are looked through,
 * so the answers are guesses. */
#ifndef REPAIR_FIXES_SHAPES_H
#define REPAIR_FIXES_SHAPES_H

#include "src/repair/fixes/blamed.h"

/* A group that only captures or only groups. */
bool is_bracket(const RxNode *node);
bool has_captures(const RxNode *node);
/* The node without the brackets that hold nothing else, and with them. */
const RxNode *unbracketed(const RxNode *node);
const RxNode *bracketed(const RxNode *node);
/* A run is a loop over one character. These give the run that an item is, and its atom; or NULL. */
const RxNode *run_of(const RxNode *item);
const RxNode *atom_of(const RxNode *run);
bool is_optional(const RxNode *node);

/* The items beside one in its branch, past comments; or NULL. */
const RxNode *item_after(const RxNode *item);
const RxNode *item_before(const RxNode *item);
/* The alternative of the whole pattern that holds the node. */
const RxNode *top_branch(const RxNode *node);
/* The atom that a node most likely starts with, or NULL. */
const RxNode *first_atom(const RxNode *node);

/* The characters that a node can start with, end with, and take at all. */
const RxSet *first_set(const Blamed *blamed, const RxNode *node);
const RxSet *last_set(const Blamed *blamed, const RxNode *node);
const RxSet *whole_set(const Blamed *blamed, const RxNode *node);
/* The next item after the node that must take something, and the last before it; or NULL. */
const RxNode *required_after(const RxNode *node);
const RxNode *required_before(const RxNode *node);
/* The characters that can come straight after the node. */
const RxSet *following_set(const Blamed *blamed, const RxNode *node);
/* Whether a set has no letter or digit, so that text without it is still text. */
bool is_separator(const RxSet *set);
/* Whether the item is a character of a longer text that is written out, spaces apart. */
bool is_in_phrase(const RxNode *item);
/* Whether the item is one of these characters. */
bool is_one_of(const RxNode *item, const char *characters);
/* Whether the run could no longer do its job without the set: to read text over several lines, to
 * read spaces or what its class names, or to read whatever stands between two marks such as <!--
 * and -->. */
bool would_cripple(const Blamed *blamed, const RxNode *run, const RxSet *gone);

#endif
