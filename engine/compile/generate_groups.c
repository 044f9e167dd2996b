/* Groups, alternatives, assertions and conditions. */
#include "engine/compile/generator.h"
#include "engine/compile/hosts.h"

static RxSpan closer_of(const RxNode *node)
{
    /* A user-defined escape is a group without brackets. */
    bool bare = node->kind == RX_NODE_GROUP && node->group.opener.end == node->span.end;
    return bare ? node->span : (RxSpan){node->span.end - 1, node->span.end};
}

static RxSpan bar_after(const RxNode *branch)
{
    RxSpan bar = {branch->span.end, branch->next->span.start};
    return bar.start < bar.end ? bar : branch->next->span;
}

/* ENTER and LEAVE do nothing but make steps, so the fastest program goes without. */
static void emit_bracket(RxGenerator *g, RxOp op, const RxNode *node, RxSpan span)
{
    if (g->program->level != RX_FASTEST)
        rx_emit(g, op, node, span);
}

static void emit_save(RxGenerator *g, const RxNode *node, uint32_t first_cell, uint32_t last_cell)
{
    RxInst *save = rx_inst_at(g, rx_emit(g, RX_OP_SAVE, node, node->group.opener));
    save->cell = first_cell;
    save->last_cell = last_cell;
}

static void emit_cut(RxGenerator *g, const RxNode *node, RxSpan span)
{
    const RxFeatures *features = &g->facts->features;
    const uint32_t few = 32;
    RxSpan groups = g->facts->captures[node->id];
    bool writes_little = groups.end == 0 || (groups.end - groups.start <= few && !features->leaks);
    rx_inst_at(g, rx_emit(g, RX_OP_CUT, node, span))->skippable =
        writes_little && !features->calls && !features->verbs && !features->keeps &&
        !features->rewinds;
    uint8_t pinned = rx_pinned_by(g->facts, node);
    if (!pinned)
        return;
    RxInst *pin = rx_inst_at(g, rx_emit(g, RX_OP_PIN, node, span));
    pin->pinned = pinned;
    if (node->kind == RX_NODE_REPEAT && node->repeat.greed != RX_POSSESSIVE &&
        rx_node_is_group(node->child, RX_GROUP_CAPTURE))
        pin->cell = rx_capture_cell(node->child->group.number);
}

/* Emits an OPEN, which notes the position in a cell of its own, and returns that cell. */
static uint32_t note_position(RxGenerator *g, const RxNode *node)
{
    uint32_t cell = g->program->cell_count++;
    rx_inst_at(g, rx_emit(g, RX_OP_OPEN, node, node->group.opener))->cell = cell;
    rx_make_live(g, (RxLiveCell){.part = RX_LIVE_WHOLE, .cell = cell});
    return cell;
}

/*     BEHIND min..max    leaves the other starts as a choice
 *     body
 *     BEHIND_END         only when the length varies */
static void generate_behind(RxGenerator *g, const RxNode *node, uint32_t min, uint32_t max,
                            void (*generate_body)(RxGenerator *, const RxNode *))
{
    const RxLiveCell *outer = g->live;
    uint32_t cell = min < max ? g->program->cell_count++ : RX_CELL_SCRATCH;
    uint32_t pc = rx_emit(g, RX_OP_BEHIND, node, node->span);
    RxInst *behind = rx_inst_at(g, pc);
    behind->min = min;
    behind->max = max;
    behind->cell = cell;
    behind->nearest_first = RX_HAS(&g->tree->flavor, LOOKBEHIND_NEAREST_FIRST);
    rx_note_at(g, pc)->resumed_detail =
        behind->nearest_first ? RX_DETAIL_LOOK_FURTHER : RX_DETAIL_LOOK_NEARER;
    if (min < max)
        rx_make_live(g, (RxLiveCell){.part = RX_LIVE_WHOLE, .cell = cell});
    generate_body(g, node);
    if (min < max)
        rx_inst_at(g, rx_emit(g, RX_OP_BEHIND_END, node, node->span))->cell = cell;
    g->live = outer;
}

typedef enum {
    BEHIND_NOT, /* it is no lookbehind */
    BEHIND_BY_BRANCH,
    BEHIND_AS_A_WHOLE,
    BEHIND_LEFTWARDS,
} Behind;

