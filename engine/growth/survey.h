/* The verdict: which models to study, how deeply, and what their answers add up to. */
#ifndef RX_GROWTH_SURVEY_H
#define RX_GROWTH_SURVEY_H

#include "engine/growth/measure.h"

/* Fills in growth, proof, witnesses, series and blame. `diagnosis` starts zeroed, and the pattern
 * is compiled with `optimize` only where the next function says so. */
void rx_survey(RxWork *work, const RxCall *call, RxDiagnosis *diagnosis);
/* Withdraws a proof that does not carry over to a search from that offset. */
void rx_allow_for_offset(const RxTree *tree, size_t offset, RxDiagnosis *diagnosis);

/* PCRE's shortcuts depend on the subject, so a verdict leaves them out. What Python and Java do to
 * save work depends on the pattern alone, so a verdict allows for it. */
bool rx_verdict_is_optimized(const RxSetup *setup);

/* Whether the pattern takes some shortcuts even without `optimize`, as they can change its result.
 * Then only rx_compile_variant gives one that is fit to be measured. */
bool rx_keeps_shortcuts(const RxPattern *pattern);

/* Compiles with or without the real engine's shortcuts, and with more options. NULL if the
 * pattern is bad or memory runs out; only the latter fails the work. `error` may be NULL. */
RxPattern *rx_compile_variant(RxWork *work, RxText source, const RxSetup *setup, bool optimize,
                              RxOptionSet more, RxError *error);

#endif
