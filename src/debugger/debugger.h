/* The debugger's state: a pattern, its subjects, their traces and the current step.
 *
 * Read the fields freely, and change them through the functions. A change compiles the pattern at
 * once but runs nothing: a trace is recorded when asked for, and only as far as asked. */
#ifndef DEBUGGER_DEBUGGER_H
#define DEBUGGER_DEBUGGER_H

#include "engine/base/array.h"
#include "src/base/buffer.h"
#include "src/debugger/settings.h"
#include "src/examples/expectation.h"
#include "src/examples/question.h"

/* What the present state and the undo history share. */
typedef struct SharedText SharedText;
typedef struct SharedExpectations SharedExpectations;

typedef struct {
    RxText text; /* a NUL follows it */
    SharedText *owner;
    Expectations expectations; /* what the user wants of it */
    SharedExpectations *expectations_owner;
    uint64_t line;  /* its number in the file whose line it is, else 0 */
    uint64_t step;  /* where the user is, from 1; kept while another subject is current */
    RxTrace *trace; /* NULL until needed, or when the subject is refused */
    RxSummary idle; /* stands for the summary while there is no trace */
} Subject;

typedef enum {
    BREAK_PATTERN,   /* at the item that holds the pattern offset `at` */
    BREAK_SUBJECT,   /* where the subject offset `at` is tried or matched */
    BREAK_BACKTRACK, /* at every backtrack */
    BREAK_CALLOUT,   /* at every callout */
    BREAK_ANYWHERE,  /* at every step that meets the condition */
    BREAK_WATCH,     /* where the value of the group `at` changes */
} BreakKind;

typedef struct {
    uint32_t id; /* from 1, as the user knows it */
    BreakKind kind;
    uint32_t at;
    char *group_name; /* of a watch that was set by name, else NULL */
    char *condition;  /* as typed, or NULL */
} Breakpoint;

typedef RX_ARRAY(Subject) SubjectList;
typedef RX_ARRAY(RxDefine) DefineList;
typedef RX_ARRAY(Breakpoint) BreakpointList;

typedef struct Debugger {
    bool has_pattern;
    RxText source;      /* the pattern's text, also when it is bad; a NUL follows it */
    RxPattern *pattern; /* NULL when there is none, or when `error` says what is wrong with it */
    RxError error;
    Settings settings;
    DefineList defines;
    RxText replacement; /* the template, with a NUL after it; NULL data when there is none */

    bool has_subject;     /* while false, `subjects` holds one empty stand-in */
    SubjectList subjects; /* never empty */
    size_t current;
    BreakpointList breakpoints;

    /* Rises with every change to pattern, defines, settings, replacement, subjects or their
     * expectations, and with a switch of subject; not with a move to another step, nor with more
     * recording. */
    uint64_t revision;
    Buffer stop_reason; /* why the last move ended where it did; empty if simply as asked */

    /* The front end's function for progress and interruption; it may be changed at any time. */
    RxPoll poll;
    void *poll_data;
    bool interrupted; /* `poll` has said stop; cleared at the start of each command */

    void *view_cache; /* the views own it, and check it against `revision` */
    void (*free_view_cache)(void *cache);

    SharedText *source_owner, *replacement_owner;
    uint32_t last_breakpoint_id;
    RX_ARRAY(struct Snapshot) history;
    RX_ARRAY(struct Snapshot) undone; /* in pairs: the state that undo left, and the one it gave */
} Debugger;

/* With default settings, no pattern and no subject. */
Debugger *debugger_new(void);
/* Shares the texts; has the settings, defines and poll function, but no breakpoints or history. */
Debugger *debugger_copy(const Debugger *debugger);
void debugger_free(Debugger *debugger);

/* ---- Changes. Each copies its text, and goes back to step 1 if the trace is affected. ---- */

/* Returns whether it compiles. */
bool debugger_set_pattern(Debugger *debugger, RxText source);
void debugger_set_settings(Debugger *debugger, const Settings *settings);
/* `name` has its backslash. A body with NULL data removes the escape. */
void debugger_define(Debugger *debugger, RxText name, RxText body);
/* NULL data takes it away. A replacement and a split exclude each other, and the later stays. */
void debugger_set_replacement(Debugger *debugger, RxText replacement);

