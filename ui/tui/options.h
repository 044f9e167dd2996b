/* The menu of options: the flavor, the settings of the search, and every option of the engine. */
#ifndef UI_TUI_OPTIONS_H
#define UI_TUI_OPTIONS_H

#include "ui/tui/state.h"

/* The menu's first rows. The engine's options follow them, in their own order. */
typedef enum {
    SETTING_FLAVOR,
    SETTING_ALL,
    SETTING_OPTIMIZE,
    SETTING_REPLACE,
    SETTING_SPLIT,
    SETTING_COUNT,
} SettingId;

void options_write(Page *page, Tui *tui);
void options_move(Tui *tui, int rows);

/* Turns a row on or off, or to its next value, and says so. */
void options_change(Tui *tui, size_t row);
/* Also makes it the chosen row. */
void options_choose(Tui *tui, size_t row);
/* False if no row has that letter. */
bool options_press(Tui *tui, int letter);

#endif
