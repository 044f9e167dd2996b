#include "engine/vm/step.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/text.h"
#include "engine/compile/facts.h"
#include "engine/vm/rare.h"

static const RxSpan NOTHING = {RX_UNSET, RX_UNSET};

const char *rx_step_kind_name(RxStepKind kind)
{
#define NAME(constant, name) name,
    static const char *const NAMES[] = {RX_STEP_KIND_LIST(NAME)};
#undef NAME
    return (size_t)kind < RX_COUNT_OF(NAMES) ? NAMES[kind] : NULL;
}

bool rx_step_buffer_init(RxStepBuffer *buffer, const RxTree *tree)
{
    buffer->captures = calloc(tree->group_count, sizeof *buffer->captures);
    buffer->opened = calloc(tree->group_count, sizeof *buffer->opened);
    buffer->variables = calloc(tree->variable_count + 1, sizeof *buffer->variables);
    buffer->cleared = calloc(tree->group_count, sizeof *buffer->cleared);
    return buffer->captures && buffer->opened && buffer->cleared && buffer->variables;
}

void rx_step_buffer_free(RxStepBuffer *buffer)
{
    free(buffer->captures);
    free(buffer->opened);
    free(buffer->cleared);
    free(buffer->variables);
}

void rx_copy_captures(const RxMachine *m, RxSpan *captures)
{
    captures[0] = (RxSpan){m->cells[RX_CELL_START].start, m->state.pos};
    const RxSpan *end = m->cells + m->program->first_variable;
    for (const RxSpan *cell = m->cells + RX_CELL_GROUPS; cell < end; cell += 2)
        *++captures = *cell;
}

RxText rx_result_mark(const RxMachine *m, bool matched)
{
    uint32_t pc = matched ? m->cells[RX_CELL_MARK].start : m->state.last_mark;
    return pc == RX_UNSET ? (RxText){0} : m->program->notes[pc].node->verb.name;
}

static RxSpan between(uint32_t a, uint32_t b)
{
    return (RxSpan){RX_MIN(a, b), RX_MAX(a, b)};
}

static uint32_t back_by(const RxMachine *m, const RxInst *run, uint32_t pos, uint32_t count)
{
    if (!run->wide)
        return pos - count;
    for (; count > 0 && pos > 0; count--)
        pos = rx_start_before(m, pos);
    return pos;
}

static RxSpan held_by_resumed(const RxMachine *m, const RxInst *inst, RxEvent event)
{
    if (inst->op == RX_OP_RUN)
        return (RxSpan){back_by(m, inst, event.count, inst->min), event.end};
    if (inst->op == RX_OP_STRETCH || inst->op == RX_OP_LEFT)
        return between(m->cells[inst->cell].start, event.end);
    if (inst->op != RX_OP_RUN_LAZY)
        return NOTHING;
    if (inst->max == RX_UNBOUNDED)
        return (RxSpan){event.count, event.end};
    return (RxSpan){back_by(m, inst, event.end, inst->max - event.count), event.end};
}

static RxSpan held_by(const RxMachine *m, const RxInst *inst, RxEvent event)
{
    if (event.site % 2)
        return held_by_resumed(m, inst, event);
    if (event.kind == RX_STEP_MATCH)
        return between(event.pos, event.end);
    if (inst->op == RX_OP_CLOSE || inst->op == RX_OP_CLOSE_LEFT || inst->op == RX_OP_CLOSE_FOR_GOOD)
        return m->cells[inst->cell];
    bool has_start = event.kind == RX_STEP_RETURN || inst->op == RX_OP_LOOK_END ||
                     inst->op == RX_OP_REWIND || inst->op == RX_OP_SCAN_END ||
                     inst->op == RX_OP_SCRIPT_RUN;
    return has_start && event.from <= event.pos ? (RxSpan){event.from, event.pos} : NOTHING;
}

static uint32_t count_choices(const RxMachine *m)
{
    uint32_t count = rx_height(m) - 1;
    if (m->program->features.verbs || m->program->features.rewinds) {
        for (const RxFrame *frame = m->frames + 1; frame < m->top; frame++)
            count -= !rx_is_choice(m, frame);
        return count;
    }
    /* Then the only other frames are the open barriers. */
    for (uint32_t at = m->cells[RX_CELL_BARRIER].start; at; at = m->frames[at].outer_barrier)
        count--;
    return count;
}

/* The round's entries are the newest on the trail, and its count is the first of them. */
static void describe_cleared(const RxMachine *m, const RxInst *again, RxStepBuffer *buffer)
{
    const RxInst *clear = &m->program->code[again->target + 1];
    if (clear->op != RX_OP_CLEAR)
        return;
    const RxUndo *undo = m->trail_top;
    while (undo > m->trail && undo[-1].cell != again->cell)
        undo--;
    buffer->step.cleared = buffer->cleared;
    for (; undo < m->trail_top; undo++)
        if (undo->cell >= clear->cell && undo->cell <= clear->last_cell &&
            (undo->cell - clear->cell) % 2 == 0 && undo->old.start != RX_UNSET)
            buffer->cleared[buffer->step.cleared_count++] = rx_group_of_cell(undo->cell);
}

