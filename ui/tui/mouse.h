/* Clicks, drags and the wheel. What a place on the screen means is the link of the text there. */
#ifndef UI_TUI_MOUSE_H
#define UI_TUI_MOUSE_H

#include "ui/tui/events.h"
#include "ui/tui/state.h"

void mouse_handle(Tui *tui, Event event);

#endif
