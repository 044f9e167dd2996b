#include "engine/unicode/ucd.h"

#include <stdio.h>
#include <unicode/uset.h>
#include <unicode/ustring.h>

#include "engine/unicode/changes.h"
#include "engine/unicode/store.h"

/* A gap in the Greek block that no version of Unicode has filled. */
#define UNASSIGNED_CODE 0x378

bool rx_ucd_is_newer(uint32_t code, const RxFlavor *flavor)
{
    if (code <= RX_MAX_BYTE)
        return false;
    UVersionInfo age;
    u_charAge((UChar32)code, age);
    return age[0] > RX_TRAIT_VALUE(flavor, UNICODE_VERSION);
}

/* Adds ICU's set, unless `status` says that making it failed, and closes it. */
static bool take_icu_set(RxSetBuilder *builder, USet *set, UErrorCode status)
{
    int32_t count = U_SUCCESS(status) ? uset_getItemCount(set) : 0;
    for (int32_t i = 0; i < count; i++) {
        UChar32 first, last;
        UErrorCode item_status = U_ZERO_ERROR;
        if (uset_getItem(set, i, &first, &last, NULL, 0, &item_status) == 0)
            rx_set_add_range(builder, (uint32_t)first, (uint32_t)last);
    }
    builder->failed |= status == U_MEMORY_ALLOCATION_ERROR;
    uset_close(set);
    return U_SUCCESS(status) || builder->failed;
}

/* Moves what ICU has found to the builder, as the flavor has it. */
static void add_changed(RxSetBuilder *builder, RxSetBuilder *found, UProperty property,
                        int32_t value, const RxFlavor *flavor)
{
    rx_apply_changes(found, property, value, flavor);
    RxSet view = rx_set_view(found);
    rx_set_add_set(builder, found->failed ? NULL : &view);
    rx_set_discard(found);
}

void rx_ucd_add(RxSetBuilder *builder, UProperty property, int32_t value, const RxFlavor *flavor)
{
    RxSetBuilder found = {0};
    USet *set = uset_openEmpty();
    UErrorCode status = set ? U_ZERO_ERROR : U_MEMORY_ALLOCATION_ERROR;
    if (set)
        uset_applyIntPropertyValue(set, property, value, &status);
    take_icu_set(&found, set, status);
    add_changed(builder, &found, property, value, flavor);
}

typedef struct {
    RxSetBuilder *found;
    uint32_t mask;
} CategorySearch;

static UBool note_category(const void *context, UChar32 start, UChar32 end, UCharCategory category)
{
    const CategorySearch *search = context;
    if (search->mask & U_MASK(category))
        rx_set_add_range(search->found, (uint32_t)start, (uint32_t)end - 1);
    return true;
}

/* Many times quicker than asking ICU for a set. */
void rx_ucd_add_categories(RxSetBuilder *builder, uint32_t mask, const RxFlavor *flavor)
{
    RxSetBuilder found = {0};
    u_enumCharTypes(note_category, &(CategorySearch){&found, mask});
    add_changed(builder, &found, UCHAR_GENERAL_CATEGORY_MASK, (int32_t)mask, flavor);
}

bool rx_ucd_add_named(RxSetBuilder *builder, const char *property, const char *value)
{
    UChar wide_property[RX_UCD_NAME_SIZE], wide_value[RX_UCD_NAME_SIZE];
    UErrorCode status = U_ZERO_ERROR;
    int32_t property_length = 0, value_length = 0;
    u_strFromUTF8(wide_property, RX_UCD_NAME_SIZE, &property_length, property, -1, &status);
    u_strFromUTF8(wide_value, RX_UCD_NAME_SIZE, &value_length, value, -1, &status);
    USet *set = uset_openEmpty();
    if (set)
        uset_applyPropertyAlias(set, wide_property, property_length, wide_value, value_length,
                                &status);
    return take_icu_set(builder, set, set ? status : U_MEMORY_ALLOCATION_ERROR);
}

void rx_ucd_add_present_in(RxSetBuilder *builder, const char *version)
{
    rx_ucd_add_named(builder, "Age", version);
}

static const RxSet *newer_characters(RxSetStore *store, const RxFlavor *flavor)
{
    const RxSet **slot = rx_store_slot(store, (RxStoreKey){.kind = RX_STORED_NEWER});
    if (!slot || *slot)
        return slot ? *slot : NULL;
    char version[16];
    snprintf(version, sizeof version, "%d.9", RX_TRAIT_VALUE(flavor, UNICODE_VERSION));
    RxSetBuilder builder = {0};
    rx_ucd_add_present_in(&builder, version);
    rx_ucd_add_categories(&builder, U_GC_CN_MASK, flavor);
    rx_set_negate(&builder, RX_MAX_CODE_POINT);
    return *slot = rx_set_finish(&builder, store->arena);
}

void rx_ucd_backdate(RxSetStore *store, RxSetBuilder *builder, const RxCharRules *rules)
{
    store->data_sets++;
    if (rx_flavor_unicode_version(rules->flavor) >= rx_icu_unicode_version())
        return;
    const RxSet *newer = newer_characters(store, rules->flavor);
    RxSet view = rx_set_view(builder);
    if (rx_set_has(&view, UNASSIGNED_CODE))
        rx_set_add_set(builder, newer);
    else
        rx_set_subtract(builder, newer);
}

bool rx_ucd_lacks_characters(const RxFlavor *flavor)
{
    return rx_flavor_unicode_version(flavor) > rx_icu_unicode_version();
}

/* Categories divide the characters among themselves in every version, so how the sets made of them
 * overlap does not depend on characters that ICU lacks. For other properties it may. */
bool rx_ucd_may_differ(const RxSetStore *store, const RxFlavor *flavor)
{
    if (store->data_sets == 0 || rx_flavor_unicode_version(flavor) == rx_icu_unicode_version())
        return false;
    return store->has_unfollowed_set || !rx_changes_are_known() ||
           (rx_ucd_lacks_characters(flavor) && store->has_property_set && store->data_sets > 1);
}
