#include "src/examples/cause.h"

#include <string.h>

/* A search for a cause gives up after this many trials have used their whole budget. */
#define MAX_FUTILE_TRIALS 3

int32_t factor_value(Factor factor, const RxFlavor *flavor)
{
    return factor.option ? (flavor->options & factor.option->bit) != 0
                         : flavor->traits[factor.trait];
}

bool factor_is_number(Factor factor)
{
    for (size_t i = 0; rx_flavor_at(i); i++)
        if (factor_value(factor, rx_flavor_at(i)) > 1)
            return true;
    return false;
}

Question question_in_flavor(Question question, const RxFlavor *flavor)
{
    RxOptionSet own = RX_UNICODE | RX_UNICODE_SETS | RX_ASCII | RX_UNICODE_CASE | RX_UNIX_LINES;
    if (RX_HAS(flavor, IMPLIES_UTF) || RX_HAS(question.setup.flavor, IMPLIES_UTF))
        own |= RX_UCP;
    question.setup.options &= ~(own & question.setup.flavor->options & ~flavor->options);
    question.setup.flavor = flavor;
    return question;
}

static void borrow(RxFlavor *mixed, Factor factor, const RxFlavor *other)
{
    if (factor.option)
        mixed->options ^= factor.option->bit;
    else
        mixed->traits[factor.trait] = other->traits[factor.trait];
}

RxFlavor cause_apply(const Cause *cause, const RxFlavor *base, const RxFlavor *other)
{
    RxFlavor mixed = *base;
    for (size_t i = 0; i < cause->count; i++)
        borrow(&mixed, cause->factors[i], other);
    return mixed;
}

typedef struct {
    const Question *question;
    const RxFlavor *base, *other;
    const Outcome *wanted;
    unsigned futile;
} Search;

/* Whether the factors outside start..end are enough. */
static bool works_without(Search *search, const Cause *cause, size_t start, size_t end)
{
    RxFlavor mixed = *search->base;
    for (size_t i = 0; i < cause->count; i++) {
        if (i < start || i >= end)
            borrow(&mixed, cause->factors[i], search->other);
    }
    Question question = question_in_flavor(*search->question, &mixed);
    Outcome outcome = outcome_find(&question, search->wanted->subject);
    bool works = outcome_equal(&outcome, search->wanted);
    search->futile += !outcome_is_known(&outcome);
    outcome_free(&outcome);
    return works;
}

/* Drops each stretch of this size that is not needed, and returns whether there was one. */
static bool drop_stretches(Search *search, Cause *cause, size_t size)
{
    size_t count = cause->count;
    for (size_t start = 0; start < cause->count && search->futile < MAX_FUTILE_TRIALS;) {
        size_t end = RX_MIN(start + size, cause->count);
        if (end - start < cause->count && works_without(search, cause, start, end)) {
            memmove(cause->factors + start, cause->factors + end,
                    (cause->count - end) * sizeof(Factor));
            cause->count -= end - start;
        } else {
            start = end;
        }
    }
    return cause->count < count;
}

static void add_if_different(Cause *cause, Factor factor, const Search *search)
{
    if (factor_value(factor, search->base) != factor_value(factor, search->other))
        cause->factors[cause->count++] = factor;
}

Cause cause_find(const Question *question, const RxFlavor *other, const Outcome *outcome_of_other)
{
    /* Borrowing everything works. Halving what is dropped finds a few factors among a hundred in a
     * few dozen trials, also where they only work together. */
    Search search = {question, question->setup.flavor, other, outcome_of_other, 0};
    Cause cause = {0};
    for (size_t i = 0; rx_known_option(i); i++)
        add_if_different(&cause, (Factor){.option = rx_known_option(i)}, &search);
    for (RxTrait trait = 0; trait < RX_TRAIT_COUNT; trait++)
        add_if_different(&cause, (Factor){.trait = trait}, &search);

    for (size_t size = (cause.count + 1) / 2; size > 1; size = (size + 1) / 2)
        drop_stretches(&search, &cause, size);
    while (drop_stretches(&search, &cause, 1))
        continue;
    return search.futile < MAX_FUTILE_TRIALS ? cause : (Cause){.unknown = true};
}
