#include "engine/vm/forward.h"

#include <stdlib.h>

#include "engine/base/text.h"

/* Added to a site in the key of a chain's link, which only a replay looks for. */
#define LINK_SITE 0x80000000U

enum {
    LONGEST_LOG = 1 << 16, /* a marker's log is then folded into a branch without a key */
    USUAL_TALLIES = 6,
};

typedef struct {
    RxKey full, narrow;
} Keys;

static RxMarker *top_marker(const RxForward *forward)
{
    return forward->markers.count ? &forward->markers.items[forward->markers.count - 1] : NULL;
}

static bool is_replay(const RxMachine *m)
{
    return m->stop_step != RX_TO_THE_END;
}

static uint64_t steps_so_far(const RxMachine *m)
{
    return m->horizon - (uint64_t)m->fuel;
}

static size_t log_count(const RxMachine *m)
{
    return (size_t)(m->log - m->forward->log.items);
}

/* Follows each change to the innermost marker. */
static void note_marker(RxMachine *m, RxForward *forward)
{
    const RxMarker *marker = top_marker(forward);
    m->marker_height = marker ? marker->height : 0;
    /* Whole attempts are seldom met again, so near the bottom of the stack it waits longer. */
    size_t wait =
        (size_t)forward->threshold * (rx_height(m) > forward->threshold ? 1 : forward->threshold);
    forward->due = !marker         ? wait - RX_MIN(wait, forward->waited)
                   : marker->heavy ? 0
                                   : marker->log_start + forward->threshold;
}

static bool lack_memory(RxMachine *m)
{
    rx_machine_fail(m, RX_NO_MEMORY);
    return false;
}

/* The log always has room for the steps that are left in the run. */
static void log_branch(RxMachine *m, uint32_t branch)
{
    RxForward *forward = m->forward;
    size_t count = log_count(m);
    if (!RX_RESERVE(&forward->log, count + (size_t)m->fuel + 1)) {
        lack_memory(m);
        return;
    }
    m->log = forward->log.items + count;
    *m->log++ = (RxLogEntry){RX_LOG_BRANCH, branch, 0};
}

static void drop_marker(RxMachine *m, RxForward *forward)
{
    RxMarker dropped = forward->markers.items[--forward->markers.count];
    RxMarker *outer = top_marker(forward);
    rx_set_peak(m, RX_MAX(rx_peak(m), dropped.outer_peak));
    if (outer)
        outer->heavy |= dropped.heavy;
    else if (m->log)
        m->log = forward->log.items;
    note_marker(m, forward);
}

/* Turns the innermost marker's log into a branch, and leaves one entry for that in its place. */
static uint32_t fold_log(RxMachine *m)
{
    RxForward *forward = m->forward;
    RxMarker *marker = top_marker(forward);
    RxLogEntry *start = forward->log.items + marker->log_start;
    uint32_t branch = rx_memo_add(forward->memo, m, start, (size_t)(m->log - start));
    if (!branch)
        return lack_memory(m);
    rx_branch(forward->memo, branch)->peak = rx_peak(m) - marker->height;
    if (m->program->remembering_loops > 0)
        rx_branch(forward->memo, branch)->since = steps_so_far(m);
    marker->heavy = false;
    note_marker(m, forward);
    m->log = start;
    log_branch(m, branch);
    return branch;
}

static bool may_recall(const RxMachine *m)
{
    return m->program->shared_count > 0 || m->program->features.calls;
}

/* Where nothing can be recalled, the two keys are one. */
static Keys keys_at(RxMachine *m, uint32_t site, uint32_t pos, uint32_t extra, bool add)
{
    Keys keys = {.full = {site, pos, 0}, .narrow = {site + RX_NARROW_SITE, pos, 0}};
    keys.full.context = rx_context(m, keys.full, extra, add);
    if (may_recall(m))
        keys.narrow.context = rx_context(m, keys.narrow, extra, add);
    else
        keys.narrow = keys.full;
    return keys;
}

/* To use a branch that made a recall is to make one. */
static uint32_t find_branch(RxMachine *m, Keys keys)
{
    uint32_t branch = rx_memo_find(m->forward->memo, keys.full);
    if (!may_recall(m))
        return branch;
    m->recalls += branch != 0;
    return branch ? branch : rx_memo_find(m->forward->memo, keys.narrow);
}

