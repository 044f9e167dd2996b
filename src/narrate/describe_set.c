/* Plain words for a set of characters. The tree holds only the finished set, so the names that are
 * written in a class are candidates: one is used if its own set is part of the whole, and whatever
 * no name covers is listed. The description is therefore true whatever the class's syntax. */
#include <unicode/uchar.h>

#include "engine/unicode/set.h"
#include "src/base/memory.h"
#include "src/base/text.h"
#include "src/narrate/describe.h"

#define MAX_NAMES 8
#define BRIEF_RANGES 4
#define FULL_RANGES 24

typedef struct {
    const char *name, *words, *ascii_members;
} NamedClass;

static const NamedClass named_classes[] = {
    {"d", "a digit", "0 to 9"},
    {"w", "a word character", "a to z, A to Z, 0 to 9 or _"},
    {"s", "a white-space character", "space, tab, line break and the like"},
    {"h", "a horizontal space", "space, tab and the like"},
    {"v", "a vertical space", "line feed, carriage return and the like"},
    {"alnum", "a letter or digit", NULL},
    {"alpha", "a letter", NULL},
    {"ascii", "an ASCII character", NULL},
    {"blank", "a space or tab", NULL},
    {"cntrl", "a control character", NULL},
    {"digit", "a digit", NULL},
    {"graph", "a visible character", NULL},
    {"lower", "a lower-case letter", NULL},
    {"print", "a printable character", NULL},
    {"punct", "a punctuation mark", NULL},
    {"space", "a white-space character", NULL},
    {"upper", "an upper-case letter", NULL},
    {"word", "a word character", NULL},
    {"xdigit", "a hexadecimal digit", NULL},
};

/* \d, \p{Greek} or [:^alpha:] */
typedef struct {
    RxText written, name;
    bool negated, property;
} ClassName;

static const NamedClass *find_named(RxText name)
{
    for (size_t i = 0; i < RX_COUNT_OF(named_classes); i++) {
        const char *known = named_classes[i].name;
        if (strlen(known) == name.length && strncasecmp(known, name.data, name.length) == 0)
            return &named_classes[i];
    }
    return NULL;
}

/* Reads the name that runs from `start` to `closer`. */
static bool read_bracketed(RxText text, size_t start, const char *closer, ClassName *name)
{
    const size_t longest = 64;
    size_t reach = RX_MIN(text.length - start, longest);
    const char *end = memmem(text.data + start, reach, closer, strlen(closer));
    if (!end)
        return false;
    if (text.data[start] == '^') {
        name->negated = !name->negated;
        start++;
    }
    name->name = (RxText){text.data + start, (size_t)(end - text.data) - start};
    name->written.length = (size_t)(end - text.data) + strlen(closer);
    return true;
}

static bool read_name(RxText text, ClassName *name)
{
    if (text.length < 2)
        return false;
    char letter = text.data[1];
    *name = (ClassName){{text.data, 2}, {text.data + 1, 1}, letter >= 'A' && letter <= 'Z', false};
    if (text.data[0] == '[' && letter == ':')
        return read_bracketed(text, 2, ":]", name) && find_named(name->name);
    if (text.data[0] != '\\')
        return false;
    if ((letter != 'p' && letter != 'P') || text.length == 2)
        return find_named(name->name) != NULL;
    name->property = true;
    name->name.data++;
    name->written.length++;
    return text.data[2] != '{' || read_bracketed(text, 3, "}", name);
}

static bool drop_prefix(RxText *name, const char *prefix)
{
    if (name->length <= strlen(prefix) || !text_starts_with(*name, prefix))
        return false;
    *name = text_from(*name, strlen(prefix));
    return true;
}

static void describe_property(Page *page, const RxTree *tree, RxText written)
{
    bool prefixed = RX_HAS(&tree->flavor, PREFIXED_PROPERTIES);
    RxText name = written;
    if (prefixed && name.length > 1 && find_named(name)) {
        say(page, find_named(name)->words);
        return;
    }
    if (prefixed &&
        (drop_prefix(&name, "In") || drop_prefix(&name, "blk=") || drop_prefix(&name, "block="))) {
        SAY(page, "a character of the Unicode block {}", as_code(name));
        return;
    }
    bool is_script = drop_prefix(&name, "sc=") || drop_prefix(&name, "script=");
    if (!is_script && !drop_prefix(&name, "gc=") && !drop_prefix(&name, "general_category=") &&
        prefixed)
        drop_prefix(&name, "Is");
    char *string = memory_copy_text(name);
    int32_t mask = u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, string);
    const char *category =
        u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, mask, U_LONG_PROPERTY_NAME);
    if (!is_script && mask != UCHAR_INVALID_CODE && category) {
        say(page, "a Unicode ");
        for (; *category; category++)
            page_add_repeated(page, ROLE_PLAIN, (char)(*category == '_' ? ' ' : *category | ' '),
                              1);
    } else if (u_getPropertyValueEnum(UCHAR_SCRIPT, string) != UCHAR_INVALID_CODE) {
        SAY(page, "a character of the {} script", as_words(string));
    } else {
        SAY(page, "a character with the property {}", as_code(written));
    }
    free(string);
}

