/* The lines around the panes, and the titles and tabs in them. */
#ifndef UI_TUI_FRAME_H
#define UI_TUI_FRAME_H

#include "ui/tui/state.h"

/* A title starts this far into its pane. Each name in it links to its pane's id. */
#define FRAME_TITLE_INDENT 1

/* Draws them for the panes that are shown, which have been filled. */
void frame_draw(Tui *tui);

#endif
