/* The steps of an attempt at a place where every atom and anchor fails. Most attempts in real text
 * are such, and a recording counts a stretch of them at once. */
#include "engine/compile/optimize.h"

enum {
    MOST_VISITS = 256
};

typedef struct {
    const RxProgram *program;
    RxIdleAttempt idle;
    RxBytes stops;
    uint32_t sites[2 * MOST_VISITS + 1], visits;
} Walk;

static void add_step(Walk *walk, uint32_t pc, bool resumed)
{
    walk->sites[walk->idle.steps++] = rx_site(pc, resumed);
    walk->idle.tries += rx_site_kinds(walk->program, rx_site(pc, resumed)) >> RX_STEP_FAIL & 1;
}

/* Follows the machine from `pc` until it backtracks below `height`; false if that is not certain.
 */
static bool follow(Walk *walk, uint32_t pc, uint32_t height)
{
    if (++walk->visits > MOST_VISITS)
        return false;
    const RxInst *inst = &walk->program->code[pc];
    walk->idle.peak = RX_MAX(walk->idle.peak, height);
    switch ((RxOp)inst->op) {
    case RX_OP_CHAR:
    case RX_OP_SET:
    case RX_OP_RUN:
    case RX_OP_RUN_POSSESSIVE:
    case RX_OP_RUN_LAZY:
        rx_add_first_bytes(walk->program, &walk->stops, inst);
        add_step(walk, pc, false);
        if (inst->op == RX_OP_CHAR || inst->op == RX_OP_SET || inst->min > 0)
            return true;
        return inst->op != RX_OP_RUN_LAZY && follow(walk, pc + 1, height);
    case RX_OP_ANCHOR:
        if (inst->bytes)
            rx_bytes_add_all(&walk->stops, &inst->bytes->bytes);
        walk->idle.looks_behind |= inst->anchor == RX_ANCHOR_CARET;
        add_step(walk, pc, false);
        return inst->bytes != NULL;
    case RX_OP_ALTERNATIVE:
    case RX_OP_LOOP:
        if (!follow(walk, inst->target, height + 1))
            return false;
        add_step(walk, pc, true);
        return follow(walk, inst->other, height);
    case RX_OP_OPEN:
    case RX_OP_CLOSE:
    case RX_OP_ENTER:
    case RX_OP_LEAVE:
        add_step(walk, pc, false);
        return follow(walk, pc + 1, height);
    case RX_OP_JUMP:
    case RX_OP_COUNT:
    case RX_OP_ROUND:
        return follow(walk, inst->target, height);
    default:
        return false;
    }
}

bool rx_find_idle_attempt(RxProgram *program, RxClassPool *pool)
{
    Walk walk = {.program = program};
    add_step(&walk, program->attempt, false);
    if (program->seeks || program->features.leaks || rx_steps_over_crlf(program->tree) ||
        !follow(&walk, 0, 1))
        return true;
    if (program->tree->options & RX_UTF)
        rx_bytes_add_range(&walk.stops, 0x80, RX_MAX_BYTE);
    program->idle = walk.idle;
    program->idle.sites =
        rx_arena_copy(pool->arena, walk.sites, walk.idle.steps, sizeof *walk.sites);
    program->idle.stops = rx_class_of(pool, &walk.stops);
    return program->idle.sites && program->idle.stops;
}
