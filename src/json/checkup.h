/* The answer of `check`. */
#ifndef JSON_CHECKUP_H
#define JSON_CHECKUP_H

#include <jansson.h>

#include "src/debugger/checkup.h"

void value_set_checkup(json_t *object, const Checkup *checkup);

#endif