static Behind way_behind(const RxGenerator *g, const RxNode *group)
{
    const RxFlavor *flavor = &g->tree->flavor;
    if (!rx_node_is_group(group, RX_GROUP_BEHIND))
        return BEHIND_NOT;
    if (RX_HAS(flavor, LOOKBEHIND_RUNS_BACKWARDS))
        return BEHIND_LEFTWARDS;
    bool whole = RX_HAS(flavor, LOOKBEHIND_LONGEST_FIRST) ||
                 RX_HAS(flavor, LOOKBEHIND_NEAREST_FIRST) ||
                 RX_HAS(flavor, LOOKBEHIND_HAS_ONE_LENGTH);
    return whole ? BEHIND_AS_A_WHOLE : BEHIND_BY_BRANCH;
}

static void generate_branch(RxGenerator *g, const RxNode *branch, uint32_t shared)
{
    if (way_behind(g, branch->parent) == BEHIND_BY_BRANCH)
        generate_behind(g, branch, branch->branch.min_length, branch->branch.max_length,
                        rx_generate_node);
    else
        rx_generate_items(g, rx_item_at(branch, shared), NULL);
}

static bool catches_then(const RxGenerator *g, const RxNode *group)
{
    if (!g->facts->features.then || !group->child->next)
        return false;
    for (const RxNode *branch = group->child; branch; branch = branch->next)
        if (!branch->child || branch->child->kind != RX_NODE_CHAR)
            return true;
    return !RX_HAS(&g->tree->flavor, THEN_SKIPS_LITERAL_ALTERNATIVES);
}

/*     ALTERNATIVE else L
 *     first branch
 *     JUMP end
 * L:  the other branches, likewise
 * Until the end is known, each JUMP holds the pc of the one before. */
static void generate_choice(RxGenerator *g, const RxNode *group, uint32_t shared)
{
    uint32_t jumps = RX_NOWHERE;
    bool marked = catches_then(g, group);
    const RxNode *branch = group->child;
    for (; branch->next; branch = branch->next) {
        uint32_t fork = rx_emit(g, RX_OP_ALTERNATIVE, branch, bar_after(branch));
        rx_note_at(g, fork)->resumed_detail = RX_DETAIL_ALTERNATIVE;
        generate_branch(g, branch, shared);
        uint32_t jump = rx_emit(g, RX_OP_JUMP, branch, bar_after(branch));
        rx_inst_at(g, jump)->target = jumps;
        jumps = jump;
        rx_inst_at(g, fork)->other = rx_here(g);
        rx_inst_at(g, fork)->branch_end = marked ? rx_here(g) : 0;
    }
    uint32_t last = marked ? rx_emit(g, RX_OP_LAST_ALTERNATIVE, branch, branch->span) : 0;
    generate_branch(g, branch, shared);
    if (marked)
        rx_inst_at(g, last)->branch_end = rx_here(g);
    while (jumps != RX_NOWHERE && !g->failed) {
        RxInst *jump = rx_inst_at(g, jumps);
        jumps = jump->target;
        jump->target = rx_here(g);
    }
}

/* Merging only drops paths that would repeat others, so the fastest program does it too. */
static bool merges(const RxGenerator *g, const RxNode *group)
{
    if (!group->child->next || g->leftwards || g->facts->features.folds ||
        g->facts->features.verbs || way_behind(g, group) == BEHIND_BY_BRANCH)
        return false;
    return g->program->level == RX_FASTEST ||
           (g->program->level == RX_OPTIMIZED &&
            RX_HAS(&g->tree->flavor, MERGES_CHARACTER_ALTERNATIVES));
}

static void generate_alternatives(RxGenerator *g, const RxNode *group)
{
    RxMerge merge = merges(g, group) ? rx_merge_of(g->tree, group) : (RxMerge){0};
    rx_generate_items(g, group->child->child, rx_item_at(group->child, merge.shared));
    if (merge.one_set)
        rx_generate_merged(g, group, merge.shared);
    else
        generate_choice(g, group, merge.shared);
}

static void generate_body(RxGenerator *g, const RxNode *group)
{
    g->depth++;
    if (way_behind(g, group) == BEHIND_AS_A_WHOLE) {
        uint32_t min = RX_UNBOUNDED;
        uint32_t max = 0;
        for (const RxNode *branch = group->child; branch; branch = branch->next) {
            min = RX_MIN(min, branch->branch.min_length);
            max = RX_MAX(max, branch->branch.max_length);
        }
        generate_behind(g, group, min, max, generate_alternatives);
    } else {
        generate_alternatives(g, group);
    }
    g->depth--;
}

/* A branch that fails inside never gets past the cut, so nothing outside is live in there. */
const RxLiveCell *rx_begin_atomic(RxGenerator *g, const RxNode *node, RxSpan span)
{
    const RxLiveCell *outer = g->live;
    rx_emit(g, RX_OP_BARRIER, node, span);
    g->live = NULL;
    g->open_barriers++;
    return outer;
}

