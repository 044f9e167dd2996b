#include "engine/tree/departures.h"

#include <unicode/uchar.h>
#include <unicode/ustring.h>

#include "engine/base/text.h"
#include "engine/tree/queries.h"
#include "engine/unicode/set.h"

#define SHARP_S 0xDFU
#define COMBINING_ACUTE 0x301U
#define FIRST_OF_FOUR_BYTES 0xF0U

/* The same bits as those of RxDepartureKind, in the sets that the table needs. */
enum {
    GROUPS = RX_DEPARTS_IN_GROUPS,
    RESULTS = GROUPS | RX_DEPARTS_IN_MATCHES,
    EVERYTHING = RESULTS | RX_DEPARTS_IN_COST,
};

static bool is_verb(const RxNode *node, RxVerbKind kind)
{
    return node->kind == RX_NODE_VERB && node->verb.kind == kind;
}

/* Whether the atom matches a character in that range. */
static bool takes_any(const RxNode *atom, uint32_t first, uint32_t last)
{
    const RxSet range = {.ranges = &(RxRange){first, last}, .count = 1};
    if (atom->kind == RX_NODE_CHAR)
        return first <= atom->character.code && atom->character.code <= last;
    return atom->kind != RX_NODE_SET || rx_set_intersects(atom->set, &range);
}

static bool takes_wide(const RxNode *node)
{
    return rx_node_is_atom(node) && takes_any(node, RX_MAX_CODE_UNIT + 1, RX_MAX_CODE_POINT);
}

static bool changes(const RxTree *tree, const RxNode *node, RxOptionSet options)
{
    return (node->options ^ tree->options) & options;
}

/* The lookbehind that steps back over the node, or NULL. */
static const RxNode *nearest_lookbehind(const RxNode *node)
{
    while (node && !rx_is_lookaround(node))
        node = node->parent;
    return node && node->group.kind == RX_GROUP_BEHIND ? node : NULL;
}

/* ---- Java ---- */

static bool takes_wide_and_halves(const RxNode *atom)
{
    const RxRange ranges[] = {{RX_LOW_HALF, RX_LAST_HALF},
                              {RX_MAX_CODE_UNIT + 1, RX_MAX_CODE_POINT}};
    return atom->kind == RX_NODE_DOT ||
           (atom->kind == RX_NODE_SET &&
            rx_set_subset(&(RxSet){.ranges = ranges, .count = 2}, atom->set));
}

/* A lone atom that takes the last half as well as the whole is none the worse for it. */
static bool steps_back_by_units(const RxTree *tree, const RxNode *node)
{
    const RxNode *behind = takes_wide(node) ? nearest_lookbehind(node) : NULL;
    if (!behind || (node->parent->child == node && !node->next && node->parent->parent == behind &&
                    takes_wide_and_halves(node)))
        return false;
    for (size_t at = behind->span.start; at < tree->source.length; at++)
        if ((uint8_t)tree->source.data[at] >= FIRST_OF_FOUR_BYTES)
            return false;
    return true;
}

/* The item before the node, if the node's own branch has one. */
static const RxNode *item_before(const RxNode *node)
{
    const RxNode *item = node->parent->child;
    while (item && item->next != node)
        item = item->next;
    return item;
}

/* A boundary is cheap at the start of the subject, and after an ASCII character. */
static bool may_follow_accents(const RxTree *tree, const RxNode *node)
{
    if (node->kind != RX_NODE_ANCHOR || !rx_is_word_anchor(node->anchor.kind) ||
        rx_set_has(node->anchor.word, COMBINING_ACUTE))
        return false;
    const RxNode *before = item_before(node);
    if (!before)
        return node->parent->parent != tree->root || !(tree->options & RX_ANCHORED);
    if (before->kind == RX_NODE_ANCHOR)
        return before->anchor.kind != RX_ANCHOR_START && before->anchor.kind != RX_ANCHOR_CARET;
    const RxNode *atom = rx_node_repeated(before);
    return before->length.min == 0 || !rx_node_is_atom(atom) ||
           takes_any(atom, 0x80, RX_MAX_CODE_POINT);
}

bool rx_keeps_stale_capture(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    return rx_node_is_loop(node) && node->repeat.greed == RX_GREEDY &&
           node->repeat.min < node->repeat.max && rx_node_is_group(node->child, RX_GROUP_CAPTURE) &&
           rx_has_no_choices(node->child) && rx_node_loop(node->parent);
}

static bool is_caseless_sharp_s(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    return node->kind == RX_NODE_CHAR && node->character.code == SHARP_S && node->character.cases;
}

