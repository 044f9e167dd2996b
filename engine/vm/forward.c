#include "engine/vm/forward.h"

#include <stdlib.h>

#include "engine/base/text.h"
#include "engine/vm/marker.h"

enum {
    LONGEST_LOG = 1 << 16, /* a marker's log is then folded into a branch without a key */
    USUAL_TALLIES = 6,
};

/* A marker that will be cut is wasted, so for a while it leaves its turn to other instructions. */
static bool should_measure(const RxMachine *m, RxKey key)
{
    const RxForward *forward = m->forward;
    return rx_forward_is_due(m) && (!(forward->lately_cut & rx_bit_of(key)) ||
                                    rx_log_count(m) >= forward->due + forward->threshold);
}

static bool is_among(const RxUndo *writes, size_t count, uint32_t cell)
{
    for (size_t i = 0; i < count; i++)
        if (writes[i].cell == cell)
            return true;
    return false;
}

/* A group that was open when the branch started takes one end from the present state. */
static void capture_again(RxMachine *m, const RxBranch *branch)
{
    if (branch->write_count == 0 || !rx_machine_reserve(m, 0, branch->write_count))
        return;
    const RxUndo *writes = m->forward->memo->writes.items + branch->first_write;
    for (const RxUndo *write = writes; write < writes + branch->write_count; write++) {
        RxSpan value = write->old;
        uint32_t opening = rx_opening_cell(rx_group_of_cell(write->cell));
        if (value.start != RX_UNSET && !is_among(writes, branch->write_count, opening))
            *(m->program->notes[m->state.pc].leftwards ? &value.end : &value.start) =
                m->cells[opening].start;
        rx_write_cell(m, write->cell, value);
    }
}

static void land(RxMachine *m, const RxBranch *branch)
{
    m->after_skip = branch->cut ? RX_FLOW_ON : RX_FLOW_BACK;
    if (!branch->cut)
        return;
    capture_again(m, branch);
    m->state.pc = branch->cut;
    m->state.pos = branch->landing;
    m->skipped_choices = branch->choices;
}

/* Skips the branch that starts here, or starts to measure it. */
static bool visit(RxMachine *m, RxKey key, uint32_t height)
{
    RxMemo *memo = m->forward->memo;
    bool measure = should_measure(m, key);
    if (!measure && !rx_memo_may_know(memo, key.pos))
        return false;
    RxKeys keys = rx_keys_at(m, key.site, key.pos, measure);
    uint32_t branch = rx_find_branch(m, keys);
    if (branch && rx_may_skip(m, branch, 0)) {
        rx_skip_branch(m, branch, 0, height);
        land(m, rx_branch(memo, branch));
        return true;
    }
    if (measure)
        rx_open_marker(m, keys, height, RX_MARKS_BRANCH);
    return false;
}

bool rx_forward_enter(RxMachine *m, const RxInst *inst)
{
    RxKey key = {rx_site(inst->pc, false), m->state.pos, 0};
    return visit(m, key, rx_height(m));
}

/* Where a run has ended, its marker has measured nothing whole. */
static uint32_t end_marker(RxMachine *m)
{
    if (rx_top_marker(m->forward)->kind == RX_MARKS_BRANCH)
        return rx_close_marker(m);
    rx_drop_marker(m, m->forward);
    return 0;
}

bool rx_forward_resume(RxMachine *m, const RxInst *inst)
{
    RxFrame *frame = m->top - 1;
    uint32_t index = rx_height(m) - 1;
    while (m->marker_height > index)
        end_marker(m);
    if (rx_moves_in_blocks(inst))
        rx_follow_blocks(m, inst, frame);
    if (inst->max != RX_UNBOUNDED)
        return false;
    if (inst->op == RX_OP_RUN)
        rx_follow_chain(m, inst, frame);
    if (inst->op != RX_OP_RUN_LAZY ||
        !visit(m, (RxKey){rx_site(inst->pc, true), frame->pos, 0}, index))
        return false;
    m->top--;
    return true;
}

