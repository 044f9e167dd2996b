/* Characters, classes and dots: whatever matches one character of a set. */
#include <ctype.h>
#include <unicode/uchar.h>

#include "engine/tree/queries.h"
#include "src/base/memory.h"
#include "src/examples/outcome.h"
#include "src/features/code/speller.h"

#define MAX_ASCII 0x7FU

typedef enum {
    UNLIKE,
    ALIKE_BUT_FOR_ODD_LETTERS,
    ALIKE,
} Resemblance;

const OddLetter *odd_letter_at(size_t index)
{
    static const OddLetter letters[] = {{0x212A, 'k'}, {0x17F, 's'},   {0x131, 'i'},
                                        {0x130, 'i'},  {0x1E9E, 0xDF}, {0x212B, 0xE5}};
    return index < RX_COUNT_OF(letters) ? &letters[index] : NULL;
}

bool is_odd_letter(uint32_t code)
{
    size_t i = 0;
    while (odd_letter_at(i) && odd_letter_at(i)->code != code)
        i++;
    return odd_letter_at(i) != NULL;
}

static const RxSet *finish(Speller *speller, RxSetBuilder *builder)
{
    const RxSet *set = rx_set_finish(builder, &speller->translation->arena);
    if (!set)
        memory_exhausted();
    return set;
}

/* ---- What an atom matches ---- */

/* Only a line break can fail to match a dot, so those are tried. */
static void add_dot(RxSetBuilder *builder, const RxTree *tree, const RxNode *node, RxSetup setup)
{
    static const uint32_t breaks[] = {0, '\n', '\v', '\f', '\r', 0x85, 0x2028, 0x2029};
    uint32_t max = rx_max_code(node->options);
    setup.options = node->options & tree->flavor.options;
    setup.newline = setup.flavor == NULL || tree->newline <= RX_NEWLINE_NUL ? tree->newline : 0;
    Question dot = {.pattern = rx_node_text(tree, node), .setup = setup};
    for (size_t i = 0; i < RX_COUNT_OF(breaks) && breaks[i] <= max; i++) {
        char bytes[4] = {(char)breaks[i]};
        uint32_t length = max > RX_MAX_BYTE ? rx_utf8_encode(breaks[i], bytes) : 1;
        Outcome outcome = outcome_find(&dot, (RxText){bytes, length});
        if (outcome.status != RX_OK)
            rx_set_add_range(builder, breaks[i], breaks[i]);
        outcome_free(&outcome);
    }
    rx_set_negate(builder, max);
}

/* NULL if the node is no atom. */
static const RxSet *set_of(Speller *speller, const RxTree *tree, const RxNode *node,
                           const RxSetup *setup)
{
    RxSetBuilder builder = {0};
    if (!node)
        return NULL;
    if (node->kind == RX_NODE_SET)
        rx_set_add_set(&builder, node->set);
    else if (node->kind == RX_NODE_CHAR && node->character.cases)
        rx_set_add_set(&builder, node->character.cases);
    else if (node->kind == RX_NODE_CHAR)
        rx_set_add_range(&builder, node->character.code, node->character.code);
    else if (node->kind == RX_NODE_DOT)
        add_dot(&builder, tree, node, *setup);
    else
        return NULL;
    return finish(speller, &builder);
}

static const RxSet *set_in_target(Speller *speller, RxText text)
{
    for (size_t i = 0; i < speller->readings.count; i++) {
        const Reading *known = &speller->readings.items[i];
        if (known->options == speller->to.options && rx_text_equal(known->text, text))
            return known->set;
    }
    RxTree *tree = speller_parse(speller, text);
    const RxNode *item = tree ? rx_node_sole_item(tree->root) : NULL;
    if (item && rx_node_is_group(item, RX_GROUP_PLAIN))
        item = rx_node_sole_item(item);
    const RxSet *set = set_of(speller, tree, item, &speller->to);
    rx_tree_free(tree);
    if (speller->readings.count < MOST_KNOWN)
        PUSH(&speller->readings,
             (Reading){memory_keep(&speller->translation->arena, text), speller->to.options, set});
    return set;
}

/* ---- Comparing ---- */

/* Whether one of the two engines may not know the character yet. */
static bool is_too_new(const Speller *speller, uint32_t code)
{
    UVersionInfo age;
    u_charAge((UChar32)code, age);
    int32_t known = RX_MIN(RX_TRAIT_VALUE(&speller->tree->flavor, UNICODE_VERSION),
                           RX_TRAIT_VALUE(speller->to.flavor, UNICODE_VERSION));
    return code > RX_MAX_BYTE && age[0] > known;
}

