#include "engine/automata/futures.h"

#include <string.h>

enum {
    BLUR_ROUNDS = 3, /* each sees one character further; more seldom tell anything new */
    PER_WORD = sizeof(uint64_t) / sizeof(RxOutcome),
};

/* A future is kept as a table key, so its outcomes are packed into words. */
static RxOutcome outcome_in(const uint64_t *future, uint32_t state)
{
    return (RxOutcome)(future[state / PER_WORD] >> state % PER_WORD * 16);
}

static void toggle(uint64_t *future, uint32_t state, unsigned bits)
{
    future[state / PER_WORD] ^= (uint64_t)bits << state % PER_WORD * 16;
}

/* What a backtracking engine comes back with after trying a term, given what each state comes back
 * with after the symbol. By induction on the terms:
 *
 * - A choice is resumed only by a plain failure, so only then does SPLIT add its second part. Any
 *   other outcome passes through it: a match ends the search, and a failure from beyond the close
 *   of an atomic group finds that the group's choices were thrown away.
 * - Failures travel backwards, so they enter an atomic group at its CUT, which counts one more
 *   group to get out of, and leave it at ATOMIC, which counts one less. A plain failure never got
 *   as far as the CUT, and stays plain.
 * - COMMIT turns any failure into one that nothing resumes, and so passes as a match does.
 * - A lookahead is a search of its own, and all that is kept of it is whether it matched.
 *
 * Each case maps a union of outcomes to the union of the results, so it is also sound for a set of
 * outcomes that might happen. That is what EITHER and blurred futures rest on. */
static unsigned evaluate(const RxTerm *term, const RxOutcome *terms, const uint64_t *after)
{
    unsigned next = terms[term->next], other = terms[term->other];
    unsigned final = next & (RX_OUTCOME_MATCHES | RX_OUTCOME_GIVES_UP), failures = next ^ final;
    switch (term->kind) {
    case RX_MOVE_TAKE:
        return outcome_in(after, term->value);
    case RX_MOVE_SPLIT:
        return next & RX_OUTCOME_FAILS ? (next ^ RX_OUTCOME_FAILS) | other : next;
    case RX_MOVE_EITHER:
        return next | other;
    case RX_MOVE_AHEAD:
        return (terms[term->value] & RX_OUTCOME_MATCHES ? next : 0) |
               (terms[term->value] != RX_OUTCOME_MATCHES ? other : 0);
    case RX_MOVE_ATOMIC:
        return final | failures >> 1 | (failures & RX_OUTCOME_FAILS);
    case RX_MOVE_CUT:
        return final | failures << 1;
    case RX_MOVE_COMMIT:
        return final | (failures ? RX_OUTCOME_GIVES_UP : 0);
    default:
        return next;
    }
}

/* Writes the future before a symbol, and returns the outcomes of its terms, or NULL. */
static const RxOutcome *pass(RxWork *work, const RxFutures *futures, uint32_t symbol,
                             const uint64_t *after, uint64_t *before)
{
    const RxColumn *column = &futures->automaton->columns[symbol];
    RxOutcome *terms = rx_take(work, column->terms.count, sizeof *terms);
    if (!terms || !rx_spend(work, (column->terms.count + column->rules.count) / 2))
        return NULL;
    terms[RX_FAILED] = RX_OUTCOME_FAILS;
    terms[RX_ACCEPTED] = RX_OUTCOME_MATCHES;
    for (size_t i = RX_ACCEPTED + 1; i < column->terms.count; i++)
        terms[i] = (RxOutcome)evaluate(&column->terms.items[i], terms, after);

    for (size_t i = 0; i < futures->table.width; i++)
        before[i] = UINT64_C(0x0001000100010001) * RX_OUTCOME_FAILS;
    for (size_t i = 0; i < column->rules.count; i++) {
        RxRule rule = column->rules.items[i];
        toggle(before, rule.state, terms[rule.term] ^ (unsigned)RX_OUTCOME_FAILS);
    }
    return terms;
}

