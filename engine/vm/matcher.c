/* Matching without a record. */
#include "engine/vm/matcher.h"

#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/vm/driver.h"
#include "engine/vm/rare.h"

struct RxMatcher {
    RxDriver driver;
};

RxMatcher *rx_matcher_new(const RxPattern *pattern, RxText subject, const RxSearch *search,
                          RxError *error)
{
    RxMatcher *matcher = malloc(sizeof *matcher);
    if (!matcher) {
        rx_error_no_memory(error);
        return NULL;
    }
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

RxStatus rx_matcher_next(RxMatcher *matcher, RxMatch *match, RxError *error)
{
    RxDriver *driver = &matcher->driver;
    const RxMachine *m = &driver->machine;
    RxStatus status = rx_drive(driver, RX_TO_THE_END);
    if (status == RX_OK)
        rx_copy_captures(m, driver->buffer.captures);
    if (match)
        *match = (RxMatch){.groups = status == RX_OK ? driver->buffer.captures : NULL,
                           .group_count = status == RX_OK ? m->program->tree->group_count : 0,
                           .mark = rx_result_mark(m, status == RX_OK)};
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
