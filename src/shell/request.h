/* A batch request: the keys of a JSON object as a call's flags, pattern, subject and examples. */
#ifndef SHELL_REQUEST_H
#define SHELL_REQUEST_H

#include "src/command/command.h"

/* Reads the request into the call and runs it. */
Status request_run(Call *call, const json_t *request);

#endif
