#include "src/debugger/hits.h"

#include "engine/base/text.h"
#include "src/base/memory.h"
#include "src/debugger/breakpoints.h"
#include "src/debugger/condition.h"
#include "src/debugger/nesting.h"

/* The range is searched in windows that grow, so that a breakpoint that is slow to rule out cannot
 * hold up one that stops soon. */
#define FIRST_WINDOW 1024
#define WINDOW_GROWTH 8

/* A breakpoint made ready for the present pattern. */
typedef struct {
    const Breakpoint *breakpoint;
    Condition condition;
    RxSpan item;
    uint32_t group;
    RxExprBounds depths;
    uint32_t *nesting; /* NULL unless it can rule out steps for the condition */
} Trap;

static bool arm(Trap *trap, Debugger *debugger, const Breakpoint *breakpoint)
{
    *trap = (Trap){.breakpoint = breakpoint, .group = breakpoint->at};
    RxError error;
    const char *fault = NULL;
    if (breakpoint->kind == BREAK_PATTERN) {
        trap->item = breakpoint_item(debugger, breakpoint->at);
        if (trap->item.start == trap->item.end)
            fault = "the pattern has no item there";
    } else if (breakpoint->kind == BREAK_WATCH) {
        bool exists =
            breakpoint->group_name
                ? debugger_group_called(debugger, rx_text(breakpoint->group_name), &trap->group)
                : trap->group < rx_group_count(debugger->pattern);
        if (!exists)
            fault = "the pattern has no such group";
    }
    if (!fault && breakpoint->condition &&
        !condition_parse(&trap->condition, debugger, rx_text(breakpoint->condition), &error))
        fault = error.message;
    if (fault) {
        buffer_printf(&debugger->stop_reason, "Breakpoint %u was passed over: %s. ", breakpoint->id,
                      fault);
        condition_free(&trap->condition);
        return false;
    }
    trap->depths = condition_bounds(&trap->condition, CONDITION_DEPTH);
    if ((trap->depths.min > 0 || trap->depths.max < UINT32_MAX) && nesting_is_depth(debugger))
        trap->nesting = nesting_measure(debugger);
    return true;
}

/* A group's quantifier goes with its closing bracket, and a backtrack is on the quantifier alone.
 */
static bool is_item(const Trap *trap, RxStepKind kind, RxSpan span)
{
    return kind == RX_STEP_BACKTRACK ? span.end == trap->item.end : span.start == trap->item.start;
}

static bool may_spring(RxStepKind kind, RxSpan span, void *data)
{
    const Trap *trap = data;
    const uint32_t on_items =
        KIND(MATCH) | KIND(FAIL) | KIND(BACKTRACK) | KIND(ENTER) | KIND(LEAVE);
    if (trap->nesting && (1U << kind & on_items) &&
        (trap->nesting[span.start] < trap->depths.min ||
         trap->nesting[span.start] > trap->depths.max))
        return false;
    return trap->breakpoint->kind != BREAK_PATTERN || is_item(trap, kind, span);
}

static bool springs(const RxStep *step, void *data)
{
    const Trap *trap = data;
    return condition_holds(&trap->condition, step);
}

static RxQuery query_for(Trap *trap)
{
    bool tests_items = trap->nesting || trap->breakpoint->kind == BREAK_PATTERN;
    RxQuery query = {.item = tests_items ? may_spring : NULL, .confirm = springs, .data = trap};
    RxExprBounds pos = condition_bounds(&trap->condition, CONDITION_POS);
    if (pos.min > 0 || pos.max < (int64_t)RX_MAX_SUBJECT) {
        query.positions.start = (uint32_t)RX_MIN(RX_MAX(pos.min, 0), (int64_t)RX_MAX_SUBJECT + 1);
        query.positions.end = (uint32_t)RX_MIN(RX_MAX(pos.max, 0), (int64_t)RX_MAX_SUBJECT + 1) + 1;
    }
    switch (trap->breakpoint->kind) {
    case BREAK_PATTERN:
        query.kinds = ~(KIND(ATTEMPT) | KIND(SKIP) | KIND(ACCEPT) | KIND(REJECT));
        break;
    case BREAK_SUBJECT:
        query.positions = (RxSpan){trap->breakpoint->at, trap->breakpoint->at + 1};
        break;
    case BREAK_BACKTRACK:
        query.kinds = KIND(BACKTRACK);
        break;
    case BREAK_CALLOUT:
        query.kinds = KIND(CALLOUT);
        break;
    case BREAK_ANYWHERE:
    case BREAK_WATCH:
        break;
    }
    return query;
}

