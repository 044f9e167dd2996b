#include "src/features/why/astray.h"

#include "src/base/memory.h"
#include "src/debugger/item.h"

/* What one item took on the path, once all that it gave back or added is counted. */
typedef struct {
    uint64_t step;
    const RxNode *item;
    RxSpan text;
    uint32_t reached;
} Take;

typedef struct {
    Astray astray;
    const RxPattern *pattern;
    RxText subject;
    RxSearch search;
    const Mend *mend; /* the cure's first, if it is in the pattern; else NULL */
    Path path;
    RX_ARRAY(Take) takes;
} Inquest;

/* ---- What was wanted ---- */

/* The first match that the cure finds otherwise. False if there is none. */
static bool miss_against_cure(const Ruling *ruling, const Cure *cure, Miss *miss)
{
    const Outcome *found = &ruling->outcome;
    Question question =
        judge_question(question_strict(cure->question, found->subject), ruling->expectation->kind);
    Outcome wanted = outcome_find(&question, found->subject);
    size_t count = RX_MAX(outcome_match_count(found), outcome_match_count(&wanted)), index = 0;
    while (index < count &&
           span_equal(outcome_span(found, index, 0), outcome_span(&wanted, index, 0)))
        index++;
    *miss = (Miss){index, 0, outcome_span(found, index, 0), outcome_span(&wanted, index, 0), false};
    if (index == count && count > 0 && found->group_count == wanted.group_count) {
        for (uint32_t group = found->group_count; group-- > 1;)
            if (!span_equal(outcome_span(found, 0, group), outcome_span(&wanted, 0, group)))
                *miss = (Miss){0, group, outcome_span(found, 0, group),
                               outcome_span(&wanted, 0, group), false};
    }
    miss->is_unwanted = !span_is_set(miss->wanted);
    outcome_free(&wanted);
    return miss->match < count;
}

/* ---- The path ---- */

static bool only_looks(const RxNode *node)
{
    for (node = node->parent; node; node = node->parent)
        if (rx_is_lookaround(node))
            return true;
    return false;
}

static void follow_match(Inquest *inquest, size_t match)
{
    inquest->path = path_of_nth_match(inquest->pattern, inquest->subject, inquest->search, match);
    for (size_t i = 0; i < inquest->path.count; i++) {
        const Footprint *print = &inquest->path.items[i];
        bool resizes = print->detail == RX_DETAIL_GIVE_BACK || print->detail == RX_DETAIL_TAKE_MORE;
        if ((print->kind != RX_STEP_MATCH && !resizes) || only_looks(print->node))
            continue;
        const RxNode *repeat = rx_node_repeat(print->node);
        Take take = {
            print->number, repeat ? repeat : print->node, {print->pos, print->end}, print->end};
        Take *last = inquest->takes.count ? &inquest->takes.items[inquest->takes.count - 1] : NULL;
        if (!resizes || !last || last->item != take.item) {
            take.text = resizes ? print->held : take.text;
            PUSH(&inquest->takes, take);
        } else {
            last->text = print->held;
            last->step = print->detail == RX_DETAIL_TAKE_MORE ? print->number : last->step;
        }
    }
}

static void blame(Inquest *inquest, AstrayKind kind, const Take *take)
{
    Astray *astray = &inquest->astray;
    astray->kind = kind;
    astray->step = take->step;
    astray->item = take->item;
    astray->text = take->text;
    astray->reached = take->reached;
}

static void blame_match(Inquest *inquest, AstrayKind kind, RxSpan match)
{
    const Path *path = &inquest->path;
    uint64_t step = path->items[kind == ASTRAY_STARTS ? 0 : path->count - 1].number;
    blame(inquest, kind, &(Take){step, .text = match});
}

static bool is_mended(const Inquest *inquest, const RxNode *item)
{
    return inquest->mend && inquest->mend->origin.start < item->span.end &&
           item->span.start < inquest->mend->origin.end;
}

static bool mend_is(const Inquest *inquest, SlipKind kind)
{
    return inquest->mend && inquest->mend->slip.kind == kind;
}

/* ---- The ways of going wrong ---- */

