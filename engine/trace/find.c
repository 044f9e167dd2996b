/* Searching a trace. A replay runs until a watched step, and skips the remembered branches that
 * hold none. It can only run forwards, so a search backwards looks through earlier windows. */
#include <stdlib.h>

#include "engine/trace/trace.h"

enum {
    FIRST_WINDOW = 256,
    POLL_INTERVAL = 1 << 17,
    HIT_EFFORT = 32, /* describing and confirming a step costs about as much as this many others */
    MOST_HITS = 64,  /* in one window, before halving it is cheaper than going through it */
};

typedef struct {
    RxTrace *trace;
    const RxQuery *query;
    RxWatch watch;
    uint16_t *kinds;
    bool *wanted;
    uint64_t effort, next_poll;
} Finder;

static void watch_sites(Finder *finder, const RxProgram *program)
{
    const RxQuery *query = finder->query;
    for (uint32_t site = 0; site < 2 * program->length; site++) {
        uint32_t kinds = rx_site_kinds(program, site) & (query->kinds ? query->kinds : UINT32_MAX);
        for (RxStepKind kind = 0; query->item && kind < RX_STEP_KIND_COUNT; kind++)
            if (kinds >> kind & 1 && !query->item(kind, rx_site_span(program, site), query->data))
                kinds &= ~(1U << kind);
        finder->kinds[site] = (uint16_t)kinds;
    }
    bool anywhere = query->positions.start >= query->positions.end;
    finder->watch = (RxWatch){finder->kinds, anywhere ? (RxSpan){0, RX_UNSET} : query->positions};
}

static void watch_branches(Finder *finder, const RxMemo *memo, uint32_t site_count)
{
    RxSpan positions = finder->watch.positions;
    for (size_t i = 0; i < memo->branches.count; i++) {
        const RxBranch *branch = &memo->branches.items[i];
        bool near =
            branch->positions.start < positions.end && branch->positions.end > positions.start;
        for (uint32_t t = 0; t < branch->tally_count && !finder->wanted[i]; t++) {
            uint32_t counter = memo->tallies.items[branch->first_tally + t].counter;
            finder->wanted[i] = counter >= RX_TALLY_BRANCH
                                    ? finder->wanted[counter - RX_TALLY_BRANCH - 1]
                                    : near && counter < site_count && finder->kinds[counter];
        }
    }
}

static bool may_go_on(Finder *finder)
{
    const RxSearch *search = &finder->trace->driver.search;
    if (!search->poll || finder->effort < finder->next_poll)
        return true;
    finder->next_poll = finder->effort + POLL_INTERVAL;
    return search->poll(finder->effort, search->poll_data);
}

static bool is_hit(Finder *finder)
{
    RxCursor *cursor = &finder->trace->cursor;
    const RxQuery *query = finder->query;
    if (!rx_is_watched(&finder->watch, cursor->machine.state.event))
        return false;
    finder->effort += HIT_EFFORT;
    return !query->confirm ||
           query->confirm(rx_describe_step(&cursor->machine, &cursor->buffer), query->data);
}

/* The first hit from `first` to `last`. */
static RxStatus find_first(Finder *finder, uint64_t first, uint64_t last, uint64_t *found)
{
    RxCursor *cursor = &finder->trace->cursor;
    RxMachine *m = &cursor->machine;
    if (first > last)
        return RX_NO_MATCH;
    if (!rx_cursor_place(finder->trace, first - 1))
        return RX_NO_MEMORY;
    m->watch = &finder->watch;
    cursor->forward.wanted = finder->wanted;
    RxStatus status = RX_NO_MATCH;
    while (status == RX_NO_MATCH && m->state.steps < last) {
        uint64_t executed = m->executed;
        if (!rx_cursor_run(finder->trace, last))
            status = RX_NO_MEMORY;
        else if (is_hit(finder))
            status = RX_OK;
        else if (!may_go_on(finder))
            status = RX_STOPPED;
        finder->effort += m->executed - executed;
    }
    m->watch = NULL;
    cursor->forward.wanted = NULL;
    if (status == RX_OK)
        *found = m->state.steps;
    return status;
}

/* `*found` is a hit; moves it to the last one up to `last`. */
static RxStatus find_last_after(Finder *finder, uint64_t last, uint64_t *found)
{
    for (uint32_t hits = 0; *found < last; hits++) {
        uint64_t first = *found + 1 + (hits < MOST_HITS ? 0 : (last - *found) / 2);
        RxStatus status = find_first(finder, first, last, found);
        if (status == RX_NO_MATCH)
            last = first - 1;
        else if (status != RX_OK)
            return status;
    }
    return RX_OK;
}

static RxStatus find_last(Finder *finder, uint64_t first, uint64_t last, uint64_t *found)
{
    for (uint64_t size = FIRST_WINDOW; last >= first; size += RX_MIN(size, RX_MAX_STEP / 4)) {
        uint64_t start = last - RX_MIN(size, last - first);
        RxStatus status = find_first(finder, start, last, found);
        if (status != RX_NO_MATCH)
            return status == RX_OK ? find_last_after(finder, last, found) : status;
        last = start - 1;
    }
    return RX_NO_MATCH;
}

RxStatus rx_trace_find(RxTrace *trace, uint64_t from, uint64_t to, const RxQuery *query,
                       uint64_t *found)
{
    const RxProgram *program = trace->driver.machine.program;
    const RxMemo *memo = &trace->driver.memo;
    uint64_t first = RX_MAX(RX_MIN(from, to), 1);
    uint64_t last = RX_MIN(RX_MAX(from, to), trace->summary.last_step);
    Finder finder = {.trace = trace, .query = query, .next_poll = POLL_INTERVAL};
    finder.kinds = calloc(2 * (size_t)program->length, sizeof *finder.kinds);
    finder.wanted = calloc(memo->branches.count + 1, sizeof *finder.wanted);
    RxStatus status = RX_NO_MEMORY;
    if (finder.kinds && finder.wanted) {
        watch_sites(&finder, program);
        watch_branches(&finder, memo, 2 * program->length);
        status = from <= to ? find_first(&finder, first, last, found)
                            : find_last(&finder, first, last, found);
    }
    free(finder.kinds);
    free(finder.wanted);
    return status;
}
