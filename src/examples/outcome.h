/* What a question gives on one subject, kept after the matcher is gone. */
#ifndef EXAMPLES_OUTCOME_H
#define EXAMPLES_OUTCOME_H

#include "engine/base/array.h"
#include "src/base/buffer.h"
#include "src/examples/question.h"

typedef struct {
    RxStatus status;
    RxError error;  /* when the status is neither RX_OK nor RX_NO_MATCH */
    RxText subject; /* borrowed */
    uint64_t work;  /* as rx_matcher_work counts it */
    uint32_t group_count;
    RX_ARRAY(RxSpan) spans; /* the groups of each match in turn */
    bool has_mark;
    Buffer mark;            /* of the first match, or of the failure */
    Buffer replaced;        /* the new text, when there is a replacement */
    RX_ARRAY(RxSpan) parts; /* of a split; a group that took no part is unset */
} Outcome;

Outcome outcome_find(const Question *question, RxText subject);
/* The same where the question's pattern is compiled already. */
Outcome outcome_find_with(const Question *question, const RxPattern *pattern, RxText subject);
void outcome_free(Outcome *outcome);

size_t outcome_match_count(const Outcome *outcome);
/* A group of one of the matches, counted from 0. It is unset where there is no such thing. */
RxSpan outcome_span(const Outcome *outcome, size_t match, uint32_t group);
/* NULL data for an unset group; empty where \K has put the start after the end. */
RxText outcome_text(const Outcome *outcome, size_t match, uint32_t group);
/* NULL data for a null part. */
RxText outcome_part(const Outcome *outcome, size_t index);
/* Two refusals are equal when they blame the same stretch of text. */
bool outcome_equal(const Outcome *a, const Outcome *b);
/* False when a budget ran out or the user interrupted. */
bool outcome_is_known(const Outcome *outcome);
/* Whether the search ran to its end, with or without a match. */
bool outcome_ran(const Outcome *outcome);

#endif
