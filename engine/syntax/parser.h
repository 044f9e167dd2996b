/* What the parser's files share. It descends recursively, no deeper than the flavor's nesting
 * limit.
 *
 * A function named after a grammar rule starts at the rule's first byte, unless it is given
 * `start`, where its rule began. One that fails fills in the error and returns false or NULL. */
#ifndef RX_SYNTAX_PARSER_H
#define RX_SYNTAX_PARSER_H

#include "engine/base/array.h"
#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/syntax/table.h"
#include "engine/tree/tree.h"
#include "engine/unicode/classes.h"

/* The options in force, and the latest setting that had a say in them. */
typedef struct {
    RxOptionSet options;
    const RxSetting *setting;
} RxParseMode;

/* A group as a reference names it. */
typedef struct {
    RxText name; /* NULL data when it goes by number */
    uint32_t number;
    RxSpan span;
} RxTarget;

/* The number in (?(R)...), which asks about any call. */
#define RX_ANY_GROUP UINT32_MAX

typedef enum {
    RX_USE_BACKREF,
    RX_USE_CALL,
    RX_USE_RETURNED,
    RX_USE_SCANNED,
    RX_USE_CONDITION,
    RX_USE_BARE_CONDITION, /* a group's name if there is one, else R or R1 */
} RxUse;

/* It waits until all groups are known. The members of a list follow one another. */
typedef struct {
    RxNode *node;
    RxUse use;
    RxTarget target;
} RxReference;

typedef struct {
    RxNode *node;
    RxText name;
    bool closed;
} RxCapture;

/* A user-defined escape whose body is being read. */
typedef struct RxExpansion {
    const RxDefine *define;
    RxSpan span; /* of the outermost escape, in the pattern */
    const struct RxExpansion *outer;
} RxExpansion;

typedef struct {
    RxTree *tree;
    const RxSetup *setup;
    const RxFlavor *flavor;
    RxError *error;

    RxText text; /* the pattern, or the body of a user-defined escape */
    uint32_t at;
    bool quoting;       /* inside \Q...\E */
    bool exact_escapes; /* inside a (?[...]) that takes no escape in a loose form */
    RxParseMode mode;
    uint32_t depth, lookaround_depth;
    uint32_t last_group; /* the number that the latest capture group got */
    bool has_branch_reset;
    bool past_start; /* something other than a setting has been read */
    int text_kind;   /* Python's a, u or L, once a setting has given it to the whole pattern */
    uint32_t groups_in_all; /* these two are counted ahead, where an escape depends on them */
    bool has_names;
    uint32_t groups_before_lookbehind, lookbehind_depth; /* of the outermost one */
    uint32_t last_wide_end;   /* of the latest character above U+FFFF in the text */
    size_t string_characters; /* in all the classes that hold strings */
    const RxExpansion *expansion;
    size_t expanded_bytes;

    /* Some settings reach back to the pattern's start. The first pass gathers them here, and if it
     * finds any, a second pass starts from them. */
    RxParseMode whole_pattern;
    bool needs_second_pass, second_pass;
    RxOptionSet implied; /* what the pattern's own content has turned on */

    RX_ARRAY(RxCapture) captures; /* by number */
    RX_ARRAY(RxGroupName) names;
    RxTable first_with_name; /* to an index in `names` */
    RX_ARRAY(RxReference) references;
    RX_ARRAY(RxScope) scopes;
    RX_ARRAY(RxText) variables;
    RxTable variable_slots;
    RxSetStore named_sets;
    RX_ARRAY(RxMember) members; /* of the class that is being read */
    bool class_is_negated, class_is_combined;
    uint32_t class_depth;
    RX_ARRAY(char) name_bytes;       /* of the name that is being read */
    RX_ARRAY(const RxSet *) classes; /* the distinct sets of [...] */
    RxTable class_with_ranges;       /* to an index in `classes` */
} RxParser;

#define RX_ALLOWS(p, constant) RX_HAS((p)->flavor, constant)
#define RX_LIMIT(p, constant) ((uint32_t)RX_TRAIT_VALUE((p)->flavor, constant))

