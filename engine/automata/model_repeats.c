/* Repeats in a model: counted ones are unrolled, and the last round of an unbounded one loops. */
#include "engine/automata/modeller.h"
#include "engine/tree/queries.h"

enum {
    COMPACT_COUNT = 4, /* the highest count that a compact model unrolls */
};

static uint32_t note_round(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    if (m->style.captures)
        return next;
    return rx_move(m, (RxMove){.kind = RX_MOVE_NOTE, .node = repeat, .next = next});
}

/* The choice between one more round and going on. */
static uint32_t choose_round(RxModeller *m, const RxNode *repeat, uint32_t round, uint32_t next)
{
    if (repeat->repeat.greed == RX_POSSESSIVE && rx_node_is_atom(repeat->child)) {
        RxMove peek = rx_move_of_atom(m, repeat->child, RX_MOVE_PEEK);
        peek.next = round;
        peek.other = next;
        return rx_move(m, peek);
    }
    if (repeat->repeat.greed == RX_LAZY)
        return rx_move_branch(m, RX_MOVE_SPLIT, next, round);
    return rx_move_branch(m, RX_MOVE_SPLIT, round, next);
}

/* One round or more. A round that matches nothing is the last. */
static uint32_t model_loop(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    uint32_t round = rx_move_step(m, RX_MOVE_JUMP, RX_FAILED);
    uint32_t again = choose_round(m, repeat, note_round(m, repeat, round), next);
    if (rx_node_is_atom(repeat->child)) {
        rx_move_aim(m, round, rx_model_node(m, repeat->child, again));
    } else {
        uint32_t end = rx_move_branch(m, RX_MOVE_ROUND_END, again, next);
        rx_move_aim(m, round, rx_move_step(m, RX_MOVE_ROUND, rx_model_node(m, repeat->child, end)));
    }
    return round;
}

/* One copy of the item. In Perl, a round that matches nothing ends a bounded repeat too. */
static uint32_t model_round(RxModeller *m, const RxNode *repeat, bool may_end, uint32_t more,
                            uint32_t next)
{
    if (!may_end || more == next || rx_node_is_atom(repeat->child) ||
        !RX_HAS(&m->tree->flavor, EMPTY_ROUND_ENDS_ANY_LOOP))
        return rx_model_node(m, repeat->child, more);
    uint32_t end = rx_move_branch(m, RX_MOVE_ROUND_END, more, next);
    return rx_move_step(m, RX_MOVE_ROUND, rx_model_node(m, repeat->child, end));
}

typedef struct {
    uint32_t min, max;
} Counts;

static Counts counts_of(RxModeller *m, const RxNode *repeat)
{
    uint32_t min = repeat->repeat.min, max = repeat->repeat.max;
    if (min == 0 && m->style.references == RX_REFERENCES_PINNED &&
        rx_node_is_group(repeat->child, RX_GROUP_CAPTURE) &&
        m->facts.groups[repeat->child->group.number].tested) {
        max = m->style.sample > 0 ? max : 0;
        min = RX_MIN(max, 1);
    }
    /* An assertion never loops: it gets one optional round at most. */
    if (rx_is_assertion(repeat->child) && RX_HAS(&m->tree->flavor, ASSERTION_RUNS_ONCE)) {
        min = RX_MIN(min, 1);
        max = RX_MIN(max, 1);
    } else if (rx_is_assertion(repeat->child) && max == RX_UNBOUNDED) {
        max = min + 1;
    }
    if (m->style.compact && (max == RX_UNBOUNDED ? min : max) > COMPACT_COUNT) {
        rx_model_lower(m, RX_MODEL_ROUGH, "its counts are very high");
        min = RX_MIN(min, 1);
        max = RX_UNBOUNDED;
    }
    return (Counts){min, max};
}

static uint32_t model_rounds(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    Counts counts = counts_of(m, repeat);
    bool loops = counts.max == RX_UNBOUNDED;
    uint32_t min = counts.min, copies = loops ? RX_MAX(min, 1) : counts.max, entry = next;
    for (uint32_t round = copies; round > 0 && rx_spend(m->work, 1); round--) {
        entry = loops && round == copies ? model_loop(m, repeat, next)
                                         : model_round(m, repeat, round >= min, entry, next);
        if (round > 1)
            entry = note_round(m, repeat, entry);
        if (round > min)
            entry = choose_round(m, repeat, entry, next);
    }
    return entry;
}

uint32_t rx_model_repeat(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    if (repeat->repeat.min > repeat->repeat.max)
        return RX_FAILED;
    m->model->spans_unsure |=
        RX_HAS(&m->tree->flavor, SKIPPED_GROUP_IS_UNSET) && repeat->repeat.min == 0 &&
        rx_node_is_group(repeat->child, RX_GROUP_CAPTURE) && rx_node_loop(repeat->parent);
    if (repeat->repeat.greed == RX_POSSESSIVE && !rx_node_is_atom(repeat->child))
        return rx_model_atomically(m, model_rounds, repeat, next);
    return model_rounds(m, repeat, next);
}
