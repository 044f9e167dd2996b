#include "src/debugger/motion.h"

#include <stdio.h>

#include "src/base/memory.h"
#include "src/debugger/hits.h"
#include "src/debugger/nesting.h"
#include "src/page/values.h"

static StepRange steps_ahead(const Debugger *debugger, Direction direction)
{
    uint64_t here = debugger_step_number(debugger);
    return direction == FORWARD ? steps_after(here) : steps_before(here);
}

/* False when there is no trace to move in. */
static bool start_move(Debugger *debugger)
{
    buffer_clear(&debugger->stop_reason);
    debugger->interrupted = false;
    return debugger_step(debugger) != NULL;
}

/* Moves without losing the reason that has been given so far. */
static bool arrive(Debugger *debugger, uint64_t number)
{
    uint64_t before = debugger_step_number(debugger);
    Buffer reason = debugger->stop_reason;
    debugger->stop_reason = (Buffer){0};
    debugger_goto(debugger, number);
    debugger->stop_reason = reason;
    return debugger_step_number(debugger) != before;
}

static const char *describe_end(Debugger *debugger)
{
    const RxSummary *summary = debugger_summary(debugger);
    if (summary->status == RX_PAUSED)
        return "Interrupted. This is the last step recorded so far.";
    if (!summary->exact)
        return "This is the last step that can be numbered; the match goes on beyond it.";
    if (!status_is_answer(summary->status))
        return "This is the last step before the match gave up.";
    return "This is the last step.";
}

static bool run_to_edge(Debugger *debugger, Direction direction)
{
    bool moved = arrive(debugger, direction == FORWARD ? UINT64_MAX : 1);
    buffer_add_string(&debugger->stop_reason,
                      direction == FORWARD ? describe_end(debugger) : "This is the first step.");
    return moved;
}

static bool stay(Debugger *debugger, const char *reason)
{
    buffer_add_string(&debugger->stop_reason, debugger->interrupted ? "Interrupted." : reason);
    return false;
}

/* Goes to what a search found, or as far as the trace goes if it found nothing. */
static bool finish_search(Debugger *debugger, uint64_t found, Direction direction)
{
    if (found)
        return arrive(debugger, found);
    return debugger->interrupted ? stay(debugger, "") : run_to_edge(debugger, direction);
}

static uint64_t count_steps(Debugger *debugger, Direction direction, uint64_t count)
{
    uint64_t number = debugger_step_number(debugger);
    if (debugger->settings.detail == DETAIL_FINE) {
        if (direction == BACKWARD)
            return count < number ? number - count : 0;
        number += RX_MIN(count, RX_MAX_STEP);
        return debugger_reach(debugger, number) ? number : 0;
    }
    for (uint64_t done = 0; done < count && number > 0; done++) {
        if (done % 1024 == 1023 && !debugger_poll(debugger, done))
            return 0;
        number = motion_visible_step(debugger, direction == FORWARD ? number + 1 : number - 1,
                                     direction);
    }
    return number;
}

bool motion_step(Debugger *debugger, Direction direction, uint64_t count)
{
    return start_move(debugger) &&
           finish_search(debugger, count_steps(debugger, direction, count), direction);
}

/* The way out of a group: a step no deeper than `depth`, or a backtrack to a choice outside it. */
typedef struct {
    uint32_t depth, call_depth;
    RxSpan group;
    uint32_t *nesting;
} Exit;

static bool backtracks_out(const Exit *way_out, RxStepKind kind, RxSpan span)
{
    return kind == RX_STEP_BACKTRACK &&
           (span.start < way_out->group.start || span.start >= way_out->group.end);
}

static bool may_be_exit(RxStepKind kind, RxSpan span, void *data)
{
    const Exit *way_out = data;
    return way_out->nesting[span.start] <= way_out->depth || backtracks_out(way_out, kind, span) ||
           (1U << kind & (KIND(RETURN) | KIND(ATTEMPT) | KIND(SKIP) | KIND(ACCEPT) | KIND(REJECT)));
}

static bool is_exit(const RxStep *step, void *data)
{
    const Exit *way_out = data;
    return step->depth <= way_out->depth || (step->call_depth <= way_out->call_depth &&
                                             backtracks_out(way_out, step->kind, step->span));
}

