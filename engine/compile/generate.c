/* Tree to bytecode: the frame of a program, sequences, and items that are one instruction. */
#include "engine/compile/generator.h"

#include <stdlib.h>

#include "engine/compile/hosts.h"

uint32_t rx_emit(RxGenerator *g, RxOp op, const RxNode *node, RxSpan span)
{
    uint32_t pc = rx_here(g);
    RxInst inst = {.op = (uint8_t)op, .pc = pc, .target = pc + 1, .other = RX_NOWHERE};
    RxNote note = {.span = span,
                   .node = node,
                   .depth = (uint16_t)g->depth,
                   .leftwards = g->leftwards,
                   .live = g->live};
    if (!g->failed)
        g->failed = !RX_PUSH(&g->notes, note) || !RX_PUSH(&g->code, inst);
    return pc;
}

RxInst *rx_inst_at(RxGenerator *g, uint32_t pc)
{
    return g->failed ? &g->spare_inst : &g->code.items[pc];
}

RxNote *rx_note_at(RxGenerator *g, uint32_t pc)
{
    return g->failed ? &g->spare_note : &g->notes.items[pc];
}

const void *rx_checked(RxGenerator *g, const void *pointer)
{
    g->failed |= pointer == NULL;
    return pointer;
}

void rx_make_live(RxGenerator *g, RxLiveCell live)
{
    live.outer = g->live;
    g->live = rx_checked(g, rx_arena_copy(g->pool->arena, &live, 1, sizeof live));
}

static void generate_backwards(RxGenerator *g, const RxNode *first, const RxNode *end)
{
    RX_ARRAY(const RxNode *) items = {0};
    for (const RxNode *item = first; item != end; item = item->next)
        g->failed |= !RX_PUSH(&items, item);
    while (items.count > 0)
        rx_generate_node(g, items.items[--items.count]);
    free(items.items);
}

void rx_generate_items(RxGenerator *g, const RxNode *first, const RxNode *end)
{
    if (g->leftwards) {
        generate_backwards(g, first, end);
        return;
    }
    bool joins = g->program->level == RX_FASTEST;
    for (const RxNode *item = first; item != end; item = item->next) {
        const RxNode *joined = joins ? rx_generate_string(g, item, end) : NULL;
        if (joined)
            item = joined;
        else
            rx_generate_node(g, item);
    }
}

static void generate_verb(RxGenerator *g, const RxNode *node)
{
    RxVerbKind kind = node->verb.kind;
    bool ends = kind == RX_VERB_ACCEPT || kind == RX_VERB_FAIL;
    if (!ends || node->verb.name.data)
        rx_emit(g, RX_OP_VERB, node, node->span);
    if (ends) {
        RxOp op = kind == RX_VERB_FAIL ? RX_OP_FAIL : RX_OP_ACCEPT_NOW;
        rx_inst_at(g, rx_emit(g, op, node, node->span))->barriers_left = g->open_barriers;
    }
}

static void generate_call(RxGenerator *g, const RxNode *node)
{
    const RxFlavor *flavor = &g->tree->flavor;
    RxInst *call = rx_inst_at(g, rx_emit(g, RX_OP_CALL, node, node->span));
    call->group = node->call.group;
    call->atomic =
        call->group ? RX_HAS(flavor, ATOMIC_CALLS) : RX_HAS(flavor, ATOMIC_WHOLE_RECURSION);
}

void rx_generate_node(RxGenerator *g, const RxNode *node)
{
    switch (node->kind) {
    case RX_NODE_GROUP:
        rx_generate_group(g, node);
        break;
    case RX_NODE_CONDITION:
        rx_generate_condition(g, node);
        break;
    case RX_NODE_BRANCH:
        rx_generate_items(g, node->child, NULL);
        break;
    case RX_NODE_REPEAT:
        rx_generate_repeat(g, node);
        break;
    case RX_NODE_ANCHOR:
        rx_generate_anchor(g, node);
        break;
    case RX_NODE_CALL:
        generate_call(g, node);
        break;
    case RX_NODE_VERB:
        generate_verb(g, node);
        break;
    case RX_NODE_KEEP:
        rx_emit(g, RX_OP_KEEP, node, node->span);
        break;
    case RX_NODE_CODE:
        rx_emit(g, RX_OP_CODE, node, node->span);
        break;
    case RX_NODE_CALLOUT:
        if (g->program->level != RX_FASTEST)
            rx_emit(g, RX_OP_CALLOUT, node, node->span);
        break;
    case RX_NODE_SETTING:
    case RX_NODE_COMMENT:
        break;
    default:
        rx_generate_atom(g, node);
    }
}

