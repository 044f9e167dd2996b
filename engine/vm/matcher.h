/* What the engine itself may ask of a matcher. */
#ifndef RX_VM_MATCHER_H
#define RX_VM_MATCHER_H

#include "engine/rxdbg.h"

/* Before the first match: searches as if the pattern did not have the option `anchored`. */
void rx_matcher_unanchor(RxMatcher *matcher);

#endif