static uint32_t highest_in_both(const Speller *speller)
{
    return RX_MIN(rx_max_code(speller->tree->options), rx_max_code(speller->to.options));
}

/* Looks at the characters that are in the builder, and empties it. */
static Resemblance judge_rest(const Speller *speller, RxSetBuilder *rest)
{
    rx_set_clip(rest, highest_in_both(speller));
    RxSet set = rx_set_view(rest);
    Resemblance resemblance = ALIKE;
    for (const RxRange *range = set.ranges; resemblance && range < set.ranges + set.count; range++)
        for (uint32_t code = range->first; resemblance && code <= range->last; code++)
            if (is_odd_letter(code) && (speller->to.options & RX_CASELESS))
                resemblance = ALIKE_BUT_FOR_ODD_LETTERS;
            else if (!rx_is_half(code) && !is_too_new(speller, code))
                resemblance = UNLIKE;
    rx_set_discard(rest);
    return resemblance;
}

static Resemblance resemblance_of(Speller *speller, RxText text, const RxSet *wanted)
{
    const RxSet *set = set_in_target(speller, text);
    RxSetBuilder rest = {0};
    if (!set)
        return UNLIKE;
    rx_set_add_set(&rest, set);
    rx_set_xor(&rest, wanted);
    return judge_rest(speller, &rest);
}

static bool lies_within(const Speller *speller, const RxSet *part, const RxSet *whole)
{
    RxSetBuilder rest = {0};
    rx_set_add_set(&rest, part);
    rx_set_subtract(&rest, whole);
    return judge_rest(speller, &rest) != UNLIKE;
}

/* ---- Writing ---- */

static void add_code(Speller *speller, uint32_t code, const char *specials, Buffer *out)
{
    static const char controls[] = "\t\n\f\r", letters[] = "tnfr";
    const char *control = code > 0 && code < ' ' ? strchr(controls, (int)code) : NULL;
    bool is_wide = speller->to.options & RX_UTF;
    bool is_blank = (speller->to.options & RX_EXTENDED) && (code == ' ' || code == '#');
    if (control)
        buffer_printf(out, "\\%c", letters[control - controls]);
    else if (code >= ' ' && code < MAX_ASCII)
        buffer_printf(out, is_blank || strchr(specials, (int)code) ? "\\%c" : "%c", (int)code);
    else if (is_wide && code < 0x500 && u_isalpha((UChar32)code) && !is_odd_letter(code))
        buffer_add_code(out, code);
    else if (code <= RX_MAX_BYTE)
        buffer_printf(out, "\\x%02x", code);
    else if (code <= 0xFFFF && RX_HAS(speller->to.flavor, FOUR_DIGIT_CODES))
        buffer_printf(out, "\\u%04x", code);
    else if (RX_HAS(speller->to.flavor, EIGHT_DIGIT_CODES))
        buffer_printf(out, "\\U%08x", code);
    else
        buffer_printf(out,
                      RX_HAS(speller->to.flavor, FOUR_DIGIT_CODES) &&
                              (speller->to.options & RX_UNICODE)
                          ? "\\u{%x}"
                          : "\\x{%x}",
                      code);
}

RxText spell_character(Speller *speller, uint32_t code)
{
    Buffer text = {0};
    add_code(speller, code, "\\^$.|?*+()[]{}", &text);
    return speller_keep(speller, &text);
}

static void add_range(Speller *speller, RxRange range, Buffer *out)
{
    const char *specials = RX_HAS(speller->to.flavor, NESTED_CLASSES) ? "\\^-[]&" : "\\^-[]";
    range.first = rx_is_half(range.first) ? RX_LAST_HALF + 1 : range.first;
    range.last = rx_is_half(range.last) ? RX_HIGH_HALF - 1 : range.last;
    range.last = RX_MIN(range.last, rx_max_code(speller->to.options));
    if (range.first > range.last)
        return;
    add_code(speller, range.first, specials, out);
    if (range.last > range.first + 1)
        buffer_add_byte(out, '-');
    if (range.last > range.first)
        add_code(speller, range.last, specials, out);
}