/* In a table of constructs, the trait of one that needs none. */
#define RX_EVERY_FLAVOR RX_TRAIT_COUNT

static inline bool rx_has_trait(const RxParser *p, RxTrait trait)
{
    return trait == RX_EVERY_FLAVOR || p->flavor->traits[trait];
}

/* The options that every flavor scopes alike inside a group. */
#define RX_IMS_OPTIONS ((RxOptionSet)(RX_CASELESS | RX_MULTILINE | RX_DOTALL))

/* ---- Reading the text: cursor.c ---- */

enum {
    RX_END = -1
};

/* Numbers that are read stop growing here. */
#define RX_HUGE_NUMBER ((uint32_t)INT32_MAX)

static inline int rx_peek_at(const RxParser *p, uint32_t ahead)
{
    return p->at + ahead < p->text.length ? (uint8_t)p->text.data[p->at + ahead] : RX_END;
}

static inline int rx_peek(const RxParser *p)
{
    return rx_peek_at(p, 0);
}

static inline bool rx_accept(RxParser *p, int byte)
{
    if (rx_peek(p) != byte)
        return false;
    p->at++;
    return true;
}

static inline RxSpan rx_since(const RxParser *p, uint32_t start)
{
    return (RxSpan){start, p->at};
}

static inline bool rx_option_on(const RxParser *p, RxOptionSet any_of)
{
    return (p->mode.options & any_of) != 0;
}

static inline RxCharRules rx_char_rules(const RxParser *p)
{
    return (RxCharRules){p->mode.options, p->tree->tables, p->flavor};
}

static inline bool rx_is_digit(int byte)
{
    return byte >= '0' && byte <= '9';
}

static inline bool rx_is_lower(int byte)
{
    return byte >= 'a' && byte <= 'z';
}

static inline bool rx_is_letter(int byte)
{
    return rx_is_lower(byte) || (byte >= 'A' && byte <= 'Z');
}

static inline bool rx_is_word(int byte)
{
    return rx_is_letter(byte) || rx_is_digit(byte) || byte == '_';
}

static inline bool rx_is_one_of(int byte, const char *bytes)
{
    return byte > 0 && strchr(bytes, byte);
}

/* JavaScript has two grammars: a strict one under u or v, and else the forgiving one of old. */
static inline bool rx_is_strict(const RxParser *p)
{
    return rx_option_on(p, RX_UNICODE | RX_UNICODE_SETS);
}

static inline bool rx_is_legacy(const RxParser *p)
{
    return RX_ALLOWS(p, LEGACY_ESCAPES) && !rx_is_strict(p);
}

bool rx_looking_at(const RxParser *p, const char *text);
bool rx_accept_text(RxParser *p, const char *text);
/* Takes one character, which must be there. With RX_CODE_UNITS that may be half of one. */
uint32_t rx_take_character(RxParser *p);
uint32_t rx_take_whole_character(RxParser *p);
/* From `start` to the end of the next character, if there is one. */
RxSpan rx_through_next(const RxParser *p, uint32_t start);
/* Takes letters, digits and underscores. */
RxText rx_take_word(RxParser *p);
/* Takes what comes before the next `byte`. False, without moving, if there is no such byte. */
bool rx_take_until(RxParser *p, char byte, RxText *text);
/* Takes up to `most` digits and adds them to the end of `*value`; returns how many it took. */
uint32_t rx_take_digits(RxParser *p, uint32_t base, uint32_t most, uint32_t *value);
/* False if no digit is next. */
bool rx_take_number(RxParser *p, uint32_t *value);

/* ---- What a pattern ignores: gaps.c ---- */

