/* The text that a replacement builds, with the change of case that is in force. */
#ifndef RX_REPLACE_OUTPUT_H
#define RX_REPLACE_OUTPUT_H

#include "engine/unicode/case.h"

typedef struct {
    bool on;
    RxCase to;
} RxCaseChange;

typedef struct {
    RX_ARRAY(char) bytes;
    size_t limit;
    RxStatus status; /* once it is not RX_OK, nothing more is added */
    RxCharRules rules;
    RxCaseChange next, rest; /* for the next character, and for those after it */
    bool literal;            /* a \Q was left open */
    bool halves;             /* a span of the subject may start or end inside a UTF-16 pair */
    uint32_t high_half;      /* the last one written without its other half */
    size_t after_high_half;  /* the count just after that, or 0 */
} RxOutput;

void rx_output_copy(RxOutput *output, RxText text);
/* The same, with case changed. */
void rx_output_insert(RxOutput *output, RxText text);
/* Copies a part of the subject. Half of a pair becomes U+FFFD, unless it meets another half. */
void rx_output_span(RxOutput *output, RxText subject, RxSpan span);
void rx_output_character(RxOutput *output, uint32_t code);

#endif
