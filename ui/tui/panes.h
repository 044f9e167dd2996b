/* The table of panes, and what each shows. */
#ifndef UI_TUI_PANES_H
#define UI_TUI_PANES_H

#include "src/panes/views.h"
#include "ui/tui/state.h"

/* A pane has one of `view`, `report` and `write`, or else is filled from outside. */
typedef struct {
    const char *title;
    char key;           /* stands beside its name in the tabs; or 0 */
    View *view;         /* asked for just the lines that are shown */
    bool surveys;       /* the view looks at much of the trace, so it waits for a pause in typing */
    bool varies;        /* its length changes from step to step, so it takes what room there is */
    const char *report; /* a command that may be slow; it runs while no key is waiting */
    const char *offer;  /* the command that takes one of the report's numbered suggestions */
    void (*write)(Page *page, Tui *tui);    /* writes all of a short text */
    void (*subtitle)(Page *page, Tui *tui); /* adds to the title */
    void (*choose)(Tui *tui, size_t index); /* an entry of its list has been clicked */
    void (*move)(Tui *tui, int entries);    /* the scrolling keys choose in its list */
} Pane;

const Pane *pane_of(PaneId id);
const char *pane_title(const Tui *tui, PaneId id);
/* False for a pane that has nothing to show in this session, such as Result with no replacement. */
bool pane_exists(const Tui *tui, PaneId id);
bool pane_is_shown(const Tui *tui, PaneId id);
/* False while a lesson keeps it out of sight. */
bool pane_shows_debugger(const Tui *tui);

/* Makes a page empty and fit for this screen. */
void panes_reset_page(const Tui *tui, Page *page, int width);
/* Lets the panes follow the debugger again if it has moved. */
void panes_follow(Tui *tui);
/* The rows that the pane's content needs, at most `limit`. */
int pane_wanted_height(Tui *tui, PaneId id, int width, int limit);
/* Brings the page of a pane that is shown up to date, unless it is a report. */
void pane_fill(Tui *tui, PaneId id);

/* Whether the pane is shown, and its report is not of the present pattern, subject and size. */
bool pane_is_stale(const Tui *tui, PaneId id);
/* Marks the report as current, whatever its page holds. */
void pane_accept_report(Tui *tui, PaneId id);
/* The first step that its page links to, or 0. */
uint64_t pane_named_step(const Tui *tui, PaneId id);
/* The report that is in sight, in its own pane or as a command's output; or PANE_NONE. */
PaneId pane_with_offers(const Tui *tui);

#endif
