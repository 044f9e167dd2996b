/* Ideas about which characters an item takes. A letter or digit stands for all of its kind, as a
 * person who finds that [A-Z] lacks a 5 writes [A-Z0-9]. */
#include "src/repair/cures/scene.h"

#define LONGEST_CLASS 64 /* members that are each looked at */

/* NOLINTBEGIN(bugprone-macro-parentheses): a name that is declared cannot be in parentheses. */
#define EACH_CLUE(clue, clues) \
    for (const Clue *clue = (clues).items; (clue) < (clues).items + (clues).count; (clue)++)
/* NOLINTEND(bugprone-macro-parentheses) */

static const struct {
    uint32_t first, last;
    const char *range, *hex;
} families[] = {
    [FAMILY_DIGIT] = {'0', '9', "0-9", NULL},
    [FAMILY_LOWER] = {'a', 'z', "a-z", "a-f"},
    [FAMILY_UPPER] = {'A', 'Z', "A-Z", "A-F"},
};

static bool is_bracketed(const RxNode *atom)
{
    return atom->kind == RX_NODE_SET && atom->members.count > 0 && !atom->members.combined;
}

static bool member_has(const RxMember *member, uint32_t code)
{
    return member->set ? rx_set_has(member->set, code)
                       : member->first <= code && code <= member->last;
}

/* The atom's text with another in place of a part of it. */
static RxText edited(Scene *scene, const RxNode *atom, RxSpan part, RxText text)
{
    return RX_FILL(scene->work, "%%%", scene_text(scene, (RxSpan){atom->span.start, part.start}),
                   text, scene_text(scene, (RxSpan){part.end, atom->span.end}));
}

/* The atom as a class with one more member. A bare hyphen stays last. */
static RxText with_member(Scene *scene, const RxNode *atom, RxText member)
{
    if (!(scene->tree->options & RX_UNICODE_SETS) && rx_text_equal(member, rx_text("\\-")))
        member = rx_text("-");
    if (is_bracketed(atom)) {
        RxSpan last = atom->members.items[atom->members.count - 1].span;
        return edited(scene, atom, span_at(scene_spells(scene, last, "-") ? last.start : last.end),
                      member);
    }
    if (node_is_char(atom, '-'))
        return RX_FILL(scene->work, "[-%]", member);
    bool is_ascii = atom->kind == RX_NODE_CHAR && atom->character.code < 0x80;
    return RX_FILL(scene->work, "[%%]",
                   is_ascii ? rx_spell_member(scene->work, scene->tree, atom->character.code)
                            : scene_text(scene, atom->span),
                   member);
}

static RxText without_member(Scene *scene, const RxNode *atom, const RxMember *member)
{
    return atom->members.count > 1 ? edited(scene, atom, member->span, rx_text("")) : (RxText){0};
}

static RxText spell_range(Scene *scene, uint32_t first, uint32_t last)
{
    return RX_FILL(scene->work, first == last ? "%" : "%-%",
                   rx_spell_member(scene->work, scene->tree, first),
                   rx_spell_member(scene->work, scene->tree, last));
}

/* ---- Letting more in ---- */

typedef struct {
    Scene *scene;
    const RxNode *atom;
    const Clue *clue;
    SlipKind kind;
    int extra;
} Case;

static void offer(const Case *c, RxText text, int extra)
{
    suggest_for_twins(c->scene, (Slip){c->kind, c->atom->span, .found = c->clue->found}, c->atom,
                      text, c->extra + extra);
}

static void offer_member(const Case *c, RxText member, int extra)
{
    offer(c, with_member(c->scene, c->atom, member), extra);
}

/* Returns whether the class has a member of the clue's family, which is then stretched. */
static bool stretch_kin(const Case *c, Family family)
{
    const RxMembers *members = &c->atom->members;
    uint32_t code = c->clue->code;
    bool has_kin = false;
    for (const RxMember *member = members->items;
         is_bracketed(c->atom) && member < members->items + RX_MIN(members->count, LONGEST_CLASS);
         member++) {
        if (member->set || family_of(member->first) != family)
            continue;
        if (member->hyphen) {
            offer(c, edited(c->scene, c->atom, member->span, rx_text(families[family].range)), 0);
            RxText range =
                spell_range(c->scene, RX_MIN(member->first, code), RX_MAX(member->last, code));
            offer(c, edited(c->scene, c->atom, member->span, range), 1);
        } else if (!has_kin) {
            offer_member(c, clue_as_member(c->scene, c->clue), 1);
        }
        has_kin = true;
    }
    return has_kin;
}

