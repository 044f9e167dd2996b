/* Unicode properties and character names. */
#ifndef RX_UNICODE_PROPERTY_H
#define RX_UNICODE_PROPERTY_H

#include "engine/unicode/rules.h"

/* The set of \p{name}, or of \P{name} when negated. `name` is all that stands between the braces,
 * a leading ^ included, or the one letter of \pL. As with rx_class_set, the set is finished.
 * Returns NULL and fills `error`, with RX_BAD_PATTERN at `span` or RX_NO_MEMORY, on failure. */
const RxSet *rx_property_set(RxSetStore *store, RxText name, bool negated, const RxCharRules *rules,
                             RxSpan span, RxError *error);

/* The character of Perl's \N{name}. */
bool rx_character_named(RxText name, uint32_t *code);

#endif