/* Writes the shorthand if it is part of the set and takes something from `rest`. */
static bool take_shorthand(Speller *speller, RxText shorthand, const RxSet *set, RxSetBuilder *rest,
                           Buffer *out)
{
    RxSet left = rx_set_view(rest);
    if (left.count == 0)
        return false;
    const RxSet *part = set_in_target(speller, shorthand);
    if (!part || rx_set_size(part) < 2 || !rx_set_intersects(part, &left) ||
        !lies_within(speller, part, set))
        return false;
    buffer_add(out, shorthand);
    rx_set_subtract(rest, part);
    return true;
}

/* The name in \p{Name}, \pL or \p{key=Name}, without Java's Is; else an empty text. */
static RxText property_name(RxText written)
{
    if (written.length < 3 || written.data[0] != '\\' || tolower(written.data[1]) != 'p')
        return rx_text("");
    size_t end = written.length - (written.data[written.length - 1] == '}'), start = end;
    while (start > 2 && !strchr("{=^:", written.data[start - 1]))
        start--;
    start += end - start > 2 && memcmp(written.data + start, "Is", 2) == 0 ? 2 : 0;
    return (RxText){written.data + start, end - start};
}

#define MOST_SHORTHANDS 24

/* What may stand for a part of the set, the likeliest first. Returns how many there are. */
static size_t list_shorthands(Speller *speller, const RxSet *set, RxText written, RxText *list)
{
    static const char *const keys[] = {"", "sc=", "scx=", "Is"};
    static const char *const usual[] = {
        "\\W",    "\\S",     "\\D",     "\\w",     "\\p{L}", "\\p{N}", "\\p{Alphabetic}",
        "\\p{M}", "\\p{Mn}", "\\p{Nd}", "\\p{Pc}", "\\d",    "\\s",    "\\h"};
    _Static_assert(1 + 2 * RX_COUNT_OF(keys) + RX_COUNT_OF(usual) <= MOST_SHORTHANDS, "room");
    size_t count = 0;
    RxText name = property_name(written);
    if (written.length > 1 && written.data[0] == '\\')
        list[count++] = written;
    for (size_t i = 0; name.length > 0 && i < 2 * RX_COUNT_OF(keys); i++)
        list[count++] = speller_format(speller, "\\%c{%s%.*s}", "pP"[i % 2], keys[i / 2],
                                       (int)name.length, name.data);
    for (size_t i = 0; i < RX_COUNT_OF(usual) && rx_set_size(set) > 4; i++)
        list[count++] = rx_text(usual[i]);
    return count;
}

/* Adds the members of a class for the set: shorthands where they fit, and ranges for the rest.
 * Returns whether that is one shorthand, which needs no brackets. */
static bool add_members(Speller *speller, const RxSet *set, RxText written, Buffer *out)
{
    RxText shorthands[MOST_SHORTHANDS];
    size_t count = list_shorthands(speller, set, written, shorthands), taken = 0;
    for (size_t i = 0; i < count; i++)
        if (resemblance_of(speller, shorthands[i], set) != UNLIKE) {
            buffer_add(out, shorthands[i]);
            return true;
        }
    RxSetBuilder rest = {0};
    rx_set_add_set(&rest, set);
    for (size_t i = 0; i < count; i++)
        taken += take_shorthand(speller, shorthands[i], set, &rest, out);

    RxSet left = rx_set_view(&rest);
    for (const RxRange *range = left.ranges; range < left.ranges + left.count; range++) {
        RxSetBuilder alone = {0};
        rx_set_add_range(&alone, range->first, range->last);
        if (judge_rest(speller, &alone) == UNLIKE || taken == 0)
            add_range(speller, *range, out);
    }
    rx_set_discard(&rest);
    return false;
}

static RxText class_of(Speller *speller, const RxSet *set, RxText written, bool negated)
{
    Buffer members = {0};
    RxSetBuilder others = {0};
    if (negated) {
        rx_set_add_set(&others, set);
        rx_set_negate(&others, rx_max_code(speller->tree->options));
        set = finish(speller, &others);
    }
    bool is_bare = add_members(speller, set, written, &members) && !negated;
    RxText text = members.length == 0 ? rx_text(negated ? "[\\s\\S]" : "[^\\s\\S]")
                                      : speller_format(speller, is_bare ? "%s%s" : "[%s%s]",
                                                       negated ? "^" : "", members.data);
    buffer_free(&members);
    return text;
}

