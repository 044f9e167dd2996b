#include "engine/automata/proof.h"

#include "engine/automata/futures.h"
#include "engine/tree/departures.h"

enum {
    FIRST_FUTURES = 64,
    FUTURES_FACTOR = 8,
    MOST_OFFERS = 40,
    MOST_GROUPS = 32, /* a bit for each end of each */
    ENTRIES_PER_PATTERN = 2,
    MOST_SEARCHES_AT_ONCE = 3,
};

/* Both searches at one position of a subject that both will match. */
typedef struct {
    uint32_t states[2], future;
    uint64_t unequal; /* the capture slots that differ so far */
} Place;

typedef struct {
    uint32_t from; /* the place before, or RX_NONE at the start of the subject */
    uint32_t symbol;
    uint32_t length; /* of the text up to here */
} Arrival;

typedef struct {
    RxWork *work;
    const RxProofTask *task;
    const RxFutures *futures;
    uint64_t compared; /* the slots that matter */
    RxKeys places;
    RX_ARRAY(Arrival) arrivals;
    uint32_t *first_passage, *next_passage; /* lists of the passages that make each future */
    uint32_t offers;                        /* that the engine did not confirm */
    uint32_t shortest; /* the length of the shortest that it did; else RX_NONE */
    bool ended, anywhere;
} Walk;

/* Offers the text that ends with an arrival, and goes on with a future. */
static void offer(Walk *w, Arrival arrival, uint32_t future)
{
    RxIndexes backwards = {0}, symbols = {0};
    for (; arrival.from != RX_NONE; arrival = w->arrivals.items[arrival.from])
        if (arrival.symbol < w->futures->automaton->symbol_count)
            (void)RX_APPEND(w->work, &backwards, arrival.symbol);
    for (size_t i = backwards.count; i-- > 0;)
        (void)RX_APPEND(w->work, &symbols, backwards.items[i]);
    rx_future_text(w->work, w->futures, future, &symbols);
    if (symbols.count >= w->shortest)
        return;
    RxText subject = rx_spell_symbols(w->work, &w->futures->automaton->alphabet, symbols);
    bool taken = w->work->status == RX_OK && w->task->offer(w->work, subject, w->task->data);
    if (taken)
        w->shortest = (uint32_t)symbols.count;
    w->offers += !taken;
    w->ended = w->work->status != RX_OK || (taken && !w->task->comparison->shortest) ||
               w->offers == MOST_OFFERS;
}

static void reach(Walk *w, Place place, Arrival arrival)
{
    uint64_t key[] = {rx_pack(place.states[0], place.states[1]), place.future, place.unequal};
    if (rx_keys_add(w->work, &w->places, key) == w->arrivals.count)
        (void)RX_APPEND(w->work, &w->arrivals, arrival);
}

static Place place_at(const Walk *w, uint32_t number)
{
    const uint64_t *key = rx_keys_at(&w->places, number);
    return (Place){{(uint32_t)(key[0] >> 32), (uint32_t)key[0]}, (uint32_t)key[1], key[2]};
}

/* Puts both searches at their entries, and returns how many of them will match. */
static int start_searches(const Walk *w, uint32_t context, bool retry, Place *place)
{
    int matching = 0;
    for (size_t side = 0; side < 2; side++) {
        uint32_t state =
            rx_entry_state(w->futures->automaton, side * ENTRIES_PER_PATTERN + retry, context);
        place->states[side] = state;
        matching += (rx_future_outcome(w->futures, place->future, state) & RX_OUTCOME_MATCHES) != 0;
    }
    return matching;
}

/* The end of a winning path's way through one term: a TAKE, or else the match. */
typedef struct {
    const RxTerm *term;
    uint64_t set, cleared; /* the capture slots, by what last happened to them on the way */
} Winner;

static void take_note(Winner *winner, uint32_t note)
{
    uint32_t slot = note & ~RX_NOTE_CLEARS;
    uint64_t bit = slot < 2 * MOST_GROUPS ? UINT64_C(1) << slot : 0;
    winner->set = note == slot ? winner->set | bit : winner->set & ~bit;
    winner->cleared = note == slot ? winner->cleared & ~bit : winner->cleared | bit;
}

