#include "engine/compile/facts.h"

#include "engine/tree/newline.h"

static uint32_t capped(uint64_t length)
{
    return (uint32_t)RX_MIN(length, RX_UNBOUNDED);
}

static RxExtent measure(RxFacts *facts, const RxNode *node);

static RxExtent measure_sequence(RxFacts *facts, const RxNode *branch)
{
    RxExtent sum = {0};
    for (const RxNode *item = branch->child; item; item = item->next) {
        RxExtent extent = measure(facts, item);
        sum.min = capped((uint64_t)sum.min + extent.min);
        sum.max = capped((uint64_t)sum.max + extent.max);
        sum.captures |= extent.captures;
    }
    return sum;
}

static RxExtent measure_branches(RxFacts *facts, const RxNode *node)
{
    RxExtent any = {.min = RX_UNBOUNDED, .captures = rx_node_is_group(node, RX_GROUP_CAPTURE)};
    for (const RxNode *branch = node->child; branch; branch = branch->next) {
        RxExtent extent = measure(facts, branch);
        any.min = RX_MIN(any.min, extent.min);
        any.max = RX_MAX(any.max, extent.max);
        any.captures |= extent.captures;
    }
    if (rx_is_assertion(node))
        any.min = any.max = 0;
    return any;
}

static RxExtent measure_condition(RxFacts *facts, const RxNode *node)
{
    RxExtent extent = measure_branches(facts, node);
    if (node->condition.test)
        extent.captures |= measure(facts, node->condition.test).captures;
    if (!node->child || !node->child->next)
        extent.min = 0;
    return extent;
}

static RxExtent extent_of(RxFacts *facts, const RxNode *node)
{
    switch (node->kind) {
    case RX_NODE_GROUP:
        return measure_branches(facts, node);
    case RX_NODE_CONDITION:
        return measure_condition(facts, node);
    case RX_NODE_BRANCH:
        return measure_sequence(facts, node);
    case RX_NODE_REPEAT: {
        RxExtent once = measure(facts, node->child);
        return (RxExtent){capped((uint64_t)once.min * node->repeat.min),
                          capped((uint64_t)once.max * node->repeat.max), once.captures};
    }
    case RX_NODE_CHAR:
    case RX_NODE_SET:
    case RX_NODE_DOT:
    case RX_NODE_BYTE:
        return (RxExtent){.min = 1, .max = 1};
    case RX_NODE_LINEBREAK:
    case RX_NODE_GRAPHEME:
        return (RxExtent){.min = 1, .max = RX_UNBOUNDED};
    case RX_NODE_BACKREF:
    case RX_NODE_CALL:
        return (RxExtent){.max = RX_UNBOUNDED};
    default:
        return (RxExtent){0};
    }
}

static RxExtent measure(RxFacts *facts, const RxNode *node)
{
    return facts->extents[node->id] = extent_of(facts, node);
}

static void note_reads(RxFacts *facts, const RxNode *reader, RxGroupList list)
{
    for (uint32_t i = 0; i < list.count; i++) {
        RxGroupFacts *group = &facts->groups[list.numbers[i]];
        RxSpan span = facts->tree->groups[list.numbers[i]]->span;
        group->read = true;
        group->read_inside |= span.start <= reader->span.start && reader->span.end <= span.end;
    }
}

static void note_group(RxFacts *facts, const RxNode *node)
{
    if (node->group.kind == RX_GROUP_CAPTURE)
        facts->groups[node->group.number].writers++;
    if (node->group.kind == RX_GROUP_SCAN) {
        facts->scans = facts->features.rewinds = true;
        note_reads(facts, node, node->group.scanned);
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
    else if (node->kind == RX_NODE_CONDITION && node->condition.kind == RX_TEST_CAPTURED)
        for (uint32_t i = 0; i < node->condition.groups.count; i++)
            facts->groups[node->condition.groups.numbers[i]].tested = true;
}

static void note_quirks(RxFacts *facts, const RxNode *node)
{
    facts->features.folds |= rx_may_fold_to_several(facts->tree, node);
    facts->features.leaks |=
        rx_pinned_by(facts, node) ||
        (rx_node_is_group(node, RX_GROUP_CAPTURE) && rx_close_stays(facts, node));
}

bool rx_gather_facts(const RxTree *tree, RxArena *arena, RxFacts *facts)
{
    *facts = (RxFacts){.tree = tree};
    /* The search steps over CR LF as one, but a shortcut can land between them. */
    facts->features.start_matters = rx_newline_pairs(tree->newline);
    facts->extents = rx_arena_alloc(arena, tree->node_count, sizeof *facts->extents);
    facts->groups = rx_arena_alloc(arena, tree->group_count, sizeof *facts->groups);
    if (!facts->extents || !facts->groups)
        return false;
    measure(facts, tree->root);
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        note(facts, node);
    for (const RxNode *node = tree->root; node; node = rx_node_walk(node, tree->root))
        note_quirks(facts, node);
    return rx_find_self_calls(facts, arena);
}
