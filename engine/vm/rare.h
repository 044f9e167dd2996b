/* The instructions that the inner loop does not run itself.
 *
 * An rx_run_ function finds `state.pc` at its instruction's target, and changes it to go elsewhere.
 * An rx_resume_ function gets its frame, already popped, and finds `state.pos` at the frame's. */
#ifndef RX_VM_RARE_H
#define RX_VM_RARE_H

#include "engine/vm/machine.h"

RxFlow rx_run_rare(RxMachine *m, const RxInst *inst);
RxFlow rx_resume_rare(RxMachine *m, const RxInst *inst);
/* The capture of the first of the groups that is set, or NULL. */
const RxSpan *rx_first_set(const RxMachine *m, RxGroupList groups);

/* text.c */
/* Reads the character at `*pos`, which is before the end, and moves past it. */
uint32_t rx_read_character(const RxMachine *m, uint32_t *pos);
/* The same for the character before `*pos`, which is above 0. */
uint32_t rx_read_character_before(const RxMachine *m, uint32_t *pos);
bool rx_is_in_set(const RxMachine *m, const RxInst *inst, uint32_t code);
/* The length of the newline at `pos`, as a dot or an anchor sees it; or 0. */
uint32_t rx_newline_for(const RxMachine *m, const RxNode *node, uint32_t pos);
bool rx_anchor_holds(const RxMachine *m, const RxInst *inst, uint32_t pos);
bool rx_boundary_holds(const RxMachine *m, const RxInst *inst, uint32_t pos);
/* Where the character at `pos` ends if it is in the instruction's wide set, else `pos`. */
uint32_t rx_take_wide(const RxMachine *m, const RxInst *inst, uint32_t pos);
/* How many characters of the set, of a byte each, stand in a row from `pos`; `most` at most. */
uint32_t rx_plain_length(const RxMachine *m, const RxInst *inst, uint32_t pos, uint32_t most);
/* Where the run that has got as far as `pos` ends. */
uint32_t rx_finish_run(RxMachine *m, const RxInst *inst, uint32_t pos);
/* The same if it may take `more` characters at most. */
uint32_t rx_finish_bounded_run(const RxMachine *m, const RxInst *inst, uint32_t pos, uint32_t more);

/* stretch.c */
RxFlow rx_run_stretch(RxMachine *m, const RxInst *inst);
RxFlow rx_resume_stretch(RxMachine *m, const RxInst *inst, RxFrame frame);

/* rounds.c */
RxFlow rx_run_clear(RxMachine *m, const RxInst *inst);
RxFlow rx_run_loop_once(RxMachine *m, const RxInst *inst);
RxFlow rx_resume_loop_once(RxMachine *m, const RxInst *inst, RxFrame frame);

/* folding.c */
RxFlow rx_run_fold(RxMachine *m, const RxInst *inst);

/* leaks.c */
RxFlow rx_run_save(RxMachine *m, const RxInst *inst);
RxFlow rx_run_pin(RxMachine *m, const RxInst *inst);
RxFlow rx_run_close_for_good(RxMachine *m, const RxInst *inst);

/* calls.c; a call's record lies on the trail, in entries for RX_CELL_SCRATCH. */
typedef struct {
    uint32_t pc, outer; /* the CALL, and RX_CELL_CALL before it */
    uint32_t pos, barrier;
    uint32_t depth, group_depth; /* of calls; and what to add to an instruction's own depth */
    uint32_t context;            /* fast-forward's number for the record, once it has one */
    uint32_t reach;              /* the state's, when it was made */
} RxCall;

RxCall rx_call_at(const RxMachine *m, uint32_t record);
void rx_call_set_context(RxMachine *m, uint32_t record, uint32_t context);
/* What a cell from RX_CELL_BARRIER on held when the call was made. */
RxSpan rx_call_saved(const RxMachine *m, uint32_t record, uint32_t cell);
RxFlow rx_run_call(RxMachine *m, const RxInst *inst);
RxFlow rx_run_return(RxMachine *m, const RxInst *inst);
RxFlow rx_run_accept_now(RxMachine *m, const RxInst *inst);

/* verbs.c */
bool rx_verb_cuts(const RxNode *verb);
RxFlow rx_run_verb(RxMachine *m, const RxInst *inst);
RxFlow rx_resume_verb(RxMachine *m, const RxInst *inst, RxFrame frame);
RxFlow rx_run_code(RxMachine *m, const RxInst *inst);
int64_t rx_variable_value(const RxMachine *m, uint32_t slot);

/* search.c */
RxFlow rx_begin_search(RxMachine *m, uint32_t start, bool retrying);
RxFlow rx_search_after_match(RxMachine *m);
RxFlow rx_run_accept(RxMachine *m, const RxInst *inst);
RxFlow rx_run_give_up(RxMachine *m, const RxInst *inst);
/* Whether a match from `start` to `start` would be refused. */
bool rx_refuses_empty(const RxMachine *m, uint32_t start);

/* starts.c */
/* The first newline from `pos` on; an empty span at the end if there is none. */
RxSpan rx_find_newline(const RxMachine *m, uint32_t pos);
/* Takes all the shortcuts at once; RX_UNSET if they end the search. */
uint32_t rx_next_start(RxMachine *m, uint32_t pos);
RxFlow rx_run_seek(RxMachine *m, const RxInst *inst);

/* idle.c; each counts at most `most_steps` idle steps, and returns at how many places those were.
 */
/* The attempts from `pos` on, but for the last start. */
uint32_t rx_pass_idle_attempts(RxMachine *m, uint32_t pos, uint64_t most_steps);
/* The next resumptions of the run whose frame is on top, but for its last. */
uint32_t rx_pass_idle_resumptions(RxMachine *m, RxFrame *frame, uint64_t most_steps);

static inline bool rx_is_anchored(const RxMachine *m)
{
    return m->program->shortcuts.anchored || m->anchored ||
           (m->state.retrying && RX_HAS(&m->program->tree->flavor, RETRY_IS_ANCHORED));
}

/* As rx_report, for a frame being resumed. */
static inline RxEvent *rx_report_resumed(RxMachine *m, const RxInst *inst, RxStepKind kind,
                                         RxStepDetail detail, RxFrame frame)
{
    RxEvent *event = rx_report(m, inst, kind, detail, frame.pos);
    event->site = rx_site(inst->pc, true);
    event->origin = frame.origin;
    return event;
}

/* Puts a resumed frame back, at the position that it has moved to. */
static inline void rx_keep_frame(RxMachine *m, RxFrame frame, uint32_t note)
{
    *m->top++ = (RxFrame){frame.pc, m->state.pos, {note}, frame.trail, frame.origin};
}

static inline const RxNode *rx_node_of(const RxMachine *m, const RxInst *inst)
{
    return m->program->notes[inst->pc].node;
}

static inline RxFlow rx_go_to(RxMachine *m, uint32_t pc)
{
    if (pc == RX_NOWHERE)
        return RX_FLOW_BACK;
    m->state.pc = pc;
    return RX_FLOW_ON;
}

/* Pushes a frame that a cut can find through RX_CELL_BARRIER. It needs one frame and one undo. */
static inline void rx_push_barrier(RxMachine *m, const RxInst *inst)
{
    rx_push_frame(m, inst, m->state.pos, m->cells[RX_CELL_BARRIER].start);
    rx_write_cell(m, RX_CELL_BARRIER, (RxSpan){rx_height(m) - 1, 0});
}

#endif
