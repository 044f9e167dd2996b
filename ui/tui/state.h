/* Everything that the screen knows beyond the debugger's own state. */
#ifndef UI_TUI_STATE_H
#define UI_TUI_STATE_H

#include "src/command/command.h"
#include "src/debugger/debugger.h"
#include "src/page/page.h"

/* In the order of the Tab key. Each has a row in panes.c. */
typedef enum {
    PANE_BYTECODE,
    PANE_STACK,
    PANE_TREE,
    PANE_HEAT,
    PANE_EXPLAIN,
    PANE_WHY,
    PANE_DIAGRAM,
    PANE_CHECK,
    PANE_SUBJECTS,
    PANE_BREAKPOINTS,
    PANE_SCOPE,
    PANE_CAPTURES,
    PANE_CHOICES,
    PANE_LESSON,
    PANE_PATTERN,
    PANE_SUBJECT,
    PANE_STEPS,
    PANE_TIMELINE,
    PANE_OUTPUT,
    PANE_OPTIONS,
    PANE_HELP,
    PANE_COUNT,
    PANE_NONE = PANE_COUNT,
} PaneId;

/* A pane's rectangle includes its title row, and not the line on its left. */
typedef struct {
    int top, left, height, width;
} Rect;

typedef struct {
    Rect places[PANE_COUNT]; /* of no height when the pane is not shown */
    bool is_tab[PANE_COUNT]; /* the pane has no place of its own, and takes turns with others */
    PaneId tab;              /* the one whose turn it is */
} Layout;

/* What a report was made for. */
typedef struct {
    uint64_t revision;
    size_t width;
    bool ascii;
} Edition;

typedef struct {
    Page title, page; /* as last drawn, for the mouse */
    size_t top;       /* the first line of the page that is shown */
    int64_t scroll;   /* how far the user has moved from where the pane would be by itself */
    bool more_above, more_below;
    bool postponed; /* the page is from before the last change */
    Edition edition;
    int wanted_height;
} PaneState;

/* Who gets the keys. */
typedef enum {
    MODE_BROWSE,
    MODE_EDIT,
    MODE_COMMAND,
    MODE_OPTIONS,
    MODE_HELP,
} Mode;

/* Readline holds one line of the text at a time, so that its keys work on that line. */
typedef struct {
    PaneId pane;
    size_t line_start, line_end;
    bool partial; /* the line goes on beyond these */
    bool changed;
} Editor;

typedef struct {
    bool on;
    int speed;   /* notches above or below the usual one */
    int64_t due; /* when the next step is taken */
} Player;

/* What the debugger is doing while the main loop waits for it. */
typedef enum {
    WORK_DRAWING,   /* gives way to any key, but only when it is slow */
    WORK_RECORDING, /* a slice of it: gives way to any key, and to the clock */
    WORK_REPORT,    /* gives way to any key */
    WORK_COMMAND,   /* gives way to Ctrl-C, Esc and q */
} WorkKind;

typedef struct {
    WorkKind kind;
    int64_t started, progress_shown, deadline, last_key; /* on the clock of events.h */
    uint64_t stopped_revision; /* Ctrl-C has stopped the recording of this one */
    bool has_stopped;
    bool report_gave_way; /* the last one was dropped for a key */
    bool stopped_by_key;  /* which is still waiting to be read */
} Work;

typedef struct Tui {
    Debugger *debugger;
    Console console; /* it has pages only while a command runs */
    bool ascii_terminal;
    bool done;

    Mode mode;
    Editor editor;
    Player player;
    Work work;
    bool pasted_as_argument; /* on the command line: after something that was typed */
    size_t option;           /* the chosen row of the options menu */

    Layout layout;
    PaneState panes[PANE_COUNT];
    PaneId focus;    /* the pane that scrolls */
    PaneId tab;      /* the tab last chosen */
    PaneId overlay;  /* output, options or help, on top of the rest; or PANE_NONE */
    bool came_round; /* Tab has been used since the focus last went home */
    bool zoomed;
    Page hints;
    Page message; /* an open line for the last row, until the next key */

    /* What was last drawn, to tell when the panes should follow the debugger again. */
    uint64_t seen_revision, seen_step, seen_lesson;
} Tui;

#endif