/* Spaces and tabs. */
void rx_skip_blanks(RxParser *p);
/* The same inside braces, where the flavor allows them. */
void rx_skip_padding(RxParser *p);
/* One \Q or \E, which turns quoting on or off. */
bool rx_skip_quote_mark(RxParser *p);
/* One character of extended mode's white space. */
bool rx_skip_space(RxParser *p);
/* One whole comment of either kind. */
bool rx_skip_comment(RxParser *p);
/* White space and quote marks, up to the next item or comment. */
void rx_skip_gap(RxParser *p);
void rx_skip_gap_and_comments(RxParser *p);
/* White space and comments inside an item, where the flavor allows them anywhere. */
void rx_skip_inner_gap(RxParser *p);
/* As rx_accept, past such a gap; it stays before the gap if the byte is not there. */
bool rx_accept_spaced(RxParser *p, int byte);

/* ---- Errors: errors.c. Those that return bool return false, unless they say otherwise. ---- */

bool rx_fail(RxParser *p, RxSpan span, const char *format, ...) RX_PRINTF(3);
/* Adds a hint to the error. */
bool rx_hint(RxParser *p, const char *format, ...) RX_PRINTF(2);
bool rx_fail_memory(RxParser *p);
/* Says that the flavor lacks `what`, and that `others` have it. */
bool rx_fail_lacking(RxParser *p, RxSpan span, const char *what, RxFlavorList others);
/* True if the flavor has the trait, else as rx_fail_lacking, with a hint if there is advice. */
bool rx_require(RxParser *p, RxTrait trait, RxSpan span, const char *what);
/* Takes `closer`, and is true; or says that it is missing from what began at `start`. */
bool rx_expect(RxParser *p, char closer, uint32_t start);

/* Adds a note to the tree, and is true unless memory runs out. */
bool rx_note(RxParser *p, RxSpan span, RxNoteOccasion occasion, const char *format, ...)
    RX_PRINTF(4);

/* A piece of the pattern, cut short to fit in a message. */
typedef struct {
    char text[48];
} RxExcerpt;

RxExcerpt rx_excerpt(RxText text);

/* Widens a span that ends between the halves of a character. */
RxSpan rx_whole_characters(const RxParser *p, RxSpan span);

#define RX_SHOW(p, span) (rx_excerpt(rx_text_slice((p)->text, rx_whole_characters(p, span))).text)

/* ---- What to write in place of something that the flavor lacks, or NULL: advice.c ---- */

const char *rx_advice_on_trait(const RxParser *p, RxTrait trait);
const char *rx_advice_on_escape(const RxParser *p, int letter);

/* ---- JavaScript's two grammars: legacy.c ---- */

/* Sets `groups_in_all` and `has_names`. */
void rx_count_groups_ahead(RxParser *p);
/* Whether the escape whose letter is next lacks the digits or the letter that make it a code. */
bool rx_at_unfinished_code(const RxParser *p, bool in_class);
/* The escape at `span` is its last character. Strictly that is mostly an error; else it gets a note
 * if it means something in other flavors. */
bool rx_check_identity_escape(RxParser *p, RxSpan span, bool in_class);
/* The same for a {, } or ] that is next and is literal text. */
bool rx_check_stray_bracket(RxParser *p);
/* Notes that a quantifier or a class takes the character at `span` as two halves, if it does. */
bool rx_note_halves(RxParser *p, RxSpan span, const char *consequence);
/* Notes where, in the finished tree, the real engine misapplies (?i:...). */
bool rx_note_lost_modifier(RxParser *p);

/* ---- Options and their scopes: scopes.c, settings.c, leading.c ---- */

/* Changes `*mode` by the setting at `span`. */
bool rx_apply_setting(RxParser *p, RxParseMode *mode, RxSpan span, RxOptionSet on, RxOptionSet off);
/* The same for the whole pattern, also the part that has been read. */
bool rx_apply_everywhere(RxParser *p, RxSpan span, RxOptionSet on, RxOptionSet off);
/* Puts `mode` in force from the current position. */
bool rx_enter_mode(RxParser *p, RxParseMode mode);
bool rx_finish_scopes(RxParser *p);
/* Notes an item that puts the whole pattern under Unicode rules in some flavors. */
bool rx_imply_unicode(RxParser *p, RxSpan span);
/* (?i) or (?i:...), from the first letter. */
RxNode *rx_parse_setting(RxParser *p, uint32_t start);
/* (*UTF) and the like, as a chain of nodes, or NULL in `*first` if there is none. */
bool rx_parse_leading_settings(RxParser *p, RxNode **first);
bool rx_is_leading_setting(RxText word);

