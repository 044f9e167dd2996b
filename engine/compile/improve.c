/* Optimisations that look at what can come next in the bytecode. */
#include "engine/compile/optimize.h"
#include "engine/compile/outlook.h"

/* These keep compiling quick, whatever the pattern. */
enum {
    SPARE_VISITS = 50000,
    VISITS_FOR_AN_INSTRUCTION = 8,
};

typedef struct {
    RxProgram *program;
    RxClassPool *pool;
    uint64_t budget; /* of visits */
} Improver;

static RxOutlook outlook_from(Improver *improver, uint32_t pc, const RxInst *run)
{
    return rx_outlook_from(improver->program, pc, run, &improver->budget);
}

/* After a run gives back, the next character is one of its own. If nothing can go on with that, or
 * if the rest cannot fail and so never makes a greedy run give back, its choices are of no use. */
static bool never_gives_back(Improver *improver, const RxInst *run)
{
    RxOutlook outlook = outlook_from(improver, run->pc + 1, run);
    if (outlook.unknown || rx_can_take_first(improver->program, run, &outlook.bytes))
        return false;
    return !outlook.succeeds || (run->op == RX_OP_RUN && !outlook.tested);
}

static bool find_guard(Improver *improver, uint32_t pc, const RxByteClass **guard)
{
    RxOutlook outlook = outlook_from(improver, pc, NULL);
    if (outlook.unknown || outlook.succeeds)
        return true;
    *guard = rx_class_of(improver->pool, &outlook.bytes);
    return *guard != NULL;
}

static bool depends_on_position_alone(const RxProgram *program)
{
    const RxFeatures *features = &program->features;
    return program->shared_count == 0 && !features->calls && !features->keeps &&
           !features->rewinds && !features->folds && !features->uses_search_start;
}

/* When an attempt that starts with an unbounded run fails, all that can follow the run has failed
 * at every place in it, and would fail again for a later start inside the same run. */
static void mark_leading_run(RxProgram *program)
{
    RxInst *run = program->code;
    while (run->op == RX_OP_OPEN || run->op == RX_OP_BOUNDARY || run->op == RX_OP_ANCHOR)
        run++;
    if ((run->op != RX_OP_RUN && run->op != RX_OP_RUN_POSSESSIVE) || run->max != RX_UNBOUNDED)
        return;
    if (!depends_on_position_alone(program) || program->features.start_matters)
        return;
    for (uint32_t pc = run->pc; pc < program->listed_length; pc++) {
        const RxInst *inst = &program->code[pc];
        if (inst->target <= run->pc || inst->other <= run->pc || inst->op == RX_OP_SCRIPT_RUN)
            return;
    }
    run->leads = true;
}

/* Outside loops and atomic parts, a run is entered again only after all that can follow it has
 * failed. From a later start in the same stretch it could only end in the same places. */
static bool runs_once(const RxProgram *program, const RxInst *run)
{
    const RxNote *note = &program->notes[run->pc];
    if (run->max != RX_UNBOUNDED || note->live || !depends_on_position_alone(program))
        return false;
    for (const RxNode *outer = note->node->parent; outer; outer = outer->parent)
        if (outer->kind == RX_NODE_REPEAT
                ? outer->repeat.max > 1 || outer->repeat.greed == RX_POSSESSIVE
                : outer->kind == RX_NODE_GROUP && outer->group.atomic)
            return false;
    return true;
}

/* Whether a negative lookahead lets every position pass but those before the bytes that it adds. */
static bool add_refused(Improver *improver, const RxInst *look, RxBytes *bytes)
{
    const RxProgram *program = improver->program;
    const RxNode *node = program->notes[look->pc].node;
    if (!rx_node_is_group(node, RX_GROUP_AHEAD) || !node->group.negative ||
        node->parent->kind == RX_NODE_CONDITION)
        return false;
    if (look->op == RX_OP_BOUNDARY) {
        rx_add_first_bytes(program, bytes, look);
        return true;
    }
    RxOutlook body = outlook_from(improver, look->target, NULL);
    rx_bytes_add_all(bytes, &body.bytes);
    return !body.unknown && !body.succeeds;
}

/* Follows the one way from the start of a round to `set`, and adds the bytes at which the round
 * can do something else. False if there is no such way. */
static bool add_other_ways(Improver *improver, uint32_t pc, const RxInst *set, RxBytes *bytes)
{
    const RxInst *code = improver->program->code;
    while (pc < set->pc) {
        const RxInst *way = &code[pc];
        if (way->op == RX_OP_ALTERNATIVE) {
            bool later = way->other <= set->pc;
            RxOutlook other = outlook_from(improver, later ? way->target : way->other, NULL);
            if (other.unknown || other.succeeds || code[way->other - 1].target <= set->pc)
                return false;
            rx_bytes_add_all(bytes, &other.bytes);
            pc = later ? way->other : way->target;
        } else if (way->op == RX_OP_OPEN || ((way->op == RX_OP_LOOK || way->op == RX_OP_BOUNDARY) &&
                                             add_refused(improver, way, bytes))) {
            pc = way->op == RX_OP_LOOK ? way->other : way->target;
        } else {
            return false;
        }
    }
    return pc == set->pc;
}

