/* Why two flavors give different outcomes. */
#ifndef COMPARE_CAUSE_H
#define COMPARE_CAUSE_H

#include "engine/syntax/flavor.h"
#include "src/compare/outcome.h"

/* A way in which flavors can differ: a trait, or having an option. */
typedef struct {
    RxTrait trait;
    const RxOptionInfo *option; /* NULL for a trait */
} Factor;

typedef struct {
    Factor factors[RX_TRAIT_COUNT + RX_OPTION_COUNT];
    size_t count;
    bool unknown; /* too many trials ran out of their budget; there are no factors then */
} Cause;

/* Factors that make `base` give the outcome of `other` when it borrows them from `other`, and of
 * which none can be left out. */
Cause cause_find(const Question *question, const RxFlavor *base, const RxFlavor *other,
                 const Outcome *outcome_of_other);

int32_t factor_value(Factor factor, const RxFlavor *flavor);
/* Whether its values are quantities, where the others are just on or off. */
bool factor_is_number(Factor factor);

#endif
