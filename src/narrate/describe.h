/* Plain words for the parts of a pattern. Each function adds a phrase to the open line. */
#ifndef NARRATE_DESCRIBE_H
#define NARRATE_DESCRIBE_H

#include "src/debugger/item.h"
#include "src/page/say.h"

/* How far back the origin of an option is sought, which keeps a listing of scopes linear. */
#define SETTINGS_LOOKED_AT 100

typedef enum {
    WORDING_BRIEF, /* cheap enough for every line of a trace */
    WORDING_FULL,
} Wording;

/* "a" in quotes; a space; a carriage return (\r); the byte \xC3 */
void describe_character(Page *page, const RxTree *tree, uint32_t code);
/* The character at `pos`, or the end of the subject. */
void describe_found(Page *page, const RxTree *tree, RxText subject, uint32_t pos);
/* "abc"; "a" plus the first half of "😀". The arena holds the words where there is a half. */
Piece as_stretch(RxArena *arena, const RxTree *tree, RxText subject, RxSpan span);
/* one of the strings "abc" or "ab", or else a digit */
void describe_strings(Page *page, const RxTree *tree, const RxNode *group);
/* One of those: the string "abc" */
void describe_string(Page *page, const RxTree *tree, const RxNode *branch);
/* a digit; any character except a to z */
void describe_set(Page *page, const RxTree *tree, const RxNode *node, Wording wording);
/* What an item that is no group wants, without its quantifier: a digit; the start of a line. */
void describe_atom(Page *page, const RxTree *tree, const RxNode *node, Wording wording);
/* group 1; group 2 (year); the lookahead */
void describe_group(Page *page, const RxTree *tree, const RxNode *node);
/* The same by number; 0 is the whole pattern. */
void describe_group_number(Page *page, const RxTree *tree, uint32_t group);
/* What a condition asks, as a clause: group 1 has captured. */
void describe_test(Page *page, const RxTree *tree, const RxNode *condition);
/* one or more times; 2 to 5 times */
void describe_times(Page *page, const RxNode *repeat);
/* The option of the lowest bit. */
const RxOption *first_option(RxOptionSet options);
/* Their names, between commas. */
void describe_options(Page *page, RxOptionSet options);
/* from (?i) at 5; set outside the pattern */
void describe_option_origin(Page *page, const RxTree *tree, const RxScope *scope,
                            RxOptionSet option);

#endif
