/* The leaves of a model: characters and back references. */
#include "engine/automata/modeller.h"
#include "engine/automata/sampler.h"
#include "engine/tree/newline.h"
#include "engine/tree/queries.h"
#include "engine/unicode/case.h"

enum {
    MOST_MOVES = 400000, /* room for a literal of the longest pattern */
};

uint32_t rx_move(RxModeller *m, RxMove move)
{
    if (m->model->moves.count == MOST_MOVES)
        rx_work_fail(m->work, RX_STEP_LIMIT);
    move.depth = m->atomic_depth;
    move.asserted |= m->lookaround_depth > 0;
    if (!rx_spend(m->work, 2) || !RX_APPEND(m->work, &m->model->moves, move))
        return RX_FAILED;
    return (uint32_t)m->model->moves.count - 1;
}

uint32_t rx_move_branch(RxModeller *m, RxMoveKind kind, uint32_t next, uint32_t other)
{
    return rx_move(m, (RxMove){.kind = (uint8_t)kind, .next = next, .other = other});
}

uint32_t rx_move_step(RxModeller *m, RxMoveKind kind, uint32_t next)
{
    return rx_move_branch(m, kind, next, RX_FAILED);
}

void rx_move_aim(RxModeller *m, uint32_t move, uint32_t next)
{
    if (m->work->status == RX_OK)
        m->model->moves.items[move].next = next;
}

void rx_model_lower(RxModeller *m, RxFidelity fidelity, const char *reason)
{
    if (fidelity > m->model->fidelity) {
        m->model->fidelity = fidelity;
        m->model->reason = reason;
    }
}

const RxSet *rx_model_finish_set(RxModeller *m, RxSetBuilder *builder)
{
    rx_set_clip(builder, rx_max_code(m->tree->options));
    const RxSet *set = rx_set_finish(builder, &m->work->arena);
    if (!set)
        rx_work_fail(m->work, RX_NO_MEMORY);
    return set;
}

static void add_vertical_space(RxSetBuilder *builder, bool unicode)
{
    rx_set_add_range(builder, '\n', unicode ? '\r' : '\n');
    rx_set_add_range(builder, '\r', '\r');
    if (unicode) {
        rx_set_add_range(builder, 0x85, 0x85);
        rx_set_add_range(builder, 0x2028, 0x2029);
    }
}

static RxLineSets line_sets(RxModeller *m, RxNewline convention)
{
    RxSetBuilder builder = {0};
    const RxSet *newline = rx_newline_set(convention, m->tree->options, &m->work->arena);
    rx_set_add_set(&builder, newline);
    rx_set_negate(&builder, RX_MAX_CODE_POINT);
    return (RxLineSets){convention, newline, rx_model_finish_set(m, &builder)};
}

bool rx_model_start_sets(RxModeller *m)
{
    RxSetBuilder builder = {0};
    /* PCRE's search also steps over the LF of a pair, which is left out here. */
    if (rx_newline_pairs(m->tree->newline) && !RX_HAS(&m->tree->flavor, CRLF_IS_INDIVISIBLE))
        rx_model_lower(m, RX_MODEL_ROUGH, "a line can end with two characters");
    m->lines = line_sets(m, m->tree->newline);
    m->unix_lines = line_sets(m, RX_NEWLINE_LF);
    rx_set_add_range(&builder, 0, RX_MAX_CODE_POINT);
    m->any = rx_model_finish_set(m, &builder);
    return m->work->status == RX_OK;
}

const RxLineSets *rx_model_lines(const RxModeller *m, const RxNode *node)
{
    return rx_newline_of(m->tree, node) == m->lines.convention ? &m->lines : &m->unix_lines;
}

RxMove rx_move_of_atom(const RxModeller *m, const RxNode *atom, RxMoveKind kind)
{
    RxMove move = {.kind = (uint8_t)kind, .node = atom, .set = m->any};
    if (atom->kind == RX_NODE_CHAR) {
        move.set = atom->character.cases;
        move.value = atom->character.code;
    } else if (atom->kind == RX_NODE_SET) {
        move.set = atom->set;
    } else if (atom->kind == RX_NODE_DOT && !atom->dot.any && m->tree->newline != RX_NEWLINE_CRLF) {
        move.set = rx_model_lines(m, atom)->other;
    }
    return move;
}