/* Replaces the current subject's text. Its expectations stay. */
void debugger_set_subject(Debugger *debugger, RxText text);
/* The same without a copy: takes the buffer's memory and leaves it empty. */
void debugger_adopt_subject(Debugger *debugger, Buffer *text);
/* The same for a text that outlives the debugger, and has a NUL after it. */
void debugger_borrow_subject(Debugger *debugger, RxText text);
/* Adds a subject and makes it current. */
void debugger_add_subject(Debugger *debugger, RxText text);
void debugger_select_subject(Debugger *debugger, size_t index);
void debugger_remove_subject(Debugger *debugger, size_t index);
/* Says that the current subject is this line of a file. */
void debugger_set_line(Debugger *debugger, uint64_t line);

/* Copies the list, which may borrow from the subject's present one. */
void debugger_set_expectations(Debugger *debugger, size_t index, const Expectations *expectations);
/* Gives a subject one more, in place of those that it takes back. */
void debugger_expect(Debugger *debugger, size_t index, const Expectation *expectation);
/* Adds a subject with its expectations. The current subject stays, if there is one. */
void debugger_add_example(Debugger *debugger, const Example *example);
/* Valid until the next change. */
Example debugger_example(const Debugger *debugger, size_t index);
bool debugger_has_expectations(const Debugger *debugger);

/* Back to no pattern and no subject. */
void debugger_clear(Debugger *debugger);
/* The same, with no defines or breakpoints and with the default settings, but for those that only
 * affect how things are shown. */
void debugger_reset(Debugger *debugger);

/* Notes the state that undo comes back to. Call it once before a change, or a run of changes. */
void debugger_remember(Debugger *debugger);
/* Goes back to the last noted state that differs from this one; false if there is none. */
bool debugger_undo(Debugger *debugger);
/* Undoes the changes since the last debugger_remember, if there are any, and no earlier one. */
void debugger_revert(Debugger *debugger);
/* Takes back the last undo; false if there was none, or something has changed since. */
bool debugger_redo(Debugger *debugger);

/* ---- What the engine needs, for code that runs it by itself. Valid until the next change. ---- */

RxText debugger_subject(const Debugger *debugger);
RxSearch debugger_search(Debugger *debugger);
Question debugger_question(Debugger *debugger);
/* Takes over its pattern, flavor, options, line ends and call, but not its budgets. */
void debugger_set_question(Debugger *debugger, const Question *question);
/* For long work outside the engine: call it every few milliseconds, and stop on false. */
bool debugger_poll(Debugger *debugger, uint64_t executed);

/* ---- The trace of the current subject ---- */

/* NULL when pattern or subject is refused. It may have recorded nothing yet. */
RxTrace *debugger_trace(Debugger *debugger);
/* What has been recorded so far. Never NULL: without a trace, its status and error say why. */
const RxSummary *debugger_summary(Debugger *debugger);
/* Records about `work` more steps, or RX_TO_THE_END. RX_PAUSED means that there is more to do. */
RxStatus debugger_record(Debugger *debugger, uint64_t work);
/* Records until that step exists; false if it does not, or on interruption. */
bool debugger_reach(Debugger *debugger, uint64_t number);
/* Records about `work` more steps, perhaps 0, of any subject, and returns its summary. */
const RxSummary *debugger_record_subject(Debugger *debugger, size_t index, uint64_t work);

uint64_t debugger_step_number(const Debugger *debugger);
/* Each records as far as that step, and gives NULL when there is none. A step lasts until the next
 * call on the trace, so ask again after looking at another. */
const RxStep *debugger_step(Debugger *debugger);
const RxStep *debugger_step_at(Debugger *debugger, uint64_t number);
/* Moves to that step, or to the last if there are fewer; UINT64_MAX is the end. Returns whether it
 * got there. Other moves are in motion.h. */
bool debugger_goto(Debugger *debugger, uint64_t number);

#endif