void rx_forward_cut(RxMachine *m, uint32_t index)
{
    while (m->marker_height > index) {
        m->forward->lately_cut |= rx_bit_of(rx_top_marker(m->forward)->key);
        rx_drop_marker(m, m->forward);
    }
}

/* Adds to the memo's writes from `first` on the cells of captures that the trail has in `part`. */
static void list_writes(RxMachine *m, size_t first, RxSpan part)
{
    RxMemo *memo = m->forward->memo;
    for (const RxUndo *undo = rx_trail_at(m, part.start); undo < rx_trail_at(m, part.end); undo++)
        if (undo->cell >= RX_CELL_GROUPS && undo->cell < m->program->first_variable &&
            (memo->writes.count == first ||
             !is_among(memo->writes.items + first, memo->writes.count - first, undo->cell)) &&
            !RX_PUSH(&memo->writes, (RxUndo){undo->cell, m->cells[undo->cell]}))
            rx_lack_memory(m);
}

/* The branches end in one state, and each wrote what the one inside it did, so they share a list.
 */
void rx_forward_succeed(RxMachine *m, const RxInst *cut, uint32_t index)
{
    RxMemo *memo = m->forward->memo;
    size_t first_write = memo->writes.count;
    size_t kept_writes = first_write;
    for (uint32_t listed = rx_trail_offset(m, m->trail_top); m->marker_height > index;) {
        uint32_t choices = rx_height(m) + m->skipped_choices - m->marker_height;
        uint32_t trail = rx_top_marker(m->forward)->trail;
        list_writes(m, first_write, (RxSpan){trail, listed});
        listed = trail;
        uint32_t number = end_marker(m);
        if (!number)
            continue;
        kept_writes = memo->writes.count;
        RxBranch *branch = rx_branch(memo, number);
        branch->cut = cut->pc;
        branch->landing = m->state.pos;
        branch->choices = choices;
        branch->first_write = (uint32_t)first_write;
        branch->write_count = (uint32_t)(kept_writes - first_write);
    }
    memo->writes.count = kept_writes;
}

void rx_forward_run(RxMachine *m, RxForward *forward, uint64_t stop_step, uint64_t work)
{
    m->forward = forward;
    if (forward->recording) {
        RxMarker *marker = rx_top_marker(forward);
        if (!marker)
            forward->log.count = RX_MIN(forward->log.count, forward->due);
        if (!RX_RESERVE(&forward->log, forward->log.count + (size_t)work + 1)) {
            rx_lack_memory(m);
            return;
        }
        m->log = forward->log.items + forward->log.count;
        m->fuel = 0;
        if (marker && forward->log.count - marker->log_start > LONGEST_LOG)
            marker->heavy = rx_fold_log(m) != 0;
        rx_note_marker(m, forward);
    }
    rx_machine_run(m, RX_MODE_TRACK, stop_step, work);
    if (m->log)
        forward->log.count = rx_log_count(m);
    m->log = NULL;
}

void rx_forward_drop(RxMachine *m, RxForward *forward)
{
    while (forward->markers.count > 0)
        rx_drop_marker(m, forward);
    free(forward->log.items);
    free(forward->markers.items);
    memset(&forward->log, 0, sizeof forward->log);
    memset(&forward->markers, 0, sizeof forward->markers);
}

uint32_t rx_forward_peak(const RxMachine *m, const RxForward *forward)
{
    uint32_t peak = rx_peak(m);
    for (size_t i = 0; i < forward->markers.count; i++)
        peak = RX_MAX(peak, forward->markers.items[i].outer_peak);
    return peak;
}

size_t rx_forward_memory(const RxForward *forward)
{
    /* Open branches tend to end all at once, so their room is set aside. */
    const size_t promised =
        sizeof(RxBranch) + USUAL_TALLIES * sizeof(RxTally) + 3 * sizeof(RxMemoSlot);
    return rx_memo_memory(forward->memo) + forward->markers.count * promised +
           forward->markers.capacity * sizeof(RxMarker) +
           forward->log.capacity * sizeof(RxLogEntry);
}

void rx_forward_free(RxForward *forward)
{
    free(forward->markers.items);
    free(forward->log.items);
    free(forward->words.items);
    free(forward->records.items);
}
