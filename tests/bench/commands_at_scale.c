/* The real program's processor time and peak memory, at a usual size and at ten times that. */
#include <stdio.h>

#include "tests/support/workloads.h"

int main(void)
{
    int failures = 0;
    printf("%-28s %8s %9s %9s %6s %8s %8s\n", "", "size", "ms", "ms at 10x", "ratio", "MB",
           "at 10x");
    const Workload *workload;
    for (size_t i = 0; (workload = workload_at(i)); i++) {
        ShellResult usual = workload_run(workload, workload->usual_size, 0);
        ShellResult tenfold = workload_run(workload, 10 * workload->usual_size, 0);
        printf("%-28s %8u %9.0f %9.0f %6.1f %8.1f %8.1f\n", workload->name, workload->usual_size,
               1e3 * usual.cpu_seconds, 1e3 * tenfold.cpu_seconds,
               tenfold.cpu_seconds / usual.cpu_seconds, (double)usual.peak_memory / 1e6,
               (double)tenfold.peak_memory / 1e6);
        if (usual.status > 1 || tenfold.status > 1) {
            fprintf(stderr, "%s failed: %.300s\n%.300s\n", workload->command, usual.err,
                    tenfold.err);
            failures++;
        }
    }
    scratch_remove();
    return failures > 0;
}
