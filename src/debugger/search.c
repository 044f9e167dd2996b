#include "src/debugger/search.h"

#include "engine/tree/tree.h"
#include "src/base/memory.h"
#include "src/base/span.h"

StepRange steps_after(uint64_t number)
{
    return (StepRange){number + 1, RX_MAX_STEP, false};
}

StepRange steps_before(uint64_t number)
{
    return (StepRange){1, number > 0 ? number - 1 : 0, true};
}

static uint64_t find_recorded(Debugger *debugger, uint64_t from, uint64_t to, const RxQuery *query)
{
    uint64_t found = 0;
    RxStatus status = rx_trace_find(debugger_trace(debugger), from, to, query, &found);
    if (status == RX_NO_MEMORY)
        memory_exhausted();
    return status == RX_OK ? found : 0;
}

uint64_t search_steps(Debugger *debugger, StepRange range, const RxQuery *query)
{
    range.low = RX_MAX(range.low, 1);
    while (range.low <= range.high && !debugger->interrupted &&
           debugger_reach(debugger, range.low)) {
        uint64_t high = RX_MIN(range.high, debugger_summary(debugger)->last_step);
        if (range.backward)
            return find_recorded(debugger, high, range.low, query);
        uint64_t found = find_recorded(debugger, range.low, high, query);
        if (found)
            return found;
        range.low = high + 1;
        /* Doubling keeps the number of searches small. */
        if (range.low <= range.high && !debugger->interrupted)
            debugger_record(debugger, debugger_summary(debugger)->executed);
    }
    return 0;
}

uint64_t search_kinds(Debugger *debugger, StepRange range, uint32_t kinds)
{
    return search_steps(debugger, range, &(RxQuery){.kinds = kinds});
}

/* What the pattern says about where a group's value can change, so that a search can pass over
 * whole branches that cannot change it. */
typedef struct {
    uint32_t group;
    RxSpan value;
    RxSpan written; /* covers every group with that number */
    /* A choice from `reach` on is made after the capture, so going back to it undoes nothing; but
     * for the bars that end the alternatives around the group. */
    uint32_t reach;
    bool *is_outer_bar; /* by offset */
    bool any_step;      /* calls, verbs that cut, and group 0 defeat that reasoning */
} GroupWatch;

static bool can_fail_at_its_end(const RxNode *node)
{
    return node->kind == RX_NODE_GROUP && node->group.kind >= RX_GROUP_AHEAD;
}

static void note_surroundings(GroupWatch *watch, const RxNode *group)
{
    watch->written.start = RX_MIN(watch->written.start, group->span.start);
    watch->written.end = RX_MAX(watch->written.end, group->span.end);
    for (const RxNode *node = group; node->parent; node = node->parent) {
        if (node->kind == RX_NODE_BRANCH && node->next)
            watch->is_outer_bar[node->span.end] = true;
        if (node == group || node->kind == RX_NODE_REPEAT || can_fail_at_its_end(node))
            watch->reach = RX_MAX(watch->reach, node->span.end);
    }
}

static GroupWatch watch_group(const Debugger *debugger, uint32_t group)
{
    const RxNode *root = rx_pattern_tree(debugger->pattern)->root;
    GroupWatch watch = {.group = group, .written = {UINT32_MAX, 0}, .any_step = group == 0};
    watch.is_outer_bar = memory_alloc(debugger->source.length + 1, sizeof(bool));
    for (const RxNode *node = root; node; node = rx_node_walk(node, root)) {
        watch.any_step |= node->kind == RX_NODE_CALL ||
                          (node->kind == RX_NODE_VERB && node->verb.kind >= RX_VERB_COMMIT);
        if (node->kind == RX_NODE_GROUP && node->group.kind == RX_GROUP_CAPTURE &&
            node->group.number == group)
            note_surroundings(&watch, node);
    }
    return watch;
}

static bool may_capture(RxStepKind kind, RxSpan span, void *data)
{
    const GroupWatch *watch = data;
    return kind == RX_STEP_LEAVE && span.start >= watch->written.start &&
           span.start < watch->written.end;
}

static bool may_change(RxStepKind kind, RxSpan span, void *data)
{
    const GroupWatch *watch = data;
    if (watch->any_step)
        return true;
    if (watch->value.start == RX_UNSET)
        return may_capture(kind, span, data);
    if (kind == RX_STEP_MATCH || kind == RX_STEP_FAIL)
        return false;
    return span.start < watch->reach || watch->is_outer_bar[span.start] ||
           (1U << kind & (KIND(ATTEMPT) | KIND(SKIP) | KIND(REJECT)));
}

static bool differs(const RxStep *step, void *data)
{
    const GroupWatch *watch = data;
    return !span_equal(step->captures[watch->group], watch->value);
}

static uint64_t next_change(Debugger *debugger, StepRange range, GroupWatch *watch)
{
    const RxStep *before = range.low > 1 ? debugger_step_at(debugger, range.low - 1) : NULL;
    watch->value = before ? before->captures[watch->group] : (RxSpan){RX_UNSET, RX_UNSET};
    range.backward = false;
    return search_steps(debugger, range,
                        &(RxQuery){.item = may_change, .confirm = differs, .data = watch});
}

/* Every change follows a step that may capture, so go back to the nearest such step and read
 * forwards from there. */
static uint64_t previous_change(Debugger *debugger, StepRange range, GroupWatch *watch)
{
    RxQuery captures = {.item = watch->group == 0 ? NULL : may_capture, .data = watch};
    while (range.low <= range.high && !debugger->interrupted) {
        uint64_t start = RX_MAX(search_steps(debugger, range, &captures), range.low);
        uint64_t last = 0;
        for (StepRange rest = {start, range.high, false};; rest.low = last + 1) {
            uint64_t change = next_change(debugger, rest, watch);
            if (!change)
                break;
            last = change;
        }
        if (last)
            return debugger->interrupted ? 0 : last;
        range.high = start - 1;
    }
    return 0;
}

uint64_t search_group_change(Debugger *debugger, StepRange range, uint32_t group)
{
    if (!debugger->pattern || group >= rx_group_count(debugger->pattern))
        return 0;
    GroupWatch watch = watch_group(debugger, group);
    range.low = RX_MAX(range.low, 1);
    uint64_t found = range.backward ? previous_change(debugger, range, &watch)
                                    : next_change(debugger, range, &watch);
    free(watch.is_outer_bar);
    return found;
}
