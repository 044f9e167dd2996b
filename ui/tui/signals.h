/* Signals as events of the main loop: the handlers only take note. */
#ifndef UI_TUI_SIGNALS_H
#define UI_TUI_SIGNALS_H

#include <stdbool.h>

void signals_catch(void);
/* Puts the earlier handlers back, and hands them the fatal signal if one came. */
void signals_release(void);

/* Whether the signal came since it was last taken. */
bool signals_take(int number);
/* Whether a signal has asked the program to end. */
bool signals_fatal(void);

/* Waits for input on `fd`, for a signal that has not been taken, or for `milliseconds` (-1 for no
 * limit). Returns the events of poll(2), or 0. */
int signals_wait(int fd, int milliseconds);

/* Stops the process as Ctrl-Z does, and returns when it goes on. */
void signals_suspend(void);

#endif
