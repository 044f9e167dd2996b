/* Surprises in where a match, or a part of it, starts and ends. */
#include "src/features/why/inquiries.h"

static bool takes_character_at(const Why *why, const RxNode *atom, uint32_t pos)
{
    uint32_t taken = 0;
    return rx_node_is_atom(atom) &&
           item_run_end(why->tree, atom, why->subject, pos, 1, &taken) > pos;
}

static bool is_literal_among(const RxNode *node, const char *characters)
{
    return node->kind == RX_NODE_CHAR && node->character.code > 0 && node->character.code < 0x80 &&
           strchr(characters, (int)node->character.code);
}

/* Where a lazy run took a character that the pattern means as its end: the very next literal, or a
 * later quote or closing bracket. NULL if it took none. */
static const char *overrun_end(const Why *why, const Path *path, const Footprint *run)
{
    const char *ends = "\"'>)]},;:/| ";
    const char *found = NULL;
    RxText held = rx_text_slice(why->subject, run->held);
    for (const Footprint *print = run + 1; print < path->items + path->count && !found; print++) {
        if (print->kind != RX_STEP_MATCH)
            continue;
        if (print->node->kind != RX_NODE_CHAR)
            break;
        if (is_literal_among(print->node, ends))
            found = memchr(held.data, (int)print->node->character.code, held.length);
        ends = "\"'>)]}";
    }
    return found;
}

static bool inquire_into_overrun(Why *why, const Path *path, const Footprint *print)
{
    const RxNode *atom = rx_node_repeated(print->node);
    if (print->detail != RX_DETAIL_TAKE_MORE || atom->kind != RX_NODE_DOT)
        return false;
    const char *end = overrun_end(why, path, print);
    if (!end)
        return false;
    uint32_t at = (uint32_t)(end - why->subject.data);
    Finding finding = {REASON_OVERRAN, rx_node_repeat(atom)->span,
                       .overrun = {{at, at + 1}, print->held}};
    RxText all_but =
        RX_FILL(&why->work, "[^%]", rx_spell_member(&why->work, why->tree, (uint8_t)*end));
    return why_add_if_it_matters(why, finding,
                                 trial_editing(why, rx_replacing(atom->span, all_but)));
}

static bool matches_same_text(Why *why, Trial *trial)
{
    return trial_run(why, trial) && trial->groups[0].start == why->groups[0].start &&
           trial->groups[0].end == why->groups[0].end;
}

/* An optional item takes nothing, as the greedy run before it has taken its text too. */
static bool inquire_into_leftovers(Why *why, const Footprint *run, const Footprint *print)
{
    const RxNode *greedy = rx_node_repeat(run->node), *starved = rx_node_repeat(print->node);
    if (!greedy || greedy->repeat.greed != RX_GREEDY || greedy->repeat.max != RX_UNBOUNDED ||
        !starved || starved == greedy || starved->repeat.greed == RX_LAZY ||
        print->end > print->pos ||
        !takes_character_at(why, starved->child,
                            subject_before(why->tree, why->subject, print->pos)))
        return false;
    RxEdits edits = rx_other_greed(greedy);
    Trial trial = trial_editing(why, edits);
    bool same = matches_same_text(why, &trial);
    if (!same && print->end == why->subject.length && !why->tree->root->child->next) {
        rx_edits_add(&edits, span_at(why->tree->root->span.end), rx_text("$"));
        trial = trial_editing(why, edits);
        same = matches_same_text(why, &trial);
    }
    if (!same || !trial_differs(why, &trial))
        return false;
    Finding finding = {REASON_LEFT_NOTHING, greedy->span,
                       .rivalry = {starved->span, {run->pos, run->end}}};
    finding_offer(why, why_add(why, finding), &trial);
    return true;
}

/* The pattern opens with a negative assertion, and the search got round it by starting later. */
static void inquire_into_late_start(Why *why)
{
    const RxNode *branch = why->tree->root->child, *guard = branch->child;
    uint32_t start = why->groups[0].start;
    if (branch->next || !guard || !rx_is_lookaround(guard) || !guard->group.negative ||
        !guard->next || start <= why->offset)
        return;
    const RxNode *first = guard->next;
    while (first && rx_node_is_group(first, RX_GROUP_CAPTURE))
        first = first->child->child;
    uint32_t before = subject_before(why->tree, why->subject, start);
    if (!first || first->kind != RX_NODE_REPEAT || !takes_character_at(why, first->child, before))
        return;
    RxText no_run = RX_FILL(&why->work, "(?<!%)", rx_node_text(why->tree, first->child));
    why_add_if_it_matters(
        why, (Finding){REASON_LATE_START, guard->span, .rivalry = {first->span, {before, start}}},
        trial_editing(why, rx_wrapping(guard->span, no_run.data, "")));
}

static void inquire_into_overlap(Why *why)
{
    RxSpan match = why->groups[0];
    if (!why->question.search.all || why->question.split || span_is_empty(match))
        return;
    Trial later = {.question = why->question};
    uint32_t next = match.start;
    subject_next(why->tree, why->subject, &next);
    later.question.search.offset = next;
    if (!trial_run(why, &later) || later.groups[0].start >= match.end ||
        later.groups[0].end <= match.end)
        return;
    Finding *finding =
        why_add(why, (Finding){REASON_OVERLAP, .overlap = {match.end, later.groups[0]}});
    Trial ahead = trial_editing(why, rx_wrapping(why->tree->root->span, "(?=(", "))"));
    if (!why->question.replacement.data && trial_run(why, &ahead) && ahead.group_count > 1 &&
        ahead.groups[1].start == match.start && ahead.groups[1].end == match.end)
        finding_offer(why, finding, &ahead);
}

void inquire_into_extent(Why *why, const Path *path)
{
    inquire_into_late_start(why);
    inquire_into_overlap(why);
    const Footprint *taker = NULL;
    for (size_t i = 0; i < path->count && !why_is_spent(why); i++) {
        const Footprint *print = &path->items[i];
        bool is_match = print->kind == RX_STEP_MATCH;
        if (inquire_into_overrun(why, path, print) ||
            (is_match && taker && inquire_into_leftovers(why, taker, print)))
            return;
        if (is_match || print->kind == RX_STEP_BACKTRACK)
            taker = is_match && print->end > print->pos ? print : NULL;
    }
}