/* Fills in the targets that were not known when their instructions were emitted. */
static void link(RxGenerator *g)
{
    for (uint32_t pc = 0; pc < g->code.count; pc++) {
        RxInst *inst = &g->code.items[pc];
        if (inst->op == RX_OP_CALL) {
            inst->target = g->bodies[inst->group].start;
            inst->body_depth = inst->group ? g->notes.items[inst->target - 1].depth + 1U : 0;
        } else if (inst->op == RX_OP_ACCEPT_NOW) {
            const RxNode *outer = g->notes.items[pc].node;
            while (outer && !rx_is_assertion(outer))
                outer = outer->parent;
            inst->target = outer ? g->exits[outer->id] : g->program->listed_length - 1;
        }
    }
}

static void list_shared_cells(RxGenerator *g)
{
    RxSharedCell *shared = rx_arena_alloc(g->pool->arena, g->tree->group_count, sizeof *shared);
    if (!rx_checked(g, shared))
        return;
    uint32_t count = 0;
    if (g->facts->scans)
        shared[count++] = (RxSharedCell){.cell = RX_CELL_END, .part = RX_READS_SPAN};
    for (uint32_t number = 1; number < g->tree->group_count; number++) {
        RxGroupFacts group = g->facts->groups[number];
        bool rewritten =
            !group.read_inside && !group.tested && group.writers == 1 && !g->facts->features.calls;
        if (group.read || group.tested)
            shared[count++] = (RxSharedCell){rx_capture_cell(number),
                                             group.reopened ? RX_READS_SPAN
                                             : group.read   ? RX_READS_TEXT
                                                            : RX_READS_WHETHER_SET,
                                             rewritten ? g->bodies[number] : (RxSpan){0}};
    }
    g->program->shared = shared;
    g->program->shared_count = count;
}

static void generate_program(RxGenerator *g)
{
    RxProgram *program = g->program;
    uint32_t length = (uint32_t)g->tree->source.length;
    RxSpan before = {0, 0};
    RxSpan after = {length, length};
    rx_generate_group(g, g->tree->root);
    program->listed_length = rx_emit(g, RX_OP_ACCEPT, NULL, after) + 1;
    program->seek = rx_emit(g, RX_OP_SEEK, NULL, before);
    program->attempt = rx_emit(g, RX_OP_ATTEMPT, NULL, before);
    program->give_up = rx_emit(g, RX_OP_GIVE_UP, NULL, after);
    program->length = rx_here(g);
    if (g->failed)
        return;
    link(g);
    list_shared_cells(g);
}

bool rx_generate(const RxFacts *facts, RxClassPool *pool, RxProgram *program)
{
    const RxTree *tree = facts->tree;
    program->first_variable = rx_capture_cell(tree->group_count);
    program->cell_count = program->first_variable + tree->variable_count;
    RxGenerator g = {.facts = facts, .tree = tree, .pool = pool, .program = program};
    /* A round that is not tried leaks nothing, so there the pattern as written remembers too. */
    g.remembers_rounds =
        (program->level == RX_OPTIMIZED || facts->features.leaks) && rx_may_remember_rounds(tree);
    g.bodies = calloc(tree->group_count, sizeof *g.bodies);
    g.exits = calloc(tree->node_count, sizeof *g.exits);
    g.failed = !g.bodies || !g.exits;
    if (!g.failed)
        generate_program(&g);
    free(g.bodies);
    free(g.exits);
    program->code = g.code.items;
    program->notes = g.notes.items;
    return !g.failed;
}