static Winner follow_winner(const Walk *w, uint32_t symbol, const RxOutcome *outcomes,
                            uint32_t state)
{
    const RxAutomaton *automaton = w->futures->automaton;
    const RxColumn *column = &automaton->columns[symbol];
    Winner winner = {&column->terms.items[rx_state_term(column, state)], 0, 0};
    for (;; rx_spend(w->work, 1)) {
        const RxTerm *term = winner.term;
        uint32_t tested = term->kind == RX_MOVE_AHEAD ? term->value : term->next;
        if (term->kind == RX_MOVE_TAKE || term <= &column->terms.items[RX_ACCEPTED])
            return winner;
        if (term->kind == RX_MOVE_NOTE)
            take_note(&winner, automaton->model->moves.items[term->value].value);
        winner.term =
            &column->terms.items[outcomes[tested] & RX_OUTCOME_MATCHES ? term->next : term->other];
    }
}

/* Takes both searches over one symbol, or over the end of the subject. Before it, a match may end,
 * and then an empty one, and the searches start again. */
static void advance(Walk *w, Arrival step, const RxOutcome *outcomes, uint32_t after)
{
    Place place = place_at(w, step.from);
    uint32_t context = rx_state_context(w->futures->automaton, place.states[0]);
    for (int matching = 2, searches = 0; matching == 2 && searches < MOST_SEARCHES_AT_ONCE;
         searches++) {
        Winner a = follow_winner(w, step.symbol, outcomes, place.states[0]);
        Winner b = follow_winner(w, step.symbol, outcomes, place.states[1]);
        /* A slot that only one side touches is taken to differ, though both may be unset. */
        place.unequal &= ~(a.set | b.set | a.cleared | b.cleared);
        place.unequal = (place.unequal | (a.set ^ b.set) | (a.cleared ^ b.cleared)) & w->compared;
        if (a.term->kind == RX_MOVE_TAKE && b.term->kind == RX_MOVE_TAKE) {
            reach(w, (Place){{a.term->value, b.term->value}, after, place.unequal}, step);
            return;
        }
        bool was_empty = a.set & 1;
        if (a.term->kind != b.term->kind || place.unequal)
            matching = 1;
        else if (w->task->comparison->sameness == RX_SAME_MATCHES)
            matching = start_searches(w, context, was_empty, &place);
        else
            matching = 0;
        if (matching == 1)
            offer(w, step, after);
    }
}

static bool index_passages(Walk *w)
{
    const RxFutures *futures = w->futures;
    w->first_passage = rx_take_indexes(w->work, futures->table.count);
    w->next_passage = rx_take_indexes(w->work, futures->passages.count);
    if (!w->first_passage || !w->next_passage)
        return false;
    for (uint32_t passage = (uint32_t)futures->passages.count; passage-- > 0;) {
        uint32_t before = futures->passages.items[passage].before;
        if (before != RX_NONE) {
            w->next_passage[passage] = w->first_passage[before];
            w->first_passage[before] = passage;
        }
    }
    return true;
}

/* Whether it matters that only one of the searches will match. */
static bool counts(const Walk *w, Place place)
{
    return !w->task->comparison->only_gains ||
           (rx_future_outcome(w->futures, place.future, place.states[1]) & RX_OUTCOME_MATCHES);
}

/* Context 0 is the start of the subject; a search from anywhere else can have any of the rest. */
static void start_walk(Walk *w)
{
    const RxFutures *futures = w->futures;
    const RxComparison *comparison = w->task->comparison;
    uint32_t end = comparison->offset > 0 || w->anywhere ? RX_NONE : 1;
    for (uint32_t context = comparison->offset > 0;
         context < end && rx_entry_state(futures->automaton, 0, context) != RX_NONE; context++)
        for (uint32_t future = 0; future < futures->table.count && !w->ended; future++) {
            Place place = {.future = future};
            int matching = start_searches(w, context, false, &place);
            if (matching == 1 && counts(w, place))
                offer(w, (Arrival){RX_NONE, 0, 0}, future);
            else if (matching == 2 && comparison->sameness != RX_SAME_VERDICT)
                reach(w, place, (Arrival){RX_NONE, 0, 0});
        }
}

/* Places are met by rising length, so once an example is known the rest can be cut short. */
static void walk(Walk *w)
{
    const RxFutures *futures = w->futures;
    uint32_t symbol_count = futures->automaton->symbol_count;
    if (!index_passages(w))
        return;
    start_walk(w);
    for (uint32_t number = 0; number < w->arrivals.count && !w->ended; number++) {
        uint32_t future = place_at(w, number).future, length = w->arrivals.items[number].length;
        if (length >= w->shortest)
            break;
        if (future == 0)
            advance(w, (Arrival){number, symbol_count, length}, futures->end_terms, 0);
        for (uint32_t passage = w->first_passage[future];
             passage != RX_NONE && !w->ended && rx_spend(w->work, 4);
             passage = w->next_passage[passage])
            advance(w, (Arrival){number, passage % symbol_count, length + 1},
                    futures->passages.items[passage].terms, passage / symbol_count);
    }
}

