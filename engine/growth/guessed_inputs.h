/* Leads that do not come from forks and handovers. */
#ifndef RX_GROWTH_GUESSED_INPUTS_H
#define RX_GROWTH_GUESSED_INPUTS_H

#include "engine/growth/ambiguity.h"
#include "engine/growth/measure.h"

/* A bound on the ways through the pattern when no unbounded repeat takes more than one optional
 * round. Where they are many, a search can be slow without any loop's help. */
double rx_count_ways(const RxTree *tree);
/* The same for the dearest lookbehind of bounded length, from all the places where it can start. */
double rx_count_ways_behind(const RxTree *tree);

/* Whether a short sample of the pattern, spoiled at its end, already takes very long. If that
 * text is one stretch many times over, it makes a lead. */
bool rx_guess_heavy(RxWork *work, const RxCall *call, RxLeads *leads);

/* Runs of one character that a great many paths spell, as in a?a?a?...aaa. */
void rx_guess_crowds(RxWork *work, const RxTryGraph *tries, RxLeads *leads);

/* Runs of what each loop in a lookbehind takes. */
void rx_guess_behind(RxWork *work, const RxTree *tree, RxLeads *leads);

/* Stretches of sample texts that make the engine work hard when they are repeated. */
void rx_guess_by_probing(RxWork *work, const RxCall *call, RxLeads *leads);

#endif
