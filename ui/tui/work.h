/* Slow work, done so that the keys always come first. */
#ifndef UI_TUI_WORK_H
#define UI_TUI_WORK_H

#include "ui/tui/state.h"

/* A command is stopped once it has printed so many. */
#define MOST_OUTPUT_LINES 100000

/* The debugger's poll function; its data is the Tui. */
bool work_poll(uint64_t executed, void *data);
/* Says what the debugger is about to do, and so what may interrupt it. */
void work_begin(Tui *tui, WorkKind kind);

/* After each key. If another key interrupted its command, that one is taken and does no more. */
void work_end_command(Tui *tui);

/* Works for a moment, so that a small match and its results are whole when first drawn. */
void work_begin_briefly(Tui *tui);
bool work_is_recording(Tui *tui);
/* Whether recordings, results or reports that the screen shows are unfinished. */
bool work_is_pending(Tui *tui);
/* Milliseconds to wait for a key before going on with them; -1 when there are none. */
int work_delay(Tui *tui);
/* Milliseconds until typing counts as paused; 0 when it does, or when nothing is being edited. */
int work_typing_delay(const Tui *tui);
/* Goes on with the pending work until a key comes, or until there is something new to draw. */
void work_continue(Tui *tui);

/* Ctrl-C: leaves recordings and reports as they are, until something changes or work_resume. */
void work_stop(Tui *tui);
void work_resume(Tui *tui);
/* Whether the current recording has been left unfinished in that way. */
bool work_is_stopped(Tui *tui);

#endif
