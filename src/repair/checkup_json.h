/* The answer of `check`. */
#ifndef REPAIR_CHECKUP_JSON_H
#define REPAIR_CHECKUP_JSON_H

#include <jansson.h>

#include "src/repair/checkup.h"

void value_set_checkup(json_t *object, const Checkup *checkup);

/* Its parts. */
void value_set_likeness(json_t *object, const Likeness *likeness);
json_t *value_edits(const RxEdits *edits);

#endif
