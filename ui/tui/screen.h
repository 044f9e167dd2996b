/* Drawing the whole screen: header, panes, hints and the last row. */
#ifndef UI_TUI_SCREEN_H
#define UI_TUI_SCREEN_H

#include "ui/tui/state.h"

/* Places and fills the panes without drawing, so that the next key finds them as they would be. */
void screen_prepare(Tui *tui);
void screen_draw(Tui *tui);
/* Shows a line in the last row at once. It asks nothing of the debugger, which may be busy. */
void screen_show_progress(const Page *line);
/* Makes the next drawing send every character again. */
void screen_forget(void);

/* Empties the message in the last row, for the caller to add to. A long one takes more rows. */
Page *screen_message(Tui *tui);

#endif
