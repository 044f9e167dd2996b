#include "engine/edit/classes.h"

#include <stdio.h>
#include <unicode/uchar.h>

#include "engine/base/text.h"
#include "engine/edit/spelling.h"
#include "engine/tree/newline.h"
#include "engine/tree/queries.h"

enum {
    MOST_RANGES = 12, /* in a class that is written out */
    MOST_NAMES = 16,
    MOST_NODES = 2000, /* that are looked through for names */
};

static const RxSet empty_set = {0};

/* ---- Sets ---- */

const RxSet *rx_set_made(RxWork *work, RxSetBuilder *builder)
{
    rx_spend(work, 10 + builder->ranges.count);
    const RxSet *set = rx_set_finish(builder, &work->arena);
    if (!set)
        rx_work_fail(work, RX_NO_MEMORY);
    return set ? set : &empty_set;
}

const RxSet *rx_set_of_range(RxWork *work, uint32_t first, uint32_t last)
{
    RxSetBuilder builder = {0};
    rx_set_add_range(&builder, first, last);
    return rx_set_made(work, &builder);
}

static const RxSet *set_without(RxWork *work, const RxSet *set, const RxSet *gone)
{
    RxSetBuilder builder = {0};
    rx_set_add_set(&builder, set);
    rx_set_subtract(&builder, gone);
    return rx_set_made(work, &builder);
}

const RxSet *rx_set_outside(RxWork *work, const RxTree *tree, const RxSet *set)
{
    RxSetBuilder builder = {0};
    rx_set_add_set(&builder, set);
    rx_set_negate(&builder, rx_max_code(tree->options));
    return rx_set_made(work, &builder);
}

const RxSet *rx_atom_set(RxWork *work, const RxTree *tree, const RxNode *atom)
{
    if (atom->kind == RX_NODE_SET)
        return atom->set;
    if (atom->kind == RX_NODE_CHAR)
        return atom->character.cases
                   ? atom->character.cases
                   : rx_set_of_range(work, atom->character.code, atom->character.code);
    if (atom->dot.any)
        return rx_set_outside(work, tree, &empty_set);
    return rx_set_outside(work, tree,
                          rx_newline_set(rx_newline_of(tree, atom), tree->options, &work->arena));
}

/* ---- Characters ---- */

static RxText spell_code(RxWork *work, const RxTree *tree, uint32_t code, const char *special)
{
    static const char controls[] = "\t\n\r\f", letters[] = "tnrf";
    const char *control = code && code < ' ' ? strchr(controls, (int)code) : NULL;
    char text[16];
    if (control)
        snprintf(text, sizeof text, "\\%c", letters[control - controls]);
    else if (code >= ' ' && code <= '~')
        snprintf(text, sizeof text, strchr(special, (int)code) ? "\\%c" : "%c", (int)code);
    else if ((tree->options & RX_UTF) && code <= RX_MAX_CODE_UNIT && u_isalpha((UChar32)code))
        text[rx_utf8_encode(code, text)] = '\0';
    else if (code <= RX_MAX_BYTE)
        snprintf(text, sizeof text, "\\x%02x", code);
    else if (code <= UINT16_MAX && RX_HAS(&tree->flavor, FOUR_DIGIT_CODES))
        snprintf(text, sizeof text, "\\u%04x", code);
    else if (RX_HAS(&tree->flavor, BRACED_HEX))
        snprintf(text, sizeof text, "\\x{%x}", code);
    else if (RX_HAS(&tree->flavor, EIGHT_DIGIT_CODES))
        snprintf(text, sizeof text, "\\U%08x", code);
    else
        snprintf(text, sizeof text, "\\u{%x}", code);
    return RX_FILL(work, "%", rx_text(text));
}

RxText rx_spell_char(RxWork *work, const RxTree *tree, uint32_t code)
{
    return spell_code(work, tree, code,
                      (tree->options & RX_EXTENDED) ? "\\^$.|?*+()[]{} #" : "\\^$.|?*+()[]{}");
}

RxText rx_spell_member(RxWork *work, const RxTree *tree, uint32_t code)
{
    const char *special = "\\[]^-";
    if (tree->options & RX_UNICODE_SETS)
        special = "\\[]^-(){}/|&";
    else if (RX_HAS(&tree->flavor, GAPS_ANYWHERE) && (tree->options & RX_EXTENDED))
        special = "\\[]^- #";
    return spell_code(work, tree, code, special);
}

/* ---- Classes ---- */

/* A set that has a short name, such as \w. */
typedef struct {
    RxText text;
    const RxSet *set;
} Name;