static RxText shortest_class(Speller *speller, const RxSet *set, RxText written)
{
    if (rx_set_size(set) == 1)
        return spell_character(speller, set->ranges[0].first);
    RxText plain = class_of(speller, set, written, false);
    RxText negated = class_of(speller, set, written, true);
    bool prefers_negated =
        negated.length + negated.length / 4 < plain.length || strcmp(negated.data, "[\\s\\S]") == 0;
    return prefers_negated && resemblance_of(speller, negated, set) != UNLIKE ? negated : plain;
}

RxText spell_set(Speller *speller, const RxSet *set)
{
    return shortest_class(speller, set, rx_text(""));
}

/* The class with its members in the order that they were written, which its author will know. */
static RxText class_by_members(Speller *speller, const RxNode *node)
{
    Buffer text = {0};
    buffer_add_string(&text, node->members.negated ? "[^" : "[");
    for (uint32_t i = 0; i < node->members.count; i++) {
        const RxMember *member = &node->members.items[i];
        if (member->set)
            add_members(speller, member->set, rx_text_slice(speller->tree->source, member->span),
                        &text);
        else
            add_range(speller, (RxRange){member->first, member->last}, &text);
    }
    buffer_add_byte(&text, ']');
    return speller_keep(speller, &text);
}

/* ---- Choosing ---- */

/* A brace or a short code can change its meaning with what comes to stand after it. */
static bool depends_on_neighbours(const RxNode *node, RxText written)
{
    if (node->kind != RX_NODE_CHAR || written.length == 0)
        return false;
    return written.data[0] == '{' || (written.length > 1 && written.data[0] == '\\' &&
                                      (isdigit((unsigned char)written.data[1]) ||
                                       (written.data[1] == 'x' && written.length < 4)));
}

static bool takes(Speller *speller, RxText text, const RxSet *set)
{
    Resemblance resemblance = resemblance_of(speller, text, set);
    speller->translation->pairs_letters_otherwise |= resemblance == ALIKE_BUT_FOR_ODD_LETTERS;
    if (resemblance == ALIKE_BUT_FOR_ODD_LETTERS)
        translation_remark(speller->translation, REMARK_NOTE, rx_text(""),
                           "Ignoring case, %s pairs a few rare letters otherwise, such as the "
                           "dotless i, the long s or the Kelvin sign.",
                           speller->title);
    return resemblance != UNLIKE;
}

/* Bytes and characters are the same thing only in ASCII, and halves of a pair only in JavaScript.
 */
static void check_units(Speller *speller, const RxSet *set, RxText written)
{
    bool reads_bytes = !(speller->tree->options & RX_UTF);
    if (set->count == 0)
        return;
    if (reads_bytes != !(speller->to.options & RX_UTF) &&
        set->ranges[set->count - 1].last > MAX_ASCII)
        translation_remark(speller->translation, REMARK_DIFFERS, written,
                           reads_bytes ? "takes a byte here, but a whole character in %s."
                                       : "takes a whole character here, but a byte in %s.",
                           speller->title);
    for (uint32_t i = 0; i < set->count && (speller->tree->options & RX_CODE_UNITS); i++)
        if ((rx_is_half(set->ranges[i].first) && set->ranges[i].first != RX_HIGH_HALF) ||
            (rx_is_half(set->ranges[i].last) && set->ranges[i].last != RX_LAST_HALF))
            translation_remark(speller->translation, REMARK_IMPOSSIBLE, written,
                               "takes half of a character such as an emoji, which %s cannot.",
                               speller->title);
}

RxText spell_atom(Speller *speller, const RxNode *node)
{
    RxText written = rx_node_text(speller->tree, node);
    const RxSet *set = set_of(speller, speller->tree, node, &speller->from);
    check_units(speller, set, written);
    if (!depends_on_neighbours(node, written) && takes(speller, written, set))
        return written;
    RxText nearest = {0};
    if (node->kind == RX_NODE_CHAR)
        nearest = spell_character(speller, node->character.code);
    else if (node->kind == RX_NODE_SET && node->members.count > 0 && !node->members.combined &&
             !node->is_defined)
        nearest = class_by_members(speller, node);
    if (nearest.data && takes(speller, nearest, set))
        return nearest;

    RxText listed = shortest_class(speller, set, written);
    if (takes(speller, listed, set))
        return listed;
    RxText cased = speller_format(speller, "(?-i:%s)", listed.data);
    if (RX_HAS(speller->to.flavor, BARE_SETTINGS) && takes(speller, cased, set))
        return cased;
    translation_remark(speller->translation, REMARK_DIFFERS, written,
                       "matches other characters in %s.", speller->title);
    return listed;
}
