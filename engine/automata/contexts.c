#include "engine/automata/contexts.h"

#include <string.h>

bool rx_contexts_start(RxWork *work, const RxModel *model, const RxAlphabet *alphabet,
                       RxContexts *contexts)
{
    *contexts = (RxContexts){.work = work, .model = model, .alphabet = alphabet};
    contexts->bit_of = rx_take(work, model->moves.count, sizeof(uint32_t));
    contexts->visited = rx_take(work, model->moves.count, sizeof(uint32_t));
    if (!contexts->bit_of || !contexts->visited)
        return false;
    uint32_t bits = 1;
    for (size_t i = 0; i < model->lookbehinds.count; i++) {
        const RxLookbehind *behind = &model->lookbehinds.items[i];
        for (uint32_t at = behind->first; at < behind->end && rx_spend(work, 1); at++)
            if (model->moves.items[at].kind == RX_MOVE_TAKE && !contexts->bit_of[at])
                contexts->bit_of[at] = bits++;
    }
    contexts->table.width = (bits + 63) / 64;
    contexts->key = rx_take(work, contexts->table.width, sizeof(uint64_t));
    if (!contexts->key)
        return false;
    contexts->key[0] = 1;
    return rx_keys_add(work, &contexts->table, contexts->key) != RX_NONE;
}

bool rx_context_test(const RxContexts *contexts, const RxMove *test, uint32_t context,
                     uint32_t symbol, const RxView *view)
{
    bool at_end = symbol == contexts->alphabet->symbols.count;
    switch (test->kind) {
    case RX_MOVE_AT_START:
        return context == 0;
    case RX_MOVE_AT_END:
        return at_end;
    case RX_MOVE_BEHIND:
        return view->holds[test->value];
    default:
        return !at_end && rx_move_takes(test, contexts->alphabet->symbols.items[symbol].code);
    }
}

static void visit(RxContexts *c, uint32_t move)
{
    if (c->visited[move] != c->stamp && RX_APPEND(c->work, &c->pending, move))
        c->visited[move] = c->stamp;
}

/* Runs the pending moves of a lookbehind up to the next symbol. */
static void follow(RxContexts *c, uint32_t context, uint32_t symbol, bool *holds)
{
    RxView view = {.holds = holds};
    while (c->pending.count > 0) {
        uint32_t at = c->pending.items[--c->pending.count];
        const RxMove *move = &c->model->moves.items[at];
        switch (move->kind) {
        case RX_MOVE_TAKE:
            if (c->bit_of[at] && rx_context_test(c, move, context, symbol, &view))
                c->key[c->bit_of[at] / 64] |= UINT64_C(1) << c->bit_of[at] % 64;
            break;
        case RX_MOVE_BEHIND_END:
            holds[move->value] = true;
            break;
        case RX_MOVE_PEEK:
        case RX_MOVE_AT_START:
        case RX_MOVE_AT_END:
        case RX_MOVE_BEHIND:
            visit(c, rx_context_test(c, move, context, symbol, &view) ? move->next : move->other);
            break;
        default:
            visit(c, move->next);
            visit(c, move->other);
        }
    }
}

static bool fill_view(RxContexts *c, uint32_t context, uint32_t symbol, RxView *view)
{
    const RxModel *model = c->model;
    const uint64_t *taken = rx_keys_at(&c->table, context);
    bool *holds = rx_take(c->work, model->lookbehinds.count, sizeof *holds);
    if (!holds)
        return false;
    memset(c->key, 0, c->table.width * sizeof *c->key);
    c->stamp++;
    for (size_t i = 0; i < model->lookbehinds.count; i++) {
        const RxLookbehind *behind = &model->lookbehinds.items[i];
        if (!rx_spend(c->work, 1 + behind->end - behind->first))
            return false;
        visit(c, behind->entry);
        for (uint32_t at = behind->first; at < behind->end; at++)
            if (c->bit_of[at] && taken[c->bit_of[at] / 64] >> c->bit_of[at] % 64 & 1)
                visit(c, model->moves.items[at].next);
        follow(c, context, symbol, holds);
    }
    *view = (RxView){holds, rx_keys_add(c->work, &c->table, c->key)};
    return view->after != RX_NONE;
}

const RxView *rx_context_view(RxContexts *contexts, uint32_t context, uint32_t symbol)
{
    while (contexts->views.count <= context)
        if (!RX_APPEND(contexts->work, &contexts->views, (RxViews){0}))
            return NULL;
    if (!contexts->views.items[context].by_symbol) {
        size_t count = contexts->alphabet->symbols.count + 1;
        RxView *views = rx_take(contexts->work, count, sizeof *views);
        for (uint32_t each = 0; each < count; each++)
            if (!views || !fill_view(contexts, context, each, &views[each]))
                return NULL;
        contexts->views.items[context].by_symbol = views;
    }
    return &contexts->views.items[context].by_symbol[symbol];
}
