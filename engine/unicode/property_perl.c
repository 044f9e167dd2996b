/* The forms of \p{...} that perluniprops lists. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/text.h"
#include "engine/unicode/changes.h"
#include "engine/unicode/property_lookup.h"

static bool is(const char *name, const char *wanted)
{
    return strcmp(name, wanted) == 0;
}

/* Alnum, PosixAlpha, XPosixPunct, PerlWord and the like. */
static bool add_class_name(RxPropertyLookup *lookup, const char *name)
{
    static const struct {
        const char *name;
        RxClassKind kind;
        RxOptionSet options;
    } aliases[] = {
        {"perlword", RX_CLASS_WORD, 0},
        {"perlspace", RX_CLASS_SPACE, 0},
        {"xperlspace", RX_CLASS_SPACE, RX_UCP},
        {"spaceperl", RX_CLASS_SPACE, RX_UCP},
        {"horizspace", RX_CLASS_HORIZONTAL, RX_UCP},
        {"vertspace", RX_CLASS_VERTICAL, RX_UCP},
    };
    for (size_t i = 0; i < RX_COUNT_OF(aliases); i++) {
        if (is(name, aliases[i].name)) {
            rx_add_class(lookup, aliases[i].kind, aliases[i].options);
            return true;
        }
    }
    const char *ascii = rx_after_prefix(name, "posix"), *wide = rx_after_prefix(name, "xposix");
    RxClassKind kind;
    if (!rx_posix_class_named(rx_text(ascii ? ascii : wide ? wide : name), &kind))
        return false;
    rx_add_class(lookup, kind, (ascii ? 0 : RX_UCP) | (lookup->rules->options & RX_CASELESS));
    return true;
}

static bool add_value(RxPropertyLookup *lookup, UProperty property, const char *name)
{
    int32_t value = u_getPropertyValueEnum(property, name);
    if (value == UCHAR_INVALID_CODE)
        return false;
    if (property == UCHAR_BLOCK && value != UBLOCK_NO_BLOCK)
        return rx_add_block(lookup, value);
    rx_ucd_add(&lookup->set, property, value, lookup->rules->flavor);
    rx_ucd_backdate(lookup->store, &lookup->set, lookup->rules);
    lookup->store->has_property_set = true;
    lookup->store->has_unfollowed_set |= !rx_changes_cover(property);
    return true;
}

static bool add_single(RxPropertyLookup *lookup, const char *name)
{
    if (is(name, "any") || is(name, "all") || is(name, "unicode")) {
        rx_set_add_range(&lookup->set, 0, RX_MAX_CODE_POINT);
        return true;
    }
    if (is(name, "assigned")) {
        rx_add_category(lookup, "cn");
        rx_set_negate(&lookup->set, RX_MAX_CODE_POINT);
        return true;
    }
    if (is(name, "title") || is(name, "titlecase"))
        return rx_add_category(lookup, "lt");
    return rx_add_category(lookup, name) || rx_add_binary(lookup, name) ||
           add_class_name(lookup, name) ||
           rx_add_script(lookup, name, RX_HAS(lookup->rules->flavor, SCRIPT_EXTENSIONS)) ||
           add_value(lookup, UCHAR_BLOCK, name);
}

/* Reads decimal digits, with underscores between them, in any locale. NULL if there are none. */
static const char *read_digits(const char *text, double *value, double *scale)
{
    if (*text < '0' || *text > '9')
        return NULL;
    for (; (*text >= '0' && *text <= '9') || *text == '_'; text++) {
        if (*text != '_') {
            *value = *value * 10 + (*text - '0');
            *scale *= 10;
        }
    }
    return text;
}

/* A number such as 10, -0, +1/2 or 0.25. */
static bool read_number(const char *text, double *number)
{
    text += strspn(text, " \t");
    double sign = *text == '-' ? -1 : 1, value = 0, divisor = 1, unused = 1;
    text = read_digits(text + (*text == '-' || *text == '+'), &value, &unused);
    if (text && *text == '.') {
        text = read_digits(text + 1, &value, &divisor);
    } else if (text && *text == '/') {
        divisor = 0;
        text = read_digits(text + 1 + (text[1] == '+'), &divisor, &unused);
    }
    if (!text || text[strspn(text, " \t")] != '\0' || divisor == 0)
        return false;
    *number = sign * value / divisor;
    return true;
}

