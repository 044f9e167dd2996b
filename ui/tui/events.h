/* What the user does, one whole key, click or paste at a time. */
#ifndef UI_TUI_EVENTS_H
#define UI_TUI_EVENTS_H

#include "engine/rxdbg.h"

/* A key is a byte, a KEY_ constant of ncurses, or one of these. */
#define CONTROL(letter) ((letter)&0x1F)
#define ALT(key) ((key) | 0x10000)
enum {
    ESCAPE = 0x1B,
    RUBOUT = 0x7F,
    OTHER_KEY = 0x20000, /* known only by its text */
};

typedef enum {
    EVENT_NONE, /* the time ran out */
    EVENT_KEY,
    EVENT_PASTE,
    EVENT_CLICK,
    EVENT_DRAG,
    EVENT_WHEEL,
    EVENT_REDRAW,
    EVENT_END, /* the terminal has gone, or a signal ends the program */
} EventKind;

typedef struct {
    EventKind kind;
    int key;
    RxText text; /* the key's bytes or the pasted ones, until the next event is read */
    int row, column;
    int turn; /* of the wheel: -1 is up, 1 is down */
} Event;

/* These two go inside terminal_open and terminal_close. */
void events_start(void);
void events_stop(void);

/* Waits at most `milliseconds`, or without a limit when that is -1. */
Event events_next(int milliseconds);
/* The event that events_next will return, if there is one already. Ctrl-C jumps the queue. */
Event events_peek(void);
/* Makes the next event the key that was pressed with Alt: it was typed right after Esc. */
void events_put_back_without_alt(Event event);

#endif