/* ---- Sequences: branches.c, quantifiers.c ---- */

/* A node from `start` to the current position. */
RxNode *rx_new_node(RxParser *p, RxNodeKind kind, uint32_t start);
RxNode *rx_new_character(RxParser *p, uint32_t code, uint32_t start);
RxNode *rx_new_set(RxParser *p, const RxSet *set, uint32_t start);
/* The branches of `parent`, up to a ) or the end. */
bool rx_parse_alternatives(RxParser *p, RxNode *parent);
/* Whether {n,m} or the like is next. */
bool rx_at_counts(const RxParser *p);
/* Whether a quantifier is next; `item` is what comes before, or NULL. */
bool rx_at_quantifier(const RxParser *p, const RxNode *item);
/* Whether a count that does nothing is next, as the {3} of a{2}{3} does in Java. */
bool rx_at_idle_count(const RxParser *p, const RxNode *item);
RxNode *rx_parse_idle_count(RxParser *p);
/* Returns the node that takes the place of `item`. */
RxNode *rx_parse_quantifier(RxParser *p, RxNode *item);

/* ---- Parentheses: groups.c, conditions.c, verbs.c, callouts.c, defines.c ---- */

RxNode *rx_parse_parenthesis(RxParser *p);
/* A group whose opener runs from `start` to the current position. */
RxNode *rx_new_group(RxParser *p, RxGroupKind kind, uint32_t start);
/* Goes one level deeper; the caller lowers `depth` again. */
bool rx_descend(RxParser *p, RxSpan opener);
/* The branches and the ) of a group or condition, with `inner` in force. */
bool rx_parse_body(RxParser *p, RxNode *node, RxSpan opener, RxParseMode inner);
/* Whether the opener of an atomic lookahead or lookbehind is next. */
bool rx_at_lookaround(const RxParser *p);
RxNode *rx_parse_condition(RxParser *p);
RxNode *rx_parse_verb(RxParser *p);
RxNode *rx_parse_callout(RxParser *p);
/* Whether a block of Perl code, of any kind, is next. */
bool rx_at_code(const RxParser *p);
RxNode *rx_parse_code(RxParser *p);
/* The user-defined escape that is next, or NULL. */
const RxDefine *rx_define_at(const RxParser *p);
RxNode *rx_parse_defined_escape(RxParser *p, const RxDefine *define);

/* ---- Names and references: names.c, references.c, resolve.c ---- */

/* A name and then `closer`, unless that is 0. */
bool rx_parse_name(RxParser *p, char closer, uint32_t start, RxTarget *target);
/* Gives a capture group its number, and its name unless that is NULL. */
bool rx_add_capture(RxParser *p, RxNode *group, const RxTarget *name);
/* Refuses groups that have one name and could both take part in a match. */
bool rx_check_shared_names(RxParser *p);
/* What closes <name>, 'name' or {name}, else 0. */
char rx_name_closer(int opener);
bool rx_at_group_number(const RxParser *p);
/* 1, -1 or +1, made absolute. */
bool rx_parse_group_number(RxParser *p, bool zero_allowed, RxTarget *target);
bool rx_refer(RxParser *p, RxNode *node, RxUse use, RxTarget target);
/* A back reference or call from `start` to the current position. */
RxNode *rx_new_reference(RxParser *p, RxNodeKind kind, uint32_t start, RxTarget target);
/* (1,<name>) */
bool rx_parse_group_list(RxParser *p, RxNode *node, RxUse use);
/* \g... and \k... */
RxNode *rx_parse_reference_escape(RxParser *p);
/* (?R), (?1), (?&name) and (?P>name), from after the "(?". */
RxNode *rx_parse_call(RxParser *p, uint32_t start);
bool rx_resolve_references(RxParser *p);

