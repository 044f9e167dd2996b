#include "engine/unicode/property_lookup.h"

#include <string.h>
#include <unicode/uscript.h>

void rx_loosen_name(RxText text, char *loose)
{
    for (size_t i = 0; i < text.length; i++) {
        char byte = text.data[i];
        if (!strchr(RX_IGNORED_IN_NAMES, byte))
            *loose++ = (char)(byte >= 'A' && byte <= 'Z' ? byte + ('a' - 'A') : byte);
    }
    *loose = '\0';
}

const char *rx_after_prefix(const char *name, const char *prefix)
{
    size_t length = strlen(prefix);
    return strncmp(name, prefix, length) == 0 ? name + length : NULL;
}

static bool ignores_case(const RxCharRules *rules)
{
    return (rules->options & RX_CASELESS) && RX_HAS(rules->flavor, CASELESS_PROPERTIES);
}

void rx_add_categories(RxPropertyLookup *lookup, uint32_t mask)
{
    rx_ucd_add_categories(&lookup->set, mask, lookup->rules->flavor);
    rx_ucd_backdate(lookup->store, &lookup->set, lookup->rules);
}

void rx_add_having(RxPropertyLookup *lookup, UProperty property)
{
    rx_ucd_add(&lookup->set, property, 1, lookup->rules->flavor);
    lookup->store->has_property_set = true;
    /* Unicode gives these two to code points before it assigns them. */
    if (property == UCHAR_EXTENDED_PICTOGRAPHIC || property == UCHAR_PATTERN_SYNTAX)
        lookup->store->data_sets++;
    else
        rx_ucd_backdate(lookup->store, &lookup->set, lookup->rules);
}

bool rx_add_block(RxPropertyLookup *lookup, int32_t block)
{
    rx_ucd_add(&lookup->set, UCHAR_BLOCK, block, lookup->rules->flavor);
    RxSet set = rx_set_view(&lookup->set);
    for (uint32_t i = 0; i < set.count; i++)
        for (uint32_t code = set.ranges[i].first; code <= set.ranges[i].last; code++)
            if (u_isdefined((UChar32)code) && !rx_ucd_is_newer(code, lookup->rules->flavor))
                return true;
    return lookup->set.failed;
}

bool rx_add_category(RxPropertyLookup *lookup, const char *name)
{
    if (strlen(name) > 2 && !RX_HAS(lookup->rules->flavor, ALL_PROPERTIES))
        return false;
    int32_t value =
        u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, strcmp(name, "l&") ? name : "lc");
    if (value == UCHAR_INVALID_CODE)
        return false;
    uint32_t mask = (uint32_t)value;
    if (mask == U_GC_LT_MASK && ignores_case(lookup->rules) &&
        RX_HAS(lookup->rules->flavor, DERIVED_CLASSES))
        return rx_add_binary(lookup, "cased");
    if ((mask & ~U_GC_LC_MASK) == 0 && ignores_case(lookup->rules))
        mask = U_GC_LC_MASK;
    rx_add_categories(lookup, mask);
    return true;
}

bool rx_add_script(RxPropertyLookup *lookup, const char *name, bool extensions)
{
    int32_t script = u_getPropertyValueEnum(UCHAR_SCRIPT, name);
    bool has_unknown = RX_HAS(lookup->rules->flavor, UNKNOWN_SCRIPT);
    if (script == UCHAR_INVALID_CODE || (script == USCRIPT_UNKNOWN && !has_unknown))
        return false;
    if (script == USCRIPT_COMMON && !has_unknown)
        rx_ucd_add(&lookup->set, UCHAR_SCRIPT, USCRIPT_UNKNOWN, lookup->rules->flavor);
    if (extensions)
        rx_ucd_add(&lookup->set, UCHAR_SCRIPT_EXTENSIONS, script, lookup->rules->flavor);
    if (!extensions || RX_HAS(lookup->rules->flavor, SCRIPT_KEEPS_SHARED))
        rx_ucd_add(&lookup->set, UCHAR_SCRIPT, script, lookup->rules->flavor);
    rx_ucd_backdate(lookup->store, &lookup->set, lookup->rules);
    lookup->store->has_property_set = true;
    /* ICU also names scripts that have no characters, or had none in the flavor's version. */
    return lookup->set.ranges.count > 0 || lookup->set.failed;
}

static bool has_binary(const RxFlavor *flavor, UProperty property)
{
    switch (property) {
    case UCHAR_HYPHEN:
    case UCHAR_FULL_COMPOSITION_EXCLUSION:
    case UCHAR_CHANGES_WHEN_NFKC_CASEFOLDED:
        return RX_HAS(flavor, ALL_PROPERTIES);
    case UCHAR_CASE_SENSITIVE:
        return false;
    default:
        /* ICU's own properties and those of strings have their numbers in these two stretches. The
         * numbers after them came with Unicode 15.1 or later. */
        return property >= UCHAR_BINARY_START && property < UCHAR_INT_START &&
               (property < UCHAR_NFD_INERT || property > UCHAR_POSIX_XDIGIT ||
                property == UCHAR_PATTERN_SYNTAX || property == UCHAR_PATTERN_WHITE_SPACE) &&
               (property <= UCHAR_EXTENDED_PICTOGRAPHIC ||
                (property > UCHAR_RGI_EMOJI && RX_TRAIT_VALUE(flavor, UNICODE_VERSION) > 15));
    }
}

bool rx_add_binary(RxPropertyLookup *lookup, const char *name)
{
    const RxCharRules *rules = lookup->rules;
    UProperty property = u_getPropertyEnum(name);
    if (!has_binary(rules->flavor, property))
        return false;
    bool one_case = property == UCHAR_LOWERCASE || property == UCHAR_UPPERCASE;
    if (one_case && ignores_case(rules) && RX_HAS(rules->flavor, DERIVED_CLASSES))
        property = UCHAR_CASED;
    rx_add_having(lookup, property);
    return true;
}

void rx_add_class(RxPropertyLookup *lookup, RxClassKind kind, RxOptionSet options)
{
    /* A property ignores the locale, so its ASCII form cannot share the pattern's store. */
    RxSetStore apart = {.arena = lookup->store->arena};
    bool unicode = options & RX_UCP;
    RxCharRules rules = {options | (unicode ? RX_UTF : 0), rx_ascii_tables(),
                         lookup->rules->flavor};
    rx_set_add_set(&lookup->set,
                   rx_class_set(unicode ? lookup->store : &apart, kind, false, &rules));
}
