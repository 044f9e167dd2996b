/* The forms of \p{...} that JavaScript's standard lists. Each must be spelt exactly. */
#include <unicode/uset.h>
#include <unicode/utf16.h>

#include "engine/base/text.h"
#include "engine/unicode/property.h"
#include "engine/unicode/property_lookup.h"

enum {
    MOST_ALIASES = 4,
    LONGEST_SEQUENCE = 64, /* in UTF-16 code units; an emoji has at most 15 */
};

static const UProperty binary[] = {
    UCHAR_ALPHABETIC,
    UCHAR_ASCII_HEX_DIGIT,
    UCHAR_BIDI_CONTROL,
    UCHAR_BIDI_MIRRORED,
    UCHAR_CASE_IGNORABLE,
    UCHAR_CASED,
    UCHAR_CHANGES_WHEN_CASEFOLDED,
    UCHAR_CHANGES_WHEN_CASEMAPPED,
    UCHAR_CHANGES_WHEN_LOWERCASED,
    UCHAR_CHANGES_WHEN_NFKC_CASEFOLDED,
    UCHAR_CHANGES_WHEN_TITLECASED,
    UCHAR_CHANGES_WHEN_UPPERCASED,
    UCHAR_DASH,
    UCHAR_DEFAULT_IGNORABLE_CODE_POINT,
    UCHAR_DEPRECATED,
    UCHAR_DIACRITIC,
    UCHAR_EMOJI,
    UCHAR_EMOJI_COMPONENT,
    UCHAR_EMOJI_MODIFIER,
    UCHAR_EMOJI_MODIFIER_BASE,
    UCHAR_EMOJI_PRESENTATION,
    UCHAR_EXTENDED_PICTOGRAPHIC,
    UCHAR_EXTENDER,
    UCHAR_GRAPHEME_BASE,
    UCHAR_GRAPHEME_EXTEND,
    UCHAR_HEX_DIGIT,
    UCHAR_IDS_BINARY_OPERATOR,
    UCHAR_IDS_TRINARY_OPERATOR,
    UCHAR_ID_CONTINUE,
    UCHAR_ID_START,
    UCHAR_IDEOGRAPHIC,
    UCHAR_JOIN_CONTROL,
    UCHAR_LOGICAL_ORDER_EXCEPTION,
    UCHAR_LOWERCASE,
    UCHAR_MATH,
    UCHAR_NONCHARACTER_CODE_POINT,
    UCHAR_PATTERN_SYNTAX,
    UCHAR_PATTERN_WHITE_SPACE,
    UCHAR_QUOTATION_MARK,
    UCHAR_RADICAL,
    UCHAR_REGIONAL_INDICATOR,
    UCHAR_S_TERM,
    UCHAR_SOFT_DOTTED,
    UCHAR_TERMINAL_PUNCTUATION,
    UCHAR_UNIFIED_IDEOGRAPH,
    UCHAR_UPPERCASE,
    UCHAR_VARIATION_SELECTOR,
    UCHAR_WHITE_SPACE,
    UCHAR_XID_CONTINUE,
    UCHAR_XID_START,
};

static bool names_property(RxText name, UProperty property)
{
    for (int choice = 0; choice < MOST_ALIASES; choice++) {
        const char *alias = u_getPropertyName(property, (UPropertyNameChoice)choice);
        if (alias && rx_text_equal(name, rx_text(alias)))
            return true;
    }
    return false;
}

static bool is_value_of(const char *name, UProperty property)
{
    int32_t value = u_getPropertyValueEnum(property, name);
    for (int choice = 0; choice < MOST_ALIASES && value != UCHAR_INVALID_CODE; choice++) {
        const char *alias = u_getPropertyValueName(property, value, (UPropertyNameChoice)choice);
        if (alias && strcmp(name, alias) == 0)
            return true;
    }
    return false;
}

static bool add_category(RxPropertyLookup *lookup, const char *name)
{
    if (!is_value_of(name, UCHAR_GENERAL_CATEGORY_MASK))
        return false;
    rx_add_categories(lookup, (uint32_t)u_getPropertyValueEnum(UCHAR_GENERAL_CATEGORY_MASK, name));
    return true;
}

static bool add_pair(RxPropertyLookup *lookup, RxText key, const char *value)
{
    if (names_property(key, UCHAR_GENERAL_CATEGORY))
        return add_category(lookup, value);
    bool extensions = names_property(key, UCHAR_SCRIPT_EXTENSIONS);
    return (extensions || names_property(key, UCHAR_SCRIPT)) && is_value_of(value, UCHAR_SCRIPT) &&
           rx_add_script(lookup, value, extensions);
}

bool rx_add_javascript_property(RxPropertyLookup *lookup, const RxPropertyName *name)
{
    const char *written = name->written, *equals = strchr(written, '=');
    if (equals)
        return add_pair(lookup, (RxText){written, (size_t)(equals - written)}, equals + 1);
    for (size_t i = 0; i < RX_COUNT_OF(binary); i++) {
        if (names_property(rx_text(written), binary[i])) {
            rx_add_having(lookup, binary[i]);
            return true;
        }
    }
    if (strcmp(written, "Any") == 0)
        rx_set_add_range(&lookup->set, 0, RX_MAX_CODE_POINT);
    else if (strcmp(written, "ASCII") == 0)
        rx_add_class(lookup, RX_CLASS_POSIX_ASCII, RX_UCP);
    else if (strcmp(written, "Assigned") == 0)
        rx_add_categories(lookup, ~(uint32_t)U_GC_CN_MASK);
    else
        return add_category(lookup, written);
    return true;
}

static UProperty string_property(RxText name)
{
    for (UProperty property = UCHAR_BASIC_EMOJI; property <= UCHAR_RGI_EMOJI; property++)
        if (names_property(name, property))
            return property;
    return UCHAR_INVALID_CODE;
}

bool rx_is_string_property(RxText name)
{
    return string_property(name) != UCHAR_INVALID_CODE;
}

static void add_item(RxArena *arena, const USet *all, int32_t index, RxStringSet *set)
{
    UChar units[LONGEST_SEQUENCE];
    UChar32 first, last;
    UErrorCode status = U_ZERO_ERROR;
    int32_t count = uset_getItem(all, index, &first, &last, units, LONGEST_SEQUENCE, &status);
    if (count == 0) {
        rx_set_add_range(&set->characters, (uint32_t)first, (uint32_t)last);
        return;
    }
    uint32_t *codes =
        U_SUCCESS(status) ? rx_arena_alloc(arena, (size_t)count, sizeof *codes) : NULL;
    uint32_t length = 0;
    for (int32_t at = 0; codes && at < count; length++) {
        bool pair = U16_IS_LEAD(units[at]) && at + 1 < count;
        codes[length] =
            pair ? (uint32_t)U16_GET_SUPPLEMENTARY(units[at], units[at + 1]) : units[at];
        at += pair ? 2 : 1;
    }
    if (codes)
        rx_strings_add(set, (RxString){codes, length});
    else
        set->characters.failed = true;
}

void rx_add_string_property(RxSetStore *store, RxText name, RxStringSet *set)
{
    UErrorCode status = U_ZERO_ERROR;
    const USet *all = u_getBinaryPropertySet(string_property(name), &status);
    set->characters.failed |= U_FAILURE(status);
    int32_t count = U_SUCCESS(status) ? uset_getItemCount(all) : 0;
    for (int32_t i = 0; i < count; i++)
        add_item(store->arena, all, i, set);
}