uint32_t rx_move_take(RxModeller *m, const RxNode *node, const RxSet *set, uint32_t next)
{
    return rx_move(m, (RxMove){.kind = RX_MOVE_TAKE, .node = node, .set = set, .next = next});
}

static uint32_t take_code(RxModeller *m, const RxNode *node, uint32_t code, uint32_t next)
{
    return rx_move(m, (RxMove){.kind = RX_MOVE_TAKE, .node = node, .value = code, .next = next});
}

uint32_t rx_move_peek(RxModeller *m, const RxSet *set, uint32_t yes, uint32_t no)
{
    return rx_move(m, (RxMove){.kind = RX_MOVE_PEEK, .set = set, .next = yes, .other = no});
}

/* Takes the character if it is next, and goes to `yes`. */
static uint32_t take_if(RxModeller *m, const RxNode *node, uint32_t code, uint32_t yes, uint32_t no)
{
    uint32_t take = take_code(m, node, code, yes);
    return rx_move(m, (RxMove){.kind = RX_MOVE_PEEK, .value = code, .next = take, .other = no});
}

/* A run of combining accents stands for all that can lengthen a grapheme. */
static uint32_t take_accents(RxModeller *m, const RxNode *node, uint32_t next)
{
    RxSetBuilder builder = {0};
    rx_set_add_range(&builder, 0x300, 0x36F);
    const RxSet *accents = rx_model_finish_set(m, &builder);
    uint32_t again = rx_move_peek(m, accents, RX_FAILED, next);
    rx_move_aim(m, again, rx_move_take(m, node, accents, again));
    return again;
}

uint32_t rx_model_atom(RxModeller *m, const RxNode *atom, uint32_t next)
{
    if (atom->kind == RX_NODE_GRAPHEME || (atom->kind == RX_NODE_BYTE && m->model->utf))
        rx_model_lower(m, RX_MODEL_ROUGH, "it has \\X or \\C");
    RxMove take = rx_move_of_atom(m, atom, RX_MOVE_TAKE);
    take.next = atom->kind == RX_NODE_GRAPHEME ? take_accents(m, atom, next) : next;
    uint32_t entry = rx_move(m, take);
    if (atom->kind != RX_NODE_DOT || atom->dot.any || m->tree->newline != RX_NEWLINE_CRLF)
        return entry;
    RxMove pair = {.kind = RX_MOVE_TAKE, .asserted = true, .node = atom, .value = '\r'};
    pair.next = rx_move(m, (RxMove){.kind = RX_MOVE_PEEK, .value = '\n', .next = RX_ACCEPTED});
    return rx_move(m, (RxMove){.kind = RX_MOVE_AHEAD, .value = rx_move(m, pair), .other = entry});
}

static bool is_repeated(const RxNode *node)
{
    while (node && node->kind != RX_NODE_REPEAT)
        node = node->parent;
    return node != NULL;
}

uint32_t rx_model_linebreak(RxModeller *m, const RxNode *node, uint32_t next)
{
    RxSetBuilder builder = {0};
    add_vertical_space(&builder, m->tree->bsr == RX_BSR_UNICODE);
    uint32_t single = rx_move_take(m, node, rx_model_finish_set(m, &builder), next);
    uint32_t after_return = take_if(m, node, '\n', next, next);
    if (RX_HAS(&m->tree->flavor, LINEBREAK_BACKTRACKS)) {
        if (is_repeated(node))
            rx_model_lower(m, RX_MODEL_ROUGH, "it repeats a \\R");
        after_return = rx_move_branch(m, RX_MOVE_SPLIT, take_code(m, node, '\n', next), next);
    }
    return take_if(m, node, '\r', after_return, single);
}

uint32_t rx_model_sample(RxModeller *m, const RxNode *node, uint32_t group, uint32_t next)
{
    RxSampler sampler = {.work = m->work, .tree = m->tree, .variant = m->style.sample};
    rx_model_lower(m, RX_MODEL_ROUGH, "it has a back reference");
    rx_sample(&sampler, m->tree->groups[group]);
    for (size_t i = sampler.codes.count; i-- > 0;)
        next = take_code(m, node, sampler.codes.items[i], next);
    return next;
}

