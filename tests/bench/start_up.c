/* The real program from start to exit, beside a program that does nothing. The goal is 10 ms. */
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/bench.h"
#include "tests/support/scratch.h"

enum {
    RUNS = 201
};

static double time_run(char *const *arguments)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    double start = bench_clock_ms();
    pid_t child;
    int status;
    if (posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) != 0 ||
        waitpid(child, &status, 0) < 0 || status != 0)
        bench_die(arguments[0], "failed");
    double taken = bench_clock_ms() - start;
    posix_spawn_file_actions_destroy(&actions);
    return taken;
}

static void measure(const char *name, char *const *arguments)
{
    double times[RUNS];
    for (size_t i = 0; i < RUNS; i++)
        times[i] = time_run(arguments);
    bench_sort(times, RUNS);
    printf("%-24s median %6.2f ms\n", name, times[RUNS / 2]);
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
