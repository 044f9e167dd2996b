/* The machine's memory, and the operations on its stacks. */
#include "engine/vm/machine.h"

#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/base/text.h"
#include "engine/vm/forward.h"
#include "engine/vm/rare.h"

enum {
    FIRST_CAPACITY = 32,
    MOST_SLICES = 4096,
};

RxStatus rx_check_subject(const RxTree *tree, RxText subject, size_t offset, RxError *error)
{
    if (subject.length > RX_MAX_SUBJECT)
        return rx_error_set(error, RX_BAD_SUBJECT, (RxSpan){0},
                            "the subject is longer than the limit of 1 GiB");
    uint32_t length = (uint32_t)subject.length;
    if (offset > length)
        return rx_error_set(error, RX_BAD_SUBJECT, (RxSpan){length, length},
                            "the start offset %zu is past the end of the subject, at %u", offset,
                            length);
    if (!(tree->options & RX_UTF))
        return RX_OK;
    uint32_t valid = (uint32_t)rx_utf8_valid_length(subject);
    if (valid < length)
        return rx_error_set(error, RX_BAD_SUBJECT, (RxSpan){valid, valid + 1},
                            "the subject is not valid UTF-8 at offset %u", valid);
    bool at_half =
        (tree->options & RX_CODE_UNITS) && rx_is_between_halves(subject, (uint32_t)offset);
    if (offset < length && rx_utf8_is_continuation((uint8_t)subject.data[offset]) && !at_half)
        return rx_error_set(error, RX_BAD_SUBJECT, (RxSpan){(uint32_t)offset, (uint32_t)offset + 1},
                            "the start offset %zu is in the middle of a character", offset);
    return RX_OK;
}

static bool allocate(RxMachine *m)
{
    const RxProgram *program = m->program;
    while (m->subject.length >> m->slice_shift >= MOST_SLICES)
        m->slice_shift++;
    m->slice_count = (uint32_t)(m->subject.length >> m->slice_shift) + 1;
    m->cells = calloc(program->cell_count, sizeof *m->cells);
    m->runs = calloc((size_t)program->run_count + 1, sizeof *m->runs);
    m->hits = calloc(2 * (size_t)program->length + m->slice_count, sizeof *m->hits);
    m->frames = calloc(FIRST_CAPACITY, sizeof *m->frames);
    m->trail = calloc(FIRST_CAPACITY, sizeof *m->trail);
    if (!m->cells || !m->runs || !m->hits || !m->frames || !m->trail)
        return false;
    m->tries = m->hits + 2 * (size_t)program->length;
    m->frames_end = m->frames + FIRST_CAPACITY;
    m->trail_end = m->trail + FIRST_CAPACITY;
    return true;
}

void rx_unset_captures(RxMachine *m)
{
    for (uint32_t group = 1; group < m->program->tree->group_count; group++)
        m->cells[rx_capture_cell(group)] = (RxSpan){RX_UNSET, RX_UNSET};
}

bool rx_machine_init(RxMachine *m, const RxProgram *program, RxText subject, const RxSearch *search)
{
    const RxTree *tree = program->tree;
    *m = (RxMachine){
        .program = program,
        .subject = subject.data ? subject : rx_text(""),
        .utf = tree->options & RX_UTF,
        .units = program->features.units,
        .all = search->all,
        .anchored = tree->options & RX_ANCHORED,
        .skips_lf = rx_steps_over_crlf(tree) && !tree->names_cr_or_lf,
        .max_memory = search->max_memory,
    };
    if (!allocate(m))
        return false;
    m->frames[0].pc = program->attempt;
    m->floor = m->frames;
    m->room = m->top = m->frames + 1;
    m->trail_top = m->trail;
    m->cells[RX_CELL_MARK].start = RX_UNSET;
    m->cells[RX_CELL_END].start = (uint32_t)subject.length;
    rx_unset_captures(m);
    m->state.flow = rx_begin_search(m, (uint32_t)search->offset, false);
    return true;
}

void rx_machine_free_stacks(RxMachine *m)
{
    free(m->frames);
    free(m->trail);
    m->frames = NULL;
    m->trail = NULL;
}

void rx_machine_free(RxMachine *m)
{
    rx_machine_free_stacks(m);
    free(m->cells);
    free(m->runs);
    free(m->hits);
    free(m->failed_rounds.items);
    *m = (RxMachine){0};
}

void rx_machine_settle(RxMachine *m)
{
    m->executed += (uint64_t)(m->granted - m->fuel);
    m->state.steps = RX_MIN(m->horizon - (uint64_t)m->fuel, RX_MAX_STEP + 1);
    m->granted = m->fuel;
}

void rx_machine_refuel(RxMachine *m)
{
    uint64_t fuel = RX_MIN(m->stop_step - m->state.steps, m->stop_work - m->executed);
    m->granted = m->fuel = (int64_t)fuel;
    m->horizon = m->state.steps + fuel;
}

