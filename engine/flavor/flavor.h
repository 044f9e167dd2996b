/* A flavor is a value for each trait. Code asks about a trait, never about a flavor's name. */
#ifndef RX_FLAVOR_FLAVOR_H
#define RX_FLAVOR_FLAVOR_H

#include "engine/flavor/setup.h"

#define RX_FLAVOR_COUNT 8

typedef enum {
#define TRAIT(constant, value, meaning) RX_TRAIT_##constant,
#include "engine/flavor/traits.def"
#undef TRAIT
    RX_TRAIT_COUNT
} RxTrait;

/* A plain value, so that a copy with one trait changed can show what that trait does. */
struct RxFlavor {
    const char *name, *title;
    const char *alias; /* a shorter name, or NULL */
    RxOptionSet options;
    int32_t traits[RX_TRAIT_COUNT];
};

#define RX_HAS(flavor, constant) ((flavor)->traits[RX_TRAIT_##constant] != 0)
#define RX_TRAIT_VALUE(flavor, constant) ((flavor)->traits[RX_TRAIT_##constant])

/* The constant as written in the table, such as "ATOMIC_CALLS". */
const char *rx_trait_name(RxTrait trait);
/* A clause that is true where the trait is set, or that names what its number is. */
const char *rx_trait_meaning(RxTrait trait);

/* Names of flavors as a phrase, such as "pcre2, pcre1 and perl". */
typedef struct {
    char text[80];
    uint32_t count;
} RxFlavorList;

/* `chosen` goes by the index of rx_flavor_at. */
RxFlavorList rx_flavors_listed(const bool chosen[RX_FLAVOR_COUNT]);
/* The flavors in which the trait is not zero. */
RxFlavorList rx_flavors_with_trait(RxTrait trait);
/* The flavors that have all of the options. */
RxFlavorList rx_flavors_with_options(RxOptionSet options);

#endif
