/* Leads that do not come from forks and handovers. */
#ifndef RX_ANALYSIS_GUESSES_H
#define RX_ANALYSIS_GUESSES_H

#include "engine/analysis/ambiguity.h"

/* Whether the pattern has so many choices that they could make it slow without any loop's help. */
bool rx_has_many_choices(const RxTree *tree);

/* Runs of one character that a great many paths spell, as in a?a?a?...aaa. */
void rx_guess_crowds(RxWork *work, const RxTries *tries, RxLeads *leads);

/* Stretches of sample texts that make the engine work hard when they are repeated. */
void rx_guess_by_probing(RxWork *work, const RxPattern *pattern, RxLeads *leads);

#endif
