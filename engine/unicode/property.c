#include "engine/unicode/property.h"

#include <stdio.h>
#include <unicode/uscript.h>

#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/unicode/case.h"
#include "engine/unicode/property_lookup.h"
#include "engine/unicode/store.h"

static bool read_name(RxText text, RxPropertyName *name)
{
    if (text.length == 0 || text.length >= sizeof name->written)
        return false;
    for (size_t i = 0; i < text.length; i++)
        if (text.data[i] == '\0' || (uint8_t)text.data[i] > 0x7F)
            return false;
    *name = (RxPropertyName){0};
    memcpy(name->written, text.data, text.length);
    size_t split = strcspn(name->written, ":=");
    rx_loosen_name((RxText){name->written, split}, name->name);
    if (split < text.length) {
        name->written_value = name->written + split + 1;
        rx_loosen_name(rx_text(name->written_value), name->value);
    }
    return true;
}

/* Without loose matching, a name has one spelling: Lu, L&, Xan, Old_Italic. */
static bool is_spelt_strictly(const RxPropertyName *name)
{
    int32_t script = u_getPropertyValueEnum(UCHAR_SCRIPT, name->name);
    if (script != UCHAR_INVALID_CODE)
        return strcmp(name->written, uscript_getName((UScriptCode)script)) == 0;
    return name->written[0] >= 'A' && name->written[0] <= 'Z' &&
           strcmp(name->written + 1, name->name + 1) == 0 && strcmp(name->name, "lc") != 0;
}

static bool add_x_property(RxPropertyLookup *lookup, const char *name)
{
    static const RxRange universal[] = {
        {'$', '$'}, {'@', '@'}, {'`', '`'}, {0xA0, 0xD7FF}, {0xE000, RX_MAX_CODE_POINT}};
    if (strcmp(name, "xan") == 0)
        rx_add_class(lookup, RX_CLASS_POSIX_ALNUM, RX_UCP);
    else if (strcmp(name, "xsp") == 0 || strcmp(name, "xps") == 0)
        rx_add_class(lookup, RX_CLASS_SPACE, RX_UCP);
    else if (strcmp(name, "xwd") == 0)
        rx_add_class(lookup, RX_CLASS_WORD, RX_UCP);
    else if (strcmp(name, "xuc") == 0)
        rx_set_add_set(&lookup->set, &(RxSet){universal, RX_COUNT_OF(universal), {0}});
    else
        return false;
    return true;
}

/* PCRE2 has only the short names of the classes. */
static bool add_bidi_class(RxPropertyLookup *lookup, const char *name)
{
    int32_t value = u_getPropertyValueEnum(UCHAR_BIDI_CLASS, name);
    if (value == UCHAR_INVALID_CODE || strlen(name) > 3)
        return false;
    rx_ucd_add(&lookup->set, UCHAR_BIDI_CLASS, value, lookup->rules->flavor);
    lookup->store->has_property_set = true;
    rx_ucd_backdate(lookup->store, &lookup->set, lookup->rules);
    return true;
}

/* What PCRE2 10.40 added. */
static bool add_later_property(RxPropertyLookup *lookup, const RxPropertyName *name)
{
    if (name->written_value) {
        UProperty property = u_getPropertyEnum(name->name);
        if (property == UCHAR_SCRIPT || property == UCHAR_SCRIPT_EXTENSIONS)
            return rx_add_script(lookup, name->value, property == UCHAR_SCRIPT_EXTENSIONS);
        return property == UCHAR_BIDI_CLASS && add_bidi_class(lookup, name->value);
    }
    if (strcmp(name->name, "ascii") == 0) {
        rx_add_class(lookup, RX_CLASS_POSIX_ASCII, RX_UCP);
        return true;
    }
    const char *bidi_class = rx_after_prefix(name->name, "bidi");
    return rx_add_binary(lookup, name->name) || (bidi_class && add_bidi_class(lookup, bidi_class));
}

