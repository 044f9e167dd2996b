/* Uses of the real program whose input can be made at any size, to show that cost is linear. */
#ifndef TESTS_SUPPORT_WORKLOADS_H
#define TESTS_SUPPORT_WORKLOADS_H

#include "tests/support/shell.h"

/* Starts a script that uses `repeat TEXT COUNT`, or `lines TEXT COUNT` for a line each. */
#define REPEAT                                                \
    "lines() { { yes -- \"$1\" || :; } | head -n \"$2\"; }\n" \
    "repeat() { lines \"$@\" | tr -d '\\n'; }\n"

typedef struct {
    const char *name;
    unsigned usual_size;
    const char *preparation; /* writes the input, of size $n */
    const char *command;     /* ends with status 0 or 1 */
    bool streams;            /* its memory does not grow at all */
} Workload;

/* NULL past the end. */
const Workload *workload_at(size_t index);
/* Prepares the input and returns the result of the command alone. */
ShellResult workload_run(const Workload *workload, unsigned size, unsigned cpu_seconds);

#endif
