#include "engine/vm/driver.h"

#include <inttypes.h>
#include <stdlib.h>

#include "engine/base/error.h"
#include "engine/compile/pattern.h"
#include "engine/vm/rare.h"

enum {
    FIRST_CREDIT = 512,
    MOST_CREDIT = 1 << 21,
    CREDIT_FOR_A_BYTE = 24, /* ordinary searches stay below this many steps a byte */
    SHORT_PROGRAM = 256,
    LONGEST_SLICE = 1 << 15,
    FIRST_PATIENCE = 1 << 20,
    PATIENCE_FOR_A_BYTE = 64,
    REST = 16, /* times the patience */
    MOST_THINNINGS = 9,
    POLL_INTERVAL = 1 << 19,
};

/* In a long program, one pass through the alternatives is no blow-up. */
static int64_t allowance_for_length(const RxMachine *m)
{
    return m->program->length - RX_MIN(m->program->length, SHORT_PROGRAM);
}

RxStatus rx_driver_init(RxDriver *driver, const RxPattern *pattern, RxText subject,
                        const RxSearch *search, bool recorded, RxError *error)
{
    *driver = (RxDriver){.recorded = recorded, .next_poll = POLL_INTERVAL};
    RxSearch *own = &driver->search;
    if (search)
        *own = *search;
    own->max_steps = own->max_steps ? own->max_steps : RX_DEFAULT_MAX_STEPS;
    own->max_memory = own->max_memory ? own->max_memory : RX_DEFAULT_MAX_MEMORY;
    own->all |= !recorded;
    RxStatus status = rx_check_subject(pattern->tree, subject, own->offset, error);
    if (status != RX_OK)
        return status;

    const RxFeatures *features = &pattern->facts.features;
    bool hooked = own->hook && (own->hook_every_step || features->callouts);
    if (!hooked)
        own->hook = NULL;
    driver->mode = recorded || hooked ? RX_MODE_COUNT : RX_MODE_PLAIN;
    driver->may_forward =
        !own->no_fast_forward && !hooked && !features->code && !features->retries_calls;
    driver->forward = (RxForward){.memo = &driver->memo,
                                  .recording = true,
                                  .threshold = RX_FORWARD_THRESHOLD,
                                  .longest_covered = RX_FORWARD_LONGEST_COVERED};
    driver->furthest = (uint32_t)own->offset;
    driver->patience = FIRST_PATIENCE + PATIENCE_FOR_A_BYTE * (uint64_t)subject.length;
    const RxProgram *program =
        rx_borrow_program(pattern, driver->mode == RX_MODE_PLAIN ? RX_FOR_MATCHES : RX_FOR_STEPS);
    if (!program || !rx_machine_init(&driver->machine, program, subject, own) ||
        !rx_step_buffer_init(&driver->buffer, pattern->tree))
        return rx_error_no_memory(error);
    driver->machine.stops_at_callouts = hooked;
    driver->credit = FIRST_CREDIT + 2 * allowance_for_length(&driver->machine);
    return RX_OK;
}

void rx_driver_free(RxDriver *driver)
{
    rx_return_program(driver->machine.program);
    rx_machine_free(&driver->machine);
    rx_step_buffer_free(&driver->buffer);
    rx_forward_free(&driver->forward);
    rx_memo_free(&driver->memo);
    free(driver->refusals.items);
}

/* From a quarter of its room on, each further twelfth that the table takes doubles the length that
 * a branch needs to be kept, so each covers twice as much text as the one before. A full table is
 * cleared when nothing will be replayed, and is otherwise only read from then on. */
static bool share_memory(RxDriver *driver)
{
    RxForward *forward = &driver->forward;
    size_t budget = driver->search.max_memory;
    size_t share = budget / RX_MEMORY_SHARE;
    driver->other_memory_shared = driver->other_memory;
    if (rx_forward_memory(forward) > share / 12 * (3 + driver->thinnings) &&
        driver->thinnings < MOST_THINNINGS) {
        driver->thinnings++;
        forward->threshold *= 2;
    }
    if (rx_forward_memory(forward) > share) {
        rx_forward_drop(&driver->machine, forward);
        if (!driver->recorded)
            rx_memo_forget(&driver->memo);
        forward->recording = rx_forward_memory(forward) <= share;
    }
    size_t held = rx_forward_memory(forward) + driver->other_memory +
                  driver->refusals.capacity * sizeof *driver->refusals.items;
    driver->machine.max_memory = budget - RX_MIN(held, budget);
    if (driver->other_memory > budget)
        rx_machine_fail(&driver->machine, RX_MEMORY_LIMIT);
    return driver->other_memory <= budget;
}

/* Fast-forward makes a step several times as dear. Where it has not even skipped as many as it ran,
 * it rests, and then gets twice as long to prove itself. */
static void review(RxDriver *driver, uint64_t work)
{
    driver->on_trial += work;
    if (driver->on_trial < driver->patience)
        return;
    if (driver->forward.skipped.steps - driver->skipped_before < (RxCount)driver->on_trial) {
        rx_forward_drop(&driver->machine, &driver->forward);
        driver->forwarding = false;
        driver->rests_until = driver->machine.executed + REST * driver->patience;
        driver->patience *= 2;
    }
    driver->on_trial = 0;
    driver->skipped_before = driver->forward.skipped.steps;
}

