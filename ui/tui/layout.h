/* Where each pane goes on a screen of a given size. */
#ifndef UI_TUI_LAYOUT_H
#define UI_TUI_LAYOUT_H

#include "ui/tui/state.h"

enum {
    LAYOUT_MIN_COLUMNS = 60,
    LAYOUT_MIN_ROWS = 16,
};

/* Fills tui->layout. The first row and the last two are left for the bars. Returns false, with
 * no pane placed, when the screen is too small. */
bool layout_arrange(Tui *tui, int rows, int columns);

/* The part of a pane below its title and between its margins. */
Rect layout_inside(Rect place);
/* PANE_NONE where there is none. */
PaneId layout_pane_at(const Layout *layout, int row, int column);

#endif
