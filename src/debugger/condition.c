#include "src/debugger/condition.h"

#include "engine/base/text.h"
#include "engine/tree/tree.h"
#include "src/examples/judge.h"

#define NAME(constant, name, field, meaning) name,
static const char *const names[] = {CONDITION_NAME_LIST(NAME)};
#undef NAME

bool debugger_group_called(const Debugger *debugger, RxText word, uint32_t *group)
{
    *group = debugger->pattern ? group_called(debugger->pattern, word) : RX_UNSET;
    return *group != RX_UNSET;
}

static RxStatus group_named(RxText name, uint32_t *number, void *data)
{
    const Condition *condition = data;
    return debugger_group_called(condition->debugger, name, number) ? RX_OK : RX_NO_MATCH;
}

/* The variables of the pattern's code blocks take the slots after the fixed names. */
static RxStatus slot_named(RxText name, uint32_t *number, void *data)
{
    const Condition *condition = data;
    if (rx_text_equal(name, rx_text("position")))
        name = rx_text(names[CONDITION_POS]);
    for (*number = 0; *number < CONDITION_NAME_COUNT; ++*number)
        if (rx_text_equal(name, rx_text(names[*number])))
            return RX_OK;
    const RxTree *tree = rx_pattern_tree(condition->debugger->pattern);
    for (uint32_t i = 0; i < tree->variable_count; i++, ++*number)
        if (rx_text_equal(name, tree->variables[i]))
            return RX_OK;
    return RX_NO_MATCH;
}

bool condition_parse(Condition *condition, const Debugger *debugger, RxText text, RxError *error)
{
    *condition = (Condition){.debugger = debugger};
    if (text.length > RX_MAX_PATTERN) {
        rx_error_set(error, RX_BAD_PATTERN, (RxSpan){0}, "the condition is longer than 256 KiB");
        return false;
    }
#define LISTED(constant, name, field, meaning) " " name ","
    RxExprSyntax syntax = {
        .dialect = RX_EXPR_CONDITION,
        .slot_named = slot_named,
        .group_named = group_named,
        .names_hint = "a condition can use" CONDITION_NAME_LIST(LISTED) " and captures such as $1",
        .data = condition,
    };
#undef LISTED
    RxSpan whole = {0, (uint32_t)text.length};
    condition->expr = rx_expr_parse(&condition->arena, text, whole, &syntax, error);
    return condition->expr != NULL;
}

void condition_free(Condition *condition)
{
    rx_arena_free(&condition->arena);
}

typedef struct {
    const Debugger *debugger;
    const RxStep *step;
} Moment;

static int64_t value_in_slot(uint32_t slot, void *data)
{
    const Moment *moment = data;
    const RxStep *step = moment->step;
#define CASE(constant, name, field, meaning) \
    case CONDITION_##constant:               \
        return (int64_t)step->field;
    switch (slot) {
        CONDITION_NAME_LIST(CASE)
    default:
        break;
    }
#undef CASE
    const RxTree *tree = rx_pattern_tree(moment->debugger->pattern);
    for (uint32_t i = 0; i < step->variable_count; i++)
        if (rx_text_equal(step->variables[i].name, tree->variables[slot - CONDITION_NAME_COUNT]))
            return step->variables[i].value;
    return 0;
}

static RxText captured_text(uint32_t group, void *data)
{
    const Moment *moment = data;
    RxSpan span = moment->step->captures[group];
    if (span.start == RX_UNSET)
        return (RxText){0};
    span.start = RX_MIN(span.start, span.end);
    return rx_text_slice(debugger_subject(moment->debugger), span);
}

bool condition_holds(const Condition *condition, const RxStep *step)
{
    if (!condition->expr)
        return true;
    Moment moment = {condition->debugger, step};
    RxExprHost host = {.get = value_in_slot, .capture = captured_text, .data = &moment};
    int64_t value = 0;
    return rx_expr_eval(condition->expr, &host, &value, NULL) == RX_OK && value != 0;
}

RxExprBounds condition_bounds(const Condition *condition, ConditionName name)
{
    if (!condition->expr)
        return (RxExprBounds){INT64_MIN, INT64_MAX};
    return rx_expr_bounds(condition->expr, name);
}
