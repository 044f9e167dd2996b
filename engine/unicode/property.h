/* Unicode properties and character names. */
#ifndef RX_UNICODE_PROPERTY_H
#define RX_UNICODE_PROPERTY_H

#include "engine/unicode/rules.h"
#include "engine/unicode/strings.h"

/* The set of \p{name}, or of \P{name} when negated. `name` is all that stands between the braces,
 * a leading ^ included, or the one letter of \pL. As with rx_class_set, the set is finished.
 * Returns NULL and fills `error`, with RX_BAD_PATTERN at `span` or RX_NO_MEMORY, on failure. */
const RxSet *rx_property_set(RxSetStore *store, RxText name, bool negated, const RxCharRules *rules,
                             RxSpan span, RxError *error);

/* RGI_Emoji and its kin. The strings' codes go in the store's arena. */
bool rx_is_string_property(RxText name);
void rx_add_string_property(RxSetStore *store, RxText name, RxStringSet *set);

/* The character of \N{name}, in Perl, and in a flavor with PLAIN_CHARACTER_NAMES. */
bool rx_character_named(RxText name, uint32_t *code);
bool rx_character_plainly_named(RxText name, const RxFlavor *flavor, uint32_t *code);

#endif
