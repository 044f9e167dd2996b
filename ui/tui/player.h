/* Playing the match: steps taken by the clock. */
#ifndef UI_TUI_PLAYER_H
#define UI_TUI_PLAYER_H

#include "ui/tui/state.h"

/* Plays or pauses. From the last step it plays from the first. */
void player_toggle(Tui *tui);
void player_change_speed(Tui *tui, int change);
/* Steps a second. */
int player_speed(const Tui *tui);

/* Milliseconds until the next step is due; -1 when paused. */
int player_delay(const Tui *tui);
/* Takes the steps that are due. It pauses at a breakpoint and at the end. */
void player_advance(Tui *tui);

#endif
