#include "src/repair/likeness.h"

#include "engine/tree/queries.h"
#include "src/base/memory.h"

enum {
    FEWEST_TRIALS = 500,
    FEWEST_MATCHED = 20,
    LARGEST_TRIED_COUNT = 300,
    LARGEST_SHORT_COUNT = 8, /* the trials that are skipped are the long ones */
};

/* Trials say little when they are few, hardly ever match, or cannot reach a repeat's count. */
static bool is_convincing(const RxDifference *difference, const Pairing *pairing)
{
    if (difference->equivalence != RX_EQUIVALENCE_TESTED)
        return true;
    uint32_t count = RX_MAX(rx_largest_count(rx_pattern_tree(pairing->old)),
                            rx_largest_count(rx_pattern_tree(pairing->new)));
    return difference->tested >= FEWEST_TRIALS && difference->matched >= FEWEST_MATCHED &&
           count <= (difference->skipped ? LARGEST_SHORT_COUNT : LARGEST_TRIED_COUNT);
}

static Likeness compare(RxWork *work, uint64_t most, const Pairing *pairing,
                        RxComparison comparison)
{
    comparison.hints = pairing->hints;
    comparison.hint_count = pairing->hint_count;
    comparison.offset = pairing->offset;
    comparison.same_groups = comparison.sameness >= RX_SAME_CAPTURES && !comparison.ignore_groups;
    RxDifference difference;
    RxWork part = rx_work_part(work, most);
    rx_compare_patterns(&part, pairing->old, pairing->new, &comparison, &difference);
    rx_work_end(&part);
    Likeness likeness = {difference.equivalence, difference.tested,
                         .convincing = is_convincing(&difference, pairing),
                         .offset = pairing->offset,
                         .regrouped = !rx_have_same_groups(pairing->old, pairing->new)};
    if (difference.example)
        likeness.example =
            memory_keep(&work->arena, (RxText){difference.example, difference.example_length});
    free(difference.example);
    return likeness;
}

static RxSameness sameness_of(const Pairing *pairing)
{
    return pairing->all ? RX_SAME_MATCHES : RX_SAME_CAPTURES;
}

Likeness likeness_find(RxWork *work, uint64_t most, const Pairing *pairing)
{
    return compare(work, most, pairing, (RxComparison){.sameness = sameness_of(pairing)});
}

static bool holds(Likeness likeness)
{
    return !likeness_differs(&likeness) && likeness.convincing;
}

static bool is_proved(Likeness likeness)
{
    return likeness.equivalence == RX_EQUIVALENCE_PROVED;
}

static void find_effect(RxWork *work, uint64_t most, const Pairing *pairing, Likeness *likeness)
{
    bool has_groups = rx_group_count(pairing->old) > 1 || rx_group_count(pairing->new) > 1;
    RxComparison spans = {.sameness = sameness_of(pairing), .ignore_groups = true};
    Likeness same = has_groups ? compare(work, most, pairing, spans) : *likeness;
    if (holds(same)) {
        likeness->effect = EFFECT_CAPTURES;
        likeness->effect_proved = is_proved(same);
        return;
    }
    Pairing reverse = *pairing;
    reverse.old = pairing->new;
    reverse.new = pairing->old;
    RxComparison gains = {.sameness = RX_SAME_VERDICT, .only_gains = true};
    Likeness no_gain = compare(work, most, pairing, gains);
    Likeness no_loss = compare(work, most, &reverse, gains);
    if (holds(no_gain) && holds(no_loss))
        likeness->effect = EFFECT_SPANS;
    else if (holds(no_gain) && likeness_differs(&no_loss))
        likeness->effect = EFFECT_ACCEPTS_LESS;
    else if (holds(no_loss) && likeness_differs(&no_gain))
        likeness->effect = EFFECT_ACCEPTS_MORE;
    else
        likeness->effect = EFFECT_MIXED;
    likeness->effect_proved = (is_proved(no_gain) || likeness_differs(&no_gain)) &&
                              (is_proved(no_loss) || likeness_differs(&no_loss));
}

void likeness_complete(RxWork *work, uint64_t most, const Pairing *pairing, Likeness *likeness)
{
    if (!likeness_differs(likeness)) {
        Likeness all = pairing->all ? *likeness
                                    : compare(work, most, pairing,
                                              (RxComparison){.sameness = RX_SAME_MATCHES});
        likeness->every_match =
            pairing->all || (holds(all) && is_proved(all) >= is_proved(*likeness));
        return;
    }
    RxComparison comparison = {.sameness = sameness_of(pairing), .shortest = true};
    Likeness again = compare(work, most, pairing, comparison);
    if (again.example.data &&
        (!likeness->example.data || again.example.length <= likeness->example.length))
        likeness->example = again.example;
    find_effect(work, most, pairing, likeness);
}

const char *effect_name(Effect effect)
{
    static const char *const names[] = {"none",         "captures",     "spans",
                                        "accepts_less", "accepts_more", "mixed"};
    return names[effect];
}