static void widen_by_family(const Case *c, Family family)
{
    if (stretch_kin(c, family))
        return;
    const RxNode *atom = c->atom;
    bool is_hex = families[family].hex && (c->clue->code | ' ') <= 'f' && atom_takes(atom, '0') &&
                  !atom_takes(atom, 'g') && !atom_takes(atom, 'G');
    bool has_hex = atom_takes(atom, 'a') || atom_takes(atom, 'A');
    if (is_hex)
        offer_member(c, rx_text(families[family].hex), has_hex ? -1 : 2);
    offer_member(c, rx_text(families[family].range), 0);
    if (family != FAMILY_DIGIT && !has_hex)
        offer_member(c, rx_text("A-Za-z"), 2);
    offer(c, rx_text("\\w"), 4);
}

static void widen_by_letters(const Case *c)
{
    Scene *scene = c->scene;
    const RxFlavor *flavor = scene->flavor;
    bool takes_more =
        atom_takes(c->atom, '0') || atom_takes(c->atom, ' ') || atom_takes(c->atom, '-');
    RxText letters =
        takes_more ? with_member(scene, c->atom, rx_text("\\p{L}")) : rx_text("\\p{L}");
    if (RX_HAS(flavor, LEGACY_ESCAPES) && !(scene->tree->options & (RX_UNICODE | RX_UNICODE_SETS)))
        suggest_options(scene,
                        (Idea){{c->kind, c->atom->span, .found = c->clue->found},
                               rx_replacing(c->atom->span, letters),
                               .extra = c->extra},
                        RX_UNICODE, 0);
    else if (RX_HAS(flavor, UNICODE_ESCAPES))
        offer(c, letters, 0);
    else
        offer(c, takes_more ? with_member(scene, c->atom, rx_text("\\w")) : rx_text("[^\\W\\d_]"),
              0);
    offer_member(c, clue_as_member(scene, c->clue), 6);
}

/* A number has its sign or its point in one place, so that is no member of its class. */
static bool is_part_of_number(const Case *c)
{
    Sighting found = c->clue->found;
    bool follows_digit =
        found.at > 0 && family_of((uint8_t)found.subject.data[found.at - 1]) == FAMILY_DIGIT;
    bool is_sign = (c->clue->code == '-' || c->clue->code == '+') && !follows_digit;
    return c->scene->boldest == GRADE_ANY && atom_takes(c->atom, '1') &&
           !atom_takes(c->atom, 'a') && !atom_takes(c->atom, 'A') &&
           (is_sign || c->clue->code == '.');
}

static void widen_class(const Case *c)
{
    Scene *scene = c->scene;
    const RxNode *atom = c->atom;
    Family family = family_of(c->clue->code);
    if (atom->members.negated) {
        for (uint32_t i = 0; i < RX_MIN(atom->members.count, LONGEST_CLASS); i++)
            if (member_has(&atom->members.items[i], c->clue->code))
                offer(c,
                      atom->members.count > 1 ? without_member(scene, atom, &atom->members.items[i])
                                              : rx_text("."),
                      2);
    } else if (family <= FAMILY_UPPER) {
        widen_by_family(c, family);
    } else if (family == FAMILY_WIDE_LETTER && (scene->tree->options & RX_UTF)) {
        widen_by_letters(c);
    } else {
        offer_member(c, clue_as_member(scene, c->clue),
                     is_part_of_number(c) ? 7 : c->clue->code < ' ');
        if (family == FAMILY_SPACE)
            offer_member(c, rx_text("\\s"), c->clue->code == ' ');
    }
    if (scene->boldest != GRADE_ANY || !c->clue->is_key)
        return;
    offer(c, rx_text(family == FAMILY_SPACE ? "." : "\\S"), 8);
    const RxNode *next = rx_node_after(atom);
    if (rx_node_repeat(atom) && next && next->kind == RX_NODE_CHAR &&
        !code_is_alphanumeric(next->character.code))
        offer(c,
              RX_FILL(scene->work, "[^%]",
                      rx_spell_member(scene->work, scene->tree, next->character.code)),
              4);
}

