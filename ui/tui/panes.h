/* The table of panes, and what each shows. */
#ifndef UI_TUI_PANES_H
#define UI_TUI_PANES_H

#include "src/panes/views.h"
#include "ui/tui/state.h"

/* How much a tab or an overlay covers on a small screen. */
typedef enum {
    ROOM_SHARED, /* it stands beside the captures */
    ROOM_WIDE,   /* it covers them */
    ROOM_WHOLE,  /* and the steps too */
} Room;

/* A pane has one of `view`, `report` and `write`, or else is filled from outside. */
typedef struct {
    const char *title;
    Room room;
    View *view;         /* asked for just the lines that are shown */
    bool surveys;       /* the view looks at much of the trace, so it waits for a pause in typing */
    const char *report; /* a command that may be slow; it runs while no key is waiting */
    void (*write)(Page *page, Tui *tui);    /* writes all of a short text */
    void (*subtitle)(Page *page, Tui *tui); /* adds to the title */
    void (*choose)(Tui *tui, size_t index); /* an entry of its list has been clicked */
} Pane;

const Pane *pane_of(PaneId id);

/* Makes a page empty and fit for this screen. */
void panes_reset_page(const Tui *tui, Page *page, int width);
/* Lets the panes follow the debugger again if it has moved, and takes the lesson's wishes. */
void panes_follow(Tui *tui);
/* The rows that the pattern or the subject would like, at most `limit`. */
int pane_wanted_height(Tui *tui, PaneId id, int width, int limit);
/* Brings the page of a pane that is shown up to date, unless it is a report. */
void pane_fill(Tui *tui, PaneId id);

/* Whether the pane is shown, and its report is not of the present pattern, subject and size. */
bool pane_is_stale(const Tui *tui, PaneId id);
/* Marks the report as current, whatever its page holds. */
void pane_accept_report(Tui *tui, PaneId id);
/* The first step that its page links to, or 0. */
uint64_t pane_named_step(const Tui *tui, PaneId id);

bool pane_is_shown(const Tui *tui, PaneId id);
/* False while a lesson keeps it out of sight. */
bool pane_shows_debugger(const Tui *tui);
/* Shows the pane and gives it the focus. */
void pane_select(Tui *tui, PaneId id);
/* `direction` is 1 for the next pane and -1 for the one before. */
void pane_select_neighbour(Tui *tui, int direction);
void pane_open_overlay(Tui *tui, PaneId id, Mode mode);
void pane_close_overlay(Tui *tui);
/* The overlay, if there is one. */
PaneId pane_in_focus(const Tui *tui);
void pane_scroll(Tui *tui, PaneId id, int lines);

#endif
