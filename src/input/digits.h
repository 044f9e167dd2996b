/* The digits of a numeric escape. */
#ifndef INPUT_DIGITS_H
#define INPUT_DIGITS_H

#include "engine/rxdbg.h"

/* Reads up to `most` digits in base 8 or 16 at `*at`, moves past them and returns how many there
 * were. A value too large for a character stays too large. */
size_t input_digits(RxText text, size_t *at, uint32_t base, size_t most, uint32_t *value);

/* Whether UTF-8 can hold `code`. */
bool input_is_character(uint32_t code);

#endif