static bool add_numeric_value(RxPropertyLookup *lookup, const RxPropertyName *name)
{
    if (is(name->value, "nan"))
        return add_value(lookup, UCHAR_NUMERIC_TYPE, "none");
    double number;
    if (!read_number(name->written_value, &number))
        return false;
    RxSetBuilder numeric = {0};
    rx_ucd_add(&numeric, UCHAR_NUMERIC_TYPE, U_NT_NONE, lookup->rules->flavor);
    rx_set_negate(&numeric, RX_MAX_CODE_POINT);
    RxSet all = rx_set_view(&numeric);
    for (uint32_t i = 0; i < all.count; i++)
        for (uint32_t code = all.ranges[i].first; code <= all.ranges[i].last; code++)
            if (u_getNumericValue((UChar32)code) == number)
                rx_set_add_range(&lookup->set, code, code);
    lookup->set.failed |= numeric.failed;
    rx_set_discard(&numeric);
    lookup->store->has_unfollowed_set = true;
    rx_ucd_backdate(lookup->store, &lookup->set, lookup->rules);
    return lookup->set.ranges.count > 0 || lookup->set.failed;
}

/* Present_In=5.2 is all that Unicode 5.2 had; Age=5.2, or Age=V5_2, is what it added. */
static bool add_age(RxPropertyLookup *lookup, const char *written, bool cumulative)
{
    char *end;
    written += strspn(written, " \tvV+");
    unsigned long major = strtoul(written, &end, 10), minor = 0;
    if (*end == '.' || *end == '_')
        minor = strtoul(end + 1, &end, 10);
    if (end[strspn(end, " \t")] != '\0' || major < 1 || minor > 9 ||
        major > (unsigned long)RX_TRAIT_VALUE(lookup->rules->flavor, UNICODE_VERSION))
        return false;
    char version[48];
    snprintf(version, sizeof version, "%lu.%lu", major, minor);
    rx_ucd_add_present_in(&lookup->set, version);
    if (!cumulative) {
        RxSetBuilder earlier = {0};
        snprintf(version, sizeof version, "%lu.%lu", major - (minor == 0), (minor + 9) % 10);
        rx_ucd_add_present_in(&earlier, version);
        rx_set_subtract(&lookup->set, rx_set_finish(&earlier, lookup->store->arena));
    }
    return true;
}

static bool add_yes_or_no(RxPropertyLookup *lookup, const char *name, const char *value)
{
    int32_t yes = u_getPropertyValueEnum(UCHAR_ALPHABETIC, value);
    if (yes == UCHAR_INVALID_CODE || !rx_add_binary(lookup, name))
        return false;
    if (!yes)
        rx_set_negate(&lookup->set, RX_MAX_CODE_POINT);
    return true;
}

static bool add_pair(RxPropertyLookup *lookup, const char *key, const RxPropertyName *name)
{
    if (is(key, "in") || is(key, "presentin"))
        return add_age(lookup, name->written_value, true);
    UProperty property = is(key, "category") ? UCHAR_GENERAL_CATEGORY : u_getPropertyEnum(key);
    switch (property) {
    case UCHAR_GENERAL_CATEGORY:
        return rx_add_category(lookup, name->value);
    case UCHAR_SCRIPT:
    case UCHAR_SCRIPT_EXTENSIONS:
        return rx_add_script(lookup, name->value, property == UCHAR_SCRIPT_EXTENSIONS);
    case UCHAR_AGE:
        return add_age(lookup, name->written_value, false);
    case UCHAR_NUMERIC_VALUE:
        return add_numeric_value(lookup, name);
    case UCHAR_NAME:
    case UCHAR_CANONICAL_COMBINING_CLASS:
        if (!rx_ucd_add_named(&lookup->set, key, name->written_value))
            return false;
        rx_ucd_backdate(lookup->store, &lookup->set, lookup->rules);
        return true;
    default:
        if (property >= UCHAR_INT_START && property < UCHAR_MASK_START)
            return add_value(lookup, property, name->value);
        return add_yes_or_no(lookup, key, name->value);
    }
}

bool rx_add_perl_property(RxPropertyLookup *lookup, const RxPropertyName *name)
{
    const char *after_is = rx_after_prefix(name->name, "is");
    const char *after_in = rx_after_prefix(name->name, "in");
    if (name->written_value)
        return add_pair(lookup, name->name, name) || (after_is && add_pair(lookup, after_is, name));
    /* L_ is the one name in which an underscore matters. */
    if (is(name->name, "l") && name->written[strlen(name->written) - 1] == '_')
        return rx_add_category(lookup, "lc");
    return add_single(lookup, name->name) || (after_is && add_single(lookup, after_is)) ||
           (after_in && add_value(lookup, UCHAR_BLOCK, after_in));
}
