/* Whether a slow input is still slow with the shortcuts that PCRE and Perl take. */
#ifndef RX_GROWTH_SHORTCUTS_H
#define RX_GROWTH_SHORTCUTS_H

#include "engine/growth/measure.h"

/* Sets `hidden`, and looks for an `open_suffix`. The pattern is compiled with the shortcuts. */
void rx_get_past_shortcuts(RxWork *work, const RxCall *real, RxDiagnosis *diagnosis);

#endif
