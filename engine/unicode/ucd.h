/* The Unicode Character Database, read from ICU, as the flavor's version of Unicode had it. */
#ifndef RX_UNICODE_UCD_H
#define RX_UNICODE_UCD_H

#include <unicode/uchar.h>

#include "engine/unicode/rules.h"

/* The longest property name or value, with its NUL. */
#define RX_UCD_NAME_SIZE 128

/* Whether the character came into Unicode after the flavor's version. */
bool rx_ucd_is_newer(uint32_t code, const RxFlavor *flavor);

/* Adds the characters whose property has this value. Those that are newer than the flavor are among
 * them until rx_ucd_backdate. */
void rx_ucd_add(RxSetBuilder *builder, UProperty property, int32_t value, const RxFlavor *flavor);
/* The same for a mask of general categories. */
void rx_ucd_add_categories(RxSetBuilder *builder, uint32_t mask, const RxFlavor *flavor);
/* The same by ASCII names and by ICU's version; false if ICU does not know them. */
bool rx_ucd_add_named(RxSetBuilder *builder, const char *property, const char *value);
/* Adds the characters that Unicode had at a version such as "5.2". */
void rx_ucd_add_present_in(RxSetBuilder *builder, const char *version);

/* Makes the characters that are newer than the flavor behave as unassigned ones. */
void rx_ucd_backdate(RxSetStore *store, RxSetBuilder *builder, const RxCharRules *rules);

/* Whether the flavor has characters that ICU does not know yet. */
bool rx_ucd_lacks_characters(const RxFlavor *flavor);
/* Whether the store's sets may overlap otherwise in the real engine than they do here. */
bool rx_ucd_may_differ(const RxSetStore *store, const RxFlavor *flavor);

#endif
