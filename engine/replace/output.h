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
    bool quoting;            /* Perl's \Q: a backslash goes before each ASCII symbol */
} RxOutput;

void rx_output_copy(RxOutput *output, RxText text);
/* The same, with case changed and symbols quoted. */
void rx_output_insert(RxOutput *output, RxText text);
void rx_output_character(RxOutput *output, uint32_t code);

#endif