static RxKey key_to_keep(const RxMachine *m)
{
    const RxMarker *marker = top_marker(m->forward);
    return marker->recalls == m->recalls ? marker->narrow_key : marker->key;
}

static void open_marker(RxMachine *m, Keys keys, uint32_t height, bool chain)
{
    RxForward *forward = m->forward;
    if (keys.full.context == RX_NO_CONTEXT || keys.narrow.context == RX_NO_CONTEXT)
        return;
    RxMarker *outer = top_marker(forward);
    if (!outer) {
        /* A chain does not wait for its turn, so it must not use up that of the others. */
        forward->waited = chain ? forward->waited + log_count(m) + 1 : 0;
        m->log = forward->log.items;
    } else if (log_count(m) - outer->log_start > forward->longest_covered) {
        outer->heavy = fold_log(m) != 0;
    }
    RxMarker marker = {keys.full,  keys.narrow,  height, rx_peak(m), m->effects,
                       m->recalls, log_count(m), chain,  false};
    if (!RX_PUSH(&forward->markers, marker)) {
        lack_memory(m);
        return;
    }
    note_marker(m, forward);
    rx_set_peak(m, rx_height(m));
}

static bool is_worth_keeping(const RxMachine *m)
{
    return rx_forward_is_due(m) && top_marker(m->forward)->effects == m->effects &&
           m->status == RX_OK;
}

static uint64_t bit_of(RxKey key)
{
    return UINT64_C(1) << key.site / 2 % 64;
}

/* Returns the branch, if it was kept. */
static uint32_t close_marker(RxMachine *m)
{
    RxForward *forward = m->forward;
    forward->lately_cut &= ~bit_of(top_marker(forward)->key);
    uint32_t branch = is_worth_keeping(m) ? fold_log(m) : 0;
    if (branch && !rx_memo_name(forward->memo, key_to_keep(m), branch))
        lack_memory(m);
    /* Else, in a subject that repeats, the turn could fall on a branch too short to keep each time.
     */
    if (!branch && forward->markers.count == 1 && rx_height(m) > forward->threshold)
        forward->waited = forward->threshold;
    drop_marker(m, forward);
    return branch;
}

/* Whether the run may pass over the steps of `branch`, less the first `done` of them. */
static bool may_skip(const RxMachine *m, uint32_t number, uint64_t done)
{
    const RxForward *forward = m->forward;
    if (!is_replay(m))
        return true;
    const RxBranch *branch = rx_branch(forward->memo, number);
    uint64_t now = steps_so_far(m);
    return branch->steps <= RX_MAX_STEP && branch->steps - done < m->stop_step - now &&
           now >= branch->since && !(forward->wanted && forward->wanted[number - 1]);
}

static void skip(RxMachine *m, uint32_t number, uint64_t done, uint32_t height)
{
    RxForward *forward = m->forward;
    RxBranch *branch = rx_branch(forward->memo, number);
    rx_machine_settle(m);
    m->state.steps = rx_steps_add(m->state.steps, branch->steps - done);
    rx_machine_refuel(m);
    if (is_replay(m))
        return;
    branch->reuses++;
    forward->skips++;
    rx_totals_add(&forward->skipped, &branch->totals);
    rx_set_peak(m, RX_MAX(rx_peak(m), height + branch->peak));
    if (m->log)
        log_branch(m, number);
}

/* A marker that will be cut is wasted, so for a while it leaves its turn to other instructions. */
static bool should_measure(const RxMachine *m, RxKey key)
{
    const RxForward *forward = m->forward;
    return rx_forward_is_due(m) && (!(forward->lately_cut & bit_of(key)) ||
                                    log_count(m) >= forward->due + forward->threshold);
}

static void land(RxMachine *m, const RxBranch *branch)
{
    m->after_skip = branch->cut ? RX_FLOW_ON : RX_FLOW_BACK;
    if (!branch->cut)
        return;
    m->state.pc = branch->cut;
    m->state.pos = branch->landing;
    m->skipped_choices = branch->choices;
}