/* ---- Escapes and classes: escapes.c, members.c, codes.c, classes.c, posix.c and so on ---- */

/* Any escape outside a class. */
RxNode *rx_parse_escape(RxParser *p);
RxNode *rx_new_anchor(RxParser *p, RxAnchorKind kind, uint32_t start);
const RxSet *rx_named_class(RxParser *p, RxClassKind kind, bool negated);
/* Whether a backslash gives this letter a meaning in the flavor, if it does in any. */
bool rx_knows_escape(const RxParser *p, int letter);
/* An escape that stands for a character or a set. */
bool rx_parse_member_escape(RxParser *p, bool in_class, RxMember *member);
/* \101, \o{101}, \x41, \x{41}, \u0041, \cA and \N{...}, from after the backslash. */
bool rx_parse_character_code(RxParser *p, uint32_t start, uint32_t *code);
/* \u0041, from after the u. In JavaScript's names it is read as under the flag u. */
bool rx_parse_unicode_code(RxParser *p, uint32_t start, bool as_under_u, uint32_t *code);
/* Whether \N{U+41.42} or the like is next. */
bool rx_at_code_sequence(const RxParser *p);
RxNode *rx_parse_code_sequence(RxParser *p);
RxNode *rx_parse_class(RxParser *p);
/* Whether [:name:] or the like is next. */
bool rx_at_posix_class(const RxParser *p);
bool rx_parse_posix_class(RxParser *p, RxMember *member);
/* Refuses [:alpha:] where [[:alpha:]] is meant. */
bool rx_check_not_bare_posix(RxParser *p);
/* What a builder holds, as `view`; NULL if it has run out of memory. */
const RxSet *rx_peek_set(RxSetBuilder *builder, RxSet *view);
/* Fills an empty builder with what [...] matches. */
bool rx_parse_bracketed(RxParser *p, bool ignore_blanks, RxSetBuilder *set);
/* Fills an empty builder with what one member matches. */
void rx_build_member(RxParser *p, RxMember member, RxSetBuilder *set);
/* Goes one class deeper; the caller lowers `class_depth` again. */
bool rx_descend_class(RxParser *p, uint32_t start);
bool rx_fail_unclosed_class(RxParser *p, uint32_t start);
/* Joins two characters; false if they are in the wrong order. */
bool rx_make_range(RxParser *p, RxMember first, uint32_t hyphen, RxMember last, RxMember *range);
/* Says that a set such as \d cannot `end` a range, which is "start" or "end". */
bool rx_fail_set_in_range(RxParser *p, RxMember set, RxSpan span, const char *end);
/* Notes a [:name:] that is next, inside a class, in a flavor to which it means nothing. */
bool rx_note_posix_lookalike(RxParser *p);
/* Whether \p{RGI_Emoji} or the like is next, and may be. */
bool rx_at_string_property(const RxParser *p);
/* That, or [...] under unicode_sets. */
RxNode *rx_parse_class_set(RxParser *p);
/* Gives the node the members that have been read. */
bool rx_keep_members(RxParser *p, RxNode *node);
/* Empties the builder into a node. Equal sets share their memory. */
RxNode *rx_new_built_set(RxParser *p, RxSetBuilder *set, uint32_t start);
RxNode *rx_parse_set_expression(RxParser *p);

/* ---- Checks of the finished tree: lookbehind.c, left_recursion.c and so on ---- */

bool rx_measure_lookbehinds(RxParser *p);
/* Java's rule for what a lookbehind may hold. The tree's lengths must be set. */
bool rx_check_lookbehind_repeats(RxParser *p, const RxNode *lookbehind);
/* Hints at how to write a lookbehind without the node whose length varies; returns false. */
bool rx_hint_fixed_lengths(RxParser *p, const RxNode *varying);
bool rx_check_left_recursion(RxParser *p);
bool rx_note_stale_capture(RxParser *p);
/* Sets the tree's `unicode_may_differ`. */
bool rx_weigh_unicode_doubts(RxParser *p);

#endif
