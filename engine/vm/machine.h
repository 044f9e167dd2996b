/* The backtracking machine. Its whole state is `state`, the cells, the failed rounds and two
 * stacks: the frames, which are the choice points, and the trail, which logs how to undo each write
 * to a cell. A cut drops frames and leaves the trail alone. The machine can stop after any step,
 * and go on from a copy. */
#ifndef RX_VM_MACHINE_H
#define RX_VM_MACHINE_H

#include "engine/base/text.h"
#include "engine/compile/program.h"

typedef struct {
    uint32_t pc; /* its opcode says what resuming means, and which note it has */
    uint32_t pos;
    union {
        uint32_t note;   /* whichever of these it is */
        uint32_t lowest; /* the position down to which it can give back */
        uint32_t start;
        uint32_t taken, allowance;    /* how many it has, and how many more it may have or try */
        uint32_t outer_barrier, call; /* RX_CELL_BARRIER and RX_CELL_CALL when it was pushed */
    };
    uint32_t trail; /* the trail's height, in bytes */
    uint64_t origin;
} RxFrame;

typedef struct {
    uint32_t cell;
    RxSpan old;
} RxUndo;

/* What rx_describe_step needs to know about the last step, beside the state after it. */
typedef struct {
    uint32_t site;
    RxStepKind kind;
    RxStepDetail detail;
    uint32_t pos, end;
    uint32_t read;  /* bytes looked at, beyond the one that any try counts for */
    uint32_t count; /* as in RxStep; for a run its frame's note; for a return the call's pc */
    uint32_t from;  /* where the text of a return or of an assertion's body started */
    uint64_t origin;
} RxEvent;

/* What the machine does next. */
typedef enum {
    RX_FLOW_ON,   /* run the instruction at pc */
    RX_FLOW_BACK, /* resume the newest frame */
    RX_FLOW_MATCHED,
    RX_FLOW_ENDED, /* see `status` */
    RX_FLOW_RARE,  /* within a run only: leave the instruction to rx_run_rare */
    RX_FLOW_GROW,  /* within a run only: enlarge the stacks and try the instruction again */
    RX_FLOW_PAUSE, /* within a run only: `state.flow` has what comes next */
} RxFlow;

typedef struct {
    RxFlow flow;
    uint32_t pc, pos;
    uint64_t steps; /* stays just above RX_MAX_STEP once it gets there */
    uint32_t search_start, last_start, attempt;
    uint32_t last_end;   /* where \G holds: at the search's start, unless that has stepped on */
    uint32_t next_start; /* the next attempt starts no earlier */
    uint32_t reach;      /* the furthest failure in this attempt; kept in RX_MODE_TRACK only */
    uint32_t match_index;
    uint32_t last_mark; /* the pc of the last named verb passed in this search, or RX_UNSET */
    bool retrying;      /* the search starts at an empty match, which must not be found again */
    RxEvent event;
} RxState;

typedef enum {
    RX_MODE_PLAIN, /* no steps; `fuel` is a rough measure of work */
    RX_MODE_COUNT, /* counts steps, and can stop after any */
    RX_MODE_TRACK, /* also fast-forwards, and stops at watched steps */
} RxRunMode;

/* One step, or one use of a remembered branch, in fast-forward's log. */
typedef struct {
    uint32_t site; /* or RX_LOG_BRANCH, with the branch's number in `pos` */
    uint32_t pos, read;
} RxLogEntry;

typedef struct {
    const uint16_t *kinds; /* by site */
    RxSpan positions;
} RxWatch;

static inline bool rx_is_watched(const RxWatch *watch, RxEvent event)
{
    if (!watch || !(watch->kinds[event.site] >> event.kind & 1))
        return false;
    uint32_t end = event.kind == RX_STEP_MATCH ? event.end : event.pos;
    return RX_MIN(event.pos, end) < watch->positions.end &&
           RX_MAX(end, event.pos + 1) > watch->positions.start;
}

/* Where work is only estimated, scanning this many bytes counts as a step. */
#define RX_BYTES_FOR_A_STEP 16

typedef struct {
    RxSpan whole;    /* a stretch that is all the run's characters */
    RxSpan tried;    /* for `once`: the last start, and how far it could go from there */
    uint32_t search; /* `tried` counts if this is 1 + the state's match_index */
} RxRunMemory;

typedef struct RxMachine {
    const RxProgram *program;
    RxText subject;
    bool utf, units, all, anchored;
    bool skips_lf; /* no attempt starts between CR and LF */

    RxState state;
    RxSpan *cells;
    RxFrame *frames, *top, *frames_end; /* frame 0 stays, and stands for the next attempt */
    RxUndo *trail, *trail_top, *trail_end;
    RX_ARRAY(uint8_t) failed_rounds; /* a bit for each position of this search and each loop */
    size_t max_memory;               /* for those three */
    RxStatus status;
    RxError error;

    /* Below these, the stacks are as they were at the last checkpoint. */
    RxFrame *floor;
    uint32_t trail_floor;

    /* A run stops at `stop_step` or `stop_work`. While it runs, the steps are horizon - fuel. */
    int64_t fuel, granted;
    uint64_t horizon, executed, stop_step, stop_work;
    bool stops_at_callouts;
    bool stepped; /* a rare instruction has put a step in `state.event` */

    /* Counts of what was really executed. */
    uint64_t *hits;  /* by site */
    uint64_t *tries; /* by slice of the subject; they follow the hits in one array */
    uint32_t slice_shift, slice_count;
    uint64_t read, longest_attempt;
    uint32_t peak;
    RxFrame *room; /* a push at or above this needs a look at `peak` and at the stack's size */

    /* Remembered only to save time. */
    RxRunMemory *runs;
    uint32_t required_until; /* before this, the required byte is still to come */
    uint32_t easy_until;     /* before this, a start needs nothing but the opening window */
    RxSpan starts;           /* those that the nearest inner window allows */
    bool near_end;           /* the starts too far from the subject's end have been passed */

    /* RX_MODE_PLAIN: while there is room here, a match is put aside and the search goes on. */
    RxSpan *found;
    uint32_t found_count, found_room; /* in spans */

    /* RX_MODE_TRACK */
    struct RxForward *forward;
    RxLogEntry *log;          /* where the next entry goes; NULL when nothing is logged */
    uint32_t marker_height;   /* resuming a frame below this ends a branch being measured */
    uint32_t effects;         /* counts what a failed branch leaves behind, such as a mark */
    uint32_t recalls;         /* counts the reads of a capture's text and the returns from calls */
    RxFlow after_skip;        /* back, or on to the cut that the skipped branch reached */
    uint32_t skipped_choices; /* which that cut would have found on the stack */
    const RxWatch *watch;

    RxSightings openings, inners;
} RxMachine;

