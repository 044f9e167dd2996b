/* The verdict: which models to study, how deeply, and what their answers add up to. */
#ifndef RX_GROWTH_SURVEY_H
#define RX_GROWTH_SURVEY_H

#include "engine/base/work.h"
#include "engine/growth/growth.h"

/* Fills in growth, proof, witnesses, series and blame. `diagnosis` starts zeroed, and the pattern
 * is compiled without shortcuts. */
void rx_survey(RxWork *work, const RxPattern *pattern, RxDiagnosis *diagnosis);

/* Compiles with or without the real engine's shortcuts, and with more options. NULL if the
 * pattern is bad or memory runs out; only the latter fails the work. `error` may be NULL. */
RxPattern *rx_compile_variant(RxWork *work, RxText source, const RxSetup *setup, bool optimize,
                              RxOptionSet more, RxError *error);

#endif
