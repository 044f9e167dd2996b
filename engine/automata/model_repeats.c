/* Repeats in a model: counted ones are unrolled, and the last round of an unbounded one loops. */
#include "engine/automata/modeller.h"
#include "engine/compile/hosts.h"
#include "engine/tree/queries.h"

enum {
    COMPACT_COUNT = 4, /* the highest count that a compact model unrolls */
};

/* Comes before each round but the first. */
static uint32_t note_round(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    if (m->style.captures && RX_HAS(&m->tree->flavor, ROUND_CLEARS_CAPTURES))
        return rx_model_clearing(m, repeat, repeat->span.end, next);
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

static uint32_t model_item(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    if (repeat->repeat.greed == RX_POSSESSIVE && !rx_node_is_atom(repeat->child) &&
        RX_HAS(&m->tree->flavor, POSSESSIVE_ROUNDS_ARE_ATOMIC))
        return rx_model_atomically(m, rx_model_node, repeat->child, next);
    return rx_model_node(m, repeat->child, next);
}

static bool may_be_empty(const RxNode *repeat)
{
    return repeat->child->length.min == 0;
}

/* A round that goes to `more`; but if it matches nothing it is the last, or in JavaScript fails. */
static uint32_t model_checked_round(RxModeller *m, const RxNode *repeat, uint32_t more,
                                    uint32_t next)
{
    if (rx_node_is_atom(repeat->child))
        return model_item(m, repeat, more);
    uint32_t empty = RX_HAS(&m->tree->flavor, EMPTY_ROUND_FAILS) ? RX_FAILED : next;
    uint32_t end = rx_move_branch(m, RX_MOVE_ROUND_END, more, empty);
    return rx_move_step(m, RX_MOVE_ROUND, model_item(m, repeat, end));
}

/* One round or more. */
static uint32_t model_loop(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    uint32_t round = rx_move_step(m, RX_MOVE_JUMP, RX_FAILED);
    uint32_t again = choose_round(m, repeat, note_round(m, repeat, round), next);
    rx_move_aim(m, round, model_checked_round(m, repeat, again, next));
    return round;
}

/* Whether no round that the minimum demands is checked for being empty, not even the last. */
static bool spares_required_rounds(const RxModeller *m)
{
    return RX_HAS(&m->tree->flavor, EMPTY_ROUND_FAILS) ||
           RX_HAS(&m->tree->flavor, REQUIRED_ROUND_IS_UNCHECKED);
}

/* The same question for one of the rounds that come before any loop, counted from 1. */
static bool checks_round(const RxModeller *m, uint32_t round, uint32_t min)
{
    const RxFlavor *flavor = &m->tree->flavor;
    if (spares_required_rounds(m))
        return round > min;
    return RX_HAS(flavor, EMPTY_ROUND_ENDS_BELOW_MINIMUM) ||
           (RX_HAS(flavor, EMPTY_ROUND_ENDS_ANY_LOOP) && round >= min);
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
    uint32_t min = counts.min, copies = counts.max, entry = next;
    if (loops)
        copies = spares_required_rounds(m) && may_be_empty(repeat) ? min + 1 : RX_MAX(min, 1);
    for (uint32_t round = copies; round > 0 && rx_spend(m->work, 1); round--) {
        if (loops && round == copies)
            entry = model_loop(m, repeat, next);
        else if (checks_round(m, round, min) && may_be_empty(repeat))
            entry = model_checked_round(m, repeat, entry, next);
        else
            entry = model_item(m, repeat, entry);
        if (round > 1)
            entry = note_round(m, repeat, entry);
        if (round > min)
            entry = choose_round(m, repeat, entry, next);
    }
    return entry;
}

static bool has_inner_captures(const RxModeller *m, const RxNode *group)
{
    return group->child && rx_holds_captures(&m->facts, group->child);
}

uint32_t rx_model_repeat(RxModeller *m, const RxNode *repeat, uint32_t next)
{
    if (repeat->repeat.min > repeat->repeat.max)
        return RX_FAILED;
    m->model->groups_unsure |=
        RX_HAS(&m->tree->flavor, SKIPPED_GROUP_IS_UNSET) && repeat->repeat.min == 0 &&
        rx_node_is_group(repeat->child, RX_GROUP_CAPTURE) && rx_node_loop(repeat->parent);
    /* Such a loop drops an empty round, and does not undo what is captured inside it. */
    m->model->groups_unsure |= rx_has_plain_rounds(m->tree, repeat) &&
                               rx_holds_captures(&m->facts, repeat->child) &&
                               (may_be_empty(repeat) || has_inner_captures(m, repeat->child));
    if (repeat->repeat.greed == RX_POSSESSIVE && !rx_node_is_atom(repeat->child))
        return rx_model_atomically(m, model_rounds, repeat, next);
    return model_rounds(m, repeat, next);
}
