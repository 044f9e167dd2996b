/* The one judge of whether a question gives what someone expects. */
#ifndef EXAMPLES_JUDGE_H
#define EXAMPLES_JUDGE_H

#include "src/examples/expectation.h"
#include "src/examples/outcome.h"
#include "src/page/page.h"

typedef enum {
    RULING_HOLDS,
    RULING_FAILS,
    RULING_NO_GROUP,  /* the pattern lacks the group that is named */
    RULING_UNDECIDED, /* the search was refused or gave up; the outcome's error says why */
} RulingKind;

/* It borrows the subject and the expectation. */
typedef struct {
    RulingKind kind;
    const Expectation *expectation; /* NULL when a whole example holds */
    Outcome outcome;
    uint32_t group; /* the number of the expectation's group */
    RxCount steps;  /* for EXPECT_STEPS; a lower bound unless the outcome ran */
    RxGrowth growth;
} Ruling;

/* `pattern` is the question's, compiled. */
Ruling judge_expectation(const Question *question, const RxPattern *pattern, RxText subject,
                         const Expectation *expectation);
/* The ruling on the first expectation that does not hold. */
Ruling judge_example(const Question *question, const RxPattern *pattern, const Example *example);
void ruling_free(Ruling *ruling);

/* Adds why it does not hold to the open line: expected ..., but ... */
void ruling_say(Page *page, const Ruling *ruling);

/* The pattern's group with that number or name, or RX_UNSET. */
uint32_t group_called(const RxPattern *pattern, RxText word);

#endif
