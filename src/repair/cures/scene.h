/* What the proposers look at: a question, and the clues in the examples that it fails. A proposer
 * suggests cheaply and without proof; the search finds out which ideas work. */
#ifndef REPAIR_CURES_SCENE_H
#define REPAIR_CURES_SCENE_H

#include "engine/base/text.h"
#include "engine/edit/classes.h"
#include "engine/edit/spelling.h"
#include "src/debugger/item.h"
#include "src/debugger/path.h"
#include "src/repair/cures/miss.h"
#include "src/repair/cures/slip.h"

#define MOST_CLUES 16
#define MOST_TAKINGS 200
#define MOST_SITES 160
#define MOST_GROUPS 9    /* that a new reference may name */
#define LONGEST_READ 200 /* bytes of a subject, for clues */
#define DIGITS "0123456789"

/* A slip, and the change that would mend it. It lasts as long as the scene. */
typedef struct {
    Slip slip;
    RxEdits edits;
    int extra;            /* added to the cost of its kind; it may be negative */
    const Question *call; /* NULL, or all but the pattern as it is to be */
    RxText better;        /* what stands for the item, where the edits do not show it */
} Idea;

/* A character that the pattern may have to let in, or to keep out. */
typedef struct {
    uint32_t code;
    Sighting found;
    bool is_key; /* it stands just where the match goes wrong */
} Clue;

typedef struct {
    Clue items[MOST_CLUES];
    size_t count;
} Clues;

/* The characters that the items took, in the matches that are not as wanted. */
typedef struct {
    struct {
        const RxNode *atom;
        uint32_t code;
    } items[MOST_TAKINGS];
    size_t count;
    bool are_incomplete;
} Takings;

typedef struct Scene Scene;
typedef void IdeaTaker(Scene *scene, const Idea *idea);

struct Scene {
    RxWork *work; /* for texts */
    const Question *question;
    const Question *asked; /* the same, unless earlier changes have led here */
    const Example *examples;
    size_t example_count;
    Grade boldest; /* ideas above it are dropped */

    IdeaTaker *take;
    void *data;

    /* The rest is set by scene_propose. */
    RxText source;
    const RxFlavor *flavor;
    const RxPattern *pattern; /* NULL, as is the tree, when `error` says why it does not compile */
    const RxTree *tree;
    RxError error;

    RxText subject;   /* of the first example that fails, or else of the first */
    Furthest failure; /* of the first that lacks a match, and then `subject` is that one's */
    bool wants_more, wants_less;
    bool has_success;  /* a subject that should match does, as wanted */
    bool minds_text;   /* some example asks for more than a yes or no */
    bool minds_groups; /* a new group could shift a number that is in use */
    bool splits;       /* the call does, or an example asks for parts */
    bool lacks_group, explodes;
    uint32_t wrong_group; /* the first that holds another text than `wanted_text`; else 0 */
    RxText wanted_text;
    Clues lacking, surplus;
    Takings takings;
    Clues neighbours; /* just outside a match that is not wanted */
    Clues alphabet;   /* in an exercise, the few characters that there are; else empty */

    const RxNode *sites[MOST_SITES]; /* in a large pattern, the nodes near the failure */
    size_t site_count;
    const RxNode **previous; /* by id: the node before it in its branch or group, or NULL */
};

/* Hands every idea for the question, whose compiled pattern this is, to `take`. */
void scene_propose(Scene *scene, const RxPattern *pattern);
uint32_t idea_cost(const Idea *idea);
/* What stands for the slip's item once it is mended. */
RxText idea_better(const Idea *idea, RxText source, RxArena *arena);

/* ---- Edits that `why` also offers by itself ---- */

/* Captures all the rounds of a repeated group as one. */
RxEdits capturing_all_rounds(RxWork *work, const RxTree *tree, const RxNode *repeat);
/* Moves an alternative to before an earlier one. */
RxEdits moving_before(RxWork *work, const RxTree *tree, const RxNode *later, const RxNode *earlier);
/* Makes a setting such as (?i) end with its alternative. */
RxEdits scoping_setting(const RxNode *setting);
RxSpan alternative_with_bar(const RxNode *way);
/* For a range such as A-z or +-/ in the class: two ranges, or a plain hyphen. */
RxText meant_range(RxWork *work, const RxTree *tree, const RxNode *class, const RxMember *range);
/* The anchor that holds only at the very end. */
const char *very_end_in(const RxFlavor *flavor);

