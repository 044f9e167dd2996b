/* The engine's values as JSON. Each function that returns a value returns a new reference. */
#ifndef PAGE_VALUES_H
#define PAGE_VALUES_H

#include <jansson.h>

#include "src/base/buffer.h"

/* [start, end], or null for an unset group. */
json_t *value_span(RxSpan span);
json_t *value_groups(const RxSpan *groups, uint32_t count);
/* Appends the same as text, which is many times faster where there are millions of matches. */
void value_write_groups(const RxSpan *groups, uint32_t count, Buffer *out);
/* An integer up to RX_MAX_STEP, and floating-point beyond. */
json_t *value_count(RxCount count);
/* {name: [group, ...]} */
json_t *value_group_names(const RxPattern *pattern);
/* The options' names. */
json_t *value_options(RxOptionSet options);
/* The same as a request would name them, so without what the flavor implies. */
json_t *value_named_options(const RxFlavor *flavor, RxOptionSet options);
/* Text for people to read: a byte that is not UTF-8 becomes \xHH. */
json_t *value_prose(RxText text);

/* The key is the name as prose. It takes the value's reference. */
void value_set_by_name(json_t *object, RxText name, json_t *value);
/* Sets `key` to the exact bytes, or `key`_hex when they are not UTF-8. */
void value_set_bytes(json_t *object, const char *key, RxText bytes);
json_t *value_hex(RxText bytes);
/* A stretch of UTF-8 as prose, in which half a character at either end becomes U+FFFD. */
json_t *value_units(RxText text, RxSpan span);
/* Whether a search came to its end, with a match or without. */
static inline bool status_is_answer(RxStatus status)
{
    return status == RX_OK || status == RX_NO_MATCH;
}

/* Whether the work was given up or stopped, where other errors mean that the input was refused. */
bool status_is_limit(RxStatus status);
/* Sets `status` to "error" or "limit", and `error` to {message, offset, ...}. */
void value_set_error(json_t *object, const RxError *error);

/* NULL when the key is absent or null. */
json_t *value_member(const json_t *object, const char *key);
/* NULL data unless the value is a string. */
RxText value_text(const json_t *string);
/* Whether it is sure not to have been rounded, which depends on the width of long double. */
bool count_is_exact(RxCount count);

#endif
