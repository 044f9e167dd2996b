/* Trying a changed question on the subject. What a trial points to is in the Why's memory. */
#ifndef WHY_TRIAL_H
#define WHY_TRIAL_H

#include "src/features/why/why.h"
#include "src/repair/cures/scene.h"

typedef struct {
    Question question; /* its pattern has NULL data for a change that the flavor cannot spell */
    RxText subject;    /* NULL data to keep it */

    /* Set by trial_run, for the search that starts where that of the examined match does. */
    RxStatus status;
    const RxSpan *groups;
    uint32_t group_count;
} Trial;

RxText why_source(const Why *why, RxSpan span);
bool why_is_spent(const Why *why);
/* NULL, and nothing is added, if an earlier match has had the same finding. */
Finding *why_add(Why *why, Finding finding);

Trial trial_editing(Why *why, RxEdits edits);
Trial trial_switching(const Why *why, RxOptionSet on, RxOptionSet off);

/* True for a match. Once the budget is spent, the status is RX_STEP_LIMIT. */
bool trial_run(Why *why, Trial *trial);
/* Whether a trial that was run gives an answer, and another than the pattern's own. */
bool trial_differs(const Why *why, const Trial *trial);

typedef struct {
    RxCount steps;
    RxCount work;  /* the steps, and the characters read in steps' worth */
    bool complete; /* else the search was cut short, and these are its first part's */
    bool over_match_limit;
} Cost;

Cost trial_measure(Why *why, const Trial *trial);
/* A subject on which a trial that compiles finds another match than the pattern does; NULL data if
 * none was found. */
RxText trial_counterexample(Why *why, const Trial *trial);

/* Runs the whole call and adds the offer. NULL, and nothing is added, if the finding is NULL or
 * full, or has the same offer. */
Offer *finding_offer(Why *why, Finding *finding, const Trial *trial);
/* Runs the trial, and reports the finding with it if it gives another answer. */
bool why_add_if_it_matters(Why *why, Finding finding, Trial trial);

#endif
