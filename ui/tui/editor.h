/* Editing the pattern, the subject or the replacement in its own pane. The debugger holds the text
 * throughout, so the results follow each key, and one editing session is one change for undo. */
#ifndef UI_TUI_EDITOR_H
#define UI_TUI_EDITOR_H

#include "ui/tui/events.h"
#include "ui/tui/state.h"

bool editor_takes(PaneId pane);
void editor_open(Tui *tui, PaneId pane);
void editor_close(Tui *tui);
/* Closes it with the text as it was. */
void editor_cancel(Tui *tui);
/* Goes on in the user's own editor. */
void editor_go_outside(Tui *tui, PaneId pane);
void editor_feed(Tui *tui, Event event);

size_t editor_cursor(const Tui *tui);
void editor_place_cursor(Tui *tui, size_t offset);
/* Up for a negative number, else down. */
void editor_move_lines(Tui *tui, int lines);
void editor_break_line(Tui *tui);

/* Once a changed text has been recorded, moves to its outcome, so that the captures show. */
void editor_show_outcome(Tui *tui);

#endif
