/* The key table put into words. */
#ifndef UI_TUI_HELP_H
#define UI_TUI_HELP_H

#include "ui/tui/state.h"

/* Every key, for the `?` pane. */
void help_write(Page *page, Tui *tui);
/* One line with the most useful keys that fit. Each links to its key. */
void help_write_hints(Page *page, const Tui *tui);
/* The text of docs/keys.md. */
void help_write_manual(Buffer *out);

#endif
