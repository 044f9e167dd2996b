/* Optimisations that look at what can come next in the bytecode. */
#include "engine/compile/optimize.h"

/* These keep compiling quick, whatever the pattern. */
enum {
    MOST_VISITS = 96, /* in one outlook */
    SPARE_VISITS = 50000,
    VISITS_FOR_AN_INSTRUCTION = 8,
};

typedef struct {
    RxProgram *program;
    RxClassPool *pool;
    uint64_t budget; /* of visits */
} Improver;

/* Everything that can happen from one instruction until a character is taken. */
typedef struct {
    const RxProgram *program;
    uint64_t *budget;
    const RxInst *run; /* if set, the next character is one that this run has given back */
    RxBytes bytes;     /* that can come next, unless the subject ends */
    bool succeeds;     /* the match, or an atomic part, can end first */
    bool tested;       /* some path can fail without taking a character */
    bool unknown;
    uint32_t visited[MOST_VISITS], visit_count;
} Outlook;

void rx_add_first_bytes(const RxProgram *program, RxBytes *bytes, const RxInst *inst)
{
    if (inst->op == RX_OP_CHAR) {
        rx_bytes_add(bytes, inst->cases[0]);
        rx_bytes_add(bytes, inst->cases[1]);
    } else if (inst->op == RX_OP_STRING) {
        rx_bytes_add(bytes, inst->string[0]);
    } else {
        rx_bytes_add_all(bytes, &inst->bytes->bytes);
        if (inst->wide)
            rx_bytes_add_leads(bytes, inst->wide, true);
        if (inst->wide && program->features.halves)
            rx_bytes_add_halves(bytes);
    }
}

static bool run_can_take(const RxProgram *program, const RxInst *run, const RxBytes *bytes)
{
    RxBytes own = {0};
    rx_add_first_bytes(program, &own, run);
    return rx_bytes_meet(&own, bytes);
}

/* Whether the anchor always fails between two characters that the run took. */
static bool fails_inside(const RxProgram *program, const RxInst *run, const RxInst *anchor)
{
    if (anchor->op == RX_OP_BOUNDARY) {
        RxBytes others = rx_bytes_others(&anchor->bytes->bytes);
        bool inside = run_can_take(program, run, &anchor->bytes->bytes);
        bool alike = run->min > 0 && !run->wide && inside != run_can_take(program, run, &others);
        return alike && !(anchor->passing_pairs >> (inside ? 3 : 0) & 1);
    }
    if (anchor->anchor == RX_ANCHOR_DOLLAR || anchor->anchor == RX_ANCHOR_END_OR_NEWLINE)
        return !run_can_take(program, run, &program->newline_starts->bytes);
    return anchor->anchor == RX_ANCHOR_END;
}

static bool visit(Outlook *outlook, uint32_t pc)
{
    for (uint32_t i = 0; i < outlook->visit_count; i++)
        if (outlook->visited[i] == pc)
            return false;
    outlook->unknown |= outlook->visit_count == MOST_VISITS || *outlook->budget == 0;
    if (outlook->unknown)
        return false;
    outlook->visited[outlook->visit_count++] = pc;
    --*outlook->budget;
    return true;
}

static void look_from(Outlook *outlook, uint32_t pc);

/* What only the fastest program looks into, since the real engines stop there. */
static bool look_further(Outlook *outlook, const RxInst *inst)
{
    const RxProgram *program = outlook->program;
    if (inst->op == RX_OP_ANCHOR && rx_is_end_anchor(inst->anchor)) {
        rx_bytes_add_all(&outlook->bytes, &inst->bytes->bytes);
        return true;
    }
    if (inst->op != RX_OP_LOOK || program->features.calls)
        return false;
    outlook->tested = true;
    look_from(outlook, program->code[inst->look_end].target);
    look_from(outlook, inst->other);
    return true;
}

