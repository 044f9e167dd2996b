/* Has the engine try leads, and keeps the worst that it confirms in a diagnosis. */
#ifndef RX_GROWTH_CONFIRM_H
#define RX_GROWTH_CONFIRM_H

#include "engine/growth/ambiguity.h"
#include "engine/growth/measure.h"

/* Endings that often make a match fail, for when a model's own cannot be trusted. */
#define RX_SPOILER_COUNT 5
extern const char *const rx_spoilers[RX_SPOILER_COUNT];

typedef struct {
    const RxCall *call;
    RxDiagnosis *diagnosis; /* its growth starts as linear */
    uint32_t least_times;   /* past the highest count of a repeat */
    bool witness_scans_only;
    bool undecided; /* the runs of some lead were too long to tell */

    uint64_t tried[256]; /* hashes of the latest witnesses */
    uint32_t tried_count;
} RxConfirmer;

typedef enum {
    RX_LEADS_EXACT, /* from an exact model, so they need no other suffix and no more is expected */
    RX_LEADS_GUESSED, /* from any other */
    RX_LEADS_CAPPED,  /* about growth that counted repeats end */
} RxLeadKind;

/* The same family, as short as it can be written. */
RxWitness rx_witness_tidied(RxWitness witness);

void rx_confirm(RxWork *work, RxConfirmer *confirmer, RxLeads leads, RxLeadKind kind);

/* Copies in the arena, with a NUL after each text; empty on failure. */
RxWitness rx_keep_witness(RxWork *work, RxArena *arena, RxWitness witness);
RxText rx_keep_text(RxWork *work, RxArena *arena, RxText text);

#endif
