#include "src/features/compare/comparison.h"

#include "src/base/memory.h"

static void add_flavor(Flavors *flavors, const RxFlavor *flavor)
{
    flavors->items[flavors->count++] = flavor;
}

static void join_camp(Comparison *comparison, const RxFlavor *flavor)
{
    Question question = question_in_flavor(comparison->question, flavor);
    comparison->flavor_count++;
    Outcome outcome = outcome_find(&question, comparison->subject);
    Camp *camp = comparison->camps, *end = camp + comparison->camp_count;
    while (camp < end && !outcome_equal(&camp->outcome, &outcome))
        camp++;
    if (camp == end)
        comparison->camps[comparison->camp_count++].outcome = outcome;
    else
        outcome_free(&outcome);
    add_flavor(&camp->flavors, flavor);
}

static bool shares_cause(const Difference *difference, const Cause *cause, const RxFlavor *flavor)
{
    if (difference->cause.count != cause->count)
        return false;
    for (size_t i = 0; i < cause->count; i++) {
        Factor known = difference->cause.factors[i], found = cause->factors[i];
        if (known.trait != found.trait || known.option != found.option ||
            factor_value(known, difference->flavors.items[0]) != factor_value(found, flavor))
            return false;
    }
    return true;
}

static void explain(Comparison *comparison, size_t camp, const RxFlavor *flavor)
{
    const Question *question = &comparison->question;
    Cause cause = cause_find(question, flavor, &comparison->camps[camp].outcome);
    Difference *difference = comparison->differences;
    Difference *end = difference + comparison->difference_count;
    while (difference < end &&
           !(difference->camp == camp && shares_cause(difference, &cause, flavor)))
        difference++;
    if (difference == end) {
        comparison->difference_count++;
        difference->camp = camp;
        difference->cause = cause;
        difference->readings = readings_find(question, flavor, &cause);
        difference->parting = parting_find(comparison->debugger, question, flavor);
    }
    add_flavor(&difference->flavors, flavor);
}

Comparison *comparison_new(Debugger *debugger, Question question,
                           const bool chosen[RX_FLAVOR_COUNT])
{
    Comparison *comparison = memory_alloc(1, sizeof *comparison);
    comparison->debugger = debugger;
    comparison->subject = debugger_subject(debugger);
    comparison->question = question_hurried(question, comparison->subject);
    comparison->base = question.setup.flavor;
    join_camp(comparison, comparison->base);
    for (size_t i = 0; rx_flavor_at(i); i++)
        if (chosen[i] && rx_flavor_at(i) != comparison->base)
            join_camp(comparison, rx_flavor_at(i));

    if (!outcome_is_known(&comparison->camps[0].outcome))
        return comparison;
    for (size_t index = 1; index < comparison->camp_count; index++) {
        const Camp *camp = &comparison->camps[index];
        for (size_t i = 0; i < camp->flavors.count && outcome_is_known(&camp->outcome); i++)
            explain(comparison, index, camp->flavors.items[i]);
    }
    return comparison;
}

void comparison_free(Comparison *comparison)
{
    for (size_t i = 0; i < comparison->camp_count; i++)
        outcome_free(&comparison->camps[i].outcome);
    for (size_t i = 0; i < comparison->difference_count; i++) {
        readings_free(&comparison->differences[i].readings);
        parting_free(&comparison->differences[i].parting);
    }
    free(comparison);
}

RxOptionSet comparison_dropped_options(const Comparison *comparison, const RxFlavor *flavor)
{
    const Question *question = &comparison->question;
    return question->setup.options & ~question_in_flavor(*question, flavor).setup.options;
}

bool comparison_is_complete(const Comparison *comparison)
{
    for (size_t i = 0; i < comparison->camp_count; i++)
        if (!outcome_is_known(&comparison->camps[i].outcome))
            return false;
    return true;
}