/* ---- Java and JavaScript ---- */

/* Whether it can hold between the halves of a character, where there is nothing to take. */
static bool may_hold_inside(const RxNode *node)
{
    if (node->kind == RX_NODE_ANCHOR)
        return node->anchor.kind == RX_ANCHOR_NOT_BOUNDARY;
    if (node->kind == RX_NODE_REPEAT)
        return node->repeat.min == 0 || may_hold_inside(node->child);
    if (node->kind == RX_NODE_GROUP && node->group.negative)
        return true;
    bool needs_all = node->kind == RX_NODE_BRANCH;
    for (const RxNode *part = node->child; part; part = part->next)
        if (may_hold_inside(part) != needs_all)
            return !needs_all;
    return needs_all || (!node->child && node->length.min == 0);
}

/* Without a test that can fail before the character, the match would have been found there. */
static bool may_match_inside(const RxTree *tree, const RxNode *node)
{
    if (node != tree->root || !(tree->options & RX_UTF) ||
        (tree->options & (RX_CODE_UNITS | RX_ANCHORED)) || !may_hold_inside(node))
        return false;
    while (node && !(node->kind == RX_NODE_GROUP && node->group.negative) &&
           !(node->kind == RX_NODE_ANCHOR && node->anchor.kind == RX_ANCHOR_NOT_BOUNDARY))
        node = rx_node_walk(node, tree->root);
    return node != NULL;
}

/* ---- JavaScript and Python ---- */

static bool has_own_unicode_case(const RxTree *tree, const RxNode *node)
{
    return (tree->options & (RX_UNICODE | RX_UNICODE_SETS)) && changes(tree, node, RX_CASELESS);
}

static bool is_left_unfolded(const RxTree *tree, const RxNode *node)
{
    if (!(tree->options & RX_UNICODE_SETS) || !(node->options & RX_CASELESS))
        return false;
    RxText text = rx_node_text(tree, node);
    for (size_t at = 0; node->kind == RX_NODE_SET && at + strlen("{ASCII}") <= text.length; at++)
        if (memcmp(text.data + at, "{ASCII}", strlen("{ASCII}")) == 0 ||
            memcmp(text.data + at, "\\q{", strlen("\\q{")) == 0)
            return true;
    return node->kind == RX_NODE_GROUP && node->group.strings;
}

static bool is_capture_inside_possessive(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    const RxNode *outer = rx_node_is_group(node, RX_GROUP_CAPTURE) ? node->parent->parent : NULL;
    while (outer && !(outer->kind == RX_NODE_REPEAT && outer->repeat.greed == RX_POSSESSIVE))
        outer = outer->parent;
    return outer != NULL;
}

static bool is_possessive_group(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    return node->kind == RX_NODE_REPEAT && node->repeat.greed == RX_POSSESSIVE &&
           node->child->kind == RX_NODE_GROUP;
}

static bool has_own_kind_of_text(const RxTree *tree, const RxNode *node)
{
    return node->kind == RX_NODE_SET && changes(tree, node, RX_ASCII);
}

static bool names_wide_letter(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    if (node->kind == RX_NODE_CHAR)
        return node->character.cases && takes_wide(node);
    for (uint32_t i = 0; node->kind == RX_NODE_SET && i < node->members.count; i++)
        if (!node->members.items[i].set && node->members.items[i].last > RX_MAX_CODE_UNIT)
            return node->options & RX_CASELESS;
    return false;
}

/* ---- Perl ---- */

static bool folds_to_several(uint32_t code)
{
    UErrorCode error = U_ZERO_ERROR;
    return code <= RX_MAX_CODE_UNIT &&
           u_strFoldCase(NULL, 0, &(UChar){(UChar)code}, 1, U_FOLD_CASE_DEFAULT, &error) > 1;
}

static bool lists_long_fold(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    if (!(node->options & RX_CASELESS) || !(node->options & (RX_UTF | RX_UCP)))
        return false;
    if (node->kind == RX_NODE_CHAR)
        return folds_to_several(node->character.code) &&
               (node->parent->kind == RX_NODE_REPEAT || nearest_lookbehind(node));
    if (node->kind != RX_NODE_SET || node->members.negated)
        return false;
    for (uint32_t i = 0; i < node->members.count; i++) {
        const RxMember *member = &node->members.items[i];
        if (!member->set && member->first == member->last && folds_to_several(member->first))
            return true;
    }
    return false;
}

