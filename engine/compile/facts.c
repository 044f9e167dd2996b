#include "engine/compile/facts.h"

static RxSpan joined(RxSpan a, RxSpan b)
{
    return (RxSpan){RX_MIN(a.start, b.start), RX_MAX(a.end, b.end)};
}

static RxSpan list_captures(RxFacts *facts, const RxNode *node)
{
    RxSpan numbers = {RX_UNSET, 0};
    if (rx_node_is_group(node, RX_GROUP_CAPTURE))
        numbers = (RxSpan){node->group.number, node->group.number + 1};
    if (node->kind == RX_NODE_CONDITION && node->condition->test)
        numbers = list_captures(facts, node->condition->test);
    for (const RxNode *part = node->child; part; part = part->next)
        numbers = joined(numbers, list_captures(facts, part));
    return facts->captures[node->id] = numbers;
}

static bool is_inside_group(const RxFacts *facts, const RxNode *node, uint32_t number)
{
    RxSpan span = facts->tree->groups[number]->span;
    return span.start <= node->span.start && node->span.end <= span.end;
}

static void note_tests(RxFacts *facts, const RxNode *condition, RxGroupList list)
{
    for (uint32_t i = 0; i < list.count; i++) {
        RxGroupFacts *group = &facts->groups[list.numbers[i]];
        group->tested = true;
        group->reopened |= RX_HAS(&facts->tree->flavor, GROUP_START_WRITTEN_ON_ENTRY) &&
                           is_inside_group(facts, condition, list.numbers[i]);
    }
}

static void note_reads(RxFacts *facts, const RxNode *reader, RxGroupList list)
{
    for (uint32_t i = 0; i < list.count; i++) {
        RxGroupFacts *group = &facts->groups[list.numbers[i]];
        group->read = true;
        group->read_inside |= is_inside_group(facts, reader, list.numbers[i]);
    }
}

static void note_group(RxFacts *facts, const RxNode *node)
{
    if (node->group.kind == RX_GROUP_CAPTURE)
        facts->groups[node->group.number].writers++;
    if (node->group.kind == RX_GROUP_SCAN) {
        facts->scans = facts->features.rewinds = true;
        note_reads(facts, node, *node->group.scanned);
    }
    facts->features.rewinds |= rx_is_assertion(node) && !node->group.atomic;
}

static void note_verb(RxFeatures *features, const RxNode *node)
{
    RxVerbKind kind = node->verb.kind;
    bool named = node->verb.name.data != NULL;
    features->verbs |= named || kind != RX_VERB_FAIL;
    features->accepts |= kind == RX_VERB_ACCEPT;
    features->then |= kind == RX_VERB_THEN;
    features->prunes |= kind == RX_VERB_PRUNE || kind == RX_VERB_SKIP;
    features->skips_to_mark |= kind == RX_VERB_SKIP && named;
    features->start_matters |= named || kind == RX_VERB_COMMIT || kind == RX_VERB_SKIP;
}

static void note(RxFacts *facts, const RxNode *node)
{
    RxFeatures *features = &facts->features;
    features->keeps |= node->kind == RX_NODE_KEEP;
    features->callouts |= node->kind == RX_NODE_CALLOUT;
    features->code |= node->kind == RX_NODE_CODE;
    features->splits |= node->kind == RX_NODE_BYTE && (node->options & RX_UTF);
    if (node->kind == RX_NODE_GROUP)
        note_group(facts, node);
    else if (node->kind == RX_NODE_VERB)
        note_verb(features, node);
    else if (node->kind == RX_NODE_BACKREF)
        note_reads(facts, node, node->backref.groups);
    else if (node->kind == RX_NODE_CALL)
        features->calls = facts->groups[node->call.group].called = true;
    else if (node->kind == RX_NODE_ANCHOR)
        features->uses_search_start |= node->anchor.kind == RX_ANCHOR_SEARCH_START;
    else if (node->kind == RX_NODE_CONDITION && node->condition->kind == RX_TEST_CAPTURED)
        note_tests(facts, node, node->condition->groups);
}

static void note_quirks(RxFacts *facts, const RxNode *node)
{
    facts->features.folds |= rx_may_fold_to_several(facts->tree, node);
    facts->features.leaks |=
        rx_pinned_by(facts, node) ||
        (rx_node_is_group(node, RX_GROUP_CAPTURE) && rx_close_stays(facts, node));
}

RxBytes rx_bytes_beside(const RxTree *tree, const RxNode *anchor)
{
    RxAnchorKind kind = anchor->anchor.kind;
    RxBytes bytes = {0};
    if (kind == RX_ANCHOR_START || kind == RX_ANCHOR_END ||
        (kind == RX_ANCHOR_CARET && !(anchor->options & RX_MULTILINE)))
        return bytes;
    RxNewline newline = rx_newline_of(tree, anchor);
    for (uint32_t byte = 0; byte <= '\r'; byte++)
        if (rx_newline_at(newline, false, (RxText){&(char){(char)byte}, 1}, 0))
            rx_bytes_add(&bytes, byte);
    if (newline == RX_NEWLINE_CRLF)
        rx_bytes_add(&bytes, kind == RX_ANCHOR_CARET ? '\n' : '\r');
    if (newline == RX_NEWLINE_ANY || newline == RX_NEWLINE_SEPARATORS ||
        newline == RX_NEWLINE_UNICODE)
        rx_bytes_add_range(&bytes, 0x80, RX_MAX_BYTE);
    return bytes;
}

bool rx_gather_facts(const RxTree *tree, RxArena *arena, RxFacts *facts)
{
    *facts = (RxFacts){.tree = tree};
    /* The search steps over CR LF as one, but a shortcut can land between them. */
    facts->features.start_matters = rx_steps_over_crlf(tree);
    facts->features.units = tree->options & RX_CODE_UNITS;
    facts->features.halves = facts->features.units || ((tree->options & RX_UTF) &&
                                                       RX_HAS(&tree->flavor, STEPS_BY_CODE_UNIT));
    facts->captures = rx_arena_alloc(arena, tree->node_count, sizeof *facts->captures);
    facts->groups = rx_arena_alloc(arena, tree->group_count, sizeof *facts->groups);
    if (!facts->captures || !facts->groups)
        return false;
    list_captures(facts, tree->root);
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        note(facts, node);
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        note_quirks(facts, node);
    return rx_find_self_calls(facts, arena);
}