static bool add_property(RxPropertyLookup *lookup, const RxPropertyName *name)
{
    const RxFlavor *flavor = lookup->rules->flavor;
    if (RX_HAS(flavor, EXACT_PROPERTIES))
        return rx_add_javascript_property(lookup, name);
    if (RX_HAS(flavor, PREFIXED_PROPERTIES))
        return rx_add_java_property(lookup, name);
    bool single = !name->written_value;
    if (!RX_HAS(flavor, LOOSE_PROPERTY_NAMES) && single && !is_spelt_strictly(name))
        return false;
    if (single && RX_HAS(flavor, X_PROPERTIES) && add_x_property(lookup, name->name))
        return true;
    if (RX_HAS(flavor, ALL_PROPERTIES))
        return rx_add_perl_property(lookup, name);
    if (single && strcmp(name->name, "any") == 0) {
        rx_set_add_range(&lookup->set, 0, RX_MAX_CODE_POINT);
        return true;
    }
    if (single && (rx_add_category(lookup, name->name) ||
                   rx_add_script(lookup, name->name, RX_HAS(flavor, SCRIPT_EXTENSIONS))))
        return true;
    return RX_HAS(flavor, BINARY_PROPERTIES) && add_later_property(lookup, name);
}

static bool flavor_has(const RxFlavor *flavor, const RxPropertyName *name)
{
    RxArena arena = {0};
    RxPropertyLookup lookup = {&(RxSetStore){.arena = &arena},
                               &(RxCharRules){RX_UTF, rx_ascii_tables(), flavor},
                               {.failed = false}};
    bool found = RX_HAS(flavor, UNICODE_ESCAPES) && add_property(&lookup, name);
    rx_set_discard(&lookup.set);
    rx_arena_free(&arena);
    return found;
}

/* Unicode's own names for the category, script, yes-or-no property or block that is meant. */
static size_t list_proper_names(const char *loose, const char **names)
{
    static const UProperty valued[] = {UCHAR_GENERAL_CATEGORY_MASK, UCHAR_SCRIPT, UCHAR_BLOCK};
    size_t count = 0;
    for (size_t i = 0; i < RX_COUNT_OF(valued); i++) {
        int32_t value = u_getPropertyValueEnum(valued[i], strcmp(loose, "l&") == 0 ? "lc" : loose);
        names[count] = u_getPropertyValueName(
            valued[i], value, i == 0 ? U_SHORT_PROPERTY_NAME : U_LONG_PROPERTY_NAME);
        count += value != UCHAR_INVALID_CODE && names[count];
    }
    names[count] = u_getPropertyName(u_getPropertyEnum(loose), U_LONG_PROPERTY_NAME);
    return count + (names[count] != NULL);
}

static bool hint_if_known(const RxFlavor *flavor, const char *proper, RxError *error)
{
    static const char *const prefixes[] = {"", "Is", "Script=", "In"};
    for (size_t i = 0; i < RX_COUNT_OF(prefixes); i++) {
        char text[RX_UCD_NAME_SIZE];
        RxPropertyName name;
        bool ampersand = strcmp(proper, "LC") == 0 && !RX_HAS(flavor, EXACT_PROPERTIES) &&
                         !RX_HAS(flavor, PREFIXED_PROPERTIES);
        snprintf(text, sizeof text, "%s%s", prefixes[i], ampersand ? "L&" : proper);
        if (read_name(rx_text(text), &name) && flavor_has(flavor, &name)) {
            rx_error_hint(error, "write \\p{%s} instead", text);
            return true;
        }
    }
    return false;
}

/* Suggests this flavor's way to write what a name means elsewhere. */
static bool hint_spelling(const RxPropertyName *name, const RxFlavor *flavor, RxError *error)
{
    const char *loose = name->written_value ? name->value : name->name;
    const char *forms[] = {loose, rx_after_prefix(loose, "is"), rx_after_prefix(loose, "in")};
    for (size_t i = 0; i < RX_COUNT_OF(forms); i++) {
        const char *names[4];
        size_t count = forms[i] ? list_proper_names(forms[i], names) : 0;
        for (size_t k = 0; k < count; k++)
            if (hint_if_known(flavor, names[k], error))
                return true;
    }
    return false;
}

