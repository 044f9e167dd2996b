/* What one flavor makes of the debugger's pattern and subject. */
#ifndef COMPARE_OUTCOME_H
#define COMPARE_OUTCOME_H

#include "src/debugger/debugger.h"

/* What is asked of every flavor. */
typedef struct {
    Debugger *debugger;
    RxText replacement; /* NULL data to match without replacing */
} Question;

typedef struct {
    RxStatus status;
    RxError error; /* when the status is neither RX_OK nor RX_NO_MATCH */
    uint32_t group_count;
    RX_ARRAY(RxSpan) spans; /* the groups of each match in turn */
    bool has_mark;
    Buffer mark;     /* of the first match, or of the failure */
    Buffer replaced; /* the new text, when there is a replacement */
} Outcome;

/* The debugger's search, with a step budget that suits running it many times over. */
RxSearch question_search(const Question *question);
/* The flavor need not be one of the real ones. */
RxPattern *question_compile(const Question *question, const RxFlavor *flavor, RxError *error);

Outcome outcome_find(const Question *question, const RxFlavor *flavor);
void outcome_free(Outcome *outcome);

size_t outcome_match_count(const Outcome *outcome);
/* Two refusals are equal when they blame the same stretch of text. */
bool outcome_equal(const Outcome *a, const Outcome *b);
/* False when a budget ran out or the user interrupted. */
bool outcome_is_known(const Outcome *outcome);
/* Whether the search ran to its end, with or without a match. */
bool outcome_ran(const Outcome *outcome);

#endif
