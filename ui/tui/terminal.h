/* Taking the terminal over for ncurses, and giving it back as it was. */
#ifndef UI_TUI_TERMINAL_H
#define UI_TUI_TERMINAL_H

#include <stdbool.h>

/* False, with a message on standard error, when there is no terminal that can show a screen. */
bool terminal_open(void);
void terminal_close(void);

/* Where the keys come from. */
int terminal_input(void);

/* Between these, another program may have the terminal, and signals are as they were before. */
void terminal_lend(void);
void terminal_take_back(void);

/* Acts on Ctrl-Z and on a change of size. True when the screen has to be drawn again. */
bool terminal_follow_signals(void);

/* While the mouse is off, it selects text as usual. */
void terminal_set_mouse(bool on);
bool terminal_has_mouse(void);

#endif
