/* Fast-forward, seeking, and how time and memory grow with the subject. */
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "engine/trace/trace.h"
#include "tests/support/bench.h"
#include "tests/support/generator.h"

typedef struct {
    const char *pattern, *piece;
    size_t times;
    const char *tail;
    bool for_real;
} Case;

static const Case CASES[] = {
    {"(\\D+|<\\d+>)*[!?]", "a", 52, "", false},
    {"^(\\w+\\s?)*$", "a", 50, "!", false},
    {"^(a{1,3}?){2,40}(?=b)", "a", 60, "", false},
    {"^(a+)+\\1b", "a", 50, "", false},
    {"\\s+$", " ", 1000000, "x", false},
    {"\\s+$", " ", 10000000, "x", false},
    {".*?x", "a", 1000000, "", false},
    {"^(a|b)*$", "ab", 200000, "", true},
    {"^(a|b)*$", "ab", 2000000, "", true},
    {"^(a+)+$", "a", 28, "!", true},
};

enum {
    SEEKS = 40
};

static double time_seek(RxTrace *trace, uint64_t number)
{
    double start = bench_seconds();
    if (!rx_trace_seek(trace, number))
        bench_die("seek", "failed");
    return bench_seconds() - start;
}

static void measure(const Case *c)
{
    RxPattern *pattern = bench_compile(c->pattern, 0);
    RxText subject = bench_repeat(c->piece, c->times, c->tail);
    double start = bench_seconds();
    RxTrace *trace =
        rx_trace_new(pattern, subject, &(RxSearch){.no_fast_forward = c->for_real}, NULL);
    if (!trace || rx_trace_record(trace, RX_TO_THE_END) > RX_NO_MATCH || !rx_trace_profile(trace))
        bench_die(c->pattern, "the recording did not finish");
    double recording = bench_seconds() - start;

    const RxSummary *summary = rx_trace_summary(trace);
    Random random = {1};
    double jump = 0;
    double back = 0;
    for (int i = 0; i < SEEKS; i++) {
        uint64_t number = 2 + (summary->last_step - 2) / 1000 * random_below(&random, 1001);
        double there = time_seek(trace, number);
        double before = time_seek(trace, number - 1);
        jump = RX_MAX(jump, there);
        back = RX_MAX(back, before);
    }
    printf("%-24s %9zu %-4s %10.3Le %9.1f %8.2f %8.2f %8.1f %8.1f\n", c->pattern, subject.length,
           c->for_real ? "off" : "on", summary->steps, recording * 1e3, jump * 1e3, back * 1e3,
           (double)summary->memory / (1 << 20),
           (double)rx_machine_memory(&trace->cursor.machine) / (1 << 20));
    rx_trace_free(trace);
    bench_free(subject);
    rx_pattern_free(pattern);
}

/* Memory that an earlier case has touched is much quicker than fresh memory. */
static void measure_in_new_process(const Case *c)
{
    fflush(stdout);
    pid_t child = fork();
    if (child == 0) {
        measure(c);
        fflush(stdout);
        _exit(0);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) < 0 || status != 0)
        bench_die(c->pattern, "was not measured");
}

int main(void)
{
    printf("Recording with heat, the slowest of %d jumps, and of as many steps back\n", SEEKS);
    printf("%-24s %9s %-4s %10s %9s %8s %8s %8s %8s\n", "pattern", "bytes", "f-f", "steps",
           "record ms", "goto ms", "back ms", "kept MB", "stack MB");
    for (size_t i = 0; i < RX_COUNT_OF(CASES); i++)
        measure_in_new_process(&CASES[i]);
    return 0;
}
