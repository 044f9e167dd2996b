/* Runs the engine on longer and longer members of a witness, and fits the counts. */
#ifndef RX_GROWTH_MEASURE_H
#define RX_GROWTH_MEASURE_H

#include "engine/base/work.h"
#include "engine/growth/growth.h"
#include "engine/tree/tree.h"

/* A pattern, and how it is run. */
typedef struct {
    const RxPattern *pattern;
    bool all;       /* for every match */
    bool optimized; /* it was compiled with `optimize` */
} RxCall;

/* Counts one search. False if that takes more than `most` real steps, or ends in an error. */
bool rx_count_search(RxWork *work, const RxCall *call, const RxWitness *witness, uint32_t times,
                     uint64_t most, RxSample *sample);

typedef struct {
    RxGrowth growth; /* unknown when too few runs ended */
    bool scans_only;
    RxSeries series;
} RxMeasurement;

/* How often to pump so that the counts of repeats no longer shape the growth. */
uint32_t rx_times_past_counts(const RxTree *tree);

/* Stops as soon as it has seen the growth that is expected, but believes no polynomial of which
 * counted repeats might be the cause before `least_times`. */
RxMeasurement rx_measure(RxWork *work, const RxCall *call, const RxWitness *witness,
                         RxGrowth expected, uint32_t least_times);

/* For growth that counted repeats bring to an end: it is linear here unless a subject of everyday
 * length would take a second, and else it is the steepest growth on the way there. */
RxMeasurement rx_measure_capped(RxWork *work, const RxCall *call, const RxWitness *witness);

/* Goes on doubling a polynomial's series while that is cheap. */
void rx_series_extend(RxWork *work, const RxCall *call, const RxWitness *witness, RxSeries *series);
/* The length at which the cost passes a second; 0 if it does not within the longest subject. */
size_t rx_series_second(const RxSeries *series, RxGrowth growth, bool capped);
/* The same for 10 ms. To be safe in a slow engine, it takes a character read for a whole step. */
size_t rx_series_safe_length(const RxSeries *series, RxGrowth growth, bool capped);

#endif
