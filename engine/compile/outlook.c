#include "engine/compile/outlook.h"

enum {
    MOST_VISITS = 96
};

typedef struct {
    const RxProgram *program;
    uint64_t *budget;
    const RxInst *run;
    RxOutlook outlook;
    uint32_t *visited, visit_count;
} Walk;

void rx_add_first_bytes(const RxProgram *program, RxBytes *bytes, const RxInst *inst)
{
    if (inst->op == RX_OP_CHAR) {
        rx_bytes_add(bytes, inst->cases[0]);
        rx_bytes_add(bytes, inst->cases[1]);
    } else if (inst->op == RX_OP_STRING) {
        rx_bytes_add(bytes, inst->string[0].value);
        rx_bytes_add(bytes, inst->string[0].value ^ inst->string[0].loose);
    } else {
        rx_bytes_add_all(bytes, &inst->bytes->bytes);
        if (inst->wide)
            rx_bytes_add_leads(bytes, inst->wide, true);
        if (inst->wide && program->features.halves)
            rx_bytes_add_halves(bytes);
    }
}

bool rx_can_take_first(const RxProgram *program, const RxInst *inst, const RxBytes *bytes)
{
    RxBytes own = {0};
    rx_add_first_bytes(program, &own, inst);
    return rx_bytes_meet(&own, bytes);
}

/* Whether the anchor always fails between two characters that the run took. */
static bool fails_inside(const RxProgram *program, const RxInst *run, const RxInst *anchor)
{
    if (anchor->op == RX_OP_BOUNDARY) {
        RxBytes others = rx_bytes_others(&anchor->bytes->bytes);
        bool inside = rx_can_take_first(program, run, &anchor->bytes->bytes);
        bool alike =
            run->min > 0 && !run->wide && inside != rx_can_take_first(program, run, &others);
        return alike && !(anchor->passing_pairs >> (inside ? 3 : 0) & 1);
    }
    if (anchor->anchor == RX_ANCHOR_DOLLAR || anchor->anchor == RX_ANCHOR_END_OR_NEWLINE)
        return !rx_can_take_first(program, run, &program->newline_starts->bytes);
    return anchor->anchor == RX_ANCHOR_END;
}

static bool visit(Walk *walk, uint32_t pc)
{
    for (uint32_t i = 0; i < walk->visit_count; i++)
        if (walk->visited[i] == pc)
            return false;
    walk->outlook.unknown |= walk->visit_count == MOST_VISITS || *walk->budget == 0;
    if (walk->outlook.unknown)
        return false;
    walk->visited[walk->visit_count++] = pc;
    --*walk->budget;
    return true;
}

static void look_from(Walk *walk, uint32_t pc);

/* What only the fastest program looks into, since the real engines stop there. */
static bool look_further(Walk *walk, const RxInst *inst)
{
    const RxProgram *program = walk->program;
    if (inst->op == RX_OP_ANCHOR && rx_is_end_anchor(inst->anchor)) {
        rx_bytes_add_all(&walk->outlook.bytes, &inst->bytes->bytes);
        return true;
    }
    if ((inst->op == RX_OP_ALTERNATIVE || inst->op == RX_OP_LOOP) && inst->guard &&
        inst->other_guard && !walk->run) {
        rx_bytes_add_all(&walk->outlook.bytes, &inst->guard->bytes);
        rx_bytes_add_all(&walk->outlook.bytes, &inst->other_guard->bytes);
        return true;
    }
    if (inst->op != RX_OP_LOOK || program->features.calls)
        return false;
    walk->outlook.tested = true;
    look_from(walk, program->code[inst->look_end].target);
    look_from(walk, inst->other);
    return true;
}

static void look_from(Walk *walk, uint32_t pc)
{
    if (pc == RX_NOWHERE || !visit(walk, pc))
        return;
    const RxInst *inst = &walk->program->code[pc];
    if (walk->program->level == RX_FASTEST && look_further(walk, inst))
        return;
    switch ((RxOp)inst->op) {
    case RX_OP_CHAR:
    case RX_OP_STRING:
    case RX_OP_SET:
        rx_add_first_bytes(walk->program, &walk->outlook.bytes, inst);
        return;
    case RX_OP_RUN:
    case RX_OP_RUN_LAZY:
    case RX_OP_RUN_POSSESSIVE:
        rx_add_first_bytes(walk->program, &walk->outlook.bytes, inst);
        if (inst->min > 0)
            return;
        break;
    case RX_OP_REFERENCE:
        walk->outlook.unknown |= !inst->bytes;
        if (inst->bytes)
            rx_add_first_bytes(walk->program, &walk->outlook.bytes, inst);
        if (inst->bytes && walk->program->features.halves)
            rx_bytes_add_halves(&walk->outlook.bytes);
        if (!RX_HAS(&walk->program->tree->flavor, UNSET_REFERENCE_IS_EMPTY))
            return;
        walk->outlook.tested = true;
        break;
    case RX_OP_CUT:
    case RX_OP_ACCEPT:
        walk->outlook.succeeds = true;
        return;
    case RX_OP_ANCHOR:
    case RX_OP_BOUNDARY:
        if (walk->run && fails_inside(walk->program, walk->run, inst))
            return;
        walk->outlook.tested = true;
        break;
    case RX_OP_BARRIER:
    case RX_OP_IF:
    case RX_OP_CALLOUT:
        walk->outlook.tested = true;
        break;
    case RX_OP_AGAIN:
        walk->outlook.tested |= inst->refuses_empty;
        look_from(walk, pc + 1);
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
        walk->outlook.unknown = true;
        return;
    }
    look_from(walk, inst->target);
    look_from(walk, inst->other);
}

RxOutlook rx_outlook_from(const RxProgram *program, uint32_t pc, const RxInst *run,
                          uint64_t *budget)
{
    uint32_t visited[MOST_VISITS];
    Walk walk = {.program = program, .run = run, .visited = visited};
    walk.budget = budget;
    look_from(&walk, pc);
    return walk.outlook;
}
