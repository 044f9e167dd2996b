/* The give-backs of an unbounded greedy run. From most starts it ends in the same place, so they
 * are kept as running sums from there; see RxBranch. */
#include "engine/vm/marker.h"

/* Added to a site in the key of a chain's link, which only a replay looks for. */
#define LINK_SITE 0x80000000U

static bool link_fits(const RxMachine *m, uint32_t link, const RxBranch *from, uint32_t lowest)
{
    const RxBranch *branch = rx_branch(m->forward->memo, link);
    return branch->depth <= from->depth ||
           (branch->landing > lowest && rx_may_skip(m, link, from->steps));
}

/* Moves the run from one link of its chain to the furthest that it may. Landings fall and totals
 * rise along a chain, so the links that fit are a prefix of it. The search goes back from a link
 * that does not fit: by `jump` while that does not fit either, else by `previous`. */
static void move_along(RxMachine *m, RxFrame *frame, uint32_t start)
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
    rx_skip_branch(m, link, from->steps, rx_height(m) - 1);
}

static void start_chain(RxMachine *m, const RxInst *inst, RxFrame *frame)
{
    RxForward *forward = m->forward;
    bool measure =
        m->log && (rx_forward_is_due(m) || frame->pos - frame->lowest >= forward->threshold);
    if (!measure && !rx_memo_may_know(forward->memo, frame->pos))
        return;
    RxKeys keys = rx_keys_at(m, rx_site(inst->pc, true), frame->pos, measure);
    uint32_t recalls = m->recalls;
    uint32_t link = rx_find_branch(m, keys);
    bool covered =
        link && rx_branch(forward->memo, rx_branch(forward->memo, link)->last)->landing <=
                    frame->lowest + 1;
    if (measure && !covered)
        rx_open_marker(m, keys, rx_height(m) - 1, RX_MARKS_CHAIN);
    m->recalls += m->recalls != recalls; /* for the new marker too */
    keys.full.site += LINK_SITE;
    keys.narrow.site += LINK_SITE;
    if (!link && rx_is_replay(m))
        link = rx_find_branch(m, keys);
    if (link)
        move_along(m, frame, link);
}

static void extend_chain(RxMachine *m, uint32_t landing)
{
    RxMemo *memo = m->forward->memo;
    RxKey key = rx_key_to_keep(m);
    uint32_t head = rx_memo_find(memo, key);
    if (!head) {
        head = rx_memo_add(memo, m, m->log, 0);
        if (!head || !rx_memo_name(memo, key, head)) {
            rx_lack_memory(m);
            return;
        }
        rx_branch(memo, head)->landing = key.pos;
    }
    if (landing >= rx_branch(memo, rx_branch(memo, head)->last)->landing)
        return;
    uint32_t link = rx_fold_log(m);
    if (!link)
        return;
    rx_chain_append(memo, head, link, landing);
    if (!rx_memo_name(memo, (RxKey){key.site + LINK_SITE, landing, key.context}, link))
        rx_lack_memory(m);
}

void rx_follow_chain(RxMachine *m, const RxInst *inst, RxFrame *frame)
{
    if (!rx_frame_marker(m))
        start_chain(m, inst, frame);
    else if (rx_is_worth_keeping(m))
        extend_chain(m, frame->pos);
    uint32_t next = inst->wide ? rx_start_before(m, frame->pos) : frame->pos - 1;
    if (next <= frame->lowest && rx_frame_marker(m))
        rx_drop_marker(m, m->forward);
}