static void hint_property(const RxPropertyName *name, const RxFlavor *flavor, RxError *error)
{
    if (name && RX_HAS(flavor, PREFIXED_PROPERTIES) && strstr(name->name, "emoji")) {
        rx_error_hint(error, "Java has \\p{IsEmoji} and its kin from version 21 on");
    } else if (name && name->written[0] == '^') {
        rx_error_hint(error, "write \\P{...} for the characters without a property");
    } else if (!name || !hint_spelling(name, flavor, error)) {
        const char *prefix = RX_HAS(flavor, EXACT_PROPERTIES)      ? "Script="
                             : RX_HAS(flavor, PREFIXED_PROPERTIES) ? "Is"
                                                                   : "";
        rx_error_hint(error,
                      "try a category such as \\p{L} or \\p{Nd}, or a script such as \\p{%sGreek}",
                      prefix);
    }
}

static void report_unknown(RxText text, const RxFlavor *flavor, RxSpan span, RxError *error)
{
    RxPropertyName name;
    bool readable = read_name(text, &name), known[RX_FLAVOR_COUNT];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        known[i] = readable && flavor_has(rx_flavor_at(i), &name);
    RxFlavorList others = rx_flavors_listed(known);
    int shown = (int)rx_utf8_valid_length((RxText){text.data, RX_MIN(text.length, 60)});
    if (RX_HAS(flavor, EXACT_PROPERTIES) && rx_is_string_property(text)) {
        rx_error_set(
            error, RX_BAD_PATTERN, span,
            "\"%.*s\" is a property of strings, which needs the flag v and cannot be negated",
            shown, text.data);
        return;
    }
    if (others.count == 0)
        rx_error_set(error, RX_BAD_PATTERN, span, "there is no Unicode property \"%.*s\"", shown,
                     text.data);
    else
        rx_error_set(error, RX_BAD_PATTERN, span,
                     "the %s flavor has no property \"%.*s\"; it is known to %s",
                     rx_flavor_name(flavor), shown, text.data, others.text);
    hint_property(readable ? &name : NULL, flavor, error);
}

/* Drops a leading ^, and says whether there was one. */
static bool take_caret(RxText *name, const RxFlavor *flavor)
{
    size_t at = 0;
    if (RX_HAS(flavor, EXACT_PROPERTIES) || RX_HAS(flavor, PREFIXED_PROPERTIES))
        return false;
    if (RX_HAS(flavor, BLANKS_BEFORE_CARET))
        while (at < name->length && name->data[at] && strchr(RX_IGNORED_IN_NAMES, name->data[at]))
            at++;
    if (at == name->length || name->data[at] != '^')
        return false;
    *name = (RxText){name->data + at + 1, name->length - at - 1};
    return true;
}

/* Under JavaScript's u, \P gets its other cases after it is negated, and under v before. */
static const RxSet *finish(RxPropertyLookup *lookup, bool negated)
{
    const RxCharRules *rules = lookup->rules;
    if ((rules->options & RX_CASELESS) && RX_HAS(rules->flavor, CLASSES_FOLD)) {
        if (negated && !(rules->options & RX_UNICODE_SETS)) {
            rx_set_negate(&lookup->set, RX_MAX_CODE_POINT);
            negated = false;
        }
        rx_set_add_other_cases(lookup->store, &lookup->set, rules);
    }
    return rx_store_finish(lookup->store, &lookup->set, negated, rules->options);
}

const RxSet *rx_property_set(RxSetStore *store, RxText name, bool negated, const RxCharRules *rules,
                             RxSpan span, RxError *error)
{
    negated ^= take_caret(&name, rules->flavor);
    RxOptionSet options = rules->options & (RX_UTF | RX_CODE_UNITS | RX_CASELESS | RX_UCP);
    const RxSet **slot =
        rx_store_slot(store, (RxStoreKey){RX_STORED_PROPERTY, 0, negated, options, name});
    if (slot && !*slot) {
        RxPropertyLookup lookup = {.store = store, .rules = rules};
        RxPropertyName parsed;
        if (!read_name(name, &parsed) || !add_property(&lookup, &parsed)) {
            rx_set_discard(&lookup.set);
            report_unknown(name, rules->flavor, span, error);
            return NULL;
        }
        *slot = finish(&lookup, negated);
    }
    if (slot && *slot)
        return *slot;
    rx_error_no_memory(error);
    return NULL;
}