/* Skips the branch that starts here, or starts to measure it. */
static bool visit(RxMachine *m, RxKey key, uint32_t extra, uint32_t height)
{
    RxMemo *memo = m->forward->memo;
    bool measure = should_measure(m, key);
    if (!measure && !rx_memo_may_know(memo, key.pos))
        return false;
    Keys keys = keys_at(m, key.site, key.pos, extra, measure);
    uint32_t branch = find_branch(m, keys);
    if (branch && may_skip(m, branch, 0)) {
        skip(m, branch, 0, height);
        land(m, rx_branch(memo, branch));
        return true;
    }
    if (measure)
        open_marker(m, keys, height, false);
    return false;
}

bool rx_forward_enter(RxMachine *m, const RxInst *inst)
{
    RxKey key = {rx_site(inst->pc, false), m->state.pos, 0};
    return visit(m, key, RX_UNSET, rx_height(m));
}

static bool link_fits(const RxMachine *m, uint32_t link, const RxBranch *from, uint32_t lowest)
{
    const RxBranch *branch = rx_branch(m->forward->memo, link);
    return branch->depth <= from->depth ||
           (branch->landing > lowest && may_skip(m, link, from->steps));
}

/* Moves the run from one link of its chain to the furthest that it may. Landings fall and totals
 * rise along a chain, so the links that fit are a prefix of it. The search goes back from a link
 * that does not fit: by `jump` while that does not fit either, else by `previous`. */
static void follow_chain(RxMachine *m, RxFrame *frame, uint32_t start)
{
    const RxMemo *memo = m->forward->memo;
    const RxBranch *from = rx_branch(memo, start);
    RxBranch *head = rx_branch(memo, from->head);
    uint32_t link = link_fits(m, head->beyond, from, frame->lowest) ? head->last : head->beyond;
    while (!link_fits(m, link, from, frame->lowest)) {
        head->beyond = link;
        const RxBranch *branch = rx_branch(memo, link);
        link = link_fits(m, branch->jump, from, frame->lowest) ? branch->previous : branch->jump;
    }
    if (rx_branch(memo, link)->depth <= from->depth)
        return;
    frame->pos = rx_branch(memo, link)->landing;
    skip(m, link, from->steps, rx_height(m) - 1);
}

/* A bounded run ends somewhere else from each start. To be met again, its chains start only at
 * every so many positions: about the root of its bound, which evens the way to a chain with its
 * length. */
static bool may_start_chain(const RxInst *inst, uint32_t pos)
{
    if (inst->max == RX_UNBOUNDED)
        return true;
    uint32_t stride = 1U << (32 - __builtin_clz(inst->max - inst->min)) / 2;
    return pos % stride < (inst->wide ? 4 : 1);
}

static void start_chain(RxMachine *m, const RxInst *inst, RxFrame *frame)
{
    RxForward *forward = m->forward;
    if (!may_start_chain(inst, frame->pos))
        return;
    bool measure =
        m->log && (rx_forward_is_due(m) || frame->pos - frame->lowest >= forward->threshold);
    if (!measure && !rx_memo_may_know(forward->memo, frame->pos))
        return;
    Keys keys = keys_at(m, rx_site(inst->pc, true), frame->pos, RX_UNSET, measure);
    uint32_t recalls = m->recalls;
    uint32_t link = find_branch(m, keys);
    bool covered =
        link && rx_branch(forward->memo, rx_branch(forward->memo, link)->last)->landing <=
                    frame->lowest + 1;
    if (measure && !covered)
        open_marker(m, keys, rx_height(m) - 1, true);
    m->recalls += m->recalls != recalls; /* for the new marker too */
    keys.full.site += LINK_SITE;
    keys.narrow.site += LINK_SITE;
    if (!link && is_replay(m))
        link = find_branch(m, keys);
    if (link)
        follow_chain(m, frame, link);
}

static void extend_chain(RxMachine *m, uint32_t landing)
{
    RxMemo *memo = m->forward->memo;
    RxKey key = key_to_keep(m);
    uint32_t head = rx_memo_find(memo, key);
    if (!head) {
        head = rx_memo_add(memo, m, m->log, 0);
        if (!head || !rx_memo_name(memo, key, head)) {
            lack_memory(m);
            return;
        }
        rx_branch(memo, head)->landing = key.pos;
    }
    if (landing >= rx_branch(memo, rx_branch(memo, head)->last)->landing)
        return;
    uint32_t link = fold_log(m);
    if (!link)
        return;
    rx_chain_append(memo, head, link, landing);
    if (!rx_memo_name(memo, (RxKey){key.site + LINK_SITE, landing, key.context}, link))
        lack_memory(m);
}

