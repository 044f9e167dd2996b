/* The answer of `compare`. */
#ifndef JSON_COMPARISON_JSON_H
#define JSON_COMPARISON_JSON_H

#include <jansson.h>

#include "src/compare/comparison.h"

void comparison_to_json(json_t *answer, const Comparison *comparison);

#endif
