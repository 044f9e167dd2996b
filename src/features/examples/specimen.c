#include "src/features/examples/specimen.h"

#include <unicode/uchar.h>

#include "engine/unicode/set.h"
#include "src/base/memory.h"
#include "src/debugger/path.h"
#include "src/narrate/describe.h"
#include "src/narrate/narrate.h"

/* A class that has this has nearly everything, and nobody is surprised at one more letter. */
#define FAR_CHARACTER 0x2603
#define STEPS_READ 5000

static bool is_in_lookaround(const RxNode *node)
{
    while (node && !rx_is_lookaround(node))
        node = node->parent;
    return node != NULL;
}

const RxNode **specimen_takers(const Bench *bench, RxText subject)
{
    const RxNode **takers = memory_alloc(subject.length + 1, sizeof(const RxNode *));
    Path path = path_of_match(bench->pattern, subject, bench->question.search);
    for (size_t i = 0; i < path.count; i++) {
        const Footprint *print = &path.items[i];
        bool is_run = print->detail == RX_DETAIL_TAKE_MORE || print->detail == RX_DETAIL_GIVE_BACK;
        if ((print->kind != RX_STEP_MATCH && !is_run) || is_in_lookaround(print->node))
            continue;
        /* A run's later step takes the place of its earlier ones. */
        for (uint32_t at = is_run ? print->held.start : print->pos; at < print->end; at++)
            takers[at] = rx_node_repeated(print->node);
        for (uint32_t at = print->end; at < print->pos; at++)
            takers[at] = NULL;
    }
    free(path.items);
    return takers;
}

static int family_of(uint32_t code)
{
    return code >= 0x80 ? 0 : u_isdigit((UChar32)code) ? 1 : u_isalpha((UChar32)code) ? 2 : 3;
}

/* The character or range of the class that has the code; NULL if it is there by a name. */
static const RxMember *member_with(const RxNode *set, uint32_t code)
{
    const RxMember *found = NULL;
    for (uint32_t i = 0; i < set->members.count; i++) {
        const RxMember *member = &set->members.items[i];
        bool has = member->set ? rx_set_has(member->set, code)
                               : member->first <= code && code <= member->last;
        if (has && (!found || !member->hyphen))
            found = member;
    }
    return found && !found->set ? found : NULL;
}

static Point point_of_class(Specimen *specimen, const RxNode *set, uint32_t code)
{
    const RxMember *member = set->members.negated ? NULL : member_with(set, code);
    if (member && member->hyphen && code < 0x80 && member->last < '~' &&
        family_of(code) != family_of(member->first) && family_of(code) != family_of(member->last)) {
        specimen->range = member->span;
        return POINT_WIDE_RANGE;
    }
    if (member)
        return code == '|' && !member->hyphen && member > set->members.items &&
                       member + 1 < set->members.items + set->members.count
                   ? POINT_BAR_IN_CLASS
                   : POINT_PLAIN_MATCH;
    if (code == '\n')
        return POINT_TAKES_BREAK;
    if (rx_set_has(set->set, FAR_CHARACTER) || rx_set_has(set->set, '!'))
        return POINT_PLAIN_MATCH;
    return code >= 0x80  ? POINT_TAKES_UNICODE
           : code == '_' ? POINT_TAKES_UNDERSCORE
                         : POINT_PLAIN_MATCH;
}

static Point point_of_character(Specimen *specimen, const Bench *bench)
{
    const RxNode **takers = specimen_takers(bench, specimen->subject);
    const RxNode *item = specimen->item = takers[specimen->at];
    free(takers);
    uint32_t at = specimen->at, code = subject_next(bench->tree, specimen->subject, &at);
    if (item && item->kind == RX_NODE_SET)
        return point_of_class(specimen, item, code);
    if (item && item->kind == RX_NODE_DOT && code == '\n')
        return POINT_TAKES_BREAK;
    if (item && item->kind == RX_NODE_DOT && !rx_node_repeat(item) && code == 'x')
        return POINT_LONE_DOT;
    if (item && item->kind == RX_NODE_CHAR && item->character.code != code)
        return POINT_IGNORES_CASE;
    return POINT_PLAIN_MATCH;
}

static const RxNode *find_anchor(const RxTree *tree, RxAnchorKind one, RxAnchorKind other)
{
    const RxNode *node = tree->root;
    while (node && !(node->kind == RX_NODE_ANCHOR &&
                     (node->anchor.kind == one || node->anchor.kind == other)))
        node = rx_node_walk(node, tree->root);
    return node;
}

static bool ends_at_anchor(const Specimen *specimen, const Bench *bench)
{
    Path path = path_of_match(bench->pattern, specimen->subject, bench->question.search);
    bool found = false;
    for (size_t i = 0; i < path.count; i++) {
        const RxNode *node = path.items[i].node;
        found |= node->kind == RX_NODE_ANCHOR && path.items[i].pos == specimen->match.end &&
                 (node->anchor.kind == RX_ANCHOR_DOLLAR ||
                  node->anchor.kind == RX_ANCHOR_END_OR_NEWLINE);
    }
    free(path.items);
    return found;
}