/* Returns room for one future. */
static uint64_t *start(RxWork *work, const RxAutomaton *automaton, RxFutures *futures)
{
    *futures = (RxFutures){.automaton = automaton, .complete = true};
    futures->table.width = automaton->states.count / PER_WORD + 1;
    return rx_take(work, futures->table.width, sizeof(uint64_t));
}

bool rx_futures_find(RxWork *work, const RxAutomaton *automaton, uint32_t limit, RxFutures *futures)
{
    RxKeys *table = &futures->table;
    uint64_t *before = start(work, automaton, futures);
    if (!before)
        return false;
    futures->end_terms = pass(work, futures, automaton->symbol_count, before, before);
    if (rx_keys_add(work, table, before) == RX_NONE || !RX_APPEND(work, &futures->origins, RX_NONE))
        return false;

    for (uint32_t future = 0; future < table->count; future++) {
        for (uint32_t symbol = 0; symbol < automaton->symbol_count; symbol++) {
            RxPassage passage = {pass(work, futures, symbol, rx_keys_at(table, future), before),
                                 RX_NONE};
            if (table->count < limit)
                passage.before = rx_keys_add(work, table, before);
            else if (rx_spend(work, table->width / 4))
                passage.before = rx_keys_find(table, before);
            futures->complete &= passage.before != RX_NONE;
            if (table->count > futures->origins.count)
                (void)RX_APPEND(work, &futures->origins, (uint32_t)futures->passages.count);
            if (work->status != RX_OK || !RX_APPEND(work, &futures->passages, passage))
                return false;
        }
    }
    return true;
}

/* Starts from "anything may happen", which holds before every text. If a set of outcomes holds
 * before every text, so does the union of its passages over all symbols and the end; so each round
 * is sound by itself, and stopping early only loses precision. */
bool rx_futures_blur(RxWork *work, const RxAutomaton *automaton, RxFutures *futures)
{
    uint64_t *blurred = start(work, automaton, futures);
    size_t width = futures->table.width;
    uint64_t *before = rx_take(work, width, sizeof *before);
    uint64_t *sharper = rx_take(work, width, sizeof *sharper);
    if (!blurred || !before || !sharper)
        return false;
    unsigned final = RX_OUTCOME_MATCHES | (automaton->model->commits ? RX_OUTCOME_GIVES_UP : 0);
    for (uint32_t state = 0; state < automaton->states.count; state++)
        toggle(blurred, state, final | ((2U << rx_state_move(automaton, state)->depth) - 1));

    for (int round = 0; round < BLUR_ROUNDS; round++) {
        memset(sharper, 0, width * sizeof *sharper);
        futures->passages.count = 0;
        for (uint32_t symbol = 0; symbol <= automaton->symbol_count; symbol++) {
            RxPassage passage = {pass(work, futures, symbol, blurred, before), 0};
            if (!rx_spend(work, width / 4) ||
                (symbol < automaton->symbol_count && !RX_APPEND(work, &futures->passages, passage)))
                return false;
            for (size_t i = 0; i < width; i++)
                sharper[i] |= before[i];
        }
        memcpy(blurred, sharper, width * sizeof *blurred);
    }
    return rx_keys_add(work, &futures->table, blurred) != RX_NONE &&
           RX_APPEND(work, &futures->origins, RX_NONE);
}

RxOutcome rx_future_outcome(const RxFutures *futures, uint32_t future, uint32_t state)
{
    return outcome_in(rx_keys_at(&futures->table, future), state);
}

bool rx_future_text(RxWork *work, const RxFutures *futures, uint32_t future, RxIndexes *symbols)
{
    uint32_t symbol_count = futures->automaton->symbol_count;
    for (; future != 0; future = futures->origins.items[future] / symbol_count)
        if (!RX_APPEND(work, symbols, futures->origins.items[future] % symbol_count))
            return false;
    return true;
}
