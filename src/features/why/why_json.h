/* A diagnosis as JSON. */
#ifndef WHY_WHY_JSON_H
#define WHY_WHY_JSON_H

#include <jansson.h>

#include "src/features/why/why.h"

/* Sets `status`, `matches` or `error`, `furthest` and `findings`; with examples, `holds`, `cures`
 * and the rest. */
void why_set_json(json_t *answer, const Why *why);

#endif
