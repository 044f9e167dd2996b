/* The keys with which a request's example says what is wanted. */
#ifndef EXAMPLES_EXPECTATION_JSON_H
#define EXAMPLES_EXPECTATION_JSON_H

#include <jansson.h>

#include "src/examples/expectation.h"

/* Appends those of `match`, `groups`, `all` and `parts`. They borrow from object and arena. */
bool example_read_json(const json_t *object, RxArena *arena, Expectations *list, RxError *error);

#endif