static void describe_name(Page *page, const RxTree *tree, const ClassName *name)
{
    say(page, name->negated ? "any character except " : "");
    if (name->property)
        describe_property(page, tree, name->name);
    else
        say(page, find_named(name->name)->words);
}

static bool is_ascii_alphanumeric(uint32_t code)
{
    return code < 0x80 && u_isalnum((UChar32)code);
}

/* Two neighbours read better as two characters than as a range. */
static size_t part_count(const RxSet *set)
{
    size_t count = set->count;
    for (size_t i = 0; i < set->count; i++)
        count += set->ranges[i].last == set->ranges[i].first + 1;
    return count;
}

static void describe_ranges(Page *page, const RxTree *tree, const RxSet *set, size_t index)
{
    size_t count = index + part_count(set);
    for (const RxRange *range = set->ranges; range < set->ranges + set->count; range++) {
        say(page, list_separator(index++, count, " or "));
        bool wide = range->last > range->first + 1;
        if (wide && is_ascii_alphanumeric(range->first) && is_ascii_alphanumeric(range->last)) {
            page_printf(page, ROLE_PLAIN, "%c to %c", (char)range->first, (char)range->last);
            continue;
        }
        describe_character(page, tree, range->first);
        if (range->last > range->first) {
            say(page, wide ? " to " : list_separator(index++, count, " or "));
            describe_character(page, tree, range->last);
        }
    }
}

static bool is_one_name(const RxNode *set)
{
    return set->members.count == 1 && set->members.items[0].set && !set->members.combined;
}

/* Adds the set that `text` makes when it stands alone in a pattern; false if it makes none. With
 * `named` it has to be a class of one name, and not what a flavor without that name reads there. */
static bool add_set_of(RxSetBuilder *builder, const RxTree *tree, RxText text, RxOptionSet options,
                       bool named)
{
    RxSetup setup = {&tree->flavor, options & tree->flavor.options, .tables = tree->tables};
    RxTree *parsed = rx_parse(text, &setup, NULL);
    const RxNode *item = parsed ? parsed->root->child->child : NULL;
    bool is_set = item && item->kind == RX_NODE_SET && !item->next && (!named || is_one_name(item));
    if (is_set)
        rx_set_add_set(builder, item->set);
    rx_tree_free(parsed);
    return is_set;
}

typedef struct {
    ClassName names[MAX_NAMES];
    size_t name_count;
    RxSetBuilder rest;
} Members;

static void try_name(Members *members, const RxTree *tree, RxOptionSet options, const RxSet *whole,
                     ClassName name)
{
    Buffer alone = {0};
    buffer_printf(&alone, "[%.*s]", (int)name.written.length, name.written.data);
    RxSetBuilder builder = {0};
    bool known = add_set_of(&builder, tree, buffer_text(&alone), options, true);
    RxSet part = rx_set_view(&builder);
    RxSet rest = rx_set_view(&members->rest);
    if (known && rx_set_subset(&part, whole) && rx_set_intersects(&part, &rest)) {
        rx_set_subtract(&members->rest, &part);
        members->names[members->name_count++] = name;
    }
    rx_set_discard(&builder);
    buffer_free(&alone);
}

static bool next_name(RxText text, size_t *at, ClassName *name)
{
    while (*at < text.length) {
        bool found = read_name((RxText){text.data + *at, text.length - *at}, name);
        *at += found ? name->written.length : text.data[*at] == '\\' ? 2 : 1;
        if (found)
            return true;
    }
    return false;
}

static void describe_members(Page *page, const RxTree *tree, Members *members, bool negated)
{
    RxSet rest = rx_set_view(&members->rest);
    size_t count = members->name_count + part_count(&rest);
    if (count == 0)
        say(page, negated ? "any character at all" : "a character of an empty class");
    else if (negated)
        say(page, "any character except ");
    else if (members->name_count == 0 && rx_set_size(&rest) > 1)
        say(page, "one of ");
    for (size_t i = 0; i < members->name_count; i++) {
        say(page, list_separator(i, count, " or "));
        describe_name(page, tree, &members->names[i]);
    }
    describe_ranges(page, tree, &rest, members->name_count);
}

