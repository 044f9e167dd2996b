/* Why a pattern does what it does. Where the subjects have expectations that fail, it is about
 * those, and has cures. Else it is about the current subject, and has findings. This is the
 * diagnosis; wording.h has the words. Every change that is offered has been run. */
#ifndef WHY_WHY_H
#define WHY_WHY_H

#include "engine/base/work.h"
#include "src/debugger/debugger.h"
#include "src/features/why/astray.h"
#include "src/features/why/finding.h"

/* The subjects that have expectations. */
typedef struct {
    RX_ARRAY(Example) list;
    RX_ARRAY(size_t) subjects; /* the debugger's index of each */
    Cures *cures;              /* NULL when there are no examples */

    /* Set where one fails. */
    size_t explained; /* the current subject if it fails, and else the first that does */
    Ruling ruling;
    Astray astray;
    bool hold_in[RX_FLAVOR_COUNT]; /* the other flavors in which none fails */
} Wishes;

typedef struct {
    RxWork work; /* the budget of the trials, and memory for their texts */
    Debugger *debugger;
    Question question;
    const RxTree *tree; /* NULL for a bad pattern */
    RxText subject;

    Outcome outcome;    /* of the whole call, unless `is_first_only` */
    bool is_first_only; /* the subject is too long to go through all its matches */
    Furthest furthest;  /* when there is no match */
    RX_ARRAY(Finding) findings;
    Wishes wishes;

    /* The match that the inquiries are looking at, and where the search for it starts. */
    size_t match, offset;
    const RxSpan *groups;
    Cures *guesses[2];
    RxDiagnosis *diagnosis;
} Why;

/* Its work is bounded, it polls, and it leaves the current step alone. It lasts until the debugger
 * changes. */
Why *why_new(Debugger *debugger);
void why_free(Why *why);

bool why_has_failures(const Why *why);
/* Whether nothing fails, and nothing is expected of the current subject. */
bool why_is_about_subject(const Why *why);
/* Whether the number of the furthest step is one of the debugger's trace. */
bool why_step_is_traced(const Why *why);

/* After any of these has changed the Why's own debugger, the Why can only be freed. */

/* Cures, or else the offers of all the findings. */
size_t why_offer_count(const Why *why);
/* Makes the change with that number, from 1. */
void why_take(const Why *why, size_t number, Debugger *debugger);
/* Goes to the step where the engine leaves the wanted path, or else to the furthest failure. False
 * if there is none. */
bool why_go_astray(const Why *why, Debugger *debugger);
/* Whether there is a subject on which the best cures disagree. */
bool why_is_in_doubt(const Why *why);
/* Each adds that subject as an example: one that should match or not, or that should give what the
 * cure with that number gives. */
void why_settle(const Why *why, bool should_match, Debugger *debugger);
void why_settle_like(const Why *why, size_t number, Debugger *debugger);

#endif
