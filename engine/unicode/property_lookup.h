/* The parts of a \p{...} look-up that the flavors share. Each rx_add_ function returns false, with
 * nothing added, when the name is not of its kind. */
#ifndef RX_UNICODE_PROPERTY_LOOKUP_H
#define RX_UNICODE_PROPERTY_LOOKUP_H

#include "engine/unicode/classes.h"
#include "engine/unicode/ucd.h"

#define RX_IGNORED_IN_NAMES " \t\n\v\f\r-_"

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

/* Writes the loose form of a text that is shorter than RX_UCD_NAME_SIZE. */
void rx_loosen_name(RxText text, char *loose);
/* The rest of `name` after `prefix`, or NULL if it starts otherwise. */
const char *rx_after_prefix(const char *name, const char *prefix);

/* Long names such as "Letter" count only where the flavor has all properties. */
bool rx_add_category(RxPropertyLookup *lookup, const char *name);
bool rx_add_script(RxPropertyLookup *lookup, const char *name, bool extensions);
bool rx_add_binary(RxPropertyLookup *lookup, const char *name);
/* False for a block that the flavor's version of Unicode did not have. */
bool rx_add_block(RxPropertyLookup *lookup, int32_t block);
/* These take no account of `caseless`. */
void rx_add_categories(RxPropertyLookup *lookup, uint32_t mask);
void rx_add_having(RxPropertyLookup *lookup, UProperty property);
/* `options` is RX_UCP for the Unicode form of the class, and may add RX_CASELESS. */
void rx_add_class(RxPropertyLookup *lookup, RxClassKind kind, RxOptionSet options);

/* Every form that the language has. */
bool rx_add_perl_property(RxPropertyLookup *lookup, const RxPropertyName *name);
bool rx_add_javascript_property(RxPropertyLookup *lookup, const RxPropertyName *name);
bool rx_add_java_property(RxPropertyLookup *lookup, const RxPropertyName *name);

#endif
