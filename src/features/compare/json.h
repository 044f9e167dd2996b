/* The answer of `compare`. */
#ifndef COMPARE_JSON_H
#define COMPARE_JSON_H

#include <jansson.h>

#include "src/features/compare/comparison.h"

void comparison_to_json(json_t *answer, const Comparison *comparison);

#endif
