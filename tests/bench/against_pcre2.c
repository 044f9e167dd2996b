/* Recording and searching, side by side with the system's PCRE2. Both must find the same. */
#define PCRE2_CODE_UNIT_WIDTH 8
#include <math.h>
#include <pcre2.h>
#include <stdio.h>

#include "engine/base/array.h"
#include "tests/support/bench.h"

typedef struct {
    RxText subject;
    RxPattern *ours;
    pcre2_code *theirs;
    pcre2_match_context *context;
    uint32_t match_options;
    size_t our_count, their_count;
    double steps;
} Race;

static Race prepare(const char *source, RxText subject, uint32_t options)
{
    int error;
    size_t offset;
    Race race = {.subject = subject, .ours = bench_compile(source, 0)};
    race.theirs = pcre2_compile((PCRE2_SPTR)source, strlen(source), options, &error, &offset, NULL);
    race.context = pcre2_match_context_create(NULL);
    if (!race.theirs || !race.context)
        bench_die(source, "PCRE2 cannot compile it");
    pcre2_set_match_limit(race.context, UINT32_MAX);
    return race;
}

static void finish(Race *race)
{
    if (race->our_count != race->their_count)
        bench_die(rx_pattern_source(race->ours).data, "the engines disagree");
    rx_pattern_free(race->ours);
    pcre2_code_free(race->theirs);
    pcre2_match_context_free(race->context);
}

/* No pattern here matches the empty string. */
static void search_with_pcre2(void *data)
{
    Race *race = data;
    pcre2_match_data *match = pcre2_match_data_create_from_pattern(race->theirs, NULL);
    race->their_count = 0;
    for (size_t at = 0;
         pcre2_match(race->theirs, (PCRE2_SPTR)race->subject.data, race->subject.length, at,
                     race->match_options, match, race->context) > 0;
         at = pcre2_get_ovector_pointer(match)[1])
        race->their_count++;
    pcre2_match_data_free(match);
}

static void search_with_rxdbg(void *data)
{
    Race *race = data;
    RxMatcher *matcher = rx_matcher_new(race->ours, race->subject, NULL, NULL);
    RxMatch match;
    for (race->our_count = 0; rx_matcher_next(matcher, &match, NULL) == RX_OK;)
        race->our_count++;
    rx_matcher_free(matcher);
}

static void record_with_rxdbg(void *data)
{
    Race *race = data;
    RxSearch search = {.all = true, .no_fast_forward = true};
    RxTrace *trace = rx_trace_new(race->ours, race->subject, &search, NULL);
    rx_trace_record(trace, RX_TO_THE_END);
    race->our_count = rx_trace_summary(trace)->match_count;
    race->steps = (double)rx_trace_summary(trace)->steps;
    rx_trace_free(trace);
}

static int do_nothing(pcre2_callout_block *block, void *data)
{
    (void)block;
    (void)data;
    return 0;
}

static double race_recording(const char *source, RxText subject)
{
    Race race = prepare(source, subject,
                        PCRE2_AUTO_CALLOUT | PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS |
                            PCRE2_NO_DOTSTAR_ANCHOR);
    pcre2_set_callout(race.context, do_nothing, NULL);
    double ours = bench_best(record_with_rxdbg, &race);
    double theirs = bench_best(search_with_pcre2, &race);
    printf("%-44s %9.1f %9.1f %9.1f %7.2f\n", source, race.steps / 1e6, ours * 1e3, theirs * 1e3,
           theirs / ours);
    finish(&race);
    return log(theirs / ours);
}