static void look_from(Outlook *outlook, uint32_t pc)
{
    if (pc == RX_NOWHERE || !visit(outlook, pc))
        return;
    const RxInst *inst = &outlook->program->code[pc];
    if (outlook->program->level == RX_FASTEST && look_further(outlook, inst))
        return;
    switch ((RxOp)inst->op) {
    case RX_OP_CHAR:
    case RX_OP_STRING:
    case RX_OP_SET:
        rx_add_first_bytes(outlook->program, &outlook->bytes, inst);
        return;
    case RX_OP_RUN:
    case RX_OP_RUN_LAZY:
    case RX_OP_RUN_POSSESSIVE:
        rx_add_first_bytes(outlook->program, &outlook->bytes, inst);
        if (inst->min > 0)
            return;
        break;
    case RX_OP_REFERENCE:
        outlook->unknown |= !inst->bytes;
        if (inst->bytes)
            rx_add_first_bytes(outlook->program, &outlook->bytes, inst);
        if (inst->bytes && outlook->program->features.halves)
            rx_bytes_add_halves(&outlook->bytes);
        if (!RX_HAS(&outlook->program->tree->flavor, UNSET_REFERENCE_IS_EMPTY))
            return;
        outlook->tested = true;
        break;
    case RX_OP_CUT:
    case RX_OP_ACCEPT:
        outlook->succeeds = true;
        return;
    case RX_OP_ANCHOR:
    case RX_OP_BOUNDARY:
        if (outlook->run && fails_inside(outlook->program, outlook->run, inst))
            return;
        outlook->tested = true;
        break;
    case RX_OP_BARRIER:
    case RX_OP_IF:
    case RX_OP_CALLOUT:
        outlook->tested = true;
        break;
    case RX_OP_AGAIN:
        outlook->tested |= inst->refuses_empty;
        look_from(outlook, pc + 1);
        break;
    case RX_OP_ALTERNATIVE:
    case RX_OP_LOOP:
    case RX_OP_JUMP:
    case RX_OP_COUNT:
    case RX_OP_ROUND:
    case RX_OP_CLEAR:
    case RX_OP_OPEN:
    case RX_OP_CLOSE:
    case RX_OP_ENTER:
    case RX_OP_LEAVE:
        break;
    default:
        outlook->unknown = true;
        return;
    }
    look_from(outlook, inst->target);
    look_from(outlook, inst->other);
}

/* After a run gives back, the next character is one of its own. If nothing can go on with that, or
 * if the rest cannot fail and so never makes a greedy run give back, its choices are of no use. */
static bool never_gives_back(Improver *improver, const RxInst *run)
{
    Outlook outlook = {.program = improver->program, .budget = &improver->budget, .run = run};
    look_from(&outlook, run->pc + 1);
    if (outlook.unknown || run_can_take(improver->program, run, &outlook.bytes))
        return false;
    return !outlook.succeeds || (run->op == RX_OP_RUN && !outlook.tested);
}

static bool find_guard(Improver *improver, uint32_t pc, const RxByteClass **guard)
{
    Outlook outlook = {.program = improver->program, .budget = &improver->budget};
    look_from(&outlook, pc);
    if (outlook.unknown || outlook.succeeds)
        return true;
    *guard = rx_class_of(improver->pool, &outlook.bytes);
    return *guard != NULL;
}

static bool depends_on_position_alone(const RxProgram *program)
{
    const RxFeatures *features = &program->features;
    return program->shared_count == 0 && !features->calls && !features->keeps &&
           !features->rewinds && !features->folds;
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

/* A set that is a whole round of a greedy loop, as in (?:[^"\\]|\\.)*, becomes a run if nothing
 * else could take its characters: then each of them would lead back to it. */
static void join_rounds(Improver *improver, RxInst *set)
{
    RxProgram *program = improver->program;
    const RxInst *loop = set[1].op == RX_OP_JUMP ? &program->code[set[1].target] : &set[1];
    if (loop->op != RX_OP_LOOP || loop->target > set->pc)
        return;
    const RxInst *way = &program->code[loop->target];
    while (way->op == RX_OP_ALTERNATIVE && way != set)
        way = &program->code[way->other <= set->pc ? way->other : way->target];
    if (way != set)
        return;
    Outlook outlook = {.program = program, .budget = &improver->budget};
    visit(&outlook, set->pc);
    look_from(&outlook, loop->pc);
    if (outlook.unknown || run_can_take(program, set, &outlook.bytes) ||
        (outlook.succeeds && outlook.tested))
        return;
    set->op = RX_OP_RUN_POSSESSIVE;
    set->min = 1;
    set->max = RX_UNBOUNDED;
    set->run = program->run_count++;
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
    for (uint32_t pc = 0; pc < program->listed_length; pc++) {
        RxInst *inst = &program->code[pc];
        improver.budget += VISITS_FOR_AN_INSTRUCTION;
        if ((inst->op == RX_OP_RUN || inst->op == RX_OP_RUN_LAZY) &&
            never_gives_back(&improver, inst)) {
            inst->op = RX_OP_RUN_POSSESSIVE;
            program->notes[pc].auto_possessive = true;
        }
        if (fastest && is_run(inst))
            inst->once = runs_once(program, inst);
        else if (fastest && inst->op == RX_OP_SET)
            join_rounds(&improver, inst);
        if (fastest && !add_guards(&improver, inst))
            return false;
    }
    if (fastest)
        mark_leading_run(program);
    return true;
}