/* Leaves the part of the range that comes after `number`, or before it, in the range's order. */
static StepRange beyond(StepRange range, uint64_t number)
{
    if (range.backward)
        range.high = number - 1;
    else
        range.low = number + 1;
    return range;
}

static StepRange short_of(StepRange range, uint64_t number)
{
    if (range.backward)
        range.low = number + 1;
    else
        range.high = number - 1;
    return range;
}

static uint64_t search_watch(Debugger *debugger, StepRange range, const Trap *trap)
{
    for (uint64_t change; (change = search_group_change(debugger, range, trap->group));
         range = beyond(range, change)) {
        const RxStep *step = debugger_step_at(debugger, change);
        if (step && condition_holds(&trap->condition, step))
            return change;
        debugger_poll(debugger, debugger_summary(debugger)->executed);
    }
    return 0;
}

static uint64_t search_trap(Debugger *debugger, StepRange range, Trap *trap)
{
    RxExprBounds steps = condition_bounds(&trap->condition, CONDITION_STEP);
    RxExprBounds pos = condition_bounds(&trap->condition, CONDITION_POS);
    if (pos.min > pos.max)
        return 0;
    range.low = RX_MAX(range.low, (uint64_t)RX_MAX(steps.min, 0));
    range.high = RX_MIN(range.high, (uint64_t)RX_MAX(steps.max, 0));
    if (trap->breakpoint->kind == BREAK_WATCH)
        return search_watch(debugger, range, trap);
    RxQuery query = query_for(trap);
    return search_steps(debugger, range, &query);
}

static void say_which(Debugger *debugger, const Trap *trap)
{
    const Breakpoint *breakpoint = trap->breakpoint;
    if (breakpoint->kind == BREAK_WATCH)
        buffer_printf(&debugger->stop_reason, "Breakpoint %u: group %u changed.", breakpoint->id,
                      trap->group);
    else
        buffer_printf(&debugger->stop_reason, "Breakpoint %u.", breakpoint->id);
}

static uint64_t search_window(Debugger *debugger, StepRange window, Trap *traps, size_t count)
{
    uint64_t best = 0;
    const Trap *sprung = NULL;
    for (size_t i = 0; i < count; i++) {
        uint64_t found = search_trap(debugger, window, &traps[i]);
        if (found) {
            best = found;
            sprung = &traps[i];
            window = short_of(window, found);
        }
    }
    if (!sprung || debugger->interrupted)
        return 0;
    say_which(debugger, sprung);
    return best;
}

uint64_t search_breakpoints(Debugger *debugger, StepRange range)
{
    Trap *traps = memory_alloc(debugger->breakpoints.count, sizeof *traps);
    size_t count = 0;
    for (size_t i = 0; i < debugger->breakpoints.count; i++)
        count += arm(&traps[count], debugger, &debugger->breakpoints.items[i]);

    uint64_t found = 0, size = count == 1 ? RX_MAX_STEP : FIRST_WINDOW;
    while (count > 0 && !found && range.low <= range.high && !debugger->interrupted &&
           debugger_reach(debugger, range.low)) {
        uint64_t reach = RX_MIN(size, range.high - range.low + 1);
        StepRange window = short_of(range, range.backward ? range.high - reach : range.low + reach);
        found = search_window(debugger, window, traps, count);
        range = beyond(range, range.backward ? window.low : window.high);
        size = RX_MIN(size, RX_MAX_STEP / WINDOW_GROWTH) * WINDOW_GROWTH;
    }
    for (size_t i = 0; i < count; i++) {
        condition_free(&traps[i].condition);
        free(traps[i].nesting);
    }
    free(traps);
    return found;
}