static bool is_capture_in_repeated_choice(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    const RxNode *outer = rx_node_is_group(node, RX_GROUP_CAPTURE) ? node : NULL;
    while (outer && !(outer->kind == RX_NODE_BRANCH && outer->next))
        outer = outer->parent;
    return outer && rx_node_loop(outer);
}

static bool is_repeated_line_break(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    return node->kind == RX_NODE_LINEBREAK && rx_node_is_loop(node->parent);
}

static bool is_late_search_start(const RxTree *tree, const RxNode *node)
{
    if (node->kind != RX_NODE_ANCHOR || node->anchor.kind != RX_ANCHOR_SEARCH_START)
        return false;
    for (; node != tree->root; node = node->parent)
        for (const RxNode *item = node->parent->child;
             node->parent->kind == RX_NODE_BRANCH && item != node; item = item->next)
            if (item->length.max > 0)
                return true;
    return false;
}

static bool is_commit_before_prune(const RxTree *tree, const RxNode *node)
{
    const RxNode *later = is_verb(node, RX_VERB_COMMIT) ? node : NULL;
    while (later && !is_verb(later, RX_VERB_PRUNE))
        later = rx_node_walk(later, tree->root);
    return later != NULL;
}

/* With several alternatives there is no text that every match needs. */
static bool minds_the_start(const RxTree *tree, const RxNode *node)
{
    return is_verb(node, RX_VERB_SKIP) && !tree->root->child->next;
}

/* ---- PCRE ---- */

/* The literal that the node must start with, looking into groups and lookaheads; or NULL. */
static const RxNode *first_literal(const RxNode *node)
{
    while (node && node->kind != RX_NODE_CHAR) {
        bool may_enter = node->kind == RX_NODE_REPEAT ? node->repeat.min > 0
                         : node->kind == RX_NODE_GROUP
                             ? !node->group.negative && node->group.kind != RX_GROUP_BEHIND
                             : node->kind == RX_NODE_BRANCH;
        node = node->kind == RX_NODE_SETTING ? node->next : may_enter ? node->child : NULL;
    }
    return node;
}

static bool is_required_twice(const RxTree *tree, const RxNode *node)
{
    const RxNode *first = rx_node_is_group(node, RX_GROUP_AHEAD) ? first_literal(node) : NULL;
    if (!first || first != first_literal(tree->root) || first_literal(node->next) ||
        (tree->options & RX_NO_START_OPTIMIZE))
        return false;
    for (const RxNode *later = node; later; later = rx_node_walk(later, tree->root))
        if (later->kind == RX_NODE_CHAR && later->span.start >= node->span.end &&
            (later->character.code == first->character.code ||
             (first->character.cases && rx_set_has(first->character.cases, later->character.code))))
            return true;
    return false;
}

static bool has_escape(const RxTree *tree, const RxNode *class, const char *letters)
{
    for (uint32_t i = 0; i < class->members.count; i++) {
        RxText text = rx_text_slice(tree->source, class->members.items[i].span);
        if (class->members.items[i].set && text.length > 1 && strchr(letters, text.data[1]))
            return true;
    }
    return false;
}

static bool negates_shorthand_and_property(const RxTree *tree, const RxNode *node)
{
    return node->kind == RX_NODE_SET && node->members.negated &&
           (node->options & (RX_UTF | RX_UCP)) == RX_UTF && has_escape(tree, node, "DSW") &&
           has_escape(tree, node, "pP");
}

static bool calls_captures(const RxTree *tree, const RxNode *node)
{
    const RxNode *called = node->kind == RX_NODE_CALL ? tree->groups[node->call.group] : NULL;
    const RxNode *inner = called ? called->child : NULL;
    while (inner && !rx_node_is_group(inner, RX_GROUP_CAPTURE))
        inner = rx_node_walk(inner, called);
    return inner != NULL;
}

static bool is_anchored_first_line(const RxTree *tree, const RxNode *node)
{
    return node == tree->root && (tree->options & RX_FIRSTLINE) && (tree->options & RX_ANCHORED);
}

static bool is_capture_in_possessive(const RxTree *tree, const RxNode *node)
{
    return is_capture_inside_possessive(tree, node) ||
           (rx_node_is_group(node, RX_GROUP_CAPTURE) && node->parent->kind == RX_NODE_REPEAT &&
            node->parent->repeat.greed == RX_POSSESSIVE);
}

static bool is_empty_inner_loop(const RxTree *tree, const RxNode *node)
{
    (void)tree;
    return rx_node_is_loop(node) && node->child->length.min == 0 && rx_node_loop(node->parent);
}

/* ---- The table ---- */

