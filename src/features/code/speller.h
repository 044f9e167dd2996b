/* Writing the tree of one flavor in another.
 *
 * No table says what a flavor makes of a construct. Each spelling is tried on the flavor's own
 * parser or engine, and taken if it means what the original's node does; so a flavor that changes
 * its mind, or a new one, needs no change here. */
#ifndef CODE_SPELLER_H
#define CODE_SPELLER_H

#include "engine/base/text.h"
#include "engine/tree/tree.h"
#include "engine/unicode/set.h"
#include "src/base/buffer.h"
#include "src/features/code/translation.h"

/* Equal items are common and trials are slow, so this many of each of the next two are kept. */
#define MOST_KNOWN 256

/* The characters that the target takes a text for. */
typedef struct {
    RxText text;
    RxOptionSet options;
    const RxSet *set;
} Reading;

/* On which side of a \b there is sure to be a word, which allows a shorter spelling. */
typedef enum {
    WORD_NOWHERE,
    WORD_AFTER,
    WORD_BEFORE,
} WordSide;

/* The spelling that was found for an item. */
typedef struct {
    RxText written, spelled;
    RxOptionSet from, to;
    WordSide side;
} Spelling;

typedef struct {
    const RxTree *tree;
    RxSetup from;
    RxSetup to; /* its options are those in force where the next text goes */
    Translation *translation;
    const char *title; /* of the language */
    Buffer out;
    uint32_t *helper_groups; /* by node: the group that stands in for atomic matching, or 0 */
    RX_ARRAY(Spelling) known;
    RX_ARRAY(Reading) readings;
} Speller;

/* Sets the translation's pattern and groups, for the flavor and options that it has already.
 * `anchors` are RX_ANCHORED and RX_ENDANCHORED, where the pattern itself has to say them. */
void spell_pattern(const RxTree *tree, const RxSetup *from, RxOptionSet anchors,
                   Translation *translation);

/* ---- Between the files that spell ---- */

/* Each returns text that the translation owns. An atom is a character, a set or a dot. */
RxText spell_atom(Speller *speller, const RxNode *node);
RxText spell_character(Speller *speller, uint32_t code);
/* A class that needs no option, or a shorthand for it. */
RxText spell_set(Speller *speller, const RxSet *set);
WordSide word_side_of(const RxNode *node);
/* An anchor, \R or \X. */
RxText spell_probed(Speller *speller, const RxNode *node);
/* What ties a match to the start or the end of the subject, or to the end of the last match. */
RxText spell_edge(Speller *speller, RxAnchorKind kind);

/* NULL if the target's flavor refuses the text here. */
RxTree *speller_parse(const Speller *speller, RxText text);
/* Whether the target reads the node's text as one item of the same kind. */
bool speller_has_item(const Speller *speller, const RxNode *node);
/* Both return text that the translation owns. The first frees the buffer. */
RxText speller_keep(Speller *speller, Buffer *text);
RxText speller_format(Speller *speller, const char *format, ...) RX_PRINTF(2);
/* Remarks that the node cannot be written, and returns it as it is. */
RxText speller_give_up(Speller *speller, const RxNode *node);

/* A letter, such as the Kelvin sign, on whose case engines cannot agree. */
typedef struct {
    uint32_t code, usual; /* some take it for another case of `usual` */
} OddLetter;

/* NULL past the end. */
const OddLetter *odd_letter_at(size_t index);
bool is_odd_letter(uint32_t code);

#endif