static void blame_failure(Inquest *inquest)
{
    Astray *astray = &inquest->astray;
    const Miss *miss = &astray->miss;
    inquest->search.all = miss->match > 0;
    if (miss->group == 0 && span_is_set(miss->wanted))
        astray->failure = path_find_furthest_from(inquest->pattern, inquest->subject,
                                                  inquest->search, miss->wanted.start);
    if (astray->failure.step == 0 && miss->match == 0 && !span_is_set(miss->found))
        astray->failure = path_find_furthest(inquest->pattern, inquest->subject, inquest->search);
    if (astray->failure.step > 0 && astray->failure.offset == inquest->search.offset) {
        astray->kind = ASTRAY_FAILS;
        astray->step = astray->failure.step;
    }
}

/* An empty alternative, or a group that may go round no times. */
static bool blame_emptiness(Inquest *inquest)
{
    for (size_t i = 0; i < inquest->path.count; i++) {
        const Footprint *print = &inquest->path.items[i];
        const RxNode *repeat =
            print->detail == RX_DETAIL_LOOP_EXIT ? rx_node_repeat(print->node) : NULL;
        if ((print->detail == RX_DETAIL_ALTERNATIVE && !print->node->child) ||
            (repeat && is_mended(inquest, repeat))) {
            blame(inquest, ASTRAY_LETS_IN,
                  &(Take){print->number,
                          repeat ? repeat : print->node,
                          {print->end, print->end},
                          print->end});
            return true;
        }
    }
    return false;
}

static void blame_unwanted(Inquest *inquest, RxSpan match)
{
    if (span_is_empty(match) && blame_emptiness(inquest))
        return;
    const Slip *slip = inquest->mend ? &inquest->mend->slip : NULL;
    Topic topic = slip ? slip_row(slip->kind)->topic : TOPIC_ANCHOR;
    bool is_about_ends = topic == TOPIC_ANCHOR || slip->kind == SLIP_NO_GUARD;
    const Take *culprit = NULL;
    for (size_t i = 0; i < inquest->takes.count && !is_about_ends; i++)
        if (is_mended(inquest, inquest->takes.items[i].item) &&
            (!culprit || (span_is_empty(culprit->text) && topic != TOPIC_REPEAT)))
            culprit = &inquest->takes.items[i];
    bool blames_end = mend_is(inquest, SLIP_NO_END) ||
                      (inquest->mend && is_about_ends && inquest->mend->origin.start > 0 &&
                       span_is_empty(inquest->mend->origin));
    if (culprit)
        blame(inquest, ASTRAY_LETS_IN, culprit);
    else
        blame_match(inquest, match.start > 0 && !blames_end ? ASTRAY_STARTS : ASTRAY_ACCEPTS,
                    match);
}

/* The innermost alternative round the item that has others after it; or NULL. */
static const RxNode *early_alternative(const RxNode *node)
{
    while (node && !(node->kind == RX_NODE_BRANCH && node->next))
        node = node->parent;
    return node;
}

static void blame_alternative(Inquest *inquest, const Take *last, const RxNode *way)
{
    const Take *first = last;
    while (first > inquest->takes.items && rx_node_within(first[-1].item, way))
        first--;
    blame(inquest, ASTRAY_ALTERNATIVE,
          &(Take){first->step, way, {first->text.start, last->text.end}, last->text.end});
}

/* The edge is fixed at `found` by the step `until`. */
static void blame_edge(Inquest *inquest, uint32_t found, uint64_t until)
{
    uint32_t edge = inquest->astray.edge;
    const Take *last = NULL, *mended = NULL;
    for (const Take *take = inquest->takes.items;
         take < inquest->takes.items + inquest->takes.count && take->step <= until; take++) {
        if (found > edge && take->text.end > edge) {
            blame(inquest, ASTRAY_OVERRUNS, take);
            return;
        }
        last = take->item->length.max > 0 ? take : last;
        mended = last == take && is_mended(inquest, take->item) && take->text.end == found ? take
                                                                                           : mended;
    }
    const RxNode *way = last ? early_alternative(last->item) : NULL;
    if (way && (!inquest->mend || mend_is(inquest, SLIP_FIRST_ALTERNATIVE)))
        blame_alternative(inquest, last, way);
    else if (last)
        blame(inquest, ASTRAY_STOPS, mended ? mended : last);
}

