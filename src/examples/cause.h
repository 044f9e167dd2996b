/* Why two flavors give different outcomes. */
#ifndef EXAMPLES_CAUSE_H
#define EXAMPLES_CAUSE_H

#include "engine/flavor/flavor.h"
#include "src/examples/outcome.h"

/* A way in which flavors can differ: a trait, or having an option. */
typedef struct {
    RxTrait trait;
    const RxOption *option; /* NULL for a trait */
} Factor;

typedef struct {
    Factor factors[RX_TRAIT_COUNT + RX_KNOWN_OPTION_COUNT];
    size_t count;
    bool unknown; /* too many trials ran out of their budget; there are no factors then */
} Cause;

/* The question as it would be asked in another flavor. That goes without the options by which one
 * language chooses between ASCII and Unicode, where it lacks them, and does as it does by itself.
 */
Question question_in_flavor(Question question, const RxFlavor *flavor);

/* Factors that make the question's flavor give the outcome of `other` when it borrows them from
 * `other`, and of which none can be left out. */
Cause cause_find(const Question *question, const RxFlavor *other, const Outcome *outcome_of_other);

/* `base` with the cause's factors as `other` has them. */
RxFlavor cause_apply(const Cause *cause, const RxFlavor *base, const RxFlavor *other);

int32_t factor_value(Factor factor, const RxFlavor *flavor);
/* Whether its values are quantities, where the others are just on or off. */
bool factor_is_number(Factor factor);

#endif