static void widen_literal(Case *c)
{
    Family own = family_of(c->atom->character.code), family = family_of(c->clue->code);
    bool is_other_case = own != family && (c->atom->character.code ^ ' ') == c->clue->code;
    bool are_separators = own >= FAMILY_SPACE && family >= FAMILY_SPACE;
    c->kind = SLIP_ONLY_THIS;
    if (own == FAMILY_SPACE && family == FAMILY_SPACE)
        offer(c, rx_text("\\s"), -5);
    if (own == FAMILY_DIGIT && family == FAMILY_DIGIT)
        offer(c, rx_text("\\d"), 0);
    if (are_separators || is_other_case || own == family)
        offer_member(c, clue_as_member(c->scene, c->clue),
                     own == family && !are_separators ? 5 : -2);
}

/* A dot is no sign that the symbol was thought of. */
static size_t count_takers(const Scene *scene, const Clue *clue)
{
    size_t count = 0;
    for (size_t i = 0; i < scene->site_count; i++) {
        const RxNode *site = scene->sites[i];
        count += rx_node_is_atom(site) && site->kind != RX_NODE_DOT && atom_takes(site, clue->code);
    }
    return count;
}

static size_t count_sightings(const Clue *clue)
{
    RxText subject = clue->found.subject;
    size_t count = 0;
    for (size_t i = 0; i < RX_MIN(subject.length, (size_t)LONGEST_READ); i++)
        count += (uint8_t)subject.data[i] == clue->code;
    return count;
}

/* All the symbols that the class lacks at once: those that no other item could take, and then also
 * those that a subject has more often than the pattern has. */
static void widen_by_strangers(Case c)
{
    Clues sets[2] = {0}, *strangers = &sets[0], *frequent = &sets[1];
    EACH_CLUE(clue, c.scene->lacking)
    {
        if (code_is_alphanumeric(clue->code) || clue->code >= 0x80 ||
            atom_takes(c.atom, clue->code))
            continue;
        size_t takers = count_takers(c.scene, clue);
        if (takers == 0)
            strangers->items[strangers->count++] = *clue;
        if (takers == 0 || count_sightings(clue) > takers)
            frequent->items[frequent->count++] = *clue;
    }
    for (size_t i = 0; i < RX_COUNT_OF(sets); i++) {
        c.clue = sets[i].items;
        if (sets[i].count > 1)
            offer_member(&c, clues_as_members(c.scene, &sets[i]), 2 + (int)sets[i].count);
    }
}

static void propose_widening(Scene *scene, const RxNode *atom)
{
    bool is_at_failure = rx_node_is_atom(atom) && scene_is_at_failure(scene, atom);
    bool is_guess = scene->boldest != GRADE_ANY;
    if (!rx_node_is_atom(atom) || (atom->kind == RX_NODE_SET && atom->members.combined) ||
        (is_guess && (!is_at_failure || scene->failure.pos == scene->failure.attempt)))
        return;
    EACH_CLUE(clue, scene->lacking)
    {
        if (atom_takes(atom, clue->code) || (is_guess && !clue->is_key))
            continue;
        Case c = {scene, atom, clue, SLIP_CLASS_LACKS,
                  (clue->is_key ? 0 : 3) + (is_at_failure ? 0 : 1) +
                      (rx_node_repeat(atom) ? 0 : 1)};
        if (atom->kind == RX_NODE_SET)
            widen_class(&c);
        else if (atom->kind == RX_NODE_DOT)
            offer(&c, rx_text("[\\s\\S]"), -1);
        else if (clue->is_key && (is_at_failure || scene->minds_text))
            widen_literal(&c);
    }
    if (atom->kind == RX_NODE_SET && !atom->members.negated && !is_guess)
        widen_by_strangers((Case){scene, atom, NULL, SLIP_CLASS_LACKS, 0});
}

/* ---- Keeping more out ---- */

/* A class that says what it does not take, in one way or another. */
static bool is_open(const RxNode *atom)
{
    return atom->kind == RX_NODE_DOT || rx_set_size(atom->set) > 128;
}

/* Such as </b> or END, whose first character alone may well stand in the text before it. A quote
 * ends the text whatever follows it. */
