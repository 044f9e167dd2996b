#include "tests/support/bench.h"

#include <fcntl.h>
#include <fts.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "engine/flavor/setup.h"
#include "src/base/buffer.h"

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

static double milliseconds(struct timeval time)
{
    return (double)time.tv_sec * 1e3 + (double)time.tv_usec / 1e3;
}

BenchRun bench_run(char *const *arguments, const char *output)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output, O_WRONLY | O_CREAT | O_TRUNC,
                                     S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    BenchRun run = {.status = -1};
    double start = bench_clock_ms();
    pid_t child;
    int status;
    struct rusage usage;
    if (posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ) == 0 &&
        wait4(child, &status, 0, &usage) == child && WIFEXITED(status))
        run = (BenchRun){bench_clock_ms() - start,
                         milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime),
                         WEXITSTATUS(status)};
    posix_spawn_file_actions_destroy(&actions);
    return run;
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

void bench_read_files(const char *folder, const char *ending,
                      void (*visit)(RxText text, void *data), void *data)
{
    FTS *walk = fts_open((char *[]){(char *)folder, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, by_name);
    for (FTSENT *entry; walk && (entry = fts_read(walk));) {
        const char *own = strrchr(entry->fts_name, '.');
        bool wanted = own && strcmp(own, ending) == 0 && entry->fts_info == FTS_F;
        FILE *file = wanted ? fopen(entry->fts_path, "rb") : NULL;
        if (!file)
            continue;
        size_t size = (size_t)entry->fts_statp->st_size;
        char *text = allocate(size);
        visit((RxText){text, fread(text, 1, size, file)}, data);
        free(text);
        fclose(file);
    }
    if (walk)
        fts_close(walk);
}

static void gather(RxText text, void *buffer)
{
    buffer_add(buffer, text);
}

RxText bench_real_text(size_t size)
{
    Buffer text = {0};
    while (text.length < size) {
        bench_read_files("/usr/share/perl", ".pm", gather, &text);
        bench_read_files("/usr/share/perl", ".pod", gather, &text);
        if (text.length == 0)
            bench_die("/usr/share/perl", "the Perl library is not installed");
    }
    return (RxText){buffer_take(&text), size};
}

void bench_free(RxText text)
{
    free((char *)text.data);
}