void rx_end_atomic(RxGenerator *g, const RxNode *node, RxSpan span, const RxLiveCell *outer)
{
    emit_cut(g, node, span);
    rx_emit(g, RX_OP_RELEASE, node, span);
    g->open_barriers--;
    g->live = outer;
}

static void generate_contents(RxGenerator *g, const RxNode *node, bool atomic)
{
    if (!atomic) {
        generate_body(g, node);
        return;
    }
    g->depth++;
    const RxLiveCell *outer = rx_begin_atomic(g, node, node->group.opener);
    g->depth--;
    generate_body(g, node);
    g->depth++;
    rx_end_atomic(g, node, closer_of(node), outer);
    g->depth--;
}

/* Notes the code since `start` as what a call to the group runs. */
static void end_callable(RxGenerator *g, const RxNode *node, uint32_t number, uint32_t start)
{
    if (g->tree->groups[number] != node)
        return;
    g->bodies[number] = (RxSpan){start, rx_here(g)};
    RxSpan span = number ? closer_of(node) : (RxSpan){node->span.end, node->span.end};
    if (g->facts->groups[number].called)
        rx_inst_at(g, rx_emit(g, RX_OP_RETURN, node, span))->group = number;
}

static void generate_root(RxGenerator *g, const RxNode *node)
{
    if (g->facts->features.leaks && !RX_HAS(&g->tree->flavor, CAPTURES_OUTLIVE_ATTEMPT))
        emit_save(g, node, RX_CELL_MARK, g->program->first_variable - 1);
    uint32_t start = rx_here(g);
    generate_alternatives(g, node);
    end_callable(g, node, 0, start);
}

static void generate_capture(RxGenerator *g, const RxNode *node)
{
    uint32_t number = node->group.number;
    RxGroupFacts facts = g->facts->groups[number];
    RxInst *open = rx_inst_at(g, rx_emit(g, RX_OP_OPEN, node, node->group.opener));
    open->group = number;
    open->cell = rx_opening_cell(number);
    bool stays = rx_close_stays(g->facts, node);
    if (facts.read || facts.reopened)
        rx_make_live(g, (RxLiveCell){.part = facts.reopened ? RX_LIVE_WHOLE : RX_LIVE_OPENING,
                                     .cell = rx_opening_cell(number)});
    uint32_t start = rx_here(g);
    if (facts.reopened) {
        RxInst *unset = rx_inst_at(g, rx_emit(g, RX_OP_UNSET, node, node->group.opener));
        unset->cell = rx_capture_cell(number);
        unset->if_passed = true;
    }
    if (stays && facts.read_inside)
        emit_save(g, node, rx_capture_cell(number), rx_capture_cell(number));
    generate_contents(g, node,
                      facts.read_inside && RX_HAS(&g->tree->flavor, ATOMIC_SELF_REFERENCE));
    end_callable(g, node, number, start);
    RxOp op = g->leftwards ? RX_OP_CLOSE_LEFT : stays ? RX_OP_CLOSE_FOR_GOOD : RX_OP_CLOSE;
    RxInst *close = rx_inst_at(g, rx_emit(g, op, node, closer_of(node)));
    close->group = number;
    close->cell = rx_capture_cell(number);
}

static void generate_script_run(RxGenerator *g, const RxNode *node)
{
    uint32_t cell = note_position(g, node);
    generate_contents(g, node, node->group.atomic);
    rx_inst_at(g, rx_emit(g, RX_OP_SCRIPT_RUN, node, closer_of(node)))->cell = cell;
}

static void generate_assertion_body(RxGenerator *g, const RxNode *node)
{
    uint32_t open_barriers = g->open_barriers;
    bool leftwards = g->leftwards;
    g->open_barriers = 0;
    g->leftwards = way_behind(g, node) == BEHIND_LEFTWARDS;
    generate_body(g, node);
    g->leftwards = leftwards;
    g->open_barriers = open_barriers;
    g->exits[node->id] = rx_here(g);
}

/*     LOOK else A      A is where to go when the body fails
 *     body
 *     CUT
 *     LOOK_END then B  B is where to go when it matches
 * One of A and B is what follows. Returns the pc of the instruction with the other, which is
 * RX_NOWHERE until a condition says better. */
