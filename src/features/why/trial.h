/* Making changes, and trying them on the subject. What they point to is in the Why's arena. */
#ifndef WHY_TRIAL_H
#define WHY_TRIAL_H

#include "engine/base/text.h"
#include "src/debugger/item.h"
#include "src/features/why/why.h"

/* For printf's "%.*s". */
#define TEXT_ARGUMENTS(text) (int)(text).length, (text).data

RxText why_keep(Why *why, RxText text);
const RxSpan *why_keep_groups(Why *why, const RxMatch *match);
RxText why_format(Why *why, const char *format, ...) RX_PRINTF(2);
RxText why_source(const Why *why, RxSpan span);
RxSpan why_whole_pattern(const Why *why);
Finding *why_add(Why *why, Finding finding);

/* False, with no effect, if the edit overlaps another or there are too many. */
bool change_edit(Change *change, RxSpan span, RxText text);
bool change_insert(Change *change, uint32_t at, const char *text);
Change change_replacing(RxSpan span, RxText text);
/* Puts `before` and `after` round the span. */
Change change_wrapping(RxSpan span, const char *before, const char *after);
/* Turns a greedy repeat lazy, or a lazy one greedy. */
Change change_other_greed(const RxNode *repeat);
/* Makes it possessive where that is asked for and can be written, and else atomic. */
Change change_without_giving_back(const RxNode *repeat, bool possessive);
/* False if the two contradict each other. */
bool change_merge(Change *change, const Change *other);

/* The changed pattern, or NULL if it does not compile. Sets the change's `pattern`. */
RxPattern *trial_compile(Why *why, Change *change);
/* Runs it and notes the outcome; true for a match. Once the budget is spent, the outcome is
 * RX_STEP_LIMIT. */
bool trial_run(Why *why, Change *change);
/* Whether a change that was run gives an answer, and another than the pattern's own. */
bool trial_differs(const Why *why, const Change *change);

typedef struct {
    RxCount steps;
    RxCount work;  /* the steps, and the characters read in steps' worth */
    bool complete; /* else the search was cut short, and these are its first part's */
    bool over_match_limit;
} Cost;

Cost trial_measure(Why *why, Change *change);
/* A subject on which a change that compiles finds another match than the pattern does; NULL data if
 * none was found. */
RxText trial_counterexample(Why *why, Change *change);

/* Adds the change, which was run, unless the finding is full or has one like it. */
void finding_offer(Finding *finding, const Change *change);
/* Runs the change, and reports the finding with it if it gives another answer. */
bool why_add_if_it_matters(Why *why, Finding finding, Change change);

#endif
