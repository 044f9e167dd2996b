#include "engine/automata/automaton.h"

#include "engine/automata/contexts.h"

enum {
    MOST_DEPTH = 4000, /* of empty moves in a row, which the C stack must hold */
};

/* A move's term, in case it is reached again. */
typedef struct {
    uint32_t stamp, context, empty_rounds, term;
} Memo;

typedef struct {
    RxWork *work;
    RxAutomaton *automaton;
    RxContexts contexts;
    Memo *memos; /* four for each move: at a search's entry or not, in empty rounds or not */
    uint32_t stamp, depth;

    uint32_t context, symbol;
    bool at_entry;
    const RxView *view;
    RxColumn *column;
} Builder;

static uint32_t add_state(Builder *b, uint32_t move, uint32_t context)
{
    uint64_t key = rx_pack(move, context);
    return rx_keys_add(b->work, &b->automaton->states, &key);
}

static uint32_t add_term(Builder *b, RxTerm term)
{
    if (b->work->status != RX_OK || !RX_APPEND(b->work, &b->column->terms, term))
        return RX_FAILED;
    return (uint32_t)b->column->terms.count - 1;
}

static uint32_t term_of(Builder *b, uint32_t at, uint32_t empty_rounds);

static uint32_t split_term(Builder *b, const RxMove *move, uint32_t empty_rounds)
{
    uint32_t first = term_of(b, move->next, empty_rounds);
    if (first == RX_ACCEPTED)
        return first;
    uint32_t second = term_of(b, move->other, empty_rounds);
    if (first == RX_FAILED || second == RX_FAILED)
        return first == RX_FAILED ? second : first;
    return add_term(b, (RxTerm){RX_MOVE_SPLIT, first, second, 0});
}

static uint32_t test_term(Builder *b, const RxMove *move, uint32_t empty_rounds)
{
    uint32_t body = RX_NONE;
    if (move->kind == RX_MOVE_AHEAD) {
        bool at_entry = b->at_entry;
        b->at_entry |= move->restarts;
        body = term_of(b, move->value, 0);
        b->at_entry = at_entry;
        if (body == RX_FAILED || body == RX_ACCEPTED)
            return term_of(b, body == RX_ACCEPTED ? move->next : move->other, empty_rounds);
    }
    uint32_t yes = term_of(b, move->next, empty_rounds);
    uint32_t no = term_of(b, move->other, empty_rounds);
    if (move->kind == RX_MOVE_EITHER && yes == no)
        return yes;
    return add_term(b, (RxTerm){move->kind, yes, no, body});
}

static uint32_t wrapping_term(Builder *b, uint32_t at, const RxMove *move, uint32_t empty_rounds)
{
    uint32_t inner = term_of(b, move->next, empty_rounds);
    if ((inner == RX_FAILED && move->kind != RX_MOVE_CUT && move->kind != RX_MOVE_COMMIT) ||
        (inner == RX_ACCEPTED && move->kind != RX_MOVE_NOTE))
        return inner;
    return add_term(b, (RxTerm){move->kind, inner, RX_FAILED, at});
}

/* `empty_rounds` counts the innermost open rounds, those that have consumed nothing yet. */
static uint32_t make_term(Builder *b, uint32_t at, const RxMove *move, uint32_t empty_rounds)
{
    switch (move->kind) {
    case RX_MOVE_ACCEPT:
        return RX_ACCEPTED;
    case RX_MOVE_JUMP:
        return term_of(b, move->next, empty_rounds);
    case RX_MOVE_TAKE:
        return add_term(b,
                        (RxTerm){.kind = RX_MOVE_TAKE, .value = add_state(b, at, b->view->after)});
    case RX_MOVE_PEEK:
    case RX_MOVE_AT_START:
    case RX_MOVE_AT_END:
    case RX_MOVE_BEHIND: {
        bool holds = rx_context_test(&b->contexts, move, b->context, b->symbol, b->view);
        return term_of(b, holds ? move->next : move->other, empty_rounds);
    }
    case RX_MOVE_AT_ENTRY:
        return term_of(b, b->at_entry ? move->next : move->other, empty_rounds);
    case RX_MOVE_SPLIT:
        return split_term(b, move, empty_rounds);
    case RX_MOVE_AHEAD:
    case RX_MOVE_EITHER:
        return test_term(b, move, empty_rounds);
    case RX_MOVE_ATOMIC:
    case RX_MOVE_CUT:
    case RX_MOVE_COMMIT:
    case RX_MOVE_NOTE:
        return wrapping_term(b, at, move, empty_rounds);
    case RX_MOVE_ROUND:
        return term_of(b, move->next, empty_rounds + 1);
    case RX_MOVE_ROUND_END:
        return empty_rounds > 0 ? term_of(b, move->other, empty_rounds - 1)
                                : term_of(b, move->next, 0);
    default:
        return RX_FAILED;
    }
}

