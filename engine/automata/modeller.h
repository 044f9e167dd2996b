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
} RxCallSite;

typedef struct {
    RxWork *work;
    RxModel *model;
    const RxTree *tree;
    RxModelStyle style;
    const RxSet *any, *newline, *not_newline;
    RxFacts facts;
    RxCallSite *sites; /* by group */
    uint32_t accept;   /* where (*ACCEPT) goes */
    uint32_t nesting, call_depth, lookaround_depth;
    uint8_t atomic_depth;
} RxModeller;

typedef uint32_t RxModelling(RxModeller *m, const RxNode *node, uint32_t next);

/* model.c */

RxModelling rx_model_node;
/* Puts what `inside` makes of the node in an atomic group. */
uint32_t rx_model_atomically(RxModeller *m, RxModelling *inside, const RxNode *node, uint32_t next);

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

/* A TAKE or PEEK of an atom, with `next` and `other` still to be set. */
RxMove rx_move_of_atom(const RxModeller *m, const RxNode *atom, RxMoveKind kind);
uint32_t rx_model_atom(RxModeller *m, const RxNode *atom, uint32_t next);
uint32_t rx_model_linebreak(RxModeller *m, const RxNode *node, uint32_t next);
uint32_t rx_model_anchor(RxModeller *m, const RxNode *node, uint32_t next);
/* Takes the style's sample of a group, on behalf of `node`. */
uint32_t rx_model_sample(RxModeller *m, const RxNode *node, uint32_t group, uint32_t next);
uint32_t rx_model_reference(RxModeller *m, const RxNode *node, uint32_t next);

/* Makes a test of the body that starts at `entry` and whose first move made was the BEHIND_END at
 * `end_move`. */
uint32_t rx_model_behind(RxModeller *m, uint32_t end_move, uint32_t entry, uint32_t yes,
                         uint32_t no);

#endif
