/* The values of constant expressions. Nothing is guessed: if any part is not known, none is. */
#ifndef SOURCE_FLOW_EVALUATE_H
#define SOURCE_FLOW_EVALUATE_H

#include "src/source/literal/literal.h"

/* Each appends a string. The second also takes a number, as formatting does. */
bool evaluate_string(Reader *reader, Range range, Constant *out);
bool evaluate_printed(Reader *reader, Range range, Constant *out);
/* The same for a variable that is named at `span`, inside the literal `token`. */
bool evaluate_variable(Reader *reader, RxText name, RxSpan span, uint32_t token, Constant *out);

bool evaluate_number(Reader *reader, Range range, int64_t *number);
/* Adds the flags of an argument: letters in JavaScript, and elsewhere a number. */
bool evaluate_flags(Reader *reader, Range range, Flags *flags);

enum {
    MAX_CHOICES = 32
};

/* The expressions whose value an expression may have. */
typedef struct {
    Range items[MAX_CHOICES];
    size_t count;
    bool varies; /* it came through a condition, or a variable that is used again for others */
} Choices;

/* Follows names to what is assigned to them, and takes both sides of a condition. There is always
 * at least one choice, which may be the expression itself. */
Choices choices_of(Reader *reader, Range range);
/* The known values among those that the name at the token may have. There may be none. */
Choices choices_possible(Reader *reader, uint32_t name);

/* Sets the reader's `is_part` for the values that go into longer strings. */
void parts_mark(Reader *reader);
void parts_add(Reader *reader, Range value);

/* ---- Between evaluate.c and functions.c ---- */

/* Whether it is a call of a function that makes strings, such as join or sprintf. */
bool function_is_called(const Reader *reader, Range term);
bool function_evaluate(Reader *reader, Range term, Constant *out);
/* Python's `format % arguments`. */
bool function_percent(Reader *reader, Range format, Range arguments, Constant *out);

#endif
