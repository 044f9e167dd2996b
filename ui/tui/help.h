/* The key table put into words. */
#ifndef UI_TUI_HELP_H
#define UI_TUI_HELP_H

#include "ui/tui/state.h"

/* Every key and mark, for the `?` pane. */
void help_write(Page *page, Tui *tui);
/* One line with the most useful keys that fit. Each links to its key. */
void help_write_hints(Page *page, const Tui *tui);
/* The choices of the menu that is open, in the same form, on as many lines as they need. */
void help_write_menu(Page *page, const Tui *tui);
/* The tables with which docs/keys.md ends. */
void help_write_manual(Buffer *out);

#endif
