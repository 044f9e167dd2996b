#include "engine/flavor/flavor.h"

#include <stdio.h>
#include <string.h>

enum {
    COMMON_OPTIONS = RX_CASELESS | RX_MULTILINE | RX_DOTALL | RX_EXTENDED | RX_SUBSTITUTE_EXTENDED,
    ASCII_OPTIONS = RX_CASELESS_RESTRICT | RX_ASCII_BSD | RX_ASCII_BSS | RX_ASCII_BSW |
                    RX_ASCII_POSIX | RX_ASCII_DIGIT,
    CLASSIC_OPTIONS = COMMON_OPTIONS | RX_UNGREEDY | RX_DOLLAR_ENDONLY | RX_EXTRA | RX_ANCHORED |
                      RX_NOTBOL | RX_NOTEOL | RX_NOTEMPTY,
    PCRE1_OPTIONS = CLASSIC_OPTIONS | RX_NO_AUTO_CAPTURE | RX_DUPNAMES | RX_UTF | RX_UCP |
                    RX_FIRSTLINE | RX_NOTEMPTY_ATSTART | RX_NO_START_OPTIMIZE | RX_NO_AUTO_POSSESS,
    PCRE2_OPTIONS = PCRE1_OPTIONS | RX_EXTENDED_MORE | RX_ENDANCHORED | RX_NO_DOTSTAR_ANCHOR,
    RELEASED_OPTIONS = (1 << RX_OPTION_COUNT) - 1,
    LANGUAGE_OPTIONS =
        RX_CASELESS | RX_MULTILINE | RX_DOTALL | RX_UTF | RX_ANCHORED | RX_ENDANCHORED,
};

/* A flavor's file includes that of its base and then says what differs: in C, the last initializer
 * of a member is the one that counts. */
#pragma GCC diagnostic ignored "-Woverride-init"
#define VALUE(constant, value) .traits[RX_TRAIT_##constant] = (value)
#define HAS(constant) VALUE(constant, 1)
#define LACKS(constant) VALUE(constant, 0)

/* clang-format off */
static const RxFlavor flavors[RX_FLAVOR_COUNT] = {{
#include "engine/flavor/pcre2.def"
}, {
#include "engine/flavor/pcre2_10_42.def"
}, {
#include "engine/flavor/pcre1.def"
}, {
#include "engine/flavor/pcre_classic.def"
}, {
#include "engine/flavor/perl.def"
}, {
#include "engine/flavor/javascript.def"
}, {
#include "engine/flavor/python.def"
}, {
#include "engine/flavor/java.def"
}};
/* clang-format on */

static const struct {
    const char *name, *meaning;
} traits[RX_TRAIT_COUNT] = {
#define TRAIT(constant, value, meaning) {#constant, meaning},
#include "engine/flavor/traits.def"
#undef TRAIT
};

const RxFlavor *rx_flavor_at(size_t index)
{
    return index < RX_FLAVOR_COUNT ? &flavors[index] : NULL;
}

const RxFlavor *rx_flavor_named(const char *name)
{
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        if (strcmp(flavors[i].name, name) == 0 ||
            (flavors[i].alias && strcmp(flavors[i].alias, name) == 0))
            return &flavors[i];
    return NULL;
}

const char *rx_flavor_name(const RxFlavor *flavor)
{
    return flavor->name;
}

const char *rx_flavor_title(const RxFlavor *flavor)
{
    return flavor->title;
}

RxOptions rx_flavor_options(const RxFlavor *flavor)
{
    return (RxOptions)(flavor->options & RELEASED_OPTIONS);
}

RxOptionSet rx_flavor_option_set(const RxFlavor *flavor)
{
    return flavor->options;
}

RxOptionSet rx_setup_options(const RxSetup *setup)
{
    const RxFlavor *flavor = setup->flavor ? setup->flavor : &flavors[0];
    RxOptionSet options = setup->options & ~RX_CODE_UNITS;
    if (RX_HAS(flavor, IMPLIES_UTF))
        options |= RX_UTF;
    if (options & RX_BYTES)
        options &= ~(RxOptionSet)RX_UTF;
    if (options & RX_UCP)
        options |= flavor->options & RX_UNICODE_CASE;
    bool by_units = RX_HAS(flavor, CODE_UNITS) && !(options & (RX_UNICODE | RX_UNICODE_SETS));
    return by_units && (options & RX_UTF) ? options | RX_CODE_UNITS : options;
}

const char *rx_trait_name(RxTrait trait)
{
    return traits[trait].name;
}

const char *rx_trait_meaning(RxTrait trait)
{
    return traits[trait].meaning;
}

RxFlavorList rx_flavors_listed(const bool chosen[RX_FLAVOR_COUNT])
{
    RxFlavorList list = {0};
    uint32_t left = 0;
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        left += chosen[i];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++) {
        if (!chosen[i])
            continue;
        size_t used = strlen(list.text);
        const char *separator = list.count == 0 ? "" : left == 1 ? " and " : ", ";
        snprintf(list.text + used, sizeof list.text - used, "%s%s", separator, flavors[i].name);
        list.count++;
        left--;
    }
    return list;
}

RxFlavorList rx_flavors_with_trait(RxTrait trait)
{
    bool chosen[RX_FLAVOR_COUNT];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        chosen[i] = flavors[i].traits[trait] != 0;
    return rx_flavors_listed(chosen);
}

RxFlavorList rx_flavors_with_options(RxOptionSet options)
{
    bool chosen[RX_FLAVOR_COUNT];
    for (size_t i = 0; i < RX_FLAVOR_COUNT; i++)
        chosen[i] = (flavors[i].options & options) == options;
    return rx_flavors_listed(chosen);
}
