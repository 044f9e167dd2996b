/* What the limit tests share. */
#ifndef TESTS_LIMITS_EXPECT_H
#define TESTS_LIMITS_EXPECT_H

#include "tests/support/workloads.h"

#define SMALL(script) ((ShellJob){script, .memory_mb = 64, .cpu_seconds = 3})
#define LARGE(script) ((ShellJob){script, .memory_mb = 512, .cpu_seconds = 20})

/* The job ends with this status, and `words` are in its output or its messages. */
ShellResult expect_job(ShellJob job, int status, const char *words);

#endif
