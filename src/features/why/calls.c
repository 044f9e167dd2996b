/* Surprises in what a search for all matches, a replacement or a split makes of the matches. */
#include "src/features/why/inquiries.h"

/* Takes one round for granted in the first repeat where that rids the call of the empty match. */
static void offer_one_at_least(Why *why, Finding *finding)
{
    const RxNode *root = why->tree->root;
    for (const RxNode *node = root; node && finding->offer_count == 0 && !why_is_spent(why);
         node = rx_node_walk(node, root)) {
        if (node->kind != RX_NODE_REPEAT || node->repeat.min > 0 || node->repeat.max < 2)
            continue;
        Trial trial =
            trial_editing(why, rx_replacing(rx_bare_quantifier(node),
                                            rx_spell_counts(&why->work, 1, node->repeat.max)));
        trial.question.search.offset = finding->took.start;
        bool still_matches = trial_run(why, &trial) && span_is_empty(trial.groups[0]);
        trial.question.search.offset = why->question.search.offset;
        if (!still_matches && finding_offer(why, finding, &trial))
            finding->item = node->span;
    }
}

static void inquire_into_empty_matches(Why *why)
{
    for (size_t i = 1; i < outcome_match_count(&why->outcome); i++) {
        RxSpan before = outcome_span(&why->outcome, i - 1, 0),
               match = outcome_span(&why->outcome, i, 0);
        if (span_is_empty(match) && !span_is_empty(before) && before.end == match.start) {
            offer_one_at_least(why,
                               why_add(why, (Finding){REASON_EMPTY_AFTER_MATCH, .took = match}));
            return;
        }
    }
}

static void inquire_into_later_matches(Why *why)
{
    Trial later = {.question = why->question}, all = later;
    later.question.search.offset = why->groups[0].end;
    all.question.search.all = true;
    if (!span_is_empty(why->groups[0]) && trial_run(why, &later) && !span_is_empty(later.groups[0]))
        finding_offer(why, why_add(why, (Finding){REASON_ONLY_FIRST, .took = later.groups[0]}),
                      &all);
}

static void inquire_into_groups(Why *why)
{
    RxEdits edits = {0};
    for (uint32_t group = 1; group < why->tree->group_count; group++)
        rx_edits_add(&edits, why->tree->groups[group]->group.opener, rx_text("(?:"));
    Trial trial = trial_editing(why, edits);
    Finding finding = {REASON_GROUPS_IN_PARTS, .item = why->tree->groups[1]->span};
    finding_offer(why, why_add(why, finding), &trial);
}

static void inquire_into_parts(Why *why)
{
    const Outcome *outcome = &why->outcome;
    const RxFlavor *flavor = &why->tree->flavor;
    size_t count = outcome_match_count(outcome);
    if (outcome->group_count > 1 && RX_HAS(flavor, SPLIT_HAS_GROUPS))
        inquire_into_groups(why);
    RxSpan last = outcome_span(outcome, count - 1, 0);
    if (RX_HAS(flavor, SPLIT_DROPS_EMPTY_END) && !span_is_empty(last) &&
        last.end == why->subject.length)
        why_add(why, (Finding){.reason = REASON_PARTS_DROPPED});
    uint32_t kept_end =
        outcome->parts.count ? outcome->parts.items[outcome->parts.count - 1].end : 0;
    for (size_t i = 0; i < count; i++) {
        RxSpan match = outcome_span(outcome, i, 0);
        uint32_t start = i > 0 ? outcome_span(outcome, i - 1, 0).end : 0;
        if (span_is_empty(match) || match.start != start || match.start >= kept_end)
            continue;
        Finding *finding = why_add(why, (Finding){REASON_EMPTY_PART, .took = match});
        const RxNode *only = rx_node_sole_item(why->tree->root);
        Trial trial = trial_editing(why, i > 0 && only && rx_node_is_atom(only)
                                             ? rx_wrapping(only->span, "", "+")
                                             : (RxEdits){0});
        finding_offer(why, finding, &trial);
        return;
    }
}

void inquire_into_call(Why *why)
{
    if (why->is_first_only)
        return;
    if (why->question.split)
        inquire_into_parts(why);
    else if (why->question.search.all)
        inquire_into_empty_matches(why);
    else if (why->question.replacement.data)
        inquire_into_later_matches(why);
}