static void bench_recording(RxText text)
{
    static const struct {
        const char *pattern, *piece;
        size_t times;
        const char *tail;
    } SLOW[] = {
        {"^(a+)+$", "a", 22, "!"},
        {"(\\D+|<\\d+>)*[!?]", "a", 20, ""},
        {"^(\\w+\\s?)*$", "a", 21, "!"},
        {"^(a|aa)*$", "a", 30, "!"},
        {"\\s+$", " ", 4000, "x"},
        {".*.*=.*;", "x", 400, ""},
        {"(\\w+?),(\\d+)", "word", 1000, ""},
    };
    static const char *const ORDINARY[] = {"\\bsub\\s+(\\w+)\\s*\\{", "[\\w.+-]+@[\\w-]+\\.[\\w.]+",
                                           "(?:return|unless|while)\\b",
                                           "\"(?:[^\"\\\\]|\\\\.)*\""};
    printf("\nRecording without fast-forward, against PCRE2 with automatic callouts\n");
    printf("%-44s %9s %9s %9s %7s\n", "pattern", "M steps", "rxdbg ms", "PCRE2 ms", "ratio");
    double sum = 0;
    for (size_t i = 0; i < RX_COUNT_OF(SLOW); i++) {
        RxText subject = bench_repeat(SLOW[i].piece, SLOW[i].times, SLOW[i].tail);
        sum += race_recording(SLOW[i].pattern, subject);
        bench_free(subject);
    }
    for (size_t i = 0; i < RX_COUNT_OF(ORDINARY); i++)
        sum += race_recording(ORDINARY[i], (RxText){text.data, 4 << 20});
    size_t count = RX_COUNT_OF(SLOW) + RX_COUNT_OF(ORDINARY);
    printf("geometric mean: %.2f times as fast (goal: 3)\n", exp(sum / (double)count));
}

static const char *const EVERYDAY[] = {
    "deprecated",
    "(?i)unicode",
    "return|unless|while|foreach",
    "(?i)\\b(?:error|warning|fatal)\\b",
    "[A-Z][a-z]+",
    "\\d+\\.\\d+\\.\\d+",
    "\\w+",
    "[\\w.+-]+@[\\w-]+\\.[\\w.]+",
    "https?://[^\\s>]+",
    "\"(?:[^\"\\\\]|\\\\.)*\"",
    "(['\"]).*?\\1",
    "\\b(\\w+)\\s+\\1\\b",
    "(?<=\\$)\\w+(?=\\s*=)",
    "\\b\\w+(?=\\()",
    "(?m)^\\s*#.*$",
    "\\bsub\\s+(\\w+)\\s*\\{",
};

static void bench_searching(RxText text)
{
    printf("\nAll matches in %zu MB of the Perl library, against PCRE2's interpreter and JIT\n",
           text.length >> 20);
    printf("%-36s %8s %9s %9s %7s %7s %7s\n", "pattern", "matches", "rxdbg ms", "PCRE2 ms", "ratio",
           "JIT ms", "ratio");
    double sums[2] = {0, 0};
    for (size_t i = 0; i < RX_COUNT_OF(EVERYDAY); i++) {
        Race race = prepare(EVERYDAY[i], text, 0);
        double ours = bench_best(search_with_rxdbg, &race);
        double interpreted = bench_best(search_with_pcre2, &race);
        pcre2_jit_stack *stack = pcre2_jit_stack_create(1 << 16, 1 << 26, NULL);
        pcre2_jit_stack_assign(race.context, NULL, stack);
        bool has_jit = pcre2_jit_compile(race.theirs, PCRE2_JIT_COMPLETE) == 0;
        double compiled = has_jit ? bench_best(search_with_pcre2, &race) : NAN;
        printf("%-36s %8zu %9.1f %9.1f %7.2f %7.1f %7.2f\n", EVERYDAY[i], race.our_count,
               ours * 1e3, interpreted * 1e3, interpreted / ours, compiled * 1e3, compiled / ours);
        sums[0] += log(interpreted / ours);
        sums[1] += log(compiled / ours);
        finish(&race);
        pcre2_jit_stack_free(stack);
    }
    size_t count = RX_COUNT_OF(EVERYDAY);
    printf("geometric mean: %.2f times as fast as the interpreter (goal: 1.5), %.2f as the JIT\n",
           exp(sums[0] / (double)count), exp(sums[1] / (double)count));
}

int main(void)
{
    char version[64];
    pcre2_config(PCRE2_CONFIG_VERSION, version);
    printf("PCRE2 %s; processor time, the best of three\n", version);
    RxText text = bench_real_text(32 << 20);
    bench_recording(text);
    bench_searching(text);
    bench_free(text);
    return 0;
}