static Point point_of_surplus(Specimen *specimen, const Bench *bench)
{
    RxText subject = specimen->subject;
    const RxNode *start = find_anchor(bench->tree, RX_ANCHOR_CARET, RX_ANCHOR_START);
    const RxNode *end = find_anchor(bench->tree, RX_ANCHOR_DOLLAR, RX_ANCHOR_END_OR_NEWLINE);
    if (span_is_empty(specimen->match))
        return POINT_EMPTY_MATCH;
    if (end && specimen->match.start == 0 && specimen->match.end + 1 == subject.length &&
        subject.data[specimen->match.end] == '\n' && ends_at_anchor(specimen, bench))
        return POINT_FINAL_BREAK;
    return start && end ? POINT_LOOSE_ANCHOR : POINT_PART;
}

void specimen_find_point(Specimen *specimen, const Bench *bench)
{
    size_t length = specimen->subject.length;
    specimen->item = NULL;
    if (length == 0)
        specimen->point = POINT_EMPTY_SUBJECT;
    else if (specimen->match.start > 0 || specimen->match.end < length)
        specimen->point = point_of_surplus(specimen, bench);
    else
        specimen->point =
            specimen->at < length ? point_of_character(specimen, bench) : POINT_PLAIN_MATCH;
}

/* The step at which the item that was aimed at fails on the change; else the furthest failure. */
static uint64_t telling_failure(const Bench *bench, const Specimen *specimen, RxTrace *trace)
{
    const RxStep *step;
    for (uint64_t i = 1; specimen->item && i <= STEPS_READ && (step = rx_trace_seek(trace, i));
         i++) {
        if (step->kind == RX_STEP_FAIL && step->pos == specimen->at &&
            rx_node_repeated(step->node) == specimen->item)
            return i;
    }
    return path_find_furthest(bench->pattern, specimen->subject, bench->question.search).step;
}

static void describe_failure(Page *page, const Bench *bench, const Specimen *specimen)
{
    RxError error;
    RxTrace *trace =
        rx_trace_new(bench->pattern, specimen->subject, &bench->question.search, &error);
    if (!trace)
        return;
    rx_trace_record(trace, RX_TO_THE_END);
    uint64_t number = telling_failure(bench, specimen, trace);
    const RxStep *step = number > 0 ? rx_trace_seek(trace, number) : NULL;
    if (step)
        narrate_step(page, bench->pattern, specimen->subject, step);
    rx_trace_free(trace);
}

static void describe_taker(Page *page, const Bench *bench, const Specimen *specimen)
{
    const RxTree *tree = bench->tree;
    if (specimen->point == POINT_WIDE_RANGE)
        SAY(page, "the range {} includes ", as_code(item_source(tree, specimen->range)));
    else if (specimen->point == POINT_LONE_DOT)
        say(page, "a dot is not just a full stop: here it takes ");
    else
        SAY(page, "{} also takes ", as_code(item_source(tree, specimen->item->span)));
    describe_found(page, tree, specimen->subject, specimen->at);
    if (specimen->point == POINT_BAR_IN_CLASS)
        say(page, ", which in a class does not mean \"or\"");
}

void specimen_describe(Page *page, const Bench *bench, const Specimen *specimen)
{
    RxArena arena = {0};
    Piece match = as_words("");
    if (specimen_matches(specimen))
        match = as_stretch(&arena, bench->tree, specimen->subject, specimen->match);
    switch (specimen->point) {
    case POINT_EMPTY_SUBJECT:
        say(page, "the pattern is content with no text at all");
        break;
    case POINT_EMPTY_MATCH:
        SAY(page, "the match is empty, at {}, and that counts", as_offset(specimen->match.start));
        break;
    case POINT_LOOSE_ANCHOR:
        SAY(page, "only {} is the match: the anchors do not keep the rest out", match);
        break;
    case POINT_FINAL_BREAK:
        SAY(page, "the match is {}: a line break may follow it", match);
        break;
    case POINT_PART:
        SAY(page, "only {} is the match, and the rest is ignored", match);
        break;
    case POINT_TOO_FEW:
    case POINT_TOO_MANY:
        SAY(page, "one too {} for {}", as_words(specimen->point == POINT_TOO_FEW ? "few" : "many"),
            as_code(item_source(bench->tree, specimen->item->parent->span)));
        break;
    case POINT_PLAIN_MATCH:
        break;
    default:
        if (specimen_matches(specimen))
            describe_taker(page, bench, specimen);
        else
            describe_failure(page, bench, specimen);
    }
    rx_arena_free(&arena);
}
