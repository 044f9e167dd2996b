/* Subjects on which the real engine runs out of stack. */
#ifndef RX_GROWTH_OVERFLOW_H
#define RX_GROWTH_OVERFLOW_H

#include "engine/growth/measure.h"

/* Sets `overflow` in a diagnosis that has its growth. */
void rx_find_overflow(RxWork *whole, const RxCall *call, RxDiagnosis *diagnosis);

#endif
