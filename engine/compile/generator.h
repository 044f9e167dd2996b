/* The state of one translation of a tree to bytecode, shared by the generate_*.c files. */
#ifndef RX_COMPILE_GENERATOR_H
#define RX_COMPILE_GENERATOR_H

#include "engine/compile/facts.h"

typedef struct {
    const RxFacts *facts;
    const RxTree *tree;
    RxClassPool *pool; /* its arena owns the program */
    RxProgram *program;
    RX_ARRAY(RxInst) code;
    RX_ARRAY(RxNote) notes;
    RxSpan *bodies;  /* by group number: the pcs of the body that a call runs */
    uint32_t *exits; /* by node id, for assertions: the pc at which the body has matched */
    uint32_t depth;
    uint32_t open_barriers; /* since the innermost assertion */
    const RxLiveCell *live;
    bool leftwards;        /* inside a lookbehind that runs from right to left */
    bool remembers_rounds; /* the loops that can, do */
    const RxSet *dots[3];  /* without the tree's newlines, without LF, and with all */
    bool failed;           /* memory ran out; the spares take the writes from then on */
    RxInst spare_inst;
    RxNote spare_note;
} RxGenerator;

/* Gives `program` its code and notes, also when memory runs out, which makes it false. */
bool rx_generate(const RxFacts *facts, RxClassPool *pool, RxProgram *program);

/* Adds an instruction, and returns its pc. */
uint32_t rx_emit(RxGenerator *g, RxOp op, const RxNode *node, RxSpan span);
/* These last until the next rx_emit. */
RxInst *rx_inst_at(RxGenerator *g, uint32_t pc);
RxNote *rx_note_at(RxGenerator *g, uint32_t pc);
/* Returns `pointer`, and notes a lack of memory if it is NULL. */
const void *rx_checked(RxGenerator *g, const void *pointer);
/* Marks a cell as live until the caller restores g->live. */
void rx_make_live(RxGenerator *g, RxLiveCell live);

static inline uint32_t rx_here(const RxGenerator *g)
{
    return (uint32_t)g->code.count;
}

void rx_generate_node(RxGenerator *g, const RxNode *node);
/* The items of a branch from `first`, which may be NULL, to before `end`. */
void rx_generate_items(RxGenerator *g, const RxNode *first, const RxNode *end);
void rx_generate_group(RxGenerator *g, const RxNode *node);
void rx_generate_condition(RxGenerator *g, const RxNode *node);
void rx_generate_repeat(RxGenerator *g, const RxNode *node);
void rx_generate_anchor(RxGenerator *g, const RxNode *node);
/* `item` is an atom, or the repeat of one. */
void rx_generate_atom(RxGenerator *g, const RxNode *item);
/* Joins plain characters from `first` on. Returns the last that it took, or NULL if it did not. */
const RxNode *rx_generate_string(RxGenerator *g, const RxNode *first, const RxNode *end);
/* One set for a group's alternatives, each of which is one character after `shared` items. */
void rx_generate_merged(RxGenerator *g, const RxNode *group, uint32_t shared);
/* Emits a lookaround for one character as a BOUNDARY; false if it is any other. */
bool rx_generate_peek(RxGenerator *g, const RxNode *look);

/* What is emitted between these two cannot be backtracked into once it has matched. */
const RxLiveCell *rx_begin_atomic(RxGenerator *g, const RxNode *node, RxSpan span);
void rx_end_atomic(RxGenerator *g, const RxNode *node, RxSpan span, const RxLiveCell *outer);

#endif