/* What the loop round a group adds to its enter and leave steps. */
static void describe_round(const RxMachine *m, const RxNote *note, RxStepBuffer *buffer)
{
    RxStep *step = &buffer->step;
    if (!note->again)
        return;
    const RxInst *again = &m->program->code[note->again];
    RxSpan round = m->cells[again->cell];
    bool counted = again->min > 1 || (again->max > 1 && again->max != RX_UNBOUNDED);
    if (step->kind == RX_STEP_ENTER && counted)
        step->count = round.start;
    if (step->kind == RX_STEP_ENTER)
        describe_cleared(m, again, buffer);
    if (step->kind == RX_STEP_LEAVE && step->detail == RX_DETAIL_NONE && !again->refuses_empty &&
        round.start >= again->checked_from && round.end == step->end)
        step->detail = RX_DETAIL_EMPTY_ROUND;
}

/* A call step is outside its call, although the state after it is inside. */
static void describe_nesting(const RxMachine *m, const RxNote *note, RxStepBuffer *buffer)
{
    const RxProgram *program = m->program;
    RxStep *step = &buffer->step;
    uint32_t record = m->cells[RX_CELL_CALL].start;
    step->call_depth = record ? rx_call_at(m, record).depth : 0;
    if (step->kind == RX_STEP_CALL)
        record = rx_call_at(m, record).outer;
    RxCall call = record ? rx_call_at(m, record) : (RxCall){0};
    step->depth = call.group_depth + note->depth;

    memset(buffer->opened, 0xFF, step->group_count * sizeof *buffer->opened); /* RX_UNSET */
    buffer->opened[0] = step->kind == RX_STEP_ACCEPT ? RX_UNSET : buffer->captures[0].start;
    const RxNode *called = record ? program->tree->groups[program->code[call.pc].group] : NULL;
    const RxNode *node =
        step->node && step->kind == RX_STEP_LEAVE ? step->node->parent : step->node;
    for (; node && node != called && step->detail != RX_DETAIL_ACCEPTED; node = node->parent)
        if (rx_node_is_group(node, RX_GROUP_CAPTURE))
            buffer->opened[node->group.number] =
                m->cells[rx_opening_cell(node->group.number)].start;
}

static void describe_state(const RxMachine *m, RxStepBuffer *buffer)
{
    const RxTree *tree = m->program->tree;
    RxStep *step = &buffer->step;
    rx_copy_captures(m, buffer->captures);
    if (step->pc == m->program->seek || step->pc == m->program->give_up)
        buffer->captures[0] = NOTHING;
    for (uint32_t slot = 0; slot < tree->variable_count; slot++)
        buffer->variables[slot] = (RxVariable){tree->variables[slot], rx_variable_value(m, slot)};
    step->attempt = m->state.attempt;
    step->match_index = m->state.match_index;
    step->choices = count_choices(m);
    step->group_count = tree->group_count;
    step->captures = buffer->captures;
    step->opened = buffer->opened;
    step->mark = rx_result_mark(m, step->pc != m->program->give_up);
    step->variables = buffer->variables;
    step->variable_count = tree->variable_count;
}

const RxStep *rx_describe_step(const RxMachine *m, RxStepBuffer *buffer)
{
    const RxProgram *program = m->program;
    RxEvent event = m->state.event;
    const RxInst *inst = &program->code[event.site / 2];
    bool resumed = event.site % 2;
    /* A return belongs to the call that it goes back to. */
    const RxInst *owner = event.kind == RX_STEP_RETURN ? &program->code[event.count] : inst;
    const RxNote *note = &program->notes[owner->pc];
    const RxNode *node = rx_site_node(program, rx_site(owner->pc, resumed));
    bool counts =
        event.kind == RX_STEP_CUT || event.kind == RX_STEP_SKIP || event.kind == RX_STEP_REJECT;
    RxStep *step = &buffer->step;
    *step = (RxStep){
        .number = m->state.steps,
        .kind = event.kind,
        .detail = resumed && event.detail == RX_DETAIL_NONE ? (RxStepDetail)note->resumed_detail
                                                            : event.detail,
        .span = rx_site_span(program, event.site),
        .node = node,
        .pc = inst->pc,
        .options = (RxOptions)(node ? node->options : program->tree->options),
        .option_set = node ? node->options : program->tree->options,
        .pos = event.pos,
        .end = event.end,
        .held = held_by(m, inst, event),
        .count = counts ? event.count : 0,
        .group = owner->group,
        .origin = event.origin,
        .leftwards = note->leftwards,
    };
    if (inst->op == RX_OP_SET && node && node->kind == RX_NODE_GROUP)
        step->detail = RX_DETAIL_MERGED;
    if (inst->op == RX_OP_CALLOUT && node) {
        step->callout_number = node->callout.number;
        step->callout_text = node->callout.text;
    }
    describe_round(m, note, buffer);
    describe_state(m, buffer);
    describe_nesting(m, note, buffer);
    return step;
}

size_t rx_describe_choices(const RxMachine *m, RxChoice *choices, size_t capacity)
{
    size_t count = 0;
    for (const RxFrame *frame = m->top - 1; frame > m->frames && count < capacity; frame--) {
        if (!rx_is_choice(m, frame))
            continue;
        const RxNote *note = &m->program->notes[frame->pc];
        bool gives_back = note->resumed_detail == RX_DETAIL_GIVE_BACK;
        choices[count++] = (RxChoice){
            .detail = note->resumed_detail,
            .span = rx_site_span(m->program, rx_site(frame->pc, true)),
            .node = rx_site_node(m->program, rx_site(frame->pc, true)),
            .pos = frame->pos,
            .spare = between(gives_back ? frame->lowest : frame->pos, frame->pos),
            .origin = frame->origin,
        };
    }
    return count;
}
