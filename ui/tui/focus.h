/* Which pane comes first, and which has the scrolling keys. */
#ifndef UI_TUI_FOCUS_H
#define UI_TUI_FOCUS_H

#include "ui/tui/state.h"

/* Works out which pane fits the moment, and lets go of panes that are no more. */
void focus_follow(Tui *tui);
/* Whether the search is far longer than its pattern and subject can explain. */
bool focus_sees_blow_up(const Tui *tui);

/* Shows the pane and gives it the focus. A side pane then stays first, whatever the moment. */
void focus_pick(Tui *tui, PaneId id);
/* `direction` is 1 for the next pane and -1 for the one before. */
void focus_pick_neighbour(Tui *tui, int direction);
/* One step back: closes the overlay, or gives the keys back to the steps, or forgets the pick. */
void focus_go_back(Tui *tui);
/* Where the focus rests when the user has not moved it. */
PaneId focus_home(const Tui *tui);

void focus_open_overlay(Tui *tui, PaneId id, Mode mode);
void focus_close_overlay(Tui *tui);
/* The overlay, if there is one. */
PaneId focus_pane(const Tui *tui);

#endif