typedef struct {
    RxWork *work;
    const RxTree *tree;
    RxOptionSet options;
    Name names[MOST_NAMES]; /* those in the pattern and their opposites, the largest first */
    size_t name_count;
} Speller;

static bool is_class_escape(RxText text)
{
    return text.length >= 2 && text.data[0] == '\\' && text.data[1] &&
           strchr(text.length == 2 ? "dswhDSWH" : "pP", text.data[1]);
}

static RxText opposite_escape(RxWork *work, RxText text)
{
    char letter = (char)(text.data[1] ^ ('a' ^ 'A'));
    return RX_FILL(work, "\\%%", (RxText){&letter, 1}, (RxText){text.data + 2, text.length - 2});
}

static void insert_name(Speller *s, Name name)
{
    size_t at = s->name_count++;
    for (; at > 0 && rx_set_size(s->names[at - 1].set) < rx_set_size(name.set); at--)
        s->names[at] = s->names[at - 1];
    s->names[at] = name;
}

static void learn_name(Speller *s, RxSpan span, const RxSet *set)
{
    RxText text = rx_text_slice(s->tree->source, span);
    if (!set || !is_class_escape(text) || s->name_count == MOST_NAMES)
        return;
    for (size_t i = 0; i < s->name_count; i++)
        if (rx_text_equal(s->names[i].text, text))
            return;
    insert_name(s, (Name){text, set});
    insert_name(s, (Name){opposite_escape(s->work, text), rx_set_outside(s->work, s->tree, set)});
}

static Speller start_speller(RxWork *work, const RxTree *tree, RxOptionSet options)
{
    Speller s = {.work = work, .tree = tree, .options = options};
    const RxNode *node = tree->root;
    for (size_t seen = 0; node && seen < MOST_NODES;
         seen++, node = rx_node_walk(node, tree->root)) {
        if (node->kind != RX_NODE_SET)
            continue;
        learn_name(&s, node->span, node->set);
        for (uint32_t i = 0; i < node->members.count; i++)
            learn_name(&s, node->members.items[i].span, node->members.items[i].set);
    }
    return s;
}

/* Where case is ignored, an ASCII letter stands for its other cases too. */
static const RxSet *without_implied_cases(const Speller *s, const RxSet *set)
{
    static const struct {
        uint32_t letter, code;
    } others[] = {{'k', 0x212A}, {'s', 0x17F}, {'i', 0x130}, {'i', 0x131}};
    if (!(s->options & RX_CASELESS))
        return set;
    RxSetBuilder implied = {0};
    for (uint32_t letter = 'a'; letter <= 'z'; letter++)
        if (rx_set_has(set, letter))
            rx_set_add_range(&implied, letter ^ ('a' ^ 'A'), letter ^ ('a' ^ 'A'));
    for (size_t i = 0; i < RX_COUNT_OF(others); i++)
        if (rx_set_has(set, others[i].letter))
            rx_set_add_range(&implied, others[i].code, others[i].code);
    return set_without(s->work, set, rx_set_made(s->work, &implied));
}

/* Whether two ranges beyond ASCII are better written as one. */
static bool can_bridge(uint32_t last, uint32_t first, const RxSet *allowed)
{
    return last > '~' && first == last + 2 && rx_set_has(allowed, last + 1);
}

static RxText spell_range(const Speller *s, RxRange range)
{
    const char *form = range.first == range.last       ? "%"
                       : range.first + 1 == range.last ? "%%"
                                                       : "%-%";
    return RX_FILL(s->work, form, rx_spell_member(s->work, s->tree, range.first),
                   rx_spell_member(s->work, s->tree, range.last));
}

/* The inside of a class that has all of `needed`, and nothing that is not `allowed`. */
static RxText spell_members(const Speller *s, const RxSet *needed, const RxSet *allowed)
{
    RxText text = rx_text("");
    for (const Name *name = s->names; name < s->names + s->name_count; name++) {
        if (rx_set_intersects(name->set, needed) && rx_set_subset(name->set, allowed)) {
            text = RX_FILL(s->work, "%%", text, name->text);
            needed = set_without(s->work, needed, name->set);
        }
    }
    needed = without_implied_cases(s, needed);
    if (needed->count > MOST_RANGES)
        return (RxText){0};
    RxText unseen = rx_text(""), hyphen = rx_text("");
    for (uint32_t i = 0; i < needed->count; i++) {
        RxRange range = needed->ranges[i];
        while (i + 1 < needed->count &&
               can_bridge(range.last, needed->ranges[i + 1].first, allowed))
            range.last = needed->ranges[++i].last;
        RxText spelled = spell_range(s, range);
        if (range.first == '-' && range.last == '-' && !(s->tree->options & RX_UNICODE_SETS))
            hyphen = rx_text("-");
        else if (range.first < ' ' || range.first > '~')
            unseen = RX_FILL(s->work, "%%", unseen, spelled);
        else
            text = RX_FILL(s->work, "%%", text, spelled);
    }
    return RX_FILL(s->work, "%%%", text, unseen, hyphen);
}

