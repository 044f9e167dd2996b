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
    size_t index;   /* for EXPECT_ALL and EXPECT_PARTS: the first text that is not as wanted */
    RxCount steps;  /* for EXPECT_STEPS; a lower bound unless the outcome ran */
    RxGrowth growth;
} Ruling;

/* The call that an expectation about matches is judged on: `all` and `matches` take every match and
 * `parts` splits, whatever the question says; only `result` depends on its call. */
Question judge_question(Question question, ExpectationKind kind);

/* `pattern` is the question's, compiled. */
Ruling judge_expectation(const Question *question, const RxPattern *pattern, RxText subject,
                         const Expectation *expectation);
/* The ruling on the first expectation that does not hold. */
Ruling judge_example(const Question *question, const RxPattern *pattern, const Example *example);
void ruling_free(Ruling *ruling);

/* The texts that an EXPECT_ALL or EXPECT_PARTS was held against: the matches, or the parts. */
size_t ruling_text_count(const Ruling *ruling);
RxText ruling_text(const Ruling *ruling, size_t index);

/* Adds why it does not hold to the open line: expected ..., but ... */
void ruling_say(Page *page, const Ruling *ruling);

/* The pattern's group with that number or name, or RX_UNSET. */
uint32_t group_called(const RxPattern *pattern, RxText word);

#endif
