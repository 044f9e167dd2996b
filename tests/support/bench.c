#include "tests/support/bench.h"
#include "engine/flavor/setup.h"

#include <fts.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

double bench_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double bench_clock_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare_times(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

void bench_sort(double *times, size_t count)
{
    qsort(times, count, sizeof *times, compare_times);
}

double bench_best(void (*run)(void *data), void *data)
{
    double best = 0;
    for (int round = 0; round < 3; round++) {
        double start = bench_seconds();
        run(data);
        double taken = bench_seconds() - start;
        best = round == 0 || taken < best ? taken : best;
    }
    return best;
}

void bench_die(const char *what, const char *why)
{
    fprintf(stderr, "%s: %s\n", what, why);
    exit(EXIT_FAILURE);
}

RxPattern *bench_compile(const char *source, RxOptionSet options)
{
    RxError error;
    RxPattern *pattern = rx_compile_with(rx_text(source), &(RxSetup){.options = options}, &error);
    if (!pattern)
        bench_die(source, error.message);
    return pattern;
}

static char *allocate(size_t size)
{
    char *bytes = malloc(size + 1);
    if (!bytes)
        bench_die("subject", "out of memory");
    bytes[size] = '\0';
    return bytes;
}

RxText bench_repeat(const char *piece, size_t times, const char *tail)
{
    size_t length = strlen(piece) * times + strlen(tail);
    char *text = allocate(length);
    char *end = text;
    for (size_t i = 0; i < times; i++)
        end = mempcpy(end, piece, strlen(piece));
    memcpy(end, tail, strlen(tail) + 1);
    return (RxText){text, length};
}

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static size_t read_library(char *text, size_t size)
{
    char *folders[] = {"/usr/share/perl", NULL};
    FTS *walk = fts_open(folders, FTS_PHYSICAL | FTS_NOCHDIR, by_name);
    size_t length = 0;
    for (FTSENT *entry; walk && (entry = fts_read(walk));) {
        const char *ending = strrchr(entry->fts_name, '.');
        bool wanted = ending && (strcmp(ending, ".pm") == 0 || strcmp(ending, ".pod") == 0);
        FILE *file = wanted && entry->fts_info == FTS_F ? fopen(entry->fts_path, "rb") : NULL;
        if (file) {
            length += fread(text + length, 1, size - length, file);
            fclose(file);
        }
    }
    if (walk)
        fts_close(walk);
    return length;
}

RxText bench_real_text(size_t size)
{
    char *text = allocate(size);
    for (size_t length = 0, more; length < size; length += more) {
        more = read_library(text + length, size - length);
        if (more == 0)
            bench_die("/usr/share/perl", "the Perl library is not installed");
    }
    return (RxText){text, size};
}

void bench_free(RxText text)
{
    free((char *)text.data);
}
