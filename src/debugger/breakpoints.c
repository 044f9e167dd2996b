#include "src/debugger/breakpoints.h"

#include <string.h>

#include "engine/tree/queries.h"
#include "src/base/memory.h"
#include "src/base/span.h"

const char *break_kind_name(BreakKind kind)
{
    static const char *const names[] = {
        [BREAK_PATTERN] = "pattern",
        [BREAK_SUBJECT] = "subject",
        [BREAK_BACKTRACK] = "backtrack",
        [BREAK_CALLOUT] = "callout",
    };
    return kind < RX_COUNT_OF(names) ? names[kind] : NULL;
}

static char *copy_if_any(const char *string)
{
    return string ? memory_copy_string(string) : NULL;
}

const Breakpoint *breakpoint_add(Debugger *debugger, Breakpoint wanted)
{
    wanted.id = ++debugger->last_breakpoint_id;
    wanted.group_name = copy_if_any(wanted.group_name);
    wanted.condition = copy_if_any(wanted.condition);
    PUSH(&debugger->breakpoints, wanted);
    return &debugger->breakpoints.items[debugger->breakpoints.count - 1];
}

static void breakpoint_free(Breakpoint *breakpoint)
{
    free(breakpoint->group_name);
    free(breakpoint->condition);
}

bool breakpoint_delete(Debugger *debugger, uint32_t id)
{
    BreakpointList *list = &debugger->breakpoints;
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].id == id) {
            breakpoint_free(&list->items[i]);
            list->count--;
            memmove(&list->items[i], &list->items[i + 1], (list->count - i) * sizeof(Breakpoint));
            return true;
        }
    }
    return false;
}

void breakpoint_delete_all(Debugger *debugger)
{
    for (size_t i = 0; i < debugger->breakpoints.count; i++)
        breakpoint_free(&debugger->breakpoints.items[i]);
    debugger->breakpoints.count = 0;
    debugger->last_breakpoint_id = 0;
}

static const Breakpoint *breakpoint_at(const Debugger *debugger, BreakKind kind, uint32_t at)
{
    RxSpan item = kind == BREAK_PATTERN ? breakpoint_item(debugger, at) : (RxSpan){0};
    for (size_t i = 0; i < debugger->breakpoints.count; i++) {
        const Breakpoint *breakpoint = &debugger->breakpoints.items[i];
        if (breakpoint->kind == kind && (breakpoint->at == at || span_has(item, breakpoint->at)))
            return breakpoint;
    }
    return NULL;
}

bool breakpoint_toggle(Debugger *debugger, BreakKind kind, uint32_t at)
{
    const Breakpoint *there = breakpoint_at(debugger, kind, at);
    if (there)
        return !breakpoint_delete(debugger, there->id);
    breakpoint_add(debugger, (Breakpoint){.kind = kind, .at = at});
    return true;
}

static const RxNode *child_holding(const RxNode *node, uint32_t offset)
{
    if (node->kind == RX_NODE_CONDITION) {
        const RxNode *before_branches[] = {node->condition->callout, node->condition->test};
        for (size_t i = 0; i < RX_COUNT_OF(before_branches); i++)
            if (before_branches[i] && span_has(before_branches[i]->span, offset))
                return before_branches[i];
    }
    const RxNode *child = node->child;
    while (child && !span_has(child->span, offset))
        child = child->next;
    return child;
}

static uint32_t end_with_quantifier(const RxNode *node)
{
    bool repeated = node->parent && node->parent->kind == RX_NODE_REPEAT;
    return repeated ? node->parent->span.end : node->span.end;
}

/* An offset that is in a group and in none of its branches is on a bracket or on a bar. */
static RxSpan punctuation_at(const RxNode *group, uint32_t offset)
{
    if (span_has(rx_node_opener(group), offset))
        return rx_node_opener(group);
    if (group->parent && offset + 1 >= group->span.end)
        return (RxSpan){group->span.end - 1, end_with_quantifier(group)};
    return (RxSpan){offset, offset + 1};
}

RxSpan breakpoint_item(const Debugger *debugger, uint32_t offset)
{
    RxSpan nothing = {offset, offset};
    if (!debugger->pattern || offset >= debugger->source.length)
        return nothing;
    const RxNode *node = rx_pattern_tree(debugger->pattern)->root;
    for (const RxNode *child; (child = child_holding(node, offset));)
        node = child;
    if (node->kind == RX_NODE_REPEAT)
        node = node->child;
    if (rx_node_has_brackets(node) || !node->parent)
        return punctuation_at(node, offset);
    if (node->kind == RX_NODE_BRANCH || node->kind == RX_NODE_SETTING ||
        node->kind == RX_NODE_COMMENT)
        return nothing;
    return (RxSpan){node->span.start, end_with_quantifier(node)};
}
