/* What differs between the installed ICU's version of Unicode and a flavor's. */
#ifndef RX_UNICODE_CHANGES_H
#define RX_UNICODE_CHANGES_H

#include <unicode/uchar.h>

#include "engine/unicode/rules.h"

/* Times ten, as in 151. */
int32_t rx_icu_unicode_version(void);
int32_t rx_flavor_unicode_version(const RxFlavor *flavor);

/* Whether the table of changes reaches the installed version. It starts at Unicode 13. */
bool rx_changes_are_known(void);
/* Whether it follows this property. */
bool rx_changes_cover(UProperty property);

/* The builder holds just the characters that ICU gives this value. Makes it those that the flavor's
 * version gave it, among the characters that both versions have. */
void rx_apply_changes(RxSetBuilder *builder, UProperty property, int32_t value,
                      const RxFlavor *flavor);

#endif
