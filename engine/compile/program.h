/* Bytecode: what the compiler makes and the machine runs. */
#ifndef RX_COMPILE_PROGRAM_H
#define RX_COMPILE_PROGRAM_H

#include "engine/compile/byte_class.h"
#include "engine/tree/newline.h"

typedef enum {
#define OP(constant, name, kinds, resumed_kinds, meaning) RX_OP_##constant,
#include "engine/compile/opcodes.def"
#undef OP
} RxOp;

typedef struct {
    const char *name;
    uint32_t kinds[2]; /* a bit for each kind of step: when run, and when resumed */
    const char *meaning;
} RxOpInfo;

extern const RxOpInfo rx_ops[];

static inline const RxOpInfo *rx_op_info(RxOp op)
{
    return &rx_ops[op];
}

/* A jump that backtracks instead. */
#define RX_NOWHERE UINT32_MAX

/* The machine's registers are cells of two words, written so that backtracking restores them. */
enum {
    RX_CELL_SCRATCH, /* never read: the target of trail entries that only hold data */
    RX_CELL_CALL,    /* start: 1 + the trail index of the current call's record, or 0 */
    RX_CELL_MARK,    /* start: the pc of the verb that named the current mark */
    RX_CELL_START,   /* start: where the reported match starts */
    /* A call restores the cells from here on when it returns, but for variables. */
    RX_CELL_BARRIER, /* start: the stack index of the innermost barrier, or 0 */
    RX_CELL_END,     /* start: where the subject ends; end: 1 while a capture is being scanned */
    RX_CELL_GROUPS,  /* two for each capture group; then the variables; then loops and the like */
};

static inline uint32_t rx_capture_cell(uint32_t group)
{
    return RX_CELL_GROUPS + 2 * (group - 1);
}

static inline uint32_t rx_group_of_cell(uint32_t cell)
{
    return (cell - RX_CELL_GROUPS) / 2 + 1;
}

/* start: where the group last opened */
static inline uint32_t rx_opening_cell(uint32_t group)
{
    return rx_capture_cell(group) + 1;
}

/* opcodes.def says which operands each opcode has; those that never meet share their room. */
typedef struct {
    uint8_t op;
    union {
        uint8_t cases[2];
        uint8_t passing_pairs; /* a bit for each, numbered 2 * (in the set before) + (after) */
        struct {
            uint8_t anchor; /* an RxAnchorKind */
            bool decisive;  /* it holds wherever the byte beside it is in `bytes` */
        };
        struct {
            bool leads; /* a failed attempt rules out all starts inside this run */
            bool once;  /* a second start inside the same stretch cannot succeed */
            bool idles; /* it has an RxIdle */
        };
        uint8_t pinned; /* RX_PIN_ bits */
        bool refuses_empty, undoes_captures, atomic, nearest_first;
        bool skippable; /* all that outlasts the cut is a few captures */
        bool if_passed; /* only when the capture ends before the position */
    };
    uint32_t pc;
    uint32_t target, other; /* where to go first, and where when that fails */
    uint32_t min, max;      /* of rounds or characters */
    uint32_t group;
    union {
        uint32_t cell;
        uint32_t run;  /* its place among the machine's remembered runs */
        uint32_t loop; /* its place among the loops that remember failed rounds */
        uint32_t length, body_depth, barriers_left, look_end;
        uint32_t branch_end; /* a pc; 0 unless (*THEN) goes on from this alternative */
    };
    union {
        const RxByteClass *bytes;
        const RxLooseByte *string;
        uint32_t last_cell;
        uint32_t checked_from; /* the first round that may not be empty, or RX_UNBOUNDED */
    };
    const RxSet *wide; /* the set to ask about characters of several bytes; NULL if none matches */
    /* The bytes that can start what comes next, or NULL. Only the fastest program has guards. */
    const RxByteClass *guard;
    union {
        const RxByteClass *other_guard;
        const RxByteClass *passed; /* what a lazy run takes without a look at what comes next */
    };
} RxInst;

/* A cell that an open construct will read again, and so a part of the state that matters. */
typedef struct RxLiveCell {
    enum {
        RX_LIVE_WHOLE,
        RX_LIVE_OPENING, /* of a capture, which only a later reference to it reads */
        RX_LIVE_COUNT,   /* a loop's count, up to `most` */
        RX_LIVE_ENTRY,   /* whether a loop's round is still empty */
    } part;
    uint32_t cell, most;
    const struct RxLiveCell *outer;
} RxLiveCell;

/* A cell that any part of the pattern may read, such as a capture with a back reference. */
typedef struct {
    uint32_t cell;
    enum {
        RX_READS_TEXT,
        RX_READS_WHETHER_SET,
        RX_READS_SPAN,
    } part;
    RxSpan dead; /* instructions after which it is always written before it is read */
} RxSharedCell;