/* What a group can capture: so many characters of a set. */
typedef struct {
    RxSetBuilder characters;
    bool unbounded;
    uint64_t most;
} Capture;

static void add_capture(RxModeller *m, const RxNode *group, Capture *capture)
{
    for (const RxNode *node = group; node; node = rx_node_walk(node, group)) {
        rx_spend(m->work, 1);
        capture->unbounded |= rx_node_is_loop(node);
        if (rx_node_is_atom(node)) {
            RxMove atom = rx_move_of_atom(m, node, RX_MOVE_TAKE);
            if (atom.set && rx_spend(m->work, atom.set->count))
                rx_set_add_set(&capture->characters, atom.set);
            else
                rx_set_add_range(&capture->characters, atom.value, atom.value);
            capture->most++;
        } else if (node->kind == RX_NODE_BYTE || node->kind == RX_NODE_LINEBREAK ||
                   node->kind == RX_NODE_GRAPHEME || node->kind == RX_NODE_BACKREF ||
                   node->kind == RX_NODE_CALL) {
            rx_set_add_set(&capture->characters, m->any);
            capture->unbounded = true;
        }
    }
}

/* A class such as \p{Lu} may lack the other cases of its members, but a reference takes them. */
static void ignore_case(RxModeller *m, const RxNode *reference, Capture *capture)
{
    RxSetStore store = {.arena = &m->work->arena};
    RxCharRules rules = {reference->options, m->tree->tables, &m->tree->flavor};
    rx_set_add_other_cases(&store, &capture->characters, &rules);
    capture->unbounded |=
        RX_HAS(rules.flavor, FULL_CASE_FOLDING) && (rules.options & (RX_UTF | RX_UCP));
}

static uint32_t cover_reference(RxModeller *m, const RxNode *node, uint32_t next)
{
    enum {
        MOST_UNROLLED = 16
    };
    const RxNode *root = m->tree->root;
    Capture capture = {0};
    /* A branch reset can give several groups one number. */
    for (const RxNode *at = root; at && rx_spend(m->work, 1); at = rx_node_walk(at, root)) {
        if (at->kind != RX_NODE_GROUP || at->group.kind != RX_GROUP_CAPTURE)
            continue;
        for (uint32_t i = 0; i < node->backref.groups.count; i++) {
            if (node->backref.groups.numbers[i] != at->group.number)
                continue;
            add_capture(m, at, &capture);
            if (RX_HAS(&m->tree->flavor, ATOMIC_SELF_REFERENCE) &&
                m->facts.groups[at->group.number].read_inside)
                rx_model_lower(m, RX_MODEL_ROUGH, "a group refers to itself");
        }
    }
    if (node->options & RX_CASELESS)
        ignore_case(m, node, &capture);
    const RxSet *set = rx_model_finish_set(m, &capture.characters);
    uint32_t leave = rx_move_branch(m, RX_MOVE_EITHER, next, RX_FAILED), entry = leave;
    rx_model_lower(m, RX_MODEL_COVERING, "it has a back reference");
    if (capture.unbounded || capture.most > MOST_UNROLLED) {
        entry = rx_move_branch(m, RX_MOVE_EITHER, RX_FAILED, leave);
        rx_move_aim(m, entry, rx_move_take(m, node, set, entry));
        return entry;
    }
    for (uint64_t i = 0; i < capture.most; i++)
        entry = rx_move_branch(m, RX_MOVE_EITHER, rx_move_take(m, node, set, entry), leave);
    return entry;
}

uint32_t rx_model_reference(RxModeller *m, const RxNode *node, uint32_t next)
{
    m->model->has_references = true;
    if (m->style.references == RX_REFERENCES_COVERED || node->backref.groups.count == 0)
        return cover_reference(m, node, next);
    if (m->style.references != RX_REFERENCES_EMPTY)
        return rx_model_sample(m, node, node->backref.groups.numbers[0], next);
    rx_model_lower(m, RX_MODEL_ROUGH, "it has a back reference");
    return next;
}
