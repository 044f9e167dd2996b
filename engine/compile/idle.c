/* The steps that are made at a place where every atom and anchor fails. Most attempts in real text
 * are such, and most resumptions of a run; a recording counts a stretch of them at once. */
#include "engine/compile/optimize.h"
#include "engine/compile/outlook.h"

enum {
    MOST_VISITS = 256,
    MOST_RUNS = 64, /* a larger pattern does not spend its time in any one of them */
};

typedef struct {
    const RxProgram *program;
    RxIdle idle;
    RxBytes stops;
    uint32_t *sites, visits;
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

/* For the step at `site`, after which the machine goes on at `pc`, among the bytes `within`. */
static bool find_idle(const RxProgram *program, uint32_t site, uint32_t pc, RxBytes within,
                      RxClassPool *pool, RxIdle *idle)
{
    uint32_t sites[2 * MOST_VISITS + 1] = {site};
    Walk walk = {.program = program, .idle.steps = 1, .sites = sites};
    if (!follow(&walk, pc, 0))
        return true;
    if (program->tree->options & RX_UTF)
        rx_bytes_add_range(&walk.stops, 0x80, RX_MAX_BYTE);
    RxBytes passed = rx_bytes_others(&walk.stops);
    rx_bytes_keep(&passed, &within);
    if (rx_bytes_count(&passed) == 0)
        return true;
    *idle = walk.idle;
    idle->sites = rx_arena_copy(pool->arena, sites, idle->steps, sizeof *sites);
    idle->passed = rx_class_of(pool, &passed);
    return idle->sites && idle->passed;
}

bool rx_find_idle_steps(RxProgram *program, RxClassPool *pool)
{
    if (program->features.leaks)
        return true;
    RxIdle *idle_runs =
        rx_arena_alloc(pool->arena, RX_MIN(program->run_count, MOST_RUNS), sizeof *idle_runs);
    if (!idle_runs)
        return false;
    program->idle_runs = idle_runs;
    for (RxInst *run = program->code; run < program->code + program->listed_length; run++) {
        if ((run->op != RX_OP_RUN && run->op != RX_OP_RUN_LAZY) || run->run >= MOST_RUNS)
            continue;
        if (!find_idle(program, rx_site(run->pc, true), run->pc + 1, run->bytes->bytes, pool,
                       &idle_runs[run->run]))
            return false;
        run->idles = idle_runs[run->run].passed != NULL;
    }
    return program->seeks || rx_steps_over_crlf(program->tree) ||
           find_idle(program, rx_site(program->attempt, false), 0, rx_bytes_others(&(RxBytes){0}),
                     pool, &program->idle_attempt);
}