static void describe_class(Page *page, const RxTree *tree, const RxNode *node, Wording wording)
{
    RxText text = rx_node_text(tree, node);
    ClassName name;
    bool has_names = next_name(text, &(size_t){0}, &name);
    bool caseless = node->options & RX_CASELESS;
    if (wording == WORDING_BRIEF &&
        (has_names || caseless || node->set->count > BRIEF_RANGES + 1)) {
        say(page, "a character that the class allows");
        return;
    }

    RxOptionSet options = node->options & ~(RxOptionSet)RX_CASELESS;
    RxSetBuilder builder = {0};
    if (!caseless || !add_set_of(&builder, tree, text, options, false))
        rx_set_add_set(&builder, node->set);
    RxSet whole = rx_set_view(&builder);
    bool folded = !rx_set_equal(&whole, node->set);
    bool everything = rx_set_size(&whole) > rx_max_code(tree->options);
    bool negated = everything || (text.length > 1 && text.data[1] == '^' && whole.count > 0);
    if (negated) {
        rx_set_negate(&builder, rx_max_code(tree->options));
        whole = rx_set_view(&builder);
    }

    Members members = {0};
    rx_set_add_set(&members.rest, &whole);
    size_t at = 0;
    for (size_t tried = 0; tried < MAX_NAMES && next_name(text, &at, &name); tried++)
        try_name(&members, tree, options, &whole, name);
    if (rx_set_view(&members.rest).count > FULL_RANGES) {
        SAY(page, "one of the {} that the class allows",
            as_count((RxCount)rx_set_size(node->set), "character"));
    } else {
        describe_members(page, tree, &members, negated);
        say(page, folded ? ", in either case" : "");
    }
    rx_set_discard(&members.rest);
    rx_set_discard(&builder);
}

static void describe_effect_of_case(Page *page, const RxTree *tree, const RxNode *node,
                                    bool negated)
{
    RxSetBuilder builder = {0};
    bool known = (node->options & RX_CASELESS) &&
                 add_set_of(&builder, tree, rx_node_text(tree, node),
                            node->options & ~(RxOptionSet)RX_CASELESS, false);
    RxSet with_case = rx_set_view(&builder);
    if (known && !rx_set_equal(&with_case, node->set))
        say(page, negated && rx_set_subset(&with_case, node->set)
                      ? "; ignoring case lets those in again whose other case it allows"
                      : ", in either case");
    rx_set_discard(&builder);
}

/* Says how far \d, \w or the like reaches. `members` are those in ASCII, or NULL. */
static void describe_reach(Page *page, const RxTree *tree, const RxSet *set, bool negated,
                           const char *members)
{
    const uint64_t few = 3;
    RxSetBuilder builder = {0};
    rx_set_add_set(&builder, set);
    if (negated)
        rx_set_negate(&builder, rx_max_code(tree->options));
    rx_set_subtract(&builder, &(RxSet){&(RxRange){0, 0x7F}, .count = 1});
    RxSet beyond = rx_set_view(&builder);
    if (rx_set_size(&beyond) > few) {
        say(page, tree->options & RX_UTF ? " (of all Unicode)" : " (of the locale)");
    } else if (members && beyond.count > 0) {
        SAY(page, " ({}; also ", as_words(members));
        describe_ranges(page, tree, &beyond, 0);
        say(page, ")");
    } else if (beyond.count == 0) {
        SAY(page, " ({})", as_words(members ? members : "in ASCII"));
    }
    rx_set_discard(&builder);
}

void describe_set(Page *page, const RxTree *tree, const RxNode *node, Wording wording)
{
    RxText text = rx_node_text(tree, node);
    ClassName name;
    if (!read_name(text, &name) || name.written.length != text.length || text.data[0] != '\\') {
        describe_class(page, tree, node, wording);
        return;
    }
    describe_name(page, tree, &name);
    if (wording == WORDING_BRIEF)
        return;
    const NamedClass *named = find_named(name.name);
    if (!name.property ||
        (named && name.name.length > 1 && RX_HAS(&tree->flavor, PREFIXED_PROPERTIES)))
        describe_reach(page, tree, node->set, name.negated, named->ascii_members);
    if (name.property)
        describe_effect_of_case(page, tree, node, name.negated);
}
