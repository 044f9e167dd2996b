/* Commands. Each is one row in the file of its family; dispatch, help, completion and the manual's
 * tables are all made from those rows. */
#ifndef COMMAND_COMMAND_H
#define COMMAND_COMMAND_H

#include <jansson.h>
#include <stdio.h>
#include <sys/types.h>

#include "src/command/flags.h"
#include "src/page/page.h"

/* The program's exit statuses. */
typedef enum {
    STATUS_OK = 0,
    STATUS_NO = 1, /* no match, or worse than linear */
    STATUS_ERROR = 2,
    STATUS_LIMIT = 3, /* a budget ran out, the user interrupted, or growth is unknown */
} Status;

typedef enum {
    IN_SHELL = 1 << 0,  /* rxdbg NAME ... */
    IN_PROMPT = 1 << 1, /* the REPL, and the TUI's command line */
    IN_SCRIPT = 1 << 2, /* other people's text: the command must not write files or run programs */
    IN_BATCH = 1 << 3,
    IN_SESSION = IN_PROMPT | IN_SCRIPT,
    IN_ALL = IN_SHELL | IN_SESSION | IN_BATCH,
} Place;

/* What dispatch makes sure of before it calls a handler. From NEEDS_SOURCE on, the operands in the
 * shell are PATTERN [SUBJECT], and are already in the debugger; a missing subject is empty. With
 * --each no pattern is asked for. */
typedef enum {
    NEEDS_NOTHING,
    NEEDS_SOURCE,  /* a pattern, even one that does not compile */
    NEEDS_PATTERN, /* a pattern that compiles */
    NEEDS_SUBJECT, /* that, and a note is printed if no subject was given */
    NEEDS_TRACE,   /* that, and debugger_step is not NULL */
} Needs;

/* What a command asks of the front end that runs it. */
typedef enum {
    REQUEST_NONE,
    REQUEST_QUIT,
    REQUEST_TUI,    /* show the debugger as it now is; from the shell too, if on a terminal */
    REQUEST_LESSON, /* from the shell: go on in the REPL, with the console's lesson */
} Request;

/* Where a page goes. Zeroed, its lines stay in the page for the front end to show. */
typedef struct {
    FILE *file;
    bool is_terminal;
    bool takes_color; /* what `color auto` means here */
    int failure;      /* the errno of the first write that failed */
} Outlet;

/* A script that is being run. */
typedef struct ScriptFrame {
    const char *name;
    uint64_t line;
    struct ScriptFrame *outer;
    bool is_file; /* else it may not read other files */
    dev_t device;
    ino_t inode;
    bool has_begun; /* its first line has been seen */
    size_t sourced; /* in the outermost: how many scripts it has led to */
} ScriptFrame;

/* Where commands print, and what they remember from one line to the next. */
typedef struct Console {
    Page *out;      /* results */
    Page *messages; /* errors and notes; may be the same page */
    /* Pages with an outlet are printed and emptied after each command, and by call_flush. */
    Outlet out_outlet, message_outlet;
    size_t columns;              /* the outlets' width; 0 for no limit */
    void (*before_output)(void); /* takes a progress line off the screen; may be NULL */
    bool interactive;            /* a person is typing at a terminal */
    bool in_tui; /* the full screen shows the step, so moves print only why they stopped */

    char progress[96]; /* what a progress line says in place of the step count; see call_progress */
    Request request;   /* the front end resets it */
    struct Tutor *lesson;
    struct Findings *findings;    /* of a scan, to be opened one by one */
    const RxFlavor *usual_flavor; /* the person's own default, which scripts ignore; or NULL */
    size_t errors, limits;        /* the commands that failed, and those that gave up */
    size_t failed_expectations, expectations;
    uint64_t piped_line;        /* the number of the line being run, when they come from a pipe */
    struct ScriptFrame *script; /* the innermost script being run, or NULL */
} Console;

typedef struct Command Command;

/* Runs one line of commands. The shell lends this to a call, since no feature knows the others. */
typedef Status LineRunner(Debugger *debugger, Console *console, RxText line, Place place);

/* One use of a command. */
typedef struct {
    const Command *command;
    const Command *asked; /* the same, but for --lines, which hands any command to `lines` */
    Debugger *debugger;
    Console *console;
    LineRunner *run_line;
    const Command *(*find_command)(RxText name); /* lent by the shell too */
    Place place;
    bool has_noted_pattern;
    Page *out;       /* the console's */
    json_t *answer;  /* NULL unless JSON is wanted */
    RxText raw_id;   /* a request's id as it was written, where Jansson cannot hold it */
    RxText rest;     /* a `verbatim` command's text after its name and one space */
    char **operands; /* the words that are not flags, nor the shell's pattern and subject */
    size_t operand_count;
    FlagValue flags[FLAG_TOTAL]; /* settings among them are already in the debugger */

    RX_ARRAY(FlagUse) uses; /* every flag, in the order given */
    struct {
        Buffer unsent;
        size_t count; /* of the items in the last */
        bool is_open, has_started;
    } lists; /* see call_open_list */
} Call;