/* Checks the subject and the offset, which takes time in proportion to the subject. */
RxStatus rx_check_subject(const RxTree *tree, RxText subject, size_t offset, RxError *error);
/* False when memory runs out; the machine can still be freed. */
bool rx_machine_init(RxMachine *m, const RxProgram *program, RxText subject,
                     const RxSearch *search);
void rx_machine_free(RxMachine *m);
/* For a machine that has ended; its counts stay. */
void rx_machine_free_stacks(RxMachine *m);

/* Runs until it matches or ends, until the step numbered `stop_step`, or for `work` steps. */
void rx_machine_run(RxMachine *m, RxRunMode mode, uint64_t stop_step, uint64_t work);
/* Brings `state.steps` and `executed` up to date in the middle of a run, and renews the fuel. */
void rx_machine_settle(RxMachine *m);
void rx_machine_refuel(RxMachine *m);

/* Ends the search with an error. */
RxFlow rx_machine_fail(RxMachine *m, RxStatus status);
/* Makes room for this many more entries. On failure it ends the search. */
bool rx_machine_enlarge(RxMachine *m, size_t frames, size_t undos);

static inline bool rx_machine_reserve(RxMachine *m, size_t frames, size_t undos)
{
    return (frames <= (size_t)(m->frames_end - m->top) &&
            undos <= (size_t)(m->trail_end - m->trail_top)) ||
           rx_machine_enlarge(m, frames, undos);
}
size_t rx_machine_memory(const RxMachine *m);

static inline uint32_t rx_height(const RxMachine *m)
{
    return (uint32_t)(m->top - m->frames);
}

static inline uint32_t rx_trail_offset(const RxMachine *m, const RxUndo *entry)
{
    return (uint32_t)((const char *)entry - (const char *)m->trail);
}

static inline RxUndo *rx_trail_at(const RxMachine *m, uint32_t offset)
{
    return (RxUndo *)((char *)m->trail + offset);
}

static inline uint32_t rx_peak(const RxMachine *m)
{
    return RX_MAX(m->peak, (uint32_t)(m->room - m->frames));
}

static inline void rx_set_peak(RxMachine *m, uint32_t peak)
{
    m->peak = peak;
    m->room = m->frames + RX_MIN(peak, (size_t)(m->frames_end - m->frames));
}

static inline void rx_lower_floor(RxMachine *m, RxFrame *frame)
{
    if (frame < m->floor) {
        m->floor = frame;
        m->trail_floor = RX_MIN(m->trail_floor, frame->trail);
    }
}

/* The subject as the pattern sees it now; a scan shortens it. */
static inline RxText rx_visible(const RxMachine *m)
{
    return (RxText){m->subject.data, m->cells[RX_CELL_END].start};
}

/* Whether `pos`, which is before the end, is no place for the machine to stand. */
static inline bool rx_is_inside_character(const RxMachine *m, uint32_t pos)
{
    return rx_utf8_is_continuation((uint8_t)m->subject.data[pos]) && m->utf &&
           !(m->units && rx_is_between_halves(m->subject, pos));
}

/* The start of the character that ends at `pos`, which is above 0. */
static inline uint32_t rx_start_before(const RxMachine *m, uint32_t pos)
{
    if (!m->utf)
        return pos - 1;
    return m->units ? rx_unit_before(m->subject, pos) : rx_utf8_before(m->subject, pos);
}

/* For rare instructions, which reserve room first. */
void rx_push_frame(RxMachine *m, const RxInst *inst, uint32_t pos, uint32_t note);
void rx_write_cell(RxMachine *m, uint32_t cell, RxSpan value);
/* Backtracking does not undo this. */
void rx_unset_captures(RxMachine *m);
/* Drops the frames above `index`, and returns how many choices they held. */
uint32_t rx_cut_above(RxMachine *m, uint32_t index);
/* Restores the cells to what they were when the frame was pushed. */
void rx_undo_to(RxMachine *m, RxFrame *frame);
/* Makes a step of an instruction, from where the run or resumption started to `state.pos`. The
 * caller may add to the event. */
RxEvent *rx_report(RxMachine *m, const RxInst *inst, RxStepKind kind, RxStepDetail detail,
                   uint32_t pos);
/* Whether resuming the frame makes a step. */
bool rx_is_choice(const RxMachine *m, const RxFrame *frame);

#endif