static bool has_chain(const RxMachine *m)
{
    const RxMarker *marker = top_marker(m->forward);
    return marker && marker->chain && marker->height == rx_height(m) - 1;
}

static void before_give_back(RxMachine *m, const RxInst *inst, RxFrame *frame)
{
    if (!has_chain(m))
        start_chain(m, inst, frame);
    else if (is_worth_keeping(m))
        extend_chain(m, frame->pos);
    uint32_t next = inst->wide ? rx_start_before(m, frame->pos) : frame->pos - 1;
    if (next <= frame->lowest && has_chain(m))
        drop_marker(m, m->forward);
}

bool rx_forward_resume(RxMachine *m, const RxInst *inst)
{
    RxFrame *frame = m->top - 1;
    uint32_t index = rx_height(m) - 1;
    while (m->marker_height > index)
        close_marker(m);
    if (inst->op == RX_OP_RUN)
        before_give_back(m, inst, frame);
    if (inst->op != RX_OP_RUN_LAZY)
        return false;
    RxKey key = {rx_site(inst->pc, true), frame->pos, 0};
    if (!visit(m, key, inst->max == RX_UNBOUNDED ? RX_UNSET : frame->allowance, index))
        return false;
    m->top--;
    return true;
}

void rx_forward_cut(RxMachine *m, uint32_t index)
{
    while (m->marker_height > index) {
        m->forward->lately_cut |= bit_of(top_marker(m->forward)->key);
        drop_marker(m, m->forward);
    }
}

void rx_forward_succeed(RxMachine *m, const RxInst *cut, uint32_t index)
{
    while (m->marker_height > index) {
        uint32_t choices = rx_height(m) + m->skipped_choices - m->marker_height;
        uint32_t number = 0;
        if (top_marker(m->forward)->chain)
            drop_marker(m, m->forward);
        else
            number = close_marker(m);
        if (!number)
            continue;
        RxBranch *branch = rx_branch(m->forward->memo, number);
        branch->cut = cut->pc;
        branch->landing = m->state.pos;
        branch->choices = choices;
    }
}

void rx_forward_run(RxMachine *m, RxForward *forward, uint64_t stop_step, uint64_t work)
{
    m->forward = forward;
    if (forward->recording) {
        RxMarker *marker = top_marker(forward);
        if (!marker)
            forward->log.count = RX_MIN(forward->log.count, forward->due);
        if (!RX_RESERVE(&forward->log, forward->log.count + (size_t)work + 1)) {
            lack_memory(m);
            return;
        }
        m->log = forward->log.items + forward->log.count;
        m->fuel = 0;
        if (marker && forward->log.count - marker->log_start > LONGEST_LOG)
            marker->heavy = fold_log(m) != 0;
        note_marker(m, forward);
    }
    rx_machine_run(m, RX_MODE_TRACK, stop_step, work);
    if (m->log)
        forward->log.count = log_count(m);
    m->log = NULL;
}

void rx_forward_drop(RxMachine *m, RxForward *forward)
{
    while (forward->markers.count > 0)
        drop_marker(m, forward);
    free(forward->log.items);
    free(forward->markers.items);
    memset(&forward->log, 0, sizeof forward->log);
    memset(&forward->markers, 0, sizeof forward->markers);
}

uint32_t rx_forward_peak(const RxMachine *m, const RxForward *forward)
{
    uint32_t peak = rx_peak(m);
    for (size_t i = 0; i < forward->markers.count; i++)
        peak = RX_MAX(peak, forward->markers.items[i].outer_peak);
    return peak;
}

size_t rx_forward_memory(const RxForward *forward)
{
    /* Open branches tend to end all at once, so their room is set aside. */
    const size_t promised =
        sizeof(RxBranch) + USUAL_TALLIES * sizeof(RxTally) + 3 * sizeof(RxMemoSlot);
    return rx_memo_memory(forward->memo) + forward->markers.count * promised +
           forward->markers.capacity * sizeof(RxMarker) +
           forward->log.capacity * sizeof(RxLogEntry);
}

void rx_forward_free(RxForward *forward)
{
    free(forward->markers.items);
    free(forward->log.items);
    free(forward->words.items);
    free(forward->records.items);
}