typedef Status (*Handler)(Call *call);

/* Candidates for the word that is being completed. */
typedef struct {
    const Debugger *debugger;
    RxText before; /* the arguments before the word */
    RxText word;
    RX_ARRAY(char *) matches;
    bool files; /* set this to have file names completed */
} Completion;

/* Keeps a copy of `candidate` if it starts with the word. */
void completion_offer(Completion *completion, const char *candidate);
/* Offers the words, which are separated by spaces, for the first argument only. */
void completion_offer_first(Completion *completion, const char *words);
void completion_offer_choices(Completion *completion, const Flag *flag);
void completion_offer_groups(Completion *completion);
/* For a row whose arguments are files. */
void completion_offer_files(Completion *completion);

struct Command {
    const char *name;
    Release since;
    const char *aliases; /* separated by spaces, or NULL */
    const char *usage;   /* the arguments, without PATTERN [SUBJECT] and flags; or NULL */
    const char *summary; /* one line, in lower case, with no full stop */
    const char *help;    /* more, for `help NAME`; or NULL */
    unsigned places;
    Needs needs;
    const FlagId *flags; /* its OWN flags */
    size_t max_operands; /* more are refused; SIZE_MAX for any number */
    bool leads;    /* its first operand, even before PATTERN, is the value of its first flag */
    bool trails;   /* the same for an operand that follows PATTERN */
    bool verbatim; /* the rest of the line is not split into words and flags */
    bool repeats;  /* Enter runs it again */
    bool changes;  /* undo goes back to the state before it */
    void (*complete)(Completion *completion);
    Handler text; /* writes to call->out */
    Handler json; /* fills call->answer; without one, the answer has the text's `lines` */
};

/* Whether its row lists the flag. */
bool command_owns(const Command *command, FlagId flag);
bool command_takes(const Command *command, const Flag *flag, Place place);

/* ---- For handlers ---- */

bool call_has(const Call *call, FlagId flag);
uint64_t call_number(const Call *call, FlagId flag, uint64_t otherwise);
/* NULL when the flag was not given. */
const char *call_string(const Call *call, FlagId flag);

/* Passes on the engine's remarks on the pattern: as notes, or as the answer's `pattern_notes`. */
void call_note_pattern(Call *call);

/* Each reports in text or in JSON, as the call wants, and returns the status to return. The text
 * may hold the user's bytes; in a script it gets the file and line. */
Status call_fail(Call *call, const char *format, ...) RX_PRINTF(2);
/* Shows a caret for a bad pattern; budgets and interruption give STATUS_LIMIT. */
Status call_fail_with(Call *call, const RxError *error);
/* The same for an error whose span is in some other text. */
Status call_fail_in(Call *call, const RxError *error, RxText text);
/* Reports a search's outcome where it is an error, and in JSON also where it is not. */
Status call_report_outcome(Call *call, RxStatus status, const RxError *error, RxText mark);
/* Finds the pattern's group with that number or name, or reports that there is none. */
Status call_read_group(Call *call, RxText word, uint32_t *group);
/* A remark that is no result: it goes to standard error. */
void call_note(Call *call, const char *format, ...) RX_PRINTF(2);

/* Sets the words of the progress line, which the next poll or call_flush may draw. */
void call_progress(Call *call, const char *format, ...) RX_PRINTF(2);

/* Prints the lines so far, so that long output streams. False once nobody can read it, or the user
 * has interrupted: stop then. */
bool call_flush(Call *call);
/* Prints bytes that are the result itself, such as a web page or CSV. They are untouched in the
 * shell when not on a terminal, and made safe anywhere else. */
bool call_write(Call *call, RxText bytes);

/* A long list in the answer, which is printed as it grows; opening another closes it. Adding takes
 * the item's reference, and returns false as call_flush does. */
void call_open_list(Call *call, const char *key);
bool call_add_to_list(Call *call, json_t *item);
bool call_add_groups_to_list(Call *call, const RxSpan *groups, uint32_t count);

/* ---- For front ends ---- */

/* Prints and empties the pages that have an outlet. False if the results could not be written. */
bool console_flush(Console *console, const Settings *settings);
/* The exit status of a script or a piped session that has run on this console. */
Status console_verdict(const Console *console);

#endif
