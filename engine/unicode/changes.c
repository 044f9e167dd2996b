/* Unicode now and then changes a property of a character that it already has. This undoes or
 * anticipates those changes, so that a flavor's sets are the same whichever ICU is installed. */
#include "engine/unicode/changes.h"

#include <stdlib.h>
#include <string.h>

/* In `version` (times ten), the characters of `codes` gained or lost the property's value. So to
 * flip them leads from either side of that version to the other. */
static const struct {
    int32_t version;
    const char *property, *value, *codes;
} changes[] = {
#include "engine/unicode/changes.def"
};

int32_t rx_icu_unicode_version(void)
{
    UVersionInfo version;
    u_getUnicodeVersion(version);
    return version[0] * 10 + version[1];
}

int32_t rx_flavor_unicode_version(const RxFlavor *flavor)
{
    return RX_TRAIT_VALUE(flavor, UNICODE_VERSION) * 10;
}

bool rx_changes_are_known(void)
{
    return rx_icu_unicode_version() <= changes[RX_COUNT_OF(changes) - 1].version;
}

bool rx_changes_cover(UProperty property)
{
    return property < UCHAR_INT_START || property == UCHAR_GENERAL_CATEGORY_MASK ||
           property == UCHAR_BIDI_CLASS || property == UCHAR_SCRIPT ||
           property == UCHAR_SCRIPT_EXTENSIONS;
}

static bool is_about(size_t row, UProperty property, int32_t value)
{
    if (u_getPropertyEnum(changes[row].property) != property)
        return false;
    UProperty named = property == UCHAR_SCRIPT_EXTENSIONS ? UCHAR_SCRIPT : property;
    int32_t changed = u_getPropertyValueEnum(named, changes[row].value);
    return property == UCHAR_GENERAL_CATEGORY_MASK ? (changed & value) != 0 : changed == value;
}

/* Characters that ICU does not have yet are left alone, but for the property that is given ahead.
 */
static void flip(RxSetBuilder *builder, UProperty property, const char *codes)
{
    RxSetBuilder flipped = {0};
    for (char *end = NULL; *codes; codes = end) {
        uint32_t first = (uint32_t)strtoul(codes, &end, 16);
        uint32_t last = *end == '-' ? (uint32_t)strtoul(end + 1, &end, 16) : first;
        for (uint32_t code = first; code <= last; code++)
            if (property == UCHAR_EXTENDED_PICTOGRAPHIC || u_isdefined((UChar32)code))
                rx_set_add_range(&flipped, code, code);
    }
    RxSet view = rx_set_view(&flipped);
    rx_set_xor(builder, flipped.failed ? NULL : &view);
    rx_set_discard(&flipped);
}

void rx_apply_changes(RxSetBuilder *builder, UProperty property, int32_t value,
                      const RxFlavor *flavor)
{
    int32_t installed = rx_icu_unicode_version(), wanted = rx_flavor_unicode_version(flavor);
    for (size_t i = 0; i < RX_COUNT_OF(changes); i++)
        if ((changes[i].version <= installed) != (changes[i].version <= wanted) &&
            is_about(i, property, value))
            flip(builder, property, changes[i].codes);
}