/* Where a set is a whole round, as in (\\.|[^"])*, some bytes can be taken by nothing else. Each of
 * those leads back to the loop and leaves no choice of any use, and the next round overwrites its
 * captures. So of a stretch of them only the last needs a round. */
static bool find_passed_rounds(Improver *improver, const RxInst *set)
{
    RxProgram *program = improver->program;
    RxInst *loop = &program->code[set->target];
    while (loop->op == RX_OP_JUMP || loop->op == RX_OP_CLOSE)
        loop = &program->code[loop->target];
    uint32_t round = RX_MIN(loop->target, loop->other);
    if (loop->op != RX_OP_LOOP || round > set->pc || program->features.calls)
        return true;
    RxOutlook exit = outlook_from(improver, loop->pc + 1, NULL);
    bool greedy = round == loop->target;
    if (exit.unknown || (exit.succeeds && (exit.tested || !greedy)) ||
        !add_other_ways(improver, round, set, &exit.bytes))
        return true;
    RxBytes passed = rx_bytes_others(&exit.bytes);
    rx_bytes_keep(&passed, &set->bytes->bytes);
    RxBytes wide = {0};
    if (program->tree->options & RX_UTF)
        rx_bytes_add_range(&wide, 0x80, RX_MAX_BYTE);
    if (rx_bytes_meet(&exit.bytes, &wide) || program->features.halves) {
        wide = rx_bytes_others(&wide);
        rx_bytes_keep(&passed, &wide);
    }
    if (rx_bytes_count(&passed) <= (loop->bytes ? rx_bytes_count(&loop->bytes->bytes) : 0))
        return true;
    loop->bytes = rx_class_of(improver->pool, &passed);
    return loop->bytes != NULL;
}

static bool find_passed(Improver *improver, RxInst *lazy)
{
    if (!lazy->guard || lazy->max != RX_UNBOUNDED)
        return true;
    RxBytes stops = lazy->guard->bytes;
    if (lazy->wide)
        rx_bytes_add_range(&stops, 0x80, RX_MAX_BYTE);
    RxBytes passed = rx_bytes_others(&stops);
    rx_bytes_keep(&passed, &lazy->bytes->bytes);
    lazy->passed = rx_class_of(improver->pool, &passed);
    return lazy->passed != NULL;
}

static bool add_guards(Improver *improver, RxInst *inst)
{
    if (inst->op == RX_OP_SET)
        return find_passed_rounds(improver, inst);
    bool forks = inst->op == RX_OP_ALTERNATIVE || inst->op == RX_OP_LOOP;
    if (forks && !find_guard(improver, inst->other, &inst->other_guard))
        return false;
    if (forks || inst->op == RX_OP_RUN || inst->op == RX_OP_RUN_LAZY)
        return find_guard(improver, inst->target, &inst->guard) &&
               (inst->op != RX_OP_RUN_LAZY || find_passed(improver, inst));
    return true;
}

static bool is_run(const RxInst *inst)
{
    return inst->op == RX_OP_RUN || inst->op == RX_OP_RUN_LAZY || inst->op == RX_OP_RUN_POSSESSIVE;
}

bool rx_improve_code(RxProgram *program, RxClassPool *pool)
{
    bool fastest = program->level == RX_FASTEST;
    bool possesses = RX_HAS(&program->tree->flavor, START_SHORTCUTS) &&
                     !(program->tree->options & RX_NO_AUTO_POSSESS);
    if (program->features.splits || program->features.leaks || !(fastest || possesses))
        return true;
    Improver improver = {program, pool, SPARE_VISITS};
    /* Backwards, so that a guard is made from those that follow it. */
    for (uint32_t pc = program->listed_length; pc-- > 0;) {
        RxInst *inst = &program->code[pc];
        improver.budget += VISITS_FOR_AN_INSTRUCTION;
        if ((inst->op == RX_OP_RUN || inst->op == RX_OP_RUN_LAZY) &&
            never_gives_back(&improver, inst)) {
            inst->op = RX_OP_RUN_POSSESSIVE;
            program->notes[pc].auto_possessive = true;
        }
        if (fastest && is_run(inst))
            inst->once = runs_once(program, inst);
        if (fastest && !add_guards(&improver, inst))
            return false;
    }
    if (fastest)
        mark_leading_run(program);
    return true;
}