static RxText spell_set(const Speller *s, const RxSet *set)
{
    if (set->count == 0)
        return (RxText){0};
    const RxSet *outside = rx_set_outside(s->work, s->tree, set);
    const RxSet *plain = without_implied_cases(s, set);
    if (outside->count == 0)
        return rx_text("[\\s\\S]");
    if (rx_set_size(plain) == 1)
        return rx_spell_char(s->work, s->tree, plain->ranges[0].first);
    for (size_t i = 0; i < s->name_count; i++)
        if (rx_set_equal(s->names[i].set, set))
            return s->names[i].text;
    RxText listed = spell_members(s, set, set), excluded = spell_members(s, outside, outside);
    if (excluded.data && (!listed.data || excluded.length + 1 < listed.length))
        return RX_FILL(s->work, "[^%]", excluded);
    return listed.data ? RX_FILL(s->work, "[%]", listed) : listed;
}

RxText rx_spell_set(RxWork *work, const RxTree *tree, const RxSet *set, RxOptionSet options)
{
    Speller s = start_speller(work, tree, options);
    return spell_set(&s, set);
}

/* A class with its negated members added to, or with the members that are gone left out. */
static RxText rewrite_class(const Speller *s, const RxNode *atom, const RxSet *after)
{
    const RxMembers *members = &atom->members;
    const RxSet *wanted = members->negated ? rx_set_outside(s->work, s->tree, after) : after;
    const RxSet *missing = wanted;
    RxText kept = rx_text(""), hyphen = rx_text("");
    for (const RxMember *member = members->items; member < members->items + members->count;
         member++) {
        const RxSet *set =
            member->set ? member->set : rx_set_of_range(s->work, member->first, member->last);
        RxText text = rx_text_slice(s->tree->source, member->span);
        if (!rx_set_subset(set, wanted))
            continue;
        missing = set_without(s->work, missing, set);
        if (rx_text_equal(text, rx_text("-")))
            hyphen = text;
        else
            kept = RX_FILL(s->work, rx_text_equal(text, rx_text("^")) ? "%\\%" : "%%", kept, text);
    }
    if (s->options & RX_CASELESS) {
        const RxSet *written = set_without(s->work, wanted, missing);
        missing = set_without(s->work, without_implied_cases(s, wanted), written);
    }
    RxText more = spell_members(s, missing, wanted);
    if (!more.data || kept.length + more.length + hyphen.length == 0)
        return (RxText){0};
    return RX_FILL(s->work, members->negated ? "[^%%%]" : "[%%%]", kept, more, hyphen);
}

RxText rx_spell_without(RxWork *work, const RxTree *tree, const RxNode *atom, const RxSet *gone)
{
    const RxSet *before = rx_atom_set(work, tree, atom);
    if (!rx_set_intersects(before, gone) || rx_set_subset(before, gone))
        return (RxText){0};
    Speller s = start_speller(work, tree, atom->options);
    const RxSet *after = set_without(work, before, gone);
    RxText shortest = spell_set(&s, after);
    if (atom->kind != RX_NODE_SET || atom->members.count == 0 || atom->members.combined ||
        (shortest.data && shortest.data[0] != '['))
        return shortest;
    /* The user's own words are easier to recognise, unless they come out much longer. */
    RxText own = rewrite_class(&s, atom, after);
    return own.data && (!shortest.data || own.length <= 2 * shortest.length) ? own : shortest;
}

RxText rx_spell_narrowed(RxWork *work, const RxTree *tree, const RxNode *atom,
                         const RxNode *excluded)
{
    const RxSet *before = rx_atom_set(work, tree, atom), *gone = rx_atom_set(work, tree, excluded);
    RxText narrowed = rx_spell_without(work, tree, atom, gone);
    RxText excluded_text = rx_text_slice(tree->source, excluded->span);
    if (narrowed.data || excluded_text.length == 0 || !rx_set_intersects(before, gone) ||
        rx_set_subset(before, gone))
        return narrowed;
    return RX_FILL(work, "(?:(?!%)%)", excluded_text, rx_text_slice(tree->source, atom->span));
}
