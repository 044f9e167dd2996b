/* The answer of `check`. */
#ifndef CHECK_JSON_H
#define CHECK_JSON_H

#include <jansson.h>

#include "src/features/check/checkup.h"

void value_set_checkup(json_t *object, const Checkup *checkup);

#endif