static bool run_to_exit(Debugger *debugger, Direction direction, Exit way_out)
{
    way_out.nesting = nesting_measure(debugger);
    /* Inside a call, the place in the pattern no longer tells the depth. */
    RxQuery query = {
        .item = way_out.call_depth == 0 ? may_be_exit : NULL, .confirm = is_exit, .data = &way_out};
    uint64_t found = search_steps(debugger, steps_ahead(debugger, direction), &query);
    free(way_out.nesting);
    if (found)
        found = motion_visible_step(debugger, found, direction);
    return finish_search(debugger, found, direction);
}

static Exit exit_from(const RxNode *group, const RxStep *step, uint32_t depth)
{
    RxSpan span = group ? group->span : (RxSpan){0, UINT32_MAX};
    return (Exit){.depth = depth, .call_depth = step->call_depth, .group = span};
}

static bool opens(const RxStep *step)
{
    return step->kind == RX_STEP_ENTER || step->kind == RX_STEP_CALL;
}

bool motion_next(Debugger *debugger, Direction direction)
{
    if (!start_move(debugger))
        return false;
    const RxStep *step = debugger_step(debugger);
    bool enters = direction == FORWARD && step->kind == RX_STEP_ENTER;
    return run_to_exit(debugger, direction,
                       exit_from(enters ? step->node : NULL, step, step->depth));
}

bool motion_finish(Debugger *debugger)
{
    if (!start_move(debugger))
        return false;
    const RxStep *step = debugger_step(debugger);
    if (opens(step))
        return motion_next(debugger, FORWARD);
    if (step->depth == 0) {
        uint32_t outcomes = KIND(ATTEMPT) | KIND(ACCEPT) | KIND(REJECT);
        uint64_t found = search_kinds(debugger, steps_ahead(debugger, FORWARD), outcomes);
        if (found)
            buffer_add_string(&debugger->stop_reason,
                              "No group was open, so this ran to the end of the attempt.");
        return finish_search(debugger, found, FORWARD);
    }
    const RxNode *group = step->node ? step->node->parent : NULL;
    while (group && !rx_node_has_brackets(group))
        group = group->parent;
    return run_to_exit(debugger, FORWARD, exit_from(group, step, step->depth - 1));
}

bool motion_continue(Debugger *debugger, Direction direction)
{
    return start_move(debugger) &&
           finish_search(debugger, search_breakpoints(debugger, steps_ahead(debugger, direction)),
                         direction);
}

bool motion_to_edge(Debugger *debugger, Direction direction)
{
    return start_move(debugger) && run_to_edge(debugger, direction);
}

bool motion_jump(Debugger *debugger, Direction direction, Landmark landmark)
{
    static const struct {
        uint32_t kinds;
        const char *name;
    } landmarks[] = {
        [LANDMARK_BACKTRACK] = {KIND(BACKTRACK), "backtrack"},
        [LANDMARK_ATTEMPT] = {KIND(ATTEMPT), "start position"},
        [LANDMARK_MATCH] = {KIND(ACCEPT), "match"},
        [LANDMARK_FAIL] = {KIND(FAIL), "failure"},
    };
    if (!start_move(debugger))
        return false;
    uint64_t found =
        search_kinds(debugger, steps_ahead(debugger, direction), landmarks[landmark].kinds);
    if (found)
        return arrive(debugger, found);
    char reason[64];
    snprintf(reason, sizeof reason, "There is no %s %s.",
             direction == FORWARD ? "later" : "earlier", landmarks[landmark].name);
    return stay(debugger, reason);
}

/* The last step with no more than `index` matches before it. That count never falls, so the step is
 * found by halving. */
static uint64_t accept_of_match(Debugger *debugger, size_t index)
{
    uint64_t low = 1;
    for (uint64_t high = debugger_summary(debugger)->last_step; low < high;) {
        uint64_t middle = high - (high - low) / 2;
        const RxStep *step = debugger_step_at(debugger, middle);
        if (step && step->match_index <= index)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

bool motion_to_match(Debugger *debugger, size_t index)
{
    uint64_t before = debugger_step_number(debugger);
    StepRange found = steps_before(accept_of_match(debugger, index) + 1);
    uint64_t attempt = search_kinds(debugger, found, KIND(ATTEMPT));
    return attempt > 0 && debugger_goto(debugger, attempt) && attempt != before;
}
