/* How hard an analysis may try. */
#ifndef RX_BASE_EFFORT_H
#define RX_BASE_EFFORT_H

#include "engine/rxdbg.h"

/* About two seconds' worth. Work is counted, never timed, so that results are deterministic. */
#define RX_DEFAULT_EFFORT UINT64_C(200000000)

/* Zeroed, or a NULL pointer to it, asks for the defaults. */
typedef struct {
    uint64_t work; /* a unit is about one step of the engine */
    RxPoll poll;   /* false ends the analysis with RX_STOPPED */
    void *poll_data;
} RxEffort;

#endif
