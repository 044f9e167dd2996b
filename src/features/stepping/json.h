/* Traces and compiled patterns as JSON. */
#ifndef STEPPING_JSON_H
#define STEPPING_JSON_H

#include <jansson.h>

#include "src/debugger/debugger.h"

/* Sets the totals and the heat of what has been recorded. */
void value_set_profile(json_t *object, RxTrace *trace);

json_t *value_step(const Debugger *debugger, const RxStep *step);
json_t *value_scopes(const RxPattern *pattern);
json_t *value_instruction(uint32_t pc, const RxInstruction *instruction);
json_t *value_shortcuts(const RxPattern *pattern);
#endif
