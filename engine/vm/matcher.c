/* Matching without a record. */
#include "engine/vm/matcher.h"

#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/vm/driver.h"
#include "engine/vm/rare.h"

/* Stopping the machine costs as much as a short match. So once a caller has asked for many, it runs
 * ahead, for one slice of work at most. */
enum {
    DEMAND = 16,
    FOUND_ROOM = 128,
};

struct RxMatcher {
    RxDriver driver;
    RxSpan found[FOUND_ROOM];
    uint32_t taken;
    bool waiting; /* the machine is at a match that has not been handed out */
};

RxMatcher *rx_matcher_new(const RxPattern *pattern, RxText subject, const RxSearch *search,
                          RxError *error)
{
    RxMatcher *matcher = malloc(sizeof *matcher);
    if (!matcher) {
        rx_error_no_memory(error);
        return NULL;
    }
    matcher->taken = 0;
    matcher->waiting = false;
    if (rx_driver_init(&matcher->driver, pattern, subject, search, false, error) == RX_OK)
        return matcher;
    rx_matcher_free(matcher);
    return NULL;
}

void rx_matcher_unanchor(RxMatcher *matcher)
{
    RxMachine *m = &matcher->driver.machine;
    m->anchored = false;
    m->state.flow = rx_begin_search(m, m->state.search_start, false);
}

/* Whether any match that is not empty counts, and the next search is just like this one. */
static bool may_run_ahead(const RxMachine *m)
{
    const RxProgram *program = m->program;
    return program->scans && !program->features.keeps && !rx_is_anchored(m) &&
           !RX_HAS(&program->tree->flavor, RETRY_IS_ANCHORED) &&
           !(program->tree->options & (RX_ENDANCHORED | RX_FIRSTLINE));
}

/* Returns the groups of the next match, or NULL. Those that were put aside come before the one that
 * the machine has stopped at. */
static const RxSpan *next_groups(RxMatcher *matcher, RxStatus *status)
{
    RxDriver *driver = &matcher->driver;
    RxMachine *m = &driver->machine;
    uint32_t group_count = m->program->tree->group_count;
    *status = RX_OK;
    if (matcher->taken == m->found_count && !matcher->waiting) {
        matcher->taken = m->found_count = 0;
        if (m->state.match_index > DEMAND && may_run_ahead(m)) {
            m->found = matcher->found;
            m->found_room = FOUND_ROOM - FOUND_ROOM % group_count;
        }
        *status = rx_drive(driver, RX_TO_THE_END);
        if (*status != RX_OK)
            return NULL;
        matcher->waiting = m->state.flow == RX_FLOW_MATCHED;
    }
    if (matcher->taken < m->found_count) {
        matcher->taken += group_count;
        return m->found + matcher->taken - group_count;
    }
    matcher->waiting = false;
    rx_copy_captures(m, driver->buffer.captures);
    return driver->buffer.captures;
}

RxStatus rx_matcher_next(RxMatcher *matcher, RxMatch *match, RxError *error)
{
    const RxMachine *m = &matcher->driver.machine;
    RxStatus status;
    const RxSpan *groups = next_groups(matcher, &status);
    if (match)
        *match =
            (RxMatch){.groups = groups, .group_count = groups ? m->program->tree->group_count : 0};
    if (match && m->program->features.verbs)
        match->mark = rx_result_mark(m, status == RX_OK);
    if (status == RX_PAUSED)
        return rx_error_set(error, RX_STOPPED, (RxSpan){0}, "the match was interrupted");
    if (error && status != RX_OK && status != RX_NO_MATCH)
        *error = m->error;
    return status;
}

uint64_t rx_matcher_work(const RxMatcher *matcher)
{
    return matcher->driver.machine.executed;
}

void rx_matcher_free(RxMatcher *matcher)
{
    if (matcher)
        rx_driver_free(&matcher->driver);
    free(matcher);
}