static bool starts_long_stop(const RxNode *item)
{
    return item->kind == RX_NODE_CHAR && item->next && item->next->kind == RX_NODE_CHAR &&
           !node_is_char(item, '"') && !node_is_char(item, '\'') && !node_is_char(item->next, ' ');
}

static void narrow_open_class(Case *c)
{
    Scene *scene = c->scene;
    const RxNode *next = rx_node_after(c->atom);
    const RxNode *stop = next ? node_edge_atom(next, false) : NULL;
    bool is_stop = stop && stop->kind != RX_NODE_DOT && atom_takes(stop, c->clue->code);
    Family family = family_of(c->clue->code);
    RxText member = clue_as_member(scene, c->clue);
    int extra = is_stop ? 2 * starts_long_stop(next) - c->extra : 4;
    c->kind = rx_node_loop(c->atom) ? SLIP_RUNS_PAST : SLIP_CLASS_TOO_WIDE;
    if (family == FAMILY_DIGIT)
        member = rx_text("\\d");
    else if (code_is_alphanumeric(c->clue->code))
        extra += 10;
    if (c->atom->kind == RX_NODE_DOT) {
        offer(c, family == FAMILY_DIGIT ? rx_text("\\D") : RX_FILL(scene->work, "[^%]", member),
              extra);
        if (family == FAMILY_SPACE)
            offer(c, rx_text("\\S"), extra - 1);
    } else if (c->atom->members.negated) {
        offer_member(c, member, extra);
    } else {
        const RxSet *gone = rx_set_of_range(scene->work, c->clue->code, c->clue->code);
        offer(c, rx_spell_without(scene->work, scene->tree, c->atom, gone), extra);
    }
    c->kind = SLIP_CLASS_TOO_WIDE;
}

RxText meant_range(RxWork *work, const RxTree *tree, const RxNode *class, const RxMember *range)
{
    Family low = family_of(range->first), high = family_of(range->last);
    RxText first = rx_text_slice(tree->source, (RxSpan){range->span.start, range->hyphen});
    RxText last = rx_text_slice(tree->source, (RxSpan){range->hyphen + 1, range->span.end});
    if (low > FAMILY_UPPER || high > FAMILY_UPPER)
        return RX_FILL(work, "%\\-%", first, last);
    bool has_high = false;
    for (uint32_t i = 0; i < class->members.count; i++)
        has_high |= class->members.items[i].first == families[high].first &&
                    class->members.items[i].last == range->last;
    bool skips_upper = low == FAMILY_DIGIT && high == FAMILY_LOWER;
    return RX_FILL(work, has_high ? "%%%" : "%%%%%", first, rx_text(families[low].range + 1),
                   rx_text(skips_upper ? "A-Z" : ""), (RxText){families[high].range, 2}, last);
}

/* A-z, or the range that a hyphen makes by accident. */
static void narrow_wide_range(Case c, const RxMember *range)
{
    if (family_of(range->first) != family_of(range->last) || !code_is_alphanumeric(range->first))
        suggest_text(c.scene, (Slip){SLIP_WIDE_RANGE, range->span, .found = c.clue->found},
                     meant_range(c.scene->work, c.scene->tree, c.atom, range), 0);
}

static bool is_leading_zero(const Clue *clue)
{
    Sighting found = clue->found;
    return clue->code == '0' &&
           (found.at == 0 || !code_is_alphanumeric((uint8_t)found.subject.data[found.at - 1]));
}

static void narrow_member(Case c, const RxMember *member)
{
    uint32_t code = c.clue->code;
    if (member->hyphen)
        narrow_wide_range(c, member);
    if (member->hyphen && code > member->first)
        offer(&c,
              edited(c.scene, c.atom, member->span, spell_range(c.scene, member->first, code - 1)),
              code == member->last ? 1 : 2);
    if (member->hyphen && code < member->last)
        offer(&c,
              edited(c.scene, c.atom, member->span, spell_range(c.scene, code + 1, member->last)),
              is_leading_zero(c.clue) ? 1 : 4);
    offer(&c, without_member(c.scene, c.atom, member), -1);
}

