/* The coarse level of detail: which steps it shows. */
#include "engine/tree/tree.h"
#include "src/debugger/motion.h"
#include "src/debugger/search.h"

/* An attempt without one of these has failed at once. */
#define PROGRESS (KIND(MATCH) | KIND(CALLOUT) | KIND(ACCEPT))
/* What follows the last step of an attempt. */
#define BOUNDARY (KIND(ATTEMPT) | KIND(SKIP))

static bool is_one_of(Debugger *debugger, uint64_t number, uint32_t kinds)
{
    const RxStep *step = debugger_step_at(debugger, number);
    return step && (1U << step->kind & kinds);
}

static const RxNode *literal_matched_at(Debugger *debugger, uint64_t number)
{
    const RxStep *step = debugger_step_at(debugger, number);
    bool literal =
        step && step->kind == RX_STEP_MATCH && step->node && step->node->kind == RX_NODE_CHAR;
    return literal ? step->node : NULL;
}

/* The last step of a run of literals stands for the run. */
static bool is_inside_literal_run(Debugger *debugger, uint64_t number)
{
    const RxNode *literal = literal_matched_at(debugger, number);
    return literal && literal->next && literal_matched_at(debugger, number + 1) == literal->next;
}

/* The positions that a shortcut passes over count as barren too. The last step never does. */
static bool is_in_barren_attempt(Debugger *debugger, uint64_t number)
{
    if (is_one_of(debugger, number, PROGRESS) || !debugger_reach(debugger, number + 1))
        return false;
    const RxStep *step = debugger_step_at(debugger, number);
    if (!step || step->kind == RX_STEP_SKIP)
        return step != NULL;
    if (step->end > step->attempt)
        return false;
    uint64_t after = search_kinds(debugger, steps_after(number), PROGRESS | BOUNDARY);
    if (is_one_of(debugger, after, PROGRESS))
        return false;
    uint64_t before = search_kinds(debugger, steps_before(number + 1), PROGRESS | BOUNDARY);
    return is_one_of(debugger, before, BOUNDARY);
}

static uint64_t pass_barren_attempts(Debugger *debugger, uint64_t number, Direction direction)
{
    if (direction == BACKWARD) {
        uint64_t progress = search_kinds(debugger, steps_before(number), PROGRESS);
        uint64_t after = progress ? search_kinds(debugger, steps_after(progress), BOUNDARY) : 0;
        return after ? RX_MIN(after, number) - 1 : 1;
    }
    uint64_t progress = search_kinds(debugger, steps_after(number), PROGRESS);
    if (!progress)
        return debugger->interrupted ? number : debugger_summary(debugger)->last_step;
    uint64_t attempt =
        search_kinds(debugger, (StepRange){number + 1, progress, true}, KIND(ATTEMPT));
    return attempt ? attempt : progress;
}

uint64_t motion_visible_step(Debugger *debugger, uint64_t number, Direction direction)
{
    if (!debugger_reach(debugger, number))
        return 0;
    if (debugger->settings.detail == DETAIL_FINE || number == 1)
        return number;
    if (is_in_barren_attempt(debugger, number))
        number = pass_barren_attempts(debugger, number, direction);
    while (is_inside_literal_run(debugger, number))
        number = direction == FORWARD ? number + 1 : number - 1;
    return number;
}
