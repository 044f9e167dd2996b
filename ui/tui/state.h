/* Everything that the screen knows beyond the debugger's own state. */
#ifndef UI_TUI_STATE_H
#define UI_TUI_STATE_H

#include "src/command/command.h"
#include "src/debugger/debugger.h"
#include "src/page/page.h"

/* In the order of the Tab key. Each has a row in panes.c. */
typedef enum {
    PANE_MATCHES,
    PANE_CAPTURES,
    PANE_RESULT,
    PANE_SUBJECTS,
    PANE_FINDINGS,
    PANE_WHY,
    PANE_CHECK,
    PANE_EXPLAIN,
    PANE_BYTECODE,
    PANE_SCOPE,
    PANE_STACK,
    PANE_TREE,
    PANE_HEAT,
    PANE_DIAGRAM,
    PANE_BREAKPOINTS,
    SIDE_PANE_COUNT, /* those above take turns beside the pattern, the subject and the steps */
    PANE_LESSON = SIDE_PANE_COUNT,
    PANE_PATTERN,
    PANE_REPLACEMENT,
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
    PaneId first;            /* the side pane whose title holds the names of the others */
} Layout;

/* What a page was made for. */
typedef struct {
    uint64_t revision;
    size_t width;
} Edition;

typedef struct {
    Page title, page; /* as last drawn, for the mouse */
    size_t top;       /* the first line of the page that is shown */
    int64_t scroll;   /* how far the user has moved from where the pane would be by itself */
    bool more_above, more_below;
    bool postponed;            /* the page is from before the last change */
    Edition edition, measured; /* of the report, and of `wanted_height` */
    int wanted_height;
} PaneState;

/* Who gets the keys. Each is a bit, so that a key can belong to several. */
typedef enum {
    MODE_BROWSE = 1 << 0,
    MODE_EDIT = 1 << 1,
    MODE_COMMAND = 1 << 2,
    MODE_FIND = 1 << 3,
    MODE_PREDICT = 1 << 4,
    MODE_OPTIONS = 1 << 5,
    MODE_HELP = 1 << 6,
    MODE_COPY = 1 << 7,
    MODE_EXPECT = 1 << 8,
} Mode;

enum {
    MODES_AT_PROMPT = MODE_COMMAND | MODE_FIND | MODE_PREDICT, /* a line in the last row */
    MODES_TYPING = MODE_EDIT | MODES_AT_PROMPT,                /* Readline has a line open */
    MODES_MENU = MODE_COPY | MODE_EXPECT,                      /* the next key is a choice */
    MODES_ALL = MODE_BROWSE | MODES_TYPING | MODES_MENU | MODE_OPTIONS | MODE_HELP,
};

/* Readline holds one line of the text at a time, so that its keys work on that line. */
typedef struct {
    PaneId pane;
    size_t line_start, line_end;
    bool partial; /* the line goes on beyond these */
    bool changed;
    bool after_control_x;
} Editor;

typedef struct {
    Buffer needle;
    PaneId aim;          /* where the open prompt will look first */
    bool only_there;     /* the user has chosen that pane */
    uint64_t steps_read; /* if the last search left some unread */

    /* What was found last, which is lit while the debugger stays where it was. */
    bool has_place;
    PaneId pane;
    size_t place; /* an offset in a text, else a line of the pane */
    uint64_t revision, step;
} Finder;

typedef struct {
    bool is_open;
    size_t page;
    uint64_t revision;
} LessonPlace;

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
    uint64_t hurried_revision; /* the results of this one were tried for before it was drawn */
    bool has_stopped;
    bool report_gave_way; /* the last one was dropped for a key */
    bool stopped_by_key;  /* which is still waiting to be read */
} Work;

typedef struct Tui {
    Debugger *debugger;
    Console console; /* it has pages only while a command runs */
    bool ascii_terminal, coloured;
    bool done;

    Mode mode, mode_under_overlay;
    Editor editor;
    Finder finder;
    Player player;
    Work work;
    bool pasted_as_argument; /* on the command line: after something that was typed */
    size_t option;           /* the chosen row of the options menu */

    Layout layout;
    PaneState panes[PANE_COUNT];
    PaneId focus;         /* the pane that scrolls */
    PaneId moment;        /* the side pane that fits what the debugger shows */
    PaneId picked;        /* the one that the user has put in its place; or PANE_NONE */
    PaneId overlay;       /* output, options or help, on top of the rest; or PANE_NONE */
    PaneId output_report; /* the pane whose report the output is; or PANE_NONE */
    bool came_round;      /* Tab has been used since the focus last went home */
    bool zoomed;
    Page hints;
    int hint_row;
    Page message; /* an open line for the last row, until the next key */

    /* What was last drawn, to tell when the panes should follow the debugger again. */
    uint64_t seen_revision, seen_step;
    LessonPlace seen_lesson;
} Tui;

#endif
