/* The pieces of a line about a step, for the views that list steps. */
#ifndef PANES_STEP_LINE_H
#define PANES_STEP_LINE_H

#include "src/panes/views.h"

/* Starts a line that links to the step: a mark if it is current, and its number, padded to the
 * width of `last`. */
void step_line_start(Page *page, uint64_t number, uint64_t last, bool current);
Role step_kind_role(RxStepKind kind);
/* Adds the narration; at the coarse level of detail, that of the run of literals it ends. */
void step_line_narrate(Page *page, const Debugger *debugger, const RxStep *step);

#endif
