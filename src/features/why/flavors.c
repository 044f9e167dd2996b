/* Whether another flavor answers otherwise, and which trait is responsible. */
#include "src/examples/cause.h"
#include "src/features/why/inquiries.h"

/* Finding the trait takes a search for each of many, so it is left out for long texts. */
#define LONGEST_SUBJECT 65536
#define LONGEST_PATTERN 4096
#define LONGEST_RECOMPILED 65536

static bool alike(const Trial *a, const Trial *b)
{
    return a->status == b->status &&
           (a->status != RX_OK || (a->group_count == b->group_count &&
                                   !memcmp(a->groups, b->groups, a->group_count * sizeof(RxSpan))));
}

static bool is_language(const RxFlavor *flavor)
{
    return RX_HAS(flavor, IMPLIES_UTF);
}

/* A pattern that compiles is compared with the flavors that its writer may have had in mind: for
 * Perl and the PCREs those are each other, and for a language the default. */
static bool is_worth_trying(const Why *why, size_t index)
{
    const RxFlavor *own = why->question.setup.flavor, *flavor = rx_flavor_at(index);
    bool needs_utf = (question_setup(&why->question).options & RX_UTF) &&
                     !(text_is_ascii(why->subject) && text_is_ascii(why->question.pattern));
    /* Those that lack what is asked for differ in every way, which is no news. */
    if (flavor == own || (needs_utf && !is_language(flavor) && !(flavor->options & RX_UTF)))
        return false;
    return !why->tree || (is_language(own) ? index == 0 : !is_language(flavor));
}

static bool is_worth_telling(const Why *why, const Trial *trial)
{
    RxStatus status = why->outcome.status;
    if (status == RX_OK)
        return trial_differs(why, trial);
    /* A flavor in which a bad pattern compiles but misses the subject has only misread it. */
    bool needs_match =
        status == RX_NO_MATCH || (status == RX_BAD_PATTERN && why->subject.length > 0);
    return trial->status == RX_OK || (trial->status == RX_NO_MATCH && !needs_match);
}

static void name_the_trait(Why *why, Finding *finding, const Question *elsewhere)
{
    if (why->subject.length > LONGEST_SUBJECT || why->question.pattern.length > LONGEST_PATTERN)
        return;
    Question question = judge_question(question_hurried(why->question, why->subject), EXPECT_MATCH);
    Question other = judge_question(question_hurried(*elsewhere, why->subject), EXPECT_MATCH);
    Outcome outcome = outcome_find(&other, why->subject);
    Cause cause = cause_find(&question, other.setup.flavor, &outcome);
    outcome_free(&outcome);
    FlavorFinding *flavor = &finding->flavor;
    for (size_t i = 0; i < cause.count && !flavor->trait; i++) {
        Factor factor = cause.factors[i];
        if (factor.option || factor_is_number(factor))
            continue;
        flavor->trait = rx_trait_meaning(factor.trait);
        flavor->is_own_trait = factor_value(factor, question.setup.flavor) != 0;
        if (factor.trait == RX_TRAIT_ATOMIC_CALLS && flavor->is_own_trait && why->furthest.call) {
            finding->reason = REASON_ATOMIC_CALL;
            finding->item = why->furthest.call->span;
            flavor->call_text = why->furthest.call_text;
        }
    }
}

static bool tells_of_ucp(const Finding *finding)
{
    if (finding->reason == REASON_SLIP)
        return finding->slip->slip.kind == SLIP_OPTION_MISSING &&
               finding->slip->slip.option.bit == RX_UCP;
    return finding->reason == REASON_ASCII_ONLY && (finding->ascii.option & RX_UCP);
}

bool inquire_into_flavors(Why *why)
{
    Finding finding = {.reason = REASON_FLAVOR};
    Trial first = {0};
    for (size_t i = 0; rx_flavor_at(i); i++) {
        Trial trial = {.question = question_in_flavor(why->question, rx_flavor_at(i))};
        if (!is_worth_trying(why, i) ||
            (why->tree && why->question.pattern.length > LONGEST_RECOMPILED))
            continue;
        trial_run(why, &trial);
        if (!is_worth_telling(why, &trial))
            continue;
        first = first.question.pattern.data ? first : trial;
        finding.flavor.chosen[i] = alike(&trial, &first);
    }
    if (!first.question.pattern.data)
        return false;
    name_the_trait(why, &finding, &first.question);
    /* That a flavor has ucp by itself adds nothing to a finding about ucp. */
    for (size_t i = 0; i < why->findings.count; i++)
        if (tells_of_ucp(&why->findings.items[i]) &&
            finding.flavor.trait == rx_trait_meaning(RX_TRAIT_UTF_IMPLIES_UCP))
            return true;
    if (!finding_offer(why, &finding, &first))
        return false;
    why_add(why, finding);
    return !why->tree || !is_language(why->question.setup.flavor);
}