/* ---- For the proposers ---- */

void scene_gather_clues(Scene *scene);

typedef void Proposer(Scene *scene);
Proposer propose_for_dialects, propose_for_errors, propose_for_number_ranges, propose_for_settings,
    propose_for_template, propose_for_notation, propose_for_unseen, propose_for_anchors,
    propose_for_classes, propose_for_repeats, propose_for_groups, propose_for_alternatives,
    propose_for_items;

typedef void SiteProposer(Scene *scene, const RxNode *node);
void at_each_site(Scene *scene, SiteProposer *propose);

void suggest(Scene *scene, Idea idea);
/* Suggests the text in place of the slip's item. NULL data is no idea. */
void suggest_text(Scene *scene, Slip slip, RxText text, int extra);
/* The same, and also for all the nodes that are written like this one, which is the item. */
void suggest_for_twins(Scene *scene, Slip slip, const RxNode *node, RxText text, int extra);
void suggest_options(Scene *scene, Idea idea, RxOptionSet on, RxOptionSet off);

bool scene_is_exercise(const Scene *scene);
bool scene_allows(const Scene *scene, Grade grade);
RxText scene_text(const Scene *scene, RxSpan span);
RxSpan scene_whole(const Scene *scene);
bool scene_spells(const Scene *scene, RxSpan span, const char *text);
/* Whether some example's subject holds the text. */
bool scene_has_seen(const Scene *scene, RxText text);
/* Whether the atom has, or may have, taken the character in a match that is not as wanted. */
bool scene_may_blame(const Scene *scene, const RxNode *atom, uint32_t code);
/* The opening bracket for a new group, in the pattern's own style. */
const char *scene_opener(const Scene *scene);
/* Whether the node is, or is in, the item that failed or the one before it. */
bool scene_is_at_failure(const Scene *scene, const RxNode *node);

/* As a pattern has it: itself where it can be seen, else its code. */
RxText clue_as_char(const Scene *scene, const Clue *clue);
RxText clue_as_member(const Scene *scene, const Clue *clue);
/* For the end of a class: a hyphen comes last. */
RxText clues_as_members(const Scene *scene, const Clues *clues);

/* One of a branch's items, other than a comment or a setting. */
bool node_is_item(const RxNode *node);
/* One of several that are written with bars between them. */
bool node_is_alternative(const RxNode *node);
bool node_is_char(const RxNode *node, uint32_t code);
bool node_is_anchor(const RxNode *node, RxAnchorKind kind);
/* Whether both are letters or digits as they stand. Either may be NULL. */
bool nodes_are_one_word(const RxNode *a, const RxNode *b);
/* Whether a quantifier makes sense on it. */
bool node_takes_text(const RxNode *node);
const RxNode *node_last_child(const RxNode *node);
/* The atom that takes the node's first character, or its last; NULL if there is no single one. */
const RxNode *node_edge_atom(const RxNode *node, bool last);
bool atom_takes(const RxNode *atom, uint32_t code);

typedef enum {
    FAMILY_DIGIT,
    FAMILY_LOWER,
    FAMILY_UPPER,
    FAMILY_SPACE,
    FAMILY_SYMBOL,
    FAMILY_WIDE_LETTER, /* beyond ASCII */
} Family;

Family family_of(uint32_t code);
/* An ASCII letter or digit. */
bool code_is_alphanumeric(uint32_t code);

static inline RxSpan span_at(uint32_t offset)
{
    return (RxSpan){offset, offset};
}

static inline RxSpan span_over(const RxNode *first, const RxNode *last)
{
    return (RxSpan){first->span.start, last->span.end};
}

static inline bool text_has(RxText text, const char *part)
{
    return span_is_set(text_place(text, rx_text(part), 0));
}

#endif
