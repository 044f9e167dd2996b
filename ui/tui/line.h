/* One line of GNU Readline that takes its keys from events and draws nothing itself. */
#ifndef UI_TUI_LINE_H
#define UI_TUI_LINE_H

#include "ui/tui/events.h"

typedef enum {
    LINE_EDITING,
    LINE_ENTERED,   /* Enter: line_text is what was typed, until the line is closed */
    LINE_ABANDONED, /* Esc, Ctrl-C, or Ctrl-D on an empty line */
} LineState;

/* Borrow Readline from the REPL and give it back. They go outside terminal_open and
 * terminal_close, because Readline loads a terminal description of its own. */
void line_start(void);
void line_stop(void);

/* `text` holds no NUL. Only a line with `history` sees the commands entered before. */
void line_open(const char *prompt, RxText text, size_t cursor, bool history);
void line_close(void);

LineState line_feed(Event event);
/* True in the middle of a search, a key sequence or a Ctrl-V: every key is then Readline's. */
bool line_wants_key(void);

/* The prompt changes during a search. */
const char *line_prompt(void);
RxText line_text(void);
size_t line_cursor(void);
/* The completions that the last key listed, two spaces apart; else empty. */
RxText line_completions(void);

#endif
