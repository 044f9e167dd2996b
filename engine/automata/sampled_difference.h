/* Generated subjects on which two patterns might differ: the hints, every very short text, and
 * samples of both patterns with small changes. */
#ifndef RX_AUTOMATA_SAMPLED_DIFFERENCE_H
#define RX_AUTOMATA_SAMPLED_DIFFERENCE_H

#include "engine/automata/proof.h"

/* Offers them to the task until it has had enough, they run out, or the work does. */
void rx_offer_samples(RxWork *whole, const RxProofTask *task);

#endif