static uint32_t generate_look(RxGenerator *g, const RxNode *node)
{
    const RxLiveCell *outer = g->live;
    uint32_t look = rx_emit(g, RX_OP_LOOK, node, node->group.opener);
    rx_note_at(g, look)->resumed_detail = node->group.negative ? RX_DETAIL_TRUE : RX_DETAIL_FALSE;
    g->live = NULL;
    generate_assertion_body(g, node);
    g->depth++;
    emit_cut(g, node, closer_of(node));
    g->depth--;
    g->live = outer;
    uint32_t end = rx_emit(g, RX_OP_LOOK_END, node, closer_of(node));
    rx_inst_at(g, look)->look_end = end;
    if (!node->group.negative)
        return look;
    rx_inst_at(g, look)->other = rx_here(g);
    rx_inst_at(g, end)->target = RX_NOWHERE;
    return end;
}

static void generate_non_atomic_look(RxGenerator *g, const RxNode *node)
{
    uint32_t cell = note_position(g, node);
    generate_assertion_body(g, node);
    rx_inst_at(g, rx_emit(g, RX_OP_REWIND, node, closer_of(node)))->cell = cell;
}

/* The two cells hold the position and RX_CELL_END from before the scan. */
static void generate_scan(RxGenerator *g, const RxNode *node)
{
    uint32_t cell = g->program->cell_count;
    g->program->cell_count += 2;
    rx_inst_at(g, rx_emit(g, RX_OP_SCAN, node, node->group.opener))->cell = cell;
    rx_make_live(g, (RxLiveCell){.part = RX_LIVE_WHOLE, .cell = cell});
    rx_make_live(g, (RxLiveCell){.part = RX_LIVE_WHOLE, .cell = cell + 1});
    generate_assertion_body(g, node);
    rx_inst_at(g, rx_emit(g, RX_OP_SCAN_END, node, closer_of(node)))->cell = cell;
}

void rx_generate_group(RxGenerator *g, const RxNode *node)
{
    const RxLiveCell *outer = g->live;
    switch (node->group.kind) {
    case RX_GROUP_ROOT:
        generate_root(g, node);
        break;
    case RX_GROUP_CAPTURE:
        generate_capture(g, node);
        break;
    case RX_GROUP_SCRIPT_RUN:
        generate_script_run(g, node);
        break;
    case RX_GROUP_SCAN:
        generate_scan(g, node);
        break;
    case RX_GROUP_AHEAD:
    case RX_GROUP_BEHIND:
        if (g->program->level == RX_FASTEST && rx_generate_peek(g, node))
            break;
        if (node->group.atomic)
            generate_look(g, node);
        else
            generate_non_atomic_look(g, node);
        break;
    default:
        emit_bracket(g, RX_OP_ENTER, node, node->group.opener);
        generate_contents(g, node, node->group.atomic);
        emit_bracket(g, RX_OP_LEAVE, node, closer_of(node));
    }
    g->live = outer;
}

/* Returns the pc of the instruction that must jump when the condition is false. */
static uint32_t generate_test(RxGenerator *g, const RxNode *node)
{
    const RxNode *test = node->condition->test;
    if (!test) {
        uint32_t pc = rx_emit(g, RX_OP_IF, node, node->condition->opener);
        g->depth++;
        return pc;
    }
    emit_bracket(g, RX_OP_ENTER, node, node->condition->opener);
    g->depth++;
    if (node->condition->callout)
        rx_generate_node(g, node->condition->callout);
    if (test->kind == RX_NODE_CODE)
        return rx_emit(g, RX_OP_CODE, test, test->span);
    uint32_t pc = generate_look(g, test);
    const RxFlavor *flavor = &g->tree->flavor;
    rx_inst_at(g, rx_here(g) - 1)->undoes_captures =
        test->group.negative ? !RX_HAS(flavor, FALSE_CONDITION_KEEPS_CAPTURES)
                             : !RX_HAS(flavor, TRUE_CONDITION_KEEPS_CAPTURES);
    return pc;
}

void rx_generate_condition(RxGenerator *g, const RxNode *node)
{
    uint32_t test = generate_test(g, node);
    const RxNode *yes = node->child;
    rx_generate_node(g, yes);
    uint32_t jump = yes->next ? rx_emit(g, RX_OP_JUMP, yes, bar_after(yes)) : 0;
    RxInst *decider = rx_inst_at(g, test);
    *(decider->op == RX_OP_LOOK_END ? &decider->target : &decider->other) = rx_here(g);
    if (yes->next) {
        rx_generate_node(g, yes->next);
        rx_inst_at(g, jump)->target = rx_here(g);
    }
    g->depth--;
    emit_bracket(g, RX_OP_LEAVE, node, closer_of(node));
}
