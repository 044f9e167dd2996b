/* The real program from start to exit, beside a program that does nothing. */
#include <stdio.h>

#include "tests/support/bench.h"
#include "tests/support/scratch.h"

enum {
    RUNS = 201
};

static void measure(const char *name, char *const *arguments)
{
    double times[RUNS];
    double cpu_times[RUNS];
    for (size_t i = 0; i < RUNS; i++) {
        BenchRun run = bench_run(arguments, "/dev/null");
        if (run.status != 0)
            bench_die(arguments[0], "failed");
        times[i] = run.clock_ms;
        cpu_times[i] = run.cpu_ms;
    }
    bench_sort(times, RUNS);
    bench_sort(cpu_times, RUNS);
    printf("%-24s median %6.2f ms by the clock, %6.2f of processor time\n", name, times[RUNS / 2],
           cpu_times[RUNS / 2]);
}

int main(void)
{
    char *rxdbg = (char *)build_path("rxdbg");
    measure("true", (char *[]){"true", NULL});
    measure("match", (char *[]){rxdbg, "match", "(\\w+)(?i)ing\\b", "singING on", NULL});
    measure("trace", (char *[]){rxdbg, "trace", "(\\w+)(?i)ing\\b", "singING on", NULL});
    measure("match with \\p{L}", (char *[]){rxdbg, "match", "\\p{L}+", "naïve", NULL});
    measure("match with ucp and -i",
            (char *[]){rxdbg, "match", "-i", "-o", "ucp", "\\b[à-ÿ\\w]+", "naïve", NULL});
    return 0;
}
