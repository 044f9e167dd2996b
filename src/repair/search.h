/* The one search for a changed question that meets a goal: the user's examples, lower growth, or a
 * lesson's answer. The goal proposes changes and assesses what they make; the search tries the most
 * promising first, never the same question twice, and stops when its budget is spent. It counts
 * work and not time, so it always finds the same.
 *
 *     Search search = search_start(&goal, &effort);
 *     search_run(&search, &question);
 *     ... search.met.items[0]->question ...
 *     search_free(&search);
 */
#ifndef REPAIR_SEARCH_H
#define REPAIR_SEARCH_H

#include "engine/base/work.h"
#include "engine/edit/edit.h"
#include "src/examples/question.h"

/* One change. What it points to must last as long as the search: take it from `search->work`. */
typedef struct {
    RxEdits edits;        /* of the pattern that it is proposed for; there may be none */
    const Question *call; /* NULL, or all but the pattern as it is to be; this one is copied */
    uint32_t cost;        /* how large a reader would find the change, on the goal's own scale */
    const char *words;    /* what it does */
    const void *detail;   /* the goal's own */
} Proposal;

typedef enum {
    STANDING_DEAD_END,  /* neither an answer nor worth changing further */
    STANDING_PROMISING, /* worth changing further */
    STANDING_USEFUL,    /* an answer, and worth changing further */
    STANDING_MET,       /* an answer */
} Standing;

/* The original question, or one that is some changes away from it. */
typedef struct Candidate {
    Question question;
    const struct Candidate *parent; /* NULL for the original */
    const Proposal *proposal;       /* what made it from its parent */
    uint32_t changes, cost;         /* both add up along the way from the original */
    bool compiles;

    /* For `assess` to set. */
    uint32_t distance; /* a guess at the cost still to come; the nearest are changed first */
    void *notes;
} Candidate;

typedef struct Search Search;

/* In both functions, `pattern` is the candidate's, compiled, and lasts only for the call. */
typedef struct {
    /* Calls search_propose for each change worth trying; of equal costs the earlier is first. */
    void (*propose)(Search *search, const Candidate *from, const RxPattern *pattern);
    /* Called for the original too. It spends what it does from `search->work`. */
    Standing (*assess)(Search *search, Candidate *candidate, const RxPattern *pattern);
    /* Optional, and asked before each proposal is tried: whether it no longer could be of use. */
    bool (*passes_over)(Search *search, const Candidate *from, const Proposal *proposal);
    uint32_t most_changes;
    void *data;
} Goal;

struct Search {
    Goal goal;
    RxWork work;                     /* the budget, and memory that lasts until search_free */
    RX_ARRAY(const Candidate *) met; /* the answers, by rising cost */
    bool enough;                     /* the goal sets this to end the search */

    const RxPattern *original; /* may be set before it runs, to save compiling that again */

    const Candidate *expanding, *compiled;
    RxPattern *pattern; /* that of `compiled`, which is often the next to be expanded */
    RX_ARRAY(struct Attempt) waiting; /* a heap */
    uint32_t proposed;
    RxKeys seen;
};

/* `effort` may be NULL. */
Search search_start(const Goal *goal, const RxEffort *effort);
/* A question that does not compile is assessed, and has changes proposed, only if it is the
 * original or its parent did not either; its `pattern` is then NULL. False if the poll function
 * said stop. */
bool search_run(Search *search, const Question *original);
void search_propose(Search *search, Proposal proposal);
void search_free(Search *search);

/* The candidate compiled, until the search next compiles another; NULL if it does not compile. */
const RxPattern *search_pattern(Search *search, const Candidate *candidate);

/* The candidate on the way to this one that has `changes` changes; 0 gives the original. */
const Candidate *candidate_after(const Candidate *candidate, uint32_t changes);

#endif
