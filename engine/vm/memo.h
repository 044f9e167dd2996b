/* Branches that have failed completely or reached a cut, and what each of them did on the way.
 *
 * A branch holds its own steps as tallies and refers to the older branches inside it, so they form
 * a graph without cycles, and a few thousand of them can stand for 10^18 steps. */
#ifndef RX_VM_MEMO_H
#define RX_VM_MEMO_H

#include <float.h>

#include "engine/vm/machine.h"

#define RX_LOG_BRANCH UINT32_MAX

/* Counts stop growing here, so that they stay finite. */
#if LDBL_MAX_10_EXP > 4020
#define RX_MAX_COUNT 1e4000L
#else
#define RX_MAX_COUNT 1e280L
#endif

/* Step numbers must be exact, which an RxCount need not be. They stop just above RX_MAX_STEP. */
static inline uint64_t rx_steps_add(uint64_t a, uint64_t b)
{
    return a + RX_MIN(b, RX_MAX_STEP + 1 - a);
}

static inline RxCount rx_count_add(RxCount a, RxCount b)
{
    return RX_MIN(a + b, RX_MAX_COUNT);
}

typedef struct {
    RxCount steps, backtracks, read;
} RxTotals;

/* Any number of capped totals can be added before the sum has to be capped. */
static inline void rx_totals_add(RxTotals *sum, const RxTotals *more)
{
    sum->steps += more->steps;
    sum->backtracks += more->backtracks;
    sum->read += more->read;
}

static inline RxTotals rx_totals_capped(RxTotals sum)
{
    return (RxTotals){RX_MIN(sum.steps, RX_MAX_COUNT), RX_MIN(sum.backtracks, RX_MAX_COUNT),
                      RX_MIN(sum.read, RX_MAX_COUNT)};
}

/* Two states with the same key do the same until they fail. */
typedef struct {
    uint32_t site, pos, context;
} RxKey;

/* `counter` is an index into the machine's hits and tries, or RX_TALLY_BRANCH + a branch. */
typedef struct {
    uint32_t counter, count;
} RxTally;

#define RX_TALLY_BRANCH 0x80000000U

typedef struct {
    RxTotals totals;
    uint64_t steps;  /* as in `totals`, for numbering steps */
    uint64_t since;  /* before this step the same state may do something else; see rounds.c */
    uint64_t reuses; /* how often the recording skipped it */
    uint32_t first_tally, tally_count;
    RxSpan positions; /* of its own steps */
    uint32_t peak;    /* how far the stack rises above its start */
    uint32_t landing; /* the position at its end, if it does not fail */
    uint32_t cut;     /* the pc of the CUT that it reached, or 0 */
    union {
        /* With a cut: how many more choices were pending, and the cells that it wrote. */
        struct {
            uint32_t choices, first_write, write_count;
        };
        uint32_t note_change; /* of a block: what it adds to the note of the run's frame */
        /* The give-backs of a greedy run form a chain. Each link is all that happens from the
         * chain's head until the run is at `landing`, so two links' difference is the work between
         * them, for a run that started anywhere. `depth` counts links from the head. A `jump` goes
         * back 2^k - 1 links, the least term of `depth` in skew binary, so any link is
         * O(log depth) moves away. */
        struct {
            uint32_t head, previous, jump, depth;
            uint32_t last;   /* in a head: the newest link */
            uint32_t beyond; /* in a head: just past where the last search ended, as the next may */
        };
    };
} RxBranch;

typedef struct {
    RxKey key;
    uint32_t branch;
} RxMemoSlot;

/* A zeroed memo is empty. Branches are numbered from 1. */
typedef struct {
    RX_ARRAY(RxBranch) branches;
    RX_ARRAY(RxTally) tallies;
    RX_ARRAY(RxUndo) writes; /* each with the new value */
    RxMemoSlot *slots;
    size_t slot_count, key_count;
    RX_ARRAY(uint8_t) keyed; /* a bit for each position that some key has */
    RxInterner contexts;
    uint32_t *scratch; /* zeroes, one for each counter */
} RxMemo;

static inline RxBranch *rx_branch(const RxMemo *memo, uint32_t number)
{
    return &memo->branches.items[number - 1];
}

static inline bool rx_memo_may_know(const RxMemo *memo, uint32_t pos)
{
    return pos / 8 < memo->keyed.count && memo->keyed.items[pos / 8] >> pos % 8 & 1;
}

/* Each of these returns 0 or false when there is none, or when memory runs out. */
uint32_t rx_memo_find(const RxMemo *memo, RxKey key);
bool rx_memo_name(RxMemo *memo, RxKey key, uint32_t branch);
uint32_t rx_memo_add(RxMemo *memo, const RxMachine *m, const RxLogEntry *log, size_t count);

/* Makes the branch the newest link of a chain. */
void rx_chain_append(RxMemo *memo, uint32_t head, uint32_t link, uint32_t landing);

size_t rx_memo_memory(const RxMemo *memo);
/* Keeps the contexts, whose numbers are on the trail. */
void rx_memo_forget(RxMemo *memo);
void rx_memo_free(RxMemo *memo);

#endif