static void blame_group(Inquest *inquest)
{
    Astray *astray = &inquest->astray;
    const Miss *miss = &astray->miss;
    const Footprint *entered = NULL, *left = NULL, *first = NULL;
    for (size_t i = 0; i < inquest->path.count; i++) {
        const Footprint *print = &inquest->path.items[i];
        if (print->group != miss->group || print->call_depth > 0)
            continue;
        entered = print->kind == RX_STEP_ENTER ? print : entered;
        left = print->kind == RX_STEP_LEAVE ? print : left;
        first = first ? first : left;
    }
    if (!entered || !left)
        return;
    astray->is_start = miss->found.start != miss->wanted.start;
    astray->edge = astray->is_start ? miss->wanted.start : miss->wanted.end;
    if (miss->is_unwanted || (left != first && miss->wanted.start < miss->found.start))
        blame(inquest, miss->is_unwanted ? ASTRAY_LETS_IN : ASTRAY_OVERWRITES,
              &(Take){left->number, rx_node_repeated(left->node), left->held, left->held.end});
    else if (astray->is_start && entered->pos == inquest->path.items[0].end)
        blame_match(inquest, miss->found.start < astray->edge ? ASTRAY_STARTS : ASTRAY_UNKNOWN,
                    miss->found);
    else
        blame_edge(inquest, astray->is_start ? miss->found.start : miss->found.end,
                   (astray->is_start ? entered : left)->number);
}

/* A group that is unset has often lost its text to an item before it. */
static void blame_unset_group(Inquest *inquest)
{
    Astray *astray = &inquest->astray;
    astray->is_start = true;
    astray->edge = astray->miss.wanted.start;
    for (size_t i = 0; i < inquest->takes.count; i++)
        if (span_has(inquest->takes.items[i].text, astray->edge))
            blame(inquest, ASTRAY_OVERRUNS, &inquest->takes.items[i]);
}

static void inquire(Inquest *inquest, const Outcome *outcome)
{
    Astray *astray = &inquest->astray;
    const Miss *miss = &astray->miss;
    RxSpan match = outcome_span(outcome, miss->match, 0);
    bool is_placed = miss->group == 0 && span_is_set(miss->wanted);
    if (!span_is_set(match) || (is_placed && match.start > miss->wanted.start)) {
        blame_failure(inquest);
        return;
    }
    follow_match(inquest, miss->match);
    if (inquest->path.count == 0)
        return;
    if (miss->group > 0 && span_is_set(miss->found))
        blame_group(inquest);
    else if (miss->group > 0)
        blame_unset_group(inquest);
    else if (miss->is_unwanted ||
             (is_placed && match.end <= miss->wanted.start && match.start < miss->wanted.start))
        blame_unwanted(inquest, match);
    else if (is_placed && match.start < miss->wanted.start)
        blame_match(inquest, ASTRAY_STARTS, match);
    else if (is_placed) {
        astray->edge = miss->wanted.end;
        blame_edge(inquest, match.end, UINT64_MAX);
    }
}

Astray astray_find(const Question *question, const RxPattern *pattern, const Ruling *ruling,
                   const Cure *cure)
{
    ExpectationKind kind = ruling->expectation->kind;
    if (ruling->kind != RULING_FAILS || kind == EXPECT_STEPS || kind == EXPECT_GROWTH)
        return (Astray){0};
    Inquest inquest = {.astray.miss = miss_of(ruling),
                       .pattern = pattern,
                       .subject = ruling->outcome.subject,
                       .search = question->search};
    for (size_t i = cure ? cure->mend_count : 0; i-- > 0;)
        inquest.mend = span_is_set(cure->mends[i].origin) ? &cure->mends[i] : inquest.mend;
    bool is_vague = kind == EXPECT_RESULT || kind == EXPECT_PARTS || kind == EXPECT_MATCH_COUNT;
    Miss *miss = &inquest.astray.miss;
    if (is_vague && cure && !miss_against_cure(ruling, cure, miss))
        return (Astray){.kind = ASTRAY_TEMPLATE};
    if (kind == EXPECT_RESULT && miss->match > 0 && !question->search.all)
        return (Astray){0};
    if (!is_vague || cure || kind == EXPECT_MATCH_COUNT || ruling->outcome.status == RX_NO_MATCH)
        inquire(&inquest, &ruling->outcome);
    free(inquest.path.items);
    free(inquest.takes.items);
    if (inquest.astray.kind == ASTRAY_UNKNOWN)
        inquest.astray.step = 0;
    return inquest.astray;
}