static bool may_forward(const RxDriver *driver)
{
    return driver->may_forward && driver->machine.executed >= driver->rests_until;
}

/* Each byte of progress earns credit and each step spends it. Without credit the driver
 * fast-forwards, until a slice has earned its keep and skipped nothing. */
static void pace(RxDriver *driver, uint64_t work, bool skipped)
{
    const RxMachine *m = &driver->machine;
    uint32_t reached = RX_MAX(m->state.pos, m->state.attempt);
    int64_t earned = (CREDIT_FOR_A_BYTE + allowance_for_length(m)) *
                     (reached - RX_MIN(reached, driver->furthest));
    driver->furthest = RX_MAX(driver->furthest, reached);
    driver->credit = RX_MIN(RX_MAX(driver->credit, 0) + earned - (int64_t)work, MOST_CREDIT);
    if (driver->forwarding)
        review(driver, work);
    if (driver->credit <= 0) {
        driver->forwarding = may_forward(driver);
    } else if (driver->forwarding && !skipped && driver->forward.markers.count == 0) {
        driver->forwarding = false;
    }
}

static void run_slice(RxDriver *driver, uint64_t work)
{
    RxMachine *m = &driver->machine;
    uint64_t executed = m->executed;
    uint64_t skips = driver->forward.skips;
    if (driver->forwarding || driver->always_forward) {
        rx_forward_run(m, &driver->forward, RX_TO_THE_END, RX_MIN(work, LONGEST_SLICE));
    } else {
        uint64_t allowed = may_forward(driver) ? (uint64_t)driver->credit : LONGEST_SLICE;
        rx_machine_run(m, driver->mode, RX_TO_THE_END,
                       RX_MIN(work, RX_MIN(allowed, LONGEST_SLICE)));
    }
    pace(driver, m->executed - executed, driver->forward.skips > skips);
}

static void call_hook(RxDriver *driver)
{
    RxMachine *m = &driver->machine;
    RxHookAction action =
        driver->search.hook(rx_describe_step(m, &driver->buffer), driver->search.hook_data);
    bool can_fail = m->state.flow != RX_FLOW_ENDED && m->state.event.kind != RX_STEP_SKIP;
    if (action == RX_HOOK_ABORT) {
        rx_error_set(&m->error, RX_STOPPED, driver->buffer.step.span, "the hook stopped the match");
        rx_machine_fail(m, RX_STOPPED);
    } else if (action == RX_HOOK_FAIL && can_fail) {
        m->state.flow = RX_FLOW_BACK;
        if (driver->recorded && !RX_PUSH(&driver->refusals, m->state.steps))
            rx_machine_fail(m, RX_NO_MEMORY);
    }
}

static void run_hooked(RxDriver *driver, uint64_t work)
{
    RxMachine *m = &driver->machine;
    uint64_t before = m->state.steps;
    run_slice(driver, driver->search.hook_every_step ? 1 : work);
    if (m->state.steps == before || (m->status != RX_OK && m->status != RX_NO_MATCH))
        return;
    if (driver->search.hook_every_step ||
        m->program->code[m->state.event.site / 2].op == RX_OP_CALLOUT)
        call_hook(driver);
}

static bool may_go_on(RxDriver *driver)
{
    const RxMachine *m = &driver->machine;
    uint64_t effort = m->executed + m->read / RX_BYTES_FOR_A_STEP;
    if (!driver->search.poll || effort < driver->next_poll)
        return true;
    driver->next_poll = effort + POLL_INTERVAL;
    return driver->search.poll(m->executed, driver->search.poll_data);
}

RxStatus rx_drive(RxDriver *driver, uint64_t work)
{
    RxMachine *m = &driver->machine;
    uint64_t budget = driver->search.max_steps;
    uint64_t stop = m->executed + RX_MIN(work, UINT64_MAX - m->executed);
    if (work == 0 && m->state.flow != RX_FLOW_ENDED)
        return RX_PAUSED;
    /* A search that ends without another step is within its budget. */
    if (m->state.flow == RX_FLOW_MATCHED)
        m->state.flow = rx_search_after_match(m);
    while (m->state.flow != RX_FLOW_ENDED) {
        if (m->executed >= budget) {
            rx_error_set(&m->error, RX_STEP_LIMIT, (RxSpan){0},
                         "the match used up its budget of %" PRIu64 " steps", budget);
            rx_machine_fail(m, RX_STEP_LIMIT);
            break;
        }
        if (m->executed >= stop || !may_go_on(driver))
            return RX_PAUSED;
        bool grown = driver->forwarding || driver->always_forward || driver->search.hook ||
                     driver->other_memory != driver->other_memory_shared;
        if (grown && !share_memory(driver))
            break;
        uint64_t allowed = RX_MIN(stop, budget) - m->executed;
        if (driver->search.hook)
            run_hooked(driver, allowed);
        else
            run_slice(driver, allowed);
        if (m->state.flow == RX_FLOW_MATCHED || m->found_count > 0)
            return RX_OK;
    }
    return m->status;
}