/* Where an instruction came from. A large pattern has very many, so it is kept small. */
typedef struct {
    RxSpan span;
    const RxNode *node;
    const RxLiveCell *live;
    uint32_t again; /* the AGAIN of the loop round this group, or 0 */
    uint16_t depth;
    uint8_t resumed_detail; /* an RxStepDetail */
    bool auto_possessive : 1, leftwards : 1;
} RxNote;

/* What the real engine works out before it matches. */
typedef struct {
    bool anchored;         /* by ^, \A or \G; this one is never turned off */
    bool dotstar_anchored; /* by a leading .* that matches everything */
    bool line_start;
    uint32_t min_length;
    const RxByteClass *required; /* one byte, in its cases */
    uint8_t required_byte;
    bool required_later; /* it cannot be the first byte of the match */
    RxWindow prefix;
} RxShortcuts;

/* The text between the start of a match and some later place in it. */
typedef struct {
    const RxByteClass *bytes; /* all that it can hold; NULL if there is no such place */
    uint32_t least, most;     /* of bytes */
} RxLeadIn;

/* What the fastest program scans for before it makes an attempt. */
typedef struct {
    RxWindow opening; /* the first bytes of a match; length 0 if nothing is known */
    uint32_t behind;  /* 1 if that starts with the byte before the match */
    RxWindow inner;   /* rarer bytes that every match holds, or looks ahead at; or length 0 */
    RxLeadIn to_inner;
    RxLeadIn to_end; /* to an anchor for the subject's end, or for its last newline */
} RxScan;

/* An attempt, or a resumption of a run, that fails without taking a character makes the same steps
 * at most places. */
typedef struct {
    const RxByteClass *passed; /* it does between two of these bytes; NULL if that is unknown */
    const uint32_t *sites;     /* of its steps */
    uint32_t steps, tries;
    uint32_t peak;     /* how far the stack rises */
    bool looks_behind; /* else it does before any of them */
} RxIdle;

/* What is true of the pattern as a whole. */
typedef struct {
    bool calls, keeps, uses_search_start, callouts, code;
    bool verbs;         /* any but a plain (*FAIL) */
    bool accepts;       /* (*ACCEPT) */
    bool then;          /* (*THEN) */
    bool prunes;        /* (*PRUNE) or (*SKIP) */
    bool skips_to_mark; /* (*SKIP:name) */
    bool splits;        /* \C can leave the position inside a character */
    bool start_matters; /* the result depends on which starts are tried */
    bool leaks;         /* the flavor lets a failed path leave a capture, a mark or \K behind */
    bool retries_calls; /* a group may call itself in the same place, depending on what was tried */
    bool folds;         /* a character may match several */
    bool rewinds;       /* the position can move back without a cut */
    bool units;         /* a character is a UTF-16 code unit */
    bool halves;        /* the position can be between the two units of a pair */
} RxFeatures;

typedef enum {
    RX_AS_WRITTEN,
    RX_OPTIMIZED, /* with the real engine's shortcuts */
    RX_FASTEST,   /* with every shortcut we have; its steps mean nothing */
} RxLevel;

typedef struct {
    const RxTree *tree;
    RxLevel level;
    RxArena arena;
    _Atomic uint32_t users; /* of a large one; see pattern.h */
    RxInst *code;
    RxNote *notes;
    uint32_t length, listed_length;
    uint32_t seek, attempt, give_up; /* the pcs of the search */
    uint32_t cell_count, first_variable, run_count, remembering_loops;
    RxFeatures features;
    RxShortcuts shortcuts; /* those in force */
    RxScan scan;
    RxIdle idle_attempt;
    const RxIdle *idle_runs; /* by `run`, for those with `idles` */
    bool seeks, scans;       /* some shortcuts are in force; `scan` stands for them */
    const RxByteClass *newline_starts;
    const RxSharedCell *shared;
    uint32_t shared_count;
} RxProgram;

/* Whether the search, looking for a start, takes CR LF as one character. */
static inline bool rx_steps_over_crlf(const RxTree *tree)
{
    return rx_newline_pairs(tree->newline) && tree->newline != RX_NEWLINE_UNICODE;
}

/* Steps are counted by site: an instruction, either run or resumed. */
static inline uint32_t rx_site(uint32_t pc, bool resumed)
{
    return 2 * pc + resumed;
}

static inline RxSpan rx_site_span(const RxProgram *program, uint32_t site)
{
    /* An assertion whose body fails is left at the bracket that its LOOK_END has. */
    const RxInst *inst = &program->code[site / 2];
    return program->notes[site % 2 && inst->op == RX_OP_LOOK ? inst->look_end : site / 2].span;
}

/* A resumed alternative belongs to the branch that it goes on with. */
static inline const RxNode *rx_site_node(const RxProgram *program, uint32_t site)
{
    const RxNode *node = program->notes[site / 2].node;
    return site % 2 && program->code[site / 2].op == RX_OP_ALTERNATIVE ? node->next : node;
}

static inline uint32_t rx_site_kinds(const RxProgram *program, uint32_t site)
{
    return rx_op_info(program->code[site / 2].op)->kinds[site % 2];
}

#endif
