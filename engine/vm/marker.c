#include "engine/vm/marker.h"

static uint64_t steps_so_far(const RxMachine *m)
{
    return m->horizon - (uint64_t)m->fuel;
}

void rx_note_marker(RxMachine *m, RxForward *forward)
{
    const RxMarker *marker = rx_top_marker(forward);
    m->marker_height = marker ? marker->height : 0;
    /* Whole attempts are seldom met again, so near the bottom of the stack it waits longer. */
    size_t wait =
        (size_t)forward->threshold * (rx_height(m) > forward->threshold ? 1 : forward->threshold);
    forward->due = !marker         ? wait - RX_MIN(wait, forward->waited)
                   : marker->heavy ? 0
                                   : marker->log_start + forward->threshold;
}

bool rx_lack_memory(RxMachine *m)
{
    rx_machine_fail(m, RX_NO_MEMORY);
    return false;
}

/* The log always has room for the steps that are left in the run. */
static void log_branch(RxMachine *m, uint32_t branch)
{
    RxForward *forward = m->forward;
    size_t count = rx_log_count(m);
    if (!RX_RESERVE(&forward->log, count + (size_t)m->fuel + 1)) {
        rx_lack_memory(m);
        return;
    }
    m->log = forward->log.items + count;
    *m->log++ = (RxLogEntry){RX_LOG_BRANCH, branch, 0};
}

void rx_drop_marker(RxMachine *m, RxForward *forward)
{
    RxMarker dropped = forward->markers.items[--forward->markers.count];
    RxMarker *outer = rx_top_marker(forward);
    rx_set_peak(m, RX_MAX(rx_peak(m), dropped.outer_peak));
    if (outer)
        outer->heavy |= dropped.heavy;
    else if (m->log)
        m->log = forward->log.items;
    rx_note_marker(m, forward);
}

uint32_t rx_fold_log(RxMachine *m)
{
    RxForward *forward = m->forward;
    RxMarker *marker = rx_top_marker(forward);
    RxLogEntry *start = forward->log.items + marker->log_start;
    uint32_t branch = rx_memo_add(forward->memo, m, start, (size_t)(m->log - start));
    if (!branch)
        return rx_lack_memory(m);
    rx_branch(forward->memo, branch)->peak = rx_peak(m) - marker->height;
    if (m->program->remembering_loops > 0)
        rx_branch(forward->memo, branch)->since = steps_so_far(m);
    marker->heavy = false;
    rx_note_marker(m, forward);
    m->log = start;
    log_branch(m, branch);
    return branch;
}

static bool may_recall(const RxMachine *m)
{
    return m->program->shared_count > 0 || m->program->features.calls;
}

RxKeys rx_keys_at(RxMachine *m, uint32_t site, uint32_t pos, bool add)
{
    uint32_t context = rx_context(m, site, pos, add);
    if (!may_recall(m))
        return (RxKeys){{site, pos, context}, {site, pos, context}};
    uint32_t narrow = site + RX_NARROW_SITE;
    return (RxKeys){{site, pos, context}, {narrow, pos, rx_context(m, narrow, pos, add)}};
}

uint32_t rx_find_branch(RxMachine *m, RxKeys keys)
{
    uint32_t branch = rx_memo_find(m->forward->memo, keys.full);
    if (!may_recall(m))
        return branch;
    m->recalls += branch != 0;
    return branch ? branch : rx_memo_find(m->forward->memo, keys.narrow);
}

RxKey rx_key_to_keep(const RxMachine *m)
{
    const RxMarker *marker = rx_top_marker(m->forward);
    return marker->recalls == m->recalls ? marker->narrow_key : marker->key;
}

RxMarker *rx_open_marker(RxMachine *m, RxKeys keys, uint32_t height, RxMarkerKind kind)
{
    RxForward *forward = m->forward;
    if (keys.full.context == RX_NO_CONTEXT || keys.narrow.context == RX_NO_CONTEXT)
        return NULL;
    if (forward->markers.count == 0) {
        /* A run's marker does not wait for its turn, so it must not use up that of the others. */
        forward->waited = kind == RX_MARKS_BRANCH ? 0 : forward->waited + rx_log_count(m) + 1;
        m->log = forward->log.items;
    } else if (rx_log_count(m) - rx_top_marker(forward)->log_start > forward->longest_covered) {
        bool folded = rx_fold_log(m) != 0;
        rx_top_marker(forward)->heavy = folded;
    }
    RxMarker marker = {keys.full,
                       keys.narrow,
                       .height = height,
                       .outer_peak = rx_peak(m),
                       .effects = m->effects,
                       .recalls = m->recalls,
                       .log_start = (uint32_t)rx_log_count(m),
                       .trail = rx_trail_offset(m, m->trail_top),
                       .kind = (uint8_t)kind};
    if (!RX_PUSH(&forward->markers, marker)) {
        rx_lack_memory(m);
        return NULL;
    }
    rx_note_marker(m, forward);
    rx_set_peak(m, rx_height(m));
    return rx_top_marker(forward);
}

bool rx_is_worth_keeping(const RxMachine *m)
{
    const RxMarker *marker = rx_top_marker(m->forward);
    return (marker->kind == RX_MARKS_BLOCK || rx_forward_is_due(m)) &&
           marker->effects == m->effects && m->status == RX_OK;
}

uint32_t rx_close_marker(RxMachine *m)
{
    RxForward *forward = m->forward;
    forward->lately_cut &= ~rx_bit_of(rx_top_marker(forward)->key);
    uint32_t branch = rx_is_worth_keeping(m) ? rx_fold_log(m) : 0;
    if (branch && !rx_memo_name(forward->memo, rx_key_to_keep(m), branch))
        rx_lack_memory(m);
    /* Else, in a subject that repeats, the turn could fall on a branch too short to keep each time.
     */
    if (!branch && forward->markers.count == 1 && rx_height(m) > forward->threshold)
        forward->waited = forward->threshold;
    rx_drop_marker(m, forward);
    return branch;
}

bool rx_may_skip(const RxMachine *m, uint32_t number, uint64_t done)
{
    const RxForward *forward = m->forward;
    if (!rx_is_replay(m))
        return true;
    const RxBranch *branch = rx_branch(forward->memo, number);
    uint64_t now = steps_so_far(m);
    return branch->steps <= RX_MAX_STEP && branch->steps - done < m->stop_step - now &&
           now >= branch->since && !(forward->wanted && forward->wanted[number - 1]);
}

void rx_skip_branch(RxMachine *m, uint32_t number, uint64_t done, uint32_t height)
{
    RxForward *forward = m->forward;
    RxBranch *branch = rx_branch(forward->memo, number);
    rx_machine_settle(m);
    m->state.steps = rx_steps_add(m->state.steps, branch->steps - done);
    rx_machine_refuel(m);
    if (rx_is_replay(m))
        return;
    branch->reuses++;
    forward->skips++;
    rx_totals_add(&forward->skipped, &branch->totals);
    rx_set_peak(m, RX_MAX(rx_peak(m), height + branch->peak));
    if (m->log)
        log_branch(m, number);
}
