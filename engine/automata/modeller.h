/* What the files that build a model share. Moves are made last to first: each function takes
 * the move that follows, and returns the first of its own, or RX_FAILED when the work has failed.
 */
#ifndef RX_AUTOMATA_MODELLER_H
#define RX_AUTOMATA_MODELLER_H

#include "engine/automata/model.h"
#include "engine/compile/facts.h"

/* The JUMPs at the ends of the copy of a group that a recursive call goes to; 0 for none. */
typedef struct {
    uint32_t entry, exit;
} RxCalledCopy;

/* The characters that start a line break under one convention, and the rest. */
typedef struct {
    RxNewline convention;
    const RxSet *newline, *other;
} RxLineSets;

/* Combining marks, those of one code unit, and the letters and digits that they can stand on. */
typedef struct {
    const RxSet *all, *short_ones, *bases;
} RxMarkSets;

typedef struct {
    RxWork *work;
    RxModel *model;
    const RxTree *tree;
    RxModelStyle style;
    const RxSet *any;
    RxLineSets lines, unix_lines;
    RxMarkSets *marks; /* for Java's \b; its sets are NULL until they are needed */
    RxFacts facts;
    RxCalledCopy *copies;   /* by group */
    uint32_t accept;        /* where (*ACCEPT) goes */
    uint32_t search, slide; /* an attempt here and then later ones; only the later ones */
    uint32_t nesting, call_depth, lookaround_depth;
    uint8_t atomic_depth;
    bool in_lookbehind;
} RxModeller;

typedef uint32_t RxModelling(RxModeller *m, const RxNode *node, uint32_t next);

/* model.c */

RxModelling rx_model_node;
/* Puts what `inside` makes of the node in an atomic group. */
uint32_t rx_model_atomically(RxModeller *m, RxModelling *inside, const RxNode *node, uint32_t next);

/* Unsets, for a proof, the groups in `within` that open before the offset `end`. */
uint32_t rx_model_clearing(RxModeller *m, const RxNode *within, uint32_t end, uint32_t next);

/* model_repeats.c */

RxModelling rx_model_repeat;

/* model_atoms.c */

uint32_t rx_move(RxModeller *m, RxMove move);
uint32_t rx_move_branch(RxModeller *m, RxMoveKind kind, uint32_t next, uint32_t other);
uint32_t rx_move_step(RxModeller *m, RxMoveKind kind, uint32_t next);
/* Sets `next` in a move that was made earlier, for a loop to come back to. */
void rx_move_aim(RxModeller *m, uint32_t move, uint32_t next);
/* Notes that the model is no better than `fidelity`. */
void rx_model_lower(RxModeller *m, RxFidelity fidelity, const char *reason);
bool rx_model_start_sets(RxModeller *m);
const RxSet *rx_model_finish_set(RxModeller *m, RxSetBuilder *builder);
/* For a dot or an anchor. */
const RxLineSets *rx_model_lines(const RxModeller *m, const RxNode *node);
uint32_t rx_move_take(RxModeller *m, const RxNode *node, const RxSet *set, uint32_t next);
uint32_t rx_move_peek(RxModeller *m, const RxSet *set, uint32_t yes, uint32_t no);

/* A TAKE or PEEK of an atom, with `next` and `other` still to be set. */
RxMove rx_move_of_atom(const RxModeller *m, const RxNode *atom, RxMoveKind kind);
uint32_t rx_model_atom(RxModeller *m, const RxNode *atom, uint32_t next);
uint32_t rx_model_linebreak(RxModeller *m, const RxNode *node, uint32_t next);
/* Takes the style's sample of a group, on behalf of `node`. */
uint32_t rx_model_sample(RxModeller *m, const RxNode *node, uint32_t group, uint32_t next);
uint32_t rx_model_reference(RxModeller *m, const RxNode *node, uint32_t next);

/* model_anchors.c */

RxModelling rx_model_anchor;
/* Makes a test of the body that starts at `entry` and whose first move made was the BEHIND_END at
 * `end_move`. */
uint32_t rx_model_behind(RxModeller *m, uint32_t end_move, uint32_t entry, uint32_t yes,
                         uint32_t no);

#endif
