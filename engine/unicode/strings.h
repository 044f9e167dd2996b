/* Sets of strings, which JavaScript's classes can hold beside their characters. */
#ifndef RX_UNICODE_STRINGS_H
#define RX_UNICODE_STRINGS_H

#include "engine/unicode/set.h"

typedef struct {
    const uint32_t *codes;
    uint32_t length;
} RxString;

/* Zeroed, it is empty. It borrows its strings' codes. */
typedef struct {
    RxSetBuilder characters; /* the strings of length 1; its `failed` stands for the whole */
    RX_ARRAY(RxString) strings;
} RxStringSet;

void rx_strings_add(RxStringSet *set, RxString string);
/* Puts the longest strings first, and leaves each once. */
void rx_strings_sort(RxStringSet *set);

typedef enum {
    RX_UNITE,
    RX_INTERSECT,
    RX_SUBTRACT,
} RxSetOperation;

/* Empties `other`. */
void rx_strings_combine(RxStringSet *set, RxSetOperation operation, RxStringSet *other);
void rx_strings_discard(RxStringSet *set);

#endif