RxFlow rx_machine_fail(RxMachine *m, RxStatus status)
{
    if (status == RX_NO_MEMORY)
        rx_error_no_memory(&m->error);
    else if (status == RX_MEMORY_LIMIT)
        rx_error_set(&m->error, status, (RxSpan){0},
                     "the match needs more memory for its choice points than its budget allows");
    m->status = status;
    return m->state.flow = RX_FLOW_ENDED;
}

size_t rx_machine_memory(const RxMachine *m)
{
    return (size_t)(m->frames_end - m->frames) * sizeof(RxFrame) +
           rx_trail_offset(m, m->trail_end) + m->failed_rounds.capacity;
}

/* Enlarges one stack to hold `*count` items, and more if the budget allows. */
static void *enlarge(RxMachine *m, void *items, size_t capacity, size_t *count, size_t size)
{
    size_t others = rx_machine_memory(m) - capacity * size;
    size_t most = RX_MIN(m->max_memory - RX_MIN(others, m->max_memory), UINT32_MAX) / size;
    if (*count > most) {
        rx_machine_fail(m, RX_MEMORY_LIMIT);
        return NULL;
    }
    /* Taking only half of what is left leaves some for the other stack. */
    *count = RX_MAX(*count + RX_MIN(capacity, (most - *count) / 2), 1);
    void *larger = realloc(items, *count * size);
    if (!larger)
        rx_machine_fail(m, RX_NO_MEMORY);
    return larger;
}

static bool reserve_frames(RxMachine *m, size_t more)
{
    size_t height = rx_height(m);
    size_t floor = (size_t)(m->floor - m->frames);
    size_t count = height + more;
    uint32_t peak = rx_peak(m);
    RxFrame *frames =
        enlarge(m, m->frames, (size_t)(m->frames_end - m->frames), &count, sizeof *frames);
    if (!frames)
        return false;
    m->frames = frames;
    m->top = frames + height;
    m->floor = frames + floor;
    m->frames_end = frames + count;
    rx_set_peak(m, peak);
    return true;
}

static bool reserve_trail(RxMachine *m, size_t more)
{
    size_t height = (size_t)(m->trail_top - m->trail);
    size_t count = height + more;
    RxUndo *trail = enlarge(m, m->trail, (size_t)(m->trail_end - m->trail), &count, sizeof *trail);
    if (!trail)
        return false;
    m->trail = trail;
    m->trail_top = trail + height;
    m->trail_end = trail + count;
    return true;
}

bool rx_machine_enlarge(RxMachine *m, size_t frames, size_t undos)
{
    return (frames <= (size_t)(m->frames_end - m->top) || reserve_frames(m, frames)) &&
           (undos <= (size_t)(m->trail_end - m->trail_top) || reserve_trail(m, undos));
}

void rx_push_frame(RxMachine *m, const RxInst *inst, uint32_t pos, uint32_t note)
{
    /* Every rare instruction that pushes a choice also makes a step, which is the origin. */
    uint64_t origin = m->horizon - (uint64_t)m->fuel + 1;
    *m->top++ = (RxFrame){inst->pc, pos, {note}, rx_trail_offset(m, m->trail_top), origin};
    m->room = RX_MAX(m->room, m->top);
}

void rx_write_cell(RxMachine *m, uint32_t cell, RxSpan value)
{
    *m->trail_top++ = (RxUndo){cell, m->cells[cell]};
    m->cells[cell] = value;
}

bool rx_is_choice(const RxMachine *m, const RxFrame *frame)
{
    const RxProgram *program = m->program;
    RxOp op = program->code[frame->pc].op;
    if (op != RX_OP_VERB)
        return rx_op_info(op)->kinds[1] == 1U << RX_STEP_BACKTRACK;
    return rx_verb_cuts(program->notes[frame->pc].node);
}

uint32_t rx_cut_above(RxMachine *m, uint32_t index)
{
    uint32_t count = rx_height(m) - index - 1;
    if (m->program->features.verbs || m->program->features.rewinds)
        for (const RxFrame *frame = m->frames + index + 1; frame < m->top; frame++)
            count -= !rx_is_choice(m, frame);
    m->top = m->frames + index + 1;
    rx_lower_floor(m, m->top - 1);
    if (m->marker_height > index)
        rx_forward_cut(m, index);
    return count;
}

void rx_undo_to(RxMachine *m, RxFrame *frame)
{
    rx_lower_floor(m, frame);
    for (const RxUndo *kept = rx_trail_at(m, frame->trail); m->trail_top > kept;) {
        m->trail_top--;
        m->cells[m->trail_top->cell] = m->trail_top->old;
    }
}

RxEvent *rx_report(RxMachine *m, const RxInst *inst, RxStepKind kind, RxStepDetail detail,
                   uint32_t pos)
{
    m->stepped = true;
    m->state.event = (RxEvent){.site = rx_site(inst->pc, false),
                               .kind = kind,
                               .detail = detail,
                               .pos = pos,
                               .end = m->state.pos};
    return &m->state.event;
}