typedef enum {
    SAME,
    OFFERED,        /* the models differ, or the work ran out */
    OFFERED_SO_FAR, /* but more futures may give a shorter subject */
    SAME_SO_FAR,
} Finding;

/* Futures are found by the rising length of their texts. So if the last is not shorter than a
 * subject, the walk had the futures of every subject that is. */
static bool has_all_shorter(RxWork *work, const RxFutures *futures, uint32_t length)
{
    RxIndexes symbols = {0};
    rx_future_text(work, futures, futures->table.count - 1, &symbols);
    return futures->complete || symbols.count >= length;
}

static bool compares_groups(const RxComparison *comparison)
{
    return comparison->sameness >= RX_SAME_CAPTURES && !comparison->ignore_groups;
}

/* How many of the two have a verb that the real engine may pass over, with the start that leads to
 * it. If one has, it is enough that they are the same from wherever the search starts. */
static int count_unsure_starts(const RxProofTask *task)
{
    return (rx_find_departure(task->trees[0], RX_DEPARTS_IN_STARTS).words != NULL) +
           (rx_find_departure(task->trees[1], RX_DEPARTS_IN_STARTS).words != NULL);
}

static Finding compare_within(RxWork *whole, const RxProofTask *task, const RxAutomaton *automaton,
                              uint32_t limit)
{
    RxWork work = rx_work_part(whole, UINT64_MAX);
    RxFutures futures;
    Walk w = {.work = &work, .task = task, .futures = &futures, .places.width = 3};
    w.compared = compares_groups(task->comparison) ? UINT64_MAX : 1;
    w.shortest = RX_NONE;
    w.anywhere = task->comparison->anywhere || count_unsure_starts(task) > 0;
    if (rx_futures_find(&work, automaton, limit, &futures))
        walk(&w);
    Finding finding = OFFERED;
    if (work.status == RX_OK && w.shortest != RX_NONE)
        finding =
            w.ended || has_all_shorter(&work, &futures, w.shortest) ? OFFERED : OFFERED_SO_FAR;
    else if (work.status == RX_OK && w.offers == 0)
        finding = futures.complete ? SAME : SAME_SO_FAR;
    rx_work_end(&work);
    return finding;
}

/* Whether what the model says about spans and groups is what the engine would. */
static bool tells_spans(const RxProofTask *task, const RxModel *model)
{
    for (size_t side = 0; side < 2; side++)
        if (compares_groups(task->comparison) && task->trees[side]->group_count > MOST_GROUPS)
            return false;
    return !model->spans_unsure && !(model->groups_unsure && compares_groups(task->comparison));
}

/* Whether what the model says is true of the real engine too. */
static bool is_trusted(const RxProofTask *task, const RxModel *model)
{
    const RxComparison *comparison = task->comparison;
    unsigned kinds =
        RX_DEPARTS_IN_MATCHES | (compares_groups(comparison) ? RX_DEPARTS_IN_GROUPS : 0);
    for (size_t side = 0; side < 2; side++)
        if (task->trees[side]->unicode_may_differ ||
            rx_find_departure(task->trees[side], kinds).words)
            return false;
    /* A \G in a lookaround is modelled as the start of the subject. */
    bool is_plain =
        comparison->sameness == RX_SAME_VERDICT && comparison->offset == 0 && !comparison->anywhere;
    return model->fidelity == RX_MODEL_EXACT && count_unsure_starts(task) < 2 &&
           (is_plain || tells_spans(task, model));
}

bool rx_prove_same(RxWork *whole, uint64_t most, const RxProofTask *task, RxModelStyle style)
{
    RxWork work = rx_work_part(whole, most);
    RxModel model = {0};
    RxAutomaton automaton;
    Finding finding = OFFERED;
    style.captures = true;
    if (rx_model_add(&work, &model, task->trees[0], style) &&
        rx_model_add(&work, &model, task->trees[1], style) &&
        rx_automaton_build(&work, &model, task->comparison->alphabet, true, &automaton))
        finding = SAME_SO_FAR;
    for (uint32_t limit = FIRST_FUTURES; finding == SAME_SO_FAR || finding == OFFERED_SO_FAR;
         limit *= FUTURES_FACTOR)
        finding = compare_within(&work, task, &automaton, limit);
    rx_work_end(&work);
    return finding == SAME && is_trusted(task, &model);
}