/* As in [a|b|c] and [a-z, 0-9]. */
static void drop_separators(const Case *c)
{
    Idea idea = {.slip = {SLIP_SEPARATOR_IN_CLASS, c->atom->span, .found = c->clue->found}};
    const RxMembers *members = &c->atom->members;
    for (uint32_t i = 1; i + 1 < members->count; i++) {
        const RxMember *member = &members->items[i];
        bool follows_comma = member->first == ' ' && member[-1].first == ',';
        if (!member->set && !member->hyphen &&
            (follows_comma || member->first == '|' || member->first == ','))
            rx_edits_add(&idea.edits, member->span, rx_text(""));
    }
    if (c->clue->code == '|' || c->clue->code == ',' || c->clue->code == ' ')
        suggest(c->scene, idea);
}

static RxText all_but_first(Scene *scene, const RxNode *repeat)
{
    uint32_t min = repeat->repeat.min, max = repeat->repeat.max;
    return RX_FILL(scene->work, "%%", scene_text(scene, repeat->child->span),
                   rx_spell_counts(scene->work, min - (min > 0), max - (max != RX_UNBOUNDED)));
}

/* [\d.]+ for \d+(?:\.\d+)? */
static void narrow_to_parts(const Case *c, const RxMember *member)
{
    Scene *scene = c->scene;
    const RxNode *repeat = rx_node_repeat(c->atom);
    const RxMembers *members = &c->atom->members;
    if (!repeat || repeat->repeat.max != RX_UNBOUNDED || members->count < 2 || member->hyphen ||
        code_is_alphanumeric(c->clue->code))
        return;
    const RxMember *other = member == members->items ? member + 1 : members->items;
    RxText part = members->count == 2 && other->set && scene->source.data[other->span.start] == '\\'
                      ? scene_text(scene, other->span)
                      : without_member(scene, c->atom, member);
    bool is_number = !atom_takes(c->atom, 'a') && c->clue->code == '.';
    for (int many = 0; many < 2; many++)
        suggest_text(scene, (Slip){SLIP_LOOSE_SEPARATOR, repeat->span, .found = c->clue->found},
                     RX_FILL(scene->work, many ? "%+(?:%%+)*" : "%+(?:%%+)?", part,
                             clue_as_char(scene, c->clue), part),
                     many == is_number ? 0 : -2);
}

static void narrow_digits(Case c)
{
    uint32_t code = c.clue->code;
    const RxNode *repeat = rx_node_repeat(c.atom);
    RxText higher = RX_FILL(c.scene->work, "[%]", spell_range(c.scene, code + 1, '9'));
    if (code < '9')
        offer(&c, higher, is_leading_zero(c.clue) ? 1 : 6);
    if (code > '0')
        offer(&c, RX_FILL(c.scene->work, "[%]", spell_range(c.scene, '0', code - 1)),
              code < '2' ? 9 : 3);
    if (!repeat || repeat->repeat.max < 2 || repeat->repeat.min == 0)
        return;
    RxText rest = all_but_first(c.scene, repeat);
    Slip slip = {SLIP_FIRST_TOO_WIDE, repeat->span, .found = c.clue->found};
    if (code == '0') {
        suggest_text(c.scene, slip, RX_FILL(c.scene->work, "%%", higher, rest), -5);
        if (repeat->repeat.min == 1)
            suggest_text(c.scene, slip, RX_FILL(c.scene->work, "(?:0|%%)", higher, rest), -5);
    } else {
        suggest_text(c.scene, slip,
                     RX_FILL(c.scene->work, "[%]%", spell_range(c.scene, '0', code - 1), rest), 2);
    }
}

/* A name that may not start with a digit, or with a hyphen. */
static void narrow_first(const Case *c)
{
    Scene *scene = c->scene;
    const RxNode *repeat = rx_node_repeat(c->atom);
    Family family = family_of(c->clue->code);
    if (!repeat || repeat->repeat.max < 2 || !atom_takes(c->atom, 'a') || family == FAMILY_LOWER ||
        family == FAMILY_UPPER)
        return;
    const RxSet *gone = family == FAMILY_DIGIT
                            ? rx_set_of_range(scene->work, '0', '9')
                            : rx_set_of_range(scene->work, c->clue->code, c->clue->code);
    RxText first = scene_spells(scene, c->atom->span, "\\w") && family == FAMILY_DIGIT
                       ? rx_text("[A-Za-z_]")
                       : rx_spell_without(scene->work, scene->tree, c->atom, gone);
    if (first.data)
        suggest_text(scene, (Slip){SLIP_FIRST_TOO_WIDE, repeat->span, .found = c->clue->found},
                     RX_FILL(scene->work, "%%", first, all_but_first(scene, repeat)),
                     family == FAMILY_DIGIT ? -4 : 0);
}

