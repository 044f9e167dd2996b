/* Whether another flavor answers otherwise, and which trait is responsible. */
#include "src/examples/cause.h"
#include "src/features/why/inquiries.h"

/* Finding the trait takes a search for each of many, so it is left out for a long subject. */
#define LONGEST_EXAMINED 65536

static bool alike(const Change *a, const Change *b)
{
    return a->status == b->status &&
           (a->status != RX_OK || (a->group_count == b->group_count &&
                                   !memcmp(a->groups, b->groups, a->group_count * sizeof(RxSpan))));
}

static bool is_worth_telling(const Why *why, const Change *change)
{
    if (why->status == RX_OK)
        return trial_differs(why, change);
    /* A flavor in which a bad pattern compiles but misses the subject has only misread it. */
    bool needs_match =
        why->status == RX_NO_MATCH || (why->status == RX_BAD_PATTERN && why->subject.length > 0);
    return change->status == RX_OK || (change->status == RX_NO_MATCH && !needs_match);
}

static void name_the_trait(Why *why, Finding *finding, const RxFlavor *other)
{
    if (why->subject.length > LONGEST_EXAMINED)
        return;
    const RxFlavor *own = why->debugger->settings.flavor;
    Question question = question_hurried(debugger_question(why->debugger), why->subject);
    Question elsewhere = question;
    elsewhere.setup.flavor = other;
    Outcome outcome = outcome_find(&elsewhere, why->subject);
    Cause cause = cause_find(&question, other, &outcome);
    outcome_free(&outcome);
    for (size_t i = 0; i < cause.count && !finding->words; i++) {
        Factor factor = cause.factors[i];
        if (factor.option || factor_is_number(factor))
            continue;
        finding->words = rx_trait_meaning(factor.trait);
        finding->count = factor_value(factor, own);
        if (factor.trait == RX_TRAIT_ATOMIC_CALLS && finding->count != 0 && why->furthest.call) {
            finding->reason = REASON_ATOMIC_CALL;
            finding->node = why->furthest.call;
            finding->text = why->furthest.call_text;
        }
    }
}

bool inquire_into_flavors(Why *why)
{
    const RxFlavor *own = why->debugger->settings.flavor;
    bool needs_utf = (settings_options(&why->debugger->settings) & RX_UTF) &&
                     !(text_is_ascii(why->subject) && text_is_ascii(why->debugger->source));
    Finding finding = {.reason = REASON_FLAVOR};
    const RxFlavor *flavor;
    for (size_t i = 0; (flavor = rx_flavor_at(i)); i++) {
        /* Those that lack what is asked for differ in every way, which is no news. */
        if (flavor == own || (needs_utf && !(rx_flavor_option_set(flavor) & RX_UTF)))
            continue;
        Change change = {.flavor = flavor};
        trial_run(why, &change);
        if (!is_worth_telling(why, &change))
            continue;
        if (finding.change_count == 0)
            finding_offer(&finding, &change);
        if (alike(&change, &finding.changes[0]))
            finding.flavors |= 1U << i;
    }
    if (finding.change_count == 0)
        return false;
    name_the_trait(why, &finding, finding.changes[0].flavor);
    /* That a flavor has ucp by itself adds nothing to a finding about ucp. */
    for (size_t i = 0; i < why->findings.count; i++) {
        if ((why->findings.items[i].option & RX_UCP) &&
            finding.words == rx_trait_meaning(RX_TRAIT_UTF_IMPLIES_UCP))
            return true;
    }
    why_add(why, finding);
    return true;
}