static uint32_t term_of(Builder *b, uint32_t at, uint32_t empty_rounds)
{
    const RxMove *move = &b->automaton->model->moves.items[at];
    if (b->depth == MOST_DEPTH)
        rx_work_fail(b->work, RX_STEP_LIMIT);
    if (!rx_spend(b->work, 1) ||
        (move->kind == RX_MOVE_TAKE &&
         !rx_context_test(&b->contexts, move, b->context, b->symbol, b->view)))
        return RX_FAILED;
    Memo *memo = &b->memos[4 * at + 2U * b->at_entry + (empty_rounds > 0)];
    if (memo->stamp == b->stamp && memo->context == b->context &&
        memo->empty_rounds == empty_rounds)
        return memo->term;
    /* A left-recursive call comes back here, and fails. */
    *memo = (Memo){b->stamp, b->context, empty_rounds, RX_FAILED};
    b->depth++;
    uint32_t term = make_term(b, at, move, empty_rounds);
    b->depth--;
    *memo = (Memo){b->stamp, b->context, empty_rounds, term};
    return term;
}

/* Makes the rules of the states from `first` up to `end`, which may find more states. */
static bool add_rules(Builder *b, uint32_t first, uint32_t end)
{
    RxAutomaton *automaton = b->automaton;
    for (b->symbol = 0; b->symbol <= automaton->symbol_count; b->symbol++) {
        b->column = &automaton->columns[b->symbol];
        b->stamp++;
        for (uint32_t state = first; state < end; state++) {
            b->context = rx_state_context(automaton, state);
            b->view = rx_context_view(&b->contexts, b->context, b->symbol);
            if (!b->view)
                return false;
            const RxMove *move = rx_state_move(automaton, state);
            b->at_entry = move->kind == RX_MOVE_JUMP;
            uint32_t term = term_of(b, move->next, 0);
            if (term != RX_FAILED)
                (void)RX_APPEND(b->work, &b->column->rules, (RxRule){state, term});
            if (b->work->status != RX_OK)
                return false;
        }
    }
    return true;
}

static bool start_columns(RxWork *work, RxAutomaton *automaton)
{
    automaton->symbol_count = (uint32_t)automaton->alphabet.symbols.count;
    automaton->columns = rx_take(work, automaton->symbol_count + 1, sizeof(RxColumn));
    for (uint32_t symbol = 0; automaton->columns && symbol <= automaton->symbol_count; symbol++)
        if (RX_APPEND(work, &automaton->columns[symbol].terms, (RxTerm){.kind = RX_MOVE_FAIL}))
            (void)RX_APPEND(work, &automaton->columns[symbol].terms,
                            (RxTerm){.kind = RX_MOVE_ACCEPT});
    return work->status == RX_OK;
}

bool rx_automaton_build(RxWork *work, const RxModel *model, RxText allowed, bool restarts,
                        RxAutomaton *automaton)
{
    *automaton = (RxAutomaton){.model = model, .states.width = 1};
    Builder b = {.work = work, .automaton = automaton};
    b.memos = rx_take(work, 4 * model->moves.count, sizeof *b.memos);
    if (!b.memos || !rx_alphabet_build(work, model, allowed, &automaton->alphabet) ||
        !start_columns(work, automaton) ||
        !rx_contexts_start(work, model, &automaton->alphabet, &b.contexts))
        return false;

    add_state(&b, model->entries.items[0], 0);
    for (uint32_t done = 0, entered = 0;;) {
        for (; restarts && entered < b.contexts.table.count; entered++)
            for (size_t i = 0; i < model->entries.count; i++)
                add_state(&b, model->entries.items[i], entered);
        uint32_t known = automaton->states.count;
        if (known == done || !add_rules(&b, done, known))
            return work->status == RX_OK;
        done = known;
    }
}

const RxMove *rx_state_move(const RxAutomaton *automaton, uint32_t state)
{
    return &automaton->model->moves.items[automaton->states.keys[state] >> 32];
}

uint32_t rx_state_context(const RxAutomaton *automaton, uint32_t state)
{
    return (uint32_t)automaton->states.keys[state];
}

uint32_t rx_entry_state(const RxAutomaton *automaton, size_t entry, uint32_t context)
{
    uint64_t key = rx_pack(automaton->model->entries.items[entry], context);
    return rx_keys_find(&automaton->states, &key);
}

uint32_t rx_state_term(const RxColumn *column, uint32_t state)
{
    size_t low = 0, high = column->rules.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (column->rules.items[middle].state == state)
            return column->rules.items[middle].term;
        if (column->rules.items[middle].state < state)
            low = middle + 1;
        else
            high = middle;
    }
    return RX_FAILED;
}
