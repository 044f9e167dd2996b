/* Runs shell commands as a user would, off a terminal, with this build's rxdbg on the PATH. */
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include "tests/support/scratch.h"

typedef struct {
    const char *script; /* for bash, with pipefail; standard input is empty */
    const char *folder; /* where it runs; NULL for the scratch folder, which is also its home */
    /* Caps on each process. Processor time, unlike the clock's, does not depend on the load. */
    unsigned memory_mb;   /* 0 for none */
    unsigned cpu_seconds; /* 0 for none */
} ShellJob;

typedef struct {
    int status;            /* 128 and the signal when it was killed, as by a cap */
    const char *out, *err; /* they last until the test ends */
    size_t peak_memory;    /* bytes, of the largest process */
    double cpu_seconds;
} ShellResult;

/* The suite needs .fini = scratch_remove. */
ShellResult shell_run_job(ShellJob job);

#define SHELL(...) shell_run_job((ShellJob){.script = __VA_ARGS__})

/* Sanitizers multiply time and memory, so the caps are widened for them. */
#ifdef __SANITIZE_ADDRESS__
#define SANITIZED true
#else
#define SANITIZED false
#endif

#endif
