/* What the rest of a match can read. Leaving a part out makes fast-forward wrong; putting too much
 * in only makes it skip less. */
#include <string.h>

#include "engine/vm/forward.h"
#include "engine/vm/rare.h"

enum {
    LONGEST_QUOTED = 64 /* bytes of a capture that is known by its text */
};

/* The state at an instruction: now, or when the call of `record` was made. */
typedef struct {
    RxMachine *m;
    uint32_t record;
    uint32_t pc, pos;
    uint32_t call; /* the record of the call that it is in */
    bool failed;
    bool narrow; /* without what only a recall reads */
} View;

static void put(View *view, uint32_t word)
{
    view->failed |= !RX_PUSH(&view->m->forward->words, word);
}

static void put_span(View *view, RxSpan span)
{
    put(view, span.start);
    put(view, span.end);
}

/* An earlier position that is only ever compared with a later one. Unless the position can move
 * back, all that matters is whether anything has been matched since. */
static void put_earlier(View *view, uint32_t earlier)
{
    put(view, view->m->program->features.rewinds ? earlier : earlier == view->pos);
}

static RxSpan cell_of(const View *view, uint32_t cell)
{
    return view->record ? rx_call_saved(view->m, view->record, cell) : view->m->cells[cell];
}

/* A back reference reads only the text, wherever it was captured. */
static void put_capture(View *view, RxSpan span)
{
    uint32_t length = span.end - span.start;
    bool quoted =
        span.start != RX_UNSET && length <= LONGEST_QUOTED && !view->m->program->features.rewinds &&
        !(view->m->program->features.halves && rx_is_between_halves(view->m->subject, span.end));
    put(view, quoted ? length : RX_UNSET);
    if (!quoted)
        put_span(view, span);
    for (uint32_t at = span.start; quoted && at < span.end; at += sizeof(uint32_t)) {
        uint32_t word = 0;
        memcpy(&word, view->m->subject.data + at, RX_MIN(sizeof word, span.end - at));
        put(view, word);
    }
}

/* Behind a barrier that was raised in the call, a branch fails or is cut before the call returns.
 */
static void put_call(View *view)
{
    RxCall call = rx_call_at(view->m, view->call);
    uint32_t first_barrier =
        call.barrier ? call.barrier : rx_call_saved(view->m, view->call, RX_CELL_BARRIER).start;
    bool stays = view->narrow || cell_of(view, RX_CELL_BARRIER).start != first_barrier;
    bool enclosed = stays && call.pos < view->pos && !view->m->program->features.rewinds;
    view->failed |= !enclosed && call.context == RX_NO_CONTEXT;
    put(view, call.pc);
    put(view, enclosed ? 0 : call.context);
    put_earlier(view, call.pos);
}

static void put_cells(View *view)
{
    const RxProgram *program = view->m->program;
    for (const RxLiveCell *live = program->notes[view->pc].live; live; live = live->outer) {
        RxSpan cell = cell_of(view, live->cell);
        if (live->part == RX_LIVE_COUNT)
            put(view, RX_MIN(cell.start, live->most));
        else if (live->part == RX_LIVE_ENTRY)
            put_earlier(view, cell.end);
        else if (live->part == RX_LIVE_WHOLE || !view->narrow)
            put_span(view, cell);
    }
    for (uint32_t i = 0; i < program->shared_count; i++) {
        RxSharedCell shared = program->shared[i];
        if (view->pc >= shared.dead.start && view->pc < shared.dead.end)
            continue;
        RxSpan cell = cell_of(view, shared.cell);
        if (shared.part == RX_READS_SPAN)
            put_span(view, cell);
        else if (shared.part == RX_READS_WHETHER_SET || view->narrow)
            put(view, cell.start != RX_UNSET);
        else
            put_capture(view, cell);
    }
    if (view->call)
        put_call(view);
}

static void put_search(View *view)
{
    const RxMachine *m = view->m;
    const RxFeatures *features = &m->program->features;
    uint32_t start = m->cells[RX_CELL_START].start;
    bool refusing = rx_refuses_empty(m, m->state.search_start);
    if (m->program->remembering_loops > 0)
        put(view, m->state.match_index);
    if (features->uses_search_start || features->keeps)
        put_span(view, (RxSpan){m->state.search_start, refusing});
    if (features->keeps ? refusing
                        : rx_refuses_empty(m, start) && (start == view->pos || features->rewinds))
        put(view, start);
}

static uint32_t number_of(View *view, bool add)
{
    RxForward *forward = view->m->forward;
    size_t count = forward->words.count;
    forward->words.count = 0;
    if (view->failed)
        return RX_NO_CONTEXT;
    if (count == 0)
        return 0;
    RxInterner *contexts = &forward->memo->contexts;
    uint32_t number = add ? rx_interner_add(contexts, forward->words.items, count)
                          : rx_interner_find(contexts, forward->words.items, count);
    return number ? number : RX_NO_CONTEXT;
}

/* Numbers the open calls that have no number yet, the outermost first. */
static bool number_calls(RxMachine *m)
{
    RxForward *forward = m->forward;
    forward->records.count = 0;
    for (uint32_t record = m->cells[RX_CELL_CALL].start; record && !rx_call_at(m, record).context;
         record = rx_call_at(m, record).outer)
        if (!RX_PUSH(&forward->records, record))
            return false;
    while (forward->records.count > 0) {
        uint32_t record = forward->records.items[--forward->records.count];
        RxCall call = rx_call_at(m, record);
        View view = {m, record, call.pc, call.pos, call.outer, false, false};
        put(&view, call.pc);
        put_cells(&view);
        rx_call_set_context(m, record, number_of(&view, forward->recording));
    }
    return true;
}

/* A quick way to the usual answer. */
static bool is_empty(const RxMachine *m, uint32_t pc)
{
    const RxProgram *program = m->program;
    const RxFeatures *features = &program->features;
    return !program->notes[pc].live && program->shared_count == 0 && !features->calls &&
           program->remembering_loops == 0 && !features->uses_search_start && !features->keeps &&
           !rx_refuses_empty(m, m->state.search_start);
}

uint32_t rx_context(RxMachine *m, uint32_t site, uint32_t pos, bool add)
{
    uint32_t pc = (site & ~RX_NARROW_SITE) / 2;
    if (is_empty(m, pc))
        return 0;
    View view = {m, 0, pc, pos, m->cells[RX_CELL_CALL].start, false, site & RX_NARROW_SITE};
    if (view.call && !number_calls(m))
        return RX_NO_CONTEXT;
    put_cells(&view);
    size_t fixed = m->forward->words.count;
    put_search(&view);
    if (m->program->features.calls) /* keeps the two parts of varying length apart */
        put(&view, (uint32_t)fixed);
    return number_of(&view, add);
}
