/* What the benchmarks share. */
#ifndef TESTS_BENCH_H
#define TESTS_BENCH_H

#include "engine/base/text.h"

/* Processor time, which other programs disturb less than the clock's. */
double bench_seconds(void);
/* The clock's time, for what a person waits for. */
double bench_clock_ms(void);

/* From the least to the most. */
void bench_sort(double *times, size_t count);

typedef struct {
    double clock_ms, cpu_ms;
    int status; /* -1 if it could not be started, or was killed */
} BenchRun;

/* Runs a program that is on the PATH, with its standard output going to a file and its errors
 * nowhere. */
BenchRun bench_run(char *const *arguments, const char *output);

/* Each ends the program with a message on failure. The caller frees the result. */
RxPattern *bench_compile(const char *source, RxOptionSet options);
/* `piece` so many times, then `tail`. */
RxText bench_repeat(const char *piece, size_t times, const char *tail);
/* The installed Perl library's code and manuals, over again if need be, cut to `size` bytes. */
RxText bench_real_text(size_t size);
/* Calls `visit` with the text of each file below `folder` whose name ends so, in order of name. */
void bench_read_files(const char *folder, const char *ending,
                      void (*visit)(RxText text, void *data), void *data);
void bench_free(RxText text);
_Noreturn void bench_die(const char *what, const char *why);

#endif