/* The well-known classes that lie inside the atom and lack the clue. */
static void narrow_to_usual(const Case *c)
{
    static const struct {
        const char *text, *samples;
        unsigned families;
        int extra;
    } usual[] = {
        {"\\w", "aZ0_", 1 << FAMILY_DIGIT | 1 << FAMILY_LOWER | 1 << FAMILY_UPPER, 1},
        {"\\d", "059", 1 << FAMILY_DIGIT, 0},
        {"[A-Za-z]", "azAZ", 1 << FAMILY_LOWER | 1 << FAMILY_UPPER, 1},
        {"[A-Za-z0-9]", "aZ0", 1 << FAMILY_DIGIT | 1 << FAMILY_LOWER | 1 << FAMILY_UPPER, 2},
        {"[a-z]", "az", 1 << FAMILY_LOWER, 3},
        {"[A-Z]", "AZ", 1 << FAMILY_UPPER, 3},
        {"[0-9]", "059", 1 << FAMILY_DIGIT, 1},
        {"[ \\t]", " \t", 0, -1},
        {" ", " ", 0, 2},
    };
    for (size_t i = 0; i < RX_COUNT_OF(usual); i++) {
        bool fits = !(usual[i].families & 1U << family_of(c->clue->code)) &&
                    !strchr(usual[i].samples, (int)RX_MIN(c->clue->code, 0x7FU));
        for (const char *sample = usual[i].samples; *sample && fits; sample++)
            fits = atom_takes(c->atom, (uint8_t)*sample);
        if (fits && (usual[i].families || !atom_takes(c->atom, 'a')))
            offer(c, rx_text(usual[i].text), usual[i].extra);
    }
}

static void propose_narrowing(Scene *scene, const RxNode *atom)
{
    if (atom->kind != RX_NODE_DOT && (atom->kind != RX_NODE_SET || atom->members.combined))
        return;
    EACH_CLUE(clue, scene->surplus)
    {
        if (!atom_takes(atom, clue->code) || !scene_may_blame(scene, atom, clue->code))
            continue;
        Case c = {scene, atom, clue, SLIP_CLASS_TOO_WIDE, clue->is_key ? -1 : 3};
        narrow_to_usual(&c);
        narrow_first(&c);
        if (is_open(atom) && (atom->kind == RX_NODE_DOT || atom_takes(atom, '~'))) {
            narrow_open_class(&c);
            continue;
        }
        if (family_of(clue->code) == FAMILY_DIGIT && !atom_takes(atom, 'a') &&
            atom_takes(atom, '0') && atom_takes(atom, '9'))
            narrow_digits(c);
        if (!is_bracketed(atom))
            continue;
        drop_separators(&c);
        for (uint32_t i = 0; i < RX_MIN(atom->members.count, LONGEST_CLASS); i++)
            if (member_has(&atom->members.items[i], clue->code)) {
                narrow_member(c, &atom->members.items[i]);
                narrow_to_parts(&c, &atom->members.items[i]);
            }
    }
}

/* "[^"]*" and ".*?" end at an escaped quote. */
static void propose_escapes(Scene *scene, const RxNode *atom)
{
    const RxNode *next = rx_node_after(atom);
    if (!rx_node_is_atom(atom) || !rx_node_repeat(atom) || !atom_takes(atom, '\\') || !next ||
        next->kind != RX_NODE_CHAR || !scene_has_seen(scene, rx_text("\\")))
        return;
    suggest_text(scene, (Slip){SLIP_NO_ESCAPES, .item = atom->span},
                 RX_FILL(scene->work, "(?:[^%\\\\]|\\\\.)",
                         rx_spell_member(scene->work, scene->tree, next->character.code)),
                 0);
}

void propose_for_classes(Scene *scene)
{
    if (scene_is_exercise(scene))
        return;
    if (scene->wants_more)
        at_each_site(scene, propose_widening);
    if (!scene_allows(scene, GRADE_FITTED))
        return;
    if (scene->wants_less)
        at_each_site(scene, propose_narrowing);
    at_each_site(scene, propose_escapes);
}
