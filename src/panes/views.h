/* The views: each appends lines to a page, without a title, from the debugger's state.
 *
 * A view records no further than the steps it shows, and describes what has been recorded so far:
 * record first for final totals. With nothing to show (no pattern, a bad one, no steps) it says so
 * in a line. A view may seek, so a step fetched before it is stale after it. */
#ifndef PANES_VIEWS_H
#define PANES_VIEWS_H

#include "src/debugger/debugger.h"
#include "src/page/page.h"

/* The part of a view that is wanted. Zeroed, it asks for all of it, or for a sensible amount where
 * there is no bound, as with a subject or a list of steps. */
typedef struct {
    size_t height;  /* at most this many lines, clipped to the page's width; 0 for no limit */
    int64_t scroll; /* lines to move down from where the view would be by itself; clamped */
    bool no_step;   /* show the pattern as such, with no current item, and run nothing */
    bool editing;   /* pattern and subject: follow `cursor` rather than the current step */
    size_t cursor;  /* an offset in the text */
    bool results;   /* show the outcome too, however far the steps have got */
    bool unfolded;  /* wrap long lines after all; there may then be more of them than `height` */
    RxSpan found;   /* pattern and subject: mark this, and follow it; empty for nothing */
    /* Prints and empties the page in the middle of a long list; false ends the list. Or NULL. */
    bool (*flush)(void *data);
    void *flush_data;
} Window;

typedef void View(Page *page, Debugger *debugger, Window window);

/* Every character has a link to its offset, and so has a blank after the last, so page_find_link
 * places a cursor. A bad pattern is drawn with its error marked. */
View view_pattern;
View view_subject;
View view_replacement;
View view_result; /* the subject after the replacement, or its parts after the split */

/* Steps, tree, timeline and history link to steps. */
View view_steps; /* those around the current one, at the level of detail that is set */
View view_tree;
View view_timeline; /* bars as tall as the window, which wants redrawing while it is rough */
View view_where;    /* for the REPL: the current step, with its item and position marked */

View view_captures;
View view_choices; /* the pending choice points, the newest first */
View view_heat;

/* These link to the pattern. */
View view_scope;
View view_bytecode;
View view_explain;
View view_diagram;

/* These link to their entries. */
View view_matches;
View view_subjects;
View view_breakpoints;

View view_error;   /* what is wrong with pattern, subject or run; nothing if all is well */
View view_summary; /* outcome and cost; it reruns the match briefly to weigh the shortcuts */
View view_profile; /* the summary, characters read, peak stack, and heat */

/* Every value that the group takes. Returns false if it was interrupted. */
bool view_history(Page *page, Debugger *debugger, uint32_t group, size_t limit);

/* In a window, the timeline samples only a few steps each time; true while it wants redrawing. */
bool view_timeline_is_rough(Debugger *debugger);

/* The match, from 0, that the current step is part of or on its way to; else the last. */
size_t view_current_match(Debugger *debugger);

/* ---- Parts of a line: each adds to the open one ---- */

void view_settings(Page *page, const Debugger *debugger); /* pcre2  utf caseless */
void view_position(Page *page, Debugger *debugger);       /* step 14 of 18 */
void view_outcome(Page *page, Debugger *debugger);        /* match at 0..7 */
void view_outcome_of(Page *page, Debugger *debugger, size_t subject);
void view_tally(Page *page, Debugger *debugger); /* 3 of 5 pass, after a gap; or nothing */
/* The settings, with the options that the pattern sets for the whole of itself. `brief` gives
 * letters in place of names. */
void view_settings_in_force(Page *page, Debugger *debugger, bool brief);
void view_breakpoint(Page *page, const Debugger *debugger, const Breakpoint *breakpoint);

/* ---- Single things ---- */

/* A line of `trace`: number, kind and narration. `last` is the highest number in the listing. */
void view_step_line(Page *page, const Debugger *debugger, const RxStep *step, uint64_t last);
/* One match, counted from 1 (0 if it is the only one), and its groups. */
void view_match(Page *page, const Debugger *debugger, size_t number, const RxMatch *match);
/* A line or more of `text`, with carets under `span`. */
void view_marked_text(Page *page, RxText text, RxSpan span, Role role);
/* The message, carets under the span in `text` (pattern, subject or template), and the hint. */
void view_error_in(Page *page, const RxError *error, RxText text);

#endif
