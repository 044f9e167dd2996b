/* How the cost of a search grows with the subject: the verdict, its cause and an input that shows
 * it. Automata propose slow inputs, and the engine confirms them by counting steps. */
#ifndef RX_GROWTH_GROWTH_H
#define RX_GROWTH_GROWTH_H

#include "engine/base/arena.h"
#include "engine/base/effort.h"
#include "engine/flavor/setup.h"

/* The pace behind every "a second": a round figure for an interpreter such as PCRE2's. */
#define RX_STEPS_PER_SECOND 1e8
/* A hundredth of that: what "10 ms" stands for. */
#define RX_SAFE_STEPS (RX_STEPS_PER_SECOND / 100)
/* Scanning this many characters in a run costs as much as one step. */
#define RX_CHARACTERS_PER_STEP 10

typedef enum {
    RX_GROWTH_LINEAR,
    RX_GROWTH_POLYNOMIAL,
    RX_GROWTH_EXPONENTIAL,
    RX_GROWTH_UNKNOWN,
} RxGrowthKind;

typedef struct {
    RxGrowthKind kind;
    uint32_t degree; /* 1 when linear, 2 or more when polynomial, else 0 */
} RxGrowth;

/* Linear for 1, else polynomial. */
RxGrowth rx_growth_of_degree(uint32_t degree);
/* "linear", "polynomial", "exponential" or "unknown". */
const char *rx_growth_kind_name(RxGrowthKind kind);
/* The same, but "quadratic", "cubic" and "quartic" for those degrees. */
const char *rx_growth_name(RxGrowth growth);
/* Reads a bound: a name from above but "unknown", or a degree in digits. "polynomial" is any
 * degree. */
bool rx_growth_named(const char *name, RxGrowth *growth);
/* Whether `a` grows faster than `b`. Unknown counts as the worst. */
bool rx_growth_exceeds(RxGrowth a, RxGrowth b);

#define RX_MAX_PUMPS 6

/* A family of subjects: each part's prefix once and its pump n times, then the suffix. */
typedef struct {
    struct {
        RxText prefix, pump;
    } parts[RX_MAX_PUMPS];
    uint32_t part_count;
    RxText suffix;
} RxWitness;

size_t rx_witness_length(const RxWitness *witness, uint32_t times);
/* The member with each pump `times` over, followed by a NUL. NULL data when memory runs out. */
RxText rx_witness_text(const RxWitness *witness, uint32_t times, RxArena *arena);

/* What the engine counted on one member of a witness. */
typedef struct {
    uint32_t times;
    size_t length;
    RxCount steps, characters_read;
} RxSample;

/* In steps, the characters read included. */
RxCount rx_sample_cost(const RxSample *sample);

#define RX_MAX_SAMPLES 16

typedef struct {
    RxSample samples[RX_MAX_SAMPLES]; /* by rising length */
    uint32_t count;
} RxSeries;

typedef enum {
    RX_CAUSE_NESTED,  /* culprits: a repeat, and the repeat around it */
    RX_CAUSE_OVERLAP, /* two alternatives, and the repeat around them */
    RX_CAUSE_TRADE,   /* two neighbours that can take the same characters; a repeat around them */
    RX_CAUSE_SLIDE,   /* a repeat that is run again from every start position */
    RX_CAUSE_OTHER,   /* the items where the engine spent its steps */
    RX_CAUSE_RESTART, /* a repeat that is run again by each search for a further match */
} RxCause;

/* Whether each attempt is quick enough, and it is their number that hurts. */
static inline bool rx_is_rerun(RxCause cause)
{
    return cause == RX_CAUSE_SLIDE || cause == RX_CAUSE_RESTART;
}

/* A stretch of text and the item that takes it. The item is empty where the search passes over
 * the text to start later. */
typedef struct {
    RxSpan text, item;
} RxPiece;

typedef struct {
    const RxPiece *pieces;
    uint32_t count;
} RxWay;

#define RX_MAX_CULPRITS 3

typedef struct {
    RxCause cause;
    RxSpan culprits[RX_MAX_CULPRITS];
    uint32_t culprit_count;
    RxText shared; /* a short text that the two ways both match; empty when there are none */
    RxWay ways[2];
} RxBlame;

#define RX_MAX_ACCOMPLICES 12

/* A subject on which the real engine runs out of stack, however few steps it takes. */
typedef struct {
    const char *engine; /* such as "Java"; NULL if no such subject was found */
    RxSpan loop;
    RxWitness witness; /* it has one part */
    uint32_t times;    /* enough to overflow the usual stack */
} RxOverflow;

typedef struct {
    RxArena arena; /* owns everything below */
    RxGrowth growth;
    bool proved;        /* no subject grows faster; else the verdict is the worst that was found */
    const char *reason; /* a clause that says why it is unknown or not proved; else NULL */
    RxOverflow overflow;

    /* Python and Java save work on some patterns, and the verdict allows for it. Where that makes
     * a difference, these say how, and what the growth would otherwise be. */
    const char *saved_by; /* a clause, or NULL */
    RxGrowth unoptimized;

    /* The rest is set when the growth is polynomial or exponential. */
    RxWitness witness;    /* it has one part */
    RxWitness worst;      /* the same, unless it takes several pumps to reach the degree */
    RxSeries series;      /* of `worst` */
    size_t second_length; /* where `worst` passes a second, by extrapolation; 0 if it never does */
    size_t safe_length;   /* up to where it stays under 10 ms, likewise */
    bool capped;          /* counted repeats end the growth, but only after a very long run */
    bool scans_only;      /* the steps grow linearly; it is the characters read that do not */

    RxBlame blame;
    RxSpan accomplices[RX_MAX_ACCOMPLICES]; /* other items that would be slow without those */
    uint32_t accomplice_count;

    bool only_sliding;  /* an anchored search is linear */
    bool hidden;        /* the real engine's shortcuts make `worst` cheap */
    RxText open_suffix; /* when hidden: a suffix that gets past them; NULL data if none was found */
} RxDiagnosis;

/* A longer pattern gets a part of the effort and less memory, and only a verdict and its cause:
 * whatever needs it compiled again is left out. */
#define RX_LARGE_PATTERN (32 << 10)

/* Returns NULL and fills `error` for a bad pattern, no memory or a stop. When the effort is used
 * up, the result is the worst growth confirmed by then, or unknown. `setup` may be NULL. With
 * `all`, the search goes on to find every match. */
RxDiagnosis *rx_diagnose_call(RxText source, const RxSetup *setup, bool all, const RxEffort *effort,
                              RxError *error);
/* The same, where the pattern is compiled with that setup already. */
RxDiagnosis *rx_diagnose_pattern(const RxPattern *pattern, const RxSetup *setup, bool all,
                                 const RxEffort *effort, RxError *error);
void rx_diagnosis_free(RxDiagnosis *diagnosis);
/* Adds an item, unless it is known or there is no room. */
void rx_add_accomplice(RxDiagnosis *diagnosis, RxSpan item);

#endif
