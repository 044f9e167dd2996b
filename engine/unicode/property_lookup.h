/* The parts of a \p{...} look-up that the flavors share. Each rx_add_ function returns false, with
 * nothing added, when the name is not of its kind. */
#ifndef RX_UNICODE_PROPERTY_LOOKUP_H
#define RX_UNICODE_PROPERTY_LOOKUP_H

#include "engine/unicode/classes.h"
#include "engine/unicode/ucd.h"

/* A name, or a name and a value, as written and in loose form: lower case, and without spaces,
 * hyphens and underscores. */
typedef struct {
    char written[RX_UCD_NAME_SIZE];
    char name[RX_UCD_NAME_SIZE];
    char value[RX_UCD_NAME_SIZE];
    const char *written_value; /* what follows = or :, in `written`; NULL without one */
} RxPropertyName;

typedef struct {
    RxSetStore *store;
    const RxCharRules *rules;
    RxSetBuilder set;
} RxPropertyLookup;

/* The rest of `name` after `prefix`, or NULL if it starts otherwise. */
const char *rx_after_prefix(const char *name, const char *prefix);

/* Long names such as "Letter" count only where the flavor has all properties. */
bool rx_add_category(RxPropertyLookup *lookup, const char *name);
bool rx_add_script(RxPropertyLookup *lookup, const char *name, bool extensions);
bool rx_add_binary(RxPropertyLookup *lookup, const char *name);
/* `options` is RX_UCP for the Unicode form of the class, and may add RX_CASELESS. */
void rx_add_class(RxPropertyLookup *lookup, RxClassKind kind, RxOptionSet options);

/* Every form that Perl has. */
bool rx_add_perl_property(RxPropertyLookup *lookup, const RxPropertyName *name);

#endif
