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

/* The least of three runs. */
double bench_best(void (*run)(void *data), void *data);

/* Each ends the program with a message on failure. The caller frees the result. */
RxPattern *bench_compile(const char *source, RxOptionSet options);
/* `piece` so many times, then `tail`. */
RxText bench_repeat(const char *piece, size_t times, const char *tail);
/* The installed Perl library's code and manuals, over again if need be, cut to `size` bytes. */
RxText bench_real_text(size_t size);
void bench_free(RxText text);
_Noreturn void bench_die(const char *what, const char *why);

#endif