/* These go by name and not by trait, since a trait is something that rxdbg follows. */
static const struct {
    const char *flavor;
    bool (*is_at)(const RxTree *tree, const RxNode *node);
    unsigned kinds;
    bool is_rare;
    const char *words;
} departures[] = {
    {"java", steps_back_by_units, EVERYTHING, true,
     "Java's lookbehind sees only half of a character above U+FFFF"},
    {"java", may_follow_accents, RX_DEPARTS_IN_COST, true,
     "Java's \\b looks back over every combining accent before it, which takes long in a run of "
     "thousands"},
    {"java", rx_keeps_stale_capture, GROUPS, false,
     "in Java, a repeated group inside another repeat can keep an earlier round's text"},
    {"java", is_caseless_sharp_s, EVERYTHING, true,
     "Java pairs a sharp s with its capital only in a run of literal letters"},
    {"java", may_match_inside, RESULTS, true,
     "Java can find an empty match between the halves of a character above U+FFFF"},
    {"javascript", may_match_inside, RESULTS, true,
     "Node can find an empty match between the halves of a character above U+FFFF"},
    {"javascript", has_own_unicode_case, EVERYTHING, false,
     "under u or v, Node 24 can apply (?i:...) to the wrong part"},
    {"javascript", is_left_unfolded, EVERYTHING, true,
     "under i and v, Node 24 does not fold \\p{ASCII} or \\q{...} fully"},
    {"python", is_capture_inside_possessive, GROUPS, false,
     "Python's possessive repeat keeps captures of failed branches, and can raise SystemError"},
    {"python", has_own_kind_of_text, EVERYTHING, true,
     "Python picks a match's first character by the flags of the whole pattern"},
    {"python", names_wide_letter, EVERYTHING, true,
     "Python can get the case of a letter above U+FFFF wrong"},
    {"python", is_possessive_group, RX_DEPARTS_IN_OLD_RELEASES, true,
     "before Python 3.11.5, a possessive repeat of a group can keep half a round"},
    {"perl", lists_long_fold, EVERYTHING, false,
     "Perl lets a letter match several, as a sharp s does ss, even in a class, repeat or "
     "lookbehind"},
    {"perl", is_commit_before_prune, RESULTS, false,
     "in Perl, a later (*PRUNE) does not lift (*COMMIT)"},
    {"perl", is_late_search_start, EVERYTHING, false,
     "Perl supports \\G fully only at the start of a pattern"},
    {"perl", is_repeated_line_break, RESULTS, true,
     "a repeated \\R in Perl can lose count when it gives back a CR LF"},
    {"perl", is_capture_in_repeated_choice, GROUPS, true,
     "Perl can keep what a failed alternative captured in a repeat"},
    {"perl", minds_the_start, RX_DEPARTS_IN_STARTS, true,
     "Perl passes over starts that cannot match, and so may miss a (*SKIP)"},
    {"pcre2-10.42", is_required_twice, RESULTS, false,
     "a shortcut of PCRE2 10.42 wants a lookahead's first character twice, and so misses matches"},
    {"pcre2-10.42", is_anchored_first_line, RESULTS, true,
     "with firstline and anchored, PCRE2 10.42 refuses a match at the newline"},
    {"pcre2-10.42", negates_shorthand_and_property, EVERYTHING, true,
     "above U+00FF, PCRE2 10.42 ignores \\D and its kin in a negated class with a property"},
    {"pcre2-10.42", calls_captures, GROUPS, true,
     "in PCRE2 10.42, a capture made inside a call can survive its return"},
    {"pcre1", is_required_twice, RESULTS, false,
     "a shortcut of PCRE 8 wants a lookahead's first character twice, and so misses matches"},
    {"pcre1", is_capture_in_possessive, GROUPS, true,
     "PCRE 8 does not undo a capture in a possessive group"},
    {"pcre-classic", is_empty_inner_loop, RESULTS, true,
     "in PCRE 3, an empty round of an inner loop can also end the loop round it"},
};

RxDeparture rx_find_departure(const RxTree *tree, unsigned kinds)
{
    if (tree->departure && (kinds & EVERYTHING))
        return (RxDeparture){tree->departure, false};
    for (size_t i = 0; i < RX_COUNT_OF(departures); i++) {
        if (!(departures[i].kinds & kinds) || strcmp(departures[i].flavor, tree->flavor.name) != 0)
            continue;
        for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
            if (departures[i].is_at(tree, node))
                return (RxDeparture){departures[i].words, departures[i].is_rare};
    }
    return (RxDeparture){0};
}
