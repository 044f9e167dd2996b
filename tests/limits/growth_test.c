/* Memory at ten times the size. The cap on time is wide: tests/bench measures the time itself. */
#include <criterion/criterion.h>

#include "tests/support/workloads.h"

TestSuite(growth, .timeout = 300, .fini = scratch_remove);

Test(growth, memory_is_linear_and_streams_need_no_more)
{
    const unsigned cpu_seconds = 5;
    const size_t slack = (size_t)(SANITIZED ? 64 : 2) << 20;
    const Workload *workload;
    for (size_t i = 0; (workload = workload_at(i)); i++) {
        unsigned size = workload->usual_size / (SANITIZED ? 100 : 10);
        ShellResult small = workload_run(workload, size, cpu_seconds);
        ShellResult large = workload_run(workload, 10 * size, cpu_seconds);
        size_t most = small.peak_memory * (workload->streams ? 1 : 10) + slack;
        cr_expect(small.status <= 1 && large.status <= 1 && large.peak_memory <= most,
                  "%s: status %d, %zu bytes, then status %d, %zu bytes\n%.500s", workload->command,
                  small.status, small.peak_memory, large.status, large.peak_memory, large.err);
    }
}
