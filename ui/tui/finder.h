/* The `/` key: finding text in the subject, in the steps or in any pane that is shown. */
#ifndef UI_TUI_FINDER_H
#define UI_TUI_FINDER_H

#include "src/debugger/motion.h"
#include "ui/tui/state.h"

void finder_open(Tui *tui);
/* While the prompt is open: looks in the next pane instead, and only there. */
void finder_aim_at_next(Tui *tui);
/* An empty needle is the last one. */
void finder_start(Tui *tui, RxText needle);
void finder_repeat(Tui *tui, Direction direction);

/* What has been found in the pattern or the subject, until the debugger moves; else empty. */
RxSpan finder_span(const Tui *tui, PaneId id);
/* The text to light up wherever it stands in that pane; else empty. */
RxText finder_needle(const Tui *tui, PaneId id);

#endif
