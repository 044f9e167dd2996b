/* whole_commands [SEED [COUNT [cpu]]]: searching and recording, from start to exit, beside a small
 * PCRE2 program, grep -P and ripgrep. The patterns are drawn by the seed from the installed
 * libraries of Perl and Python. With `cpu` it takes processor time, for a machine that is busy. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/tree/tree.h"
#include "src/base/buffer.h"
#include "src/base/memory.h"
#include "tests/support/bench.h"
#include "tests/support/generator.h"
#include "tests/support/scratch.h"

enum {
    SEARCHED_SIZE = 24 << 20,
    RECORDED_SIZE = 2 << 20,
    SHORTEST_PATTERN = 6,
    LONGEST_PATTERN = 200,
    RUNS = 3,
    MOST_PEERS = 4,
};

/* ---- Drawing patterns ---- */

typedef RX_ARRAY(char *) Patterns;

typedef struct {
    RxPattern *finder; /* group 1 is a pattern, and group 2 says that it ignores case */
    Patterns *found;
} Harvest;

/* Each matches text, somewhere in a line. In a file of lines ^ and $ are those of a line. */
static void add_if_fit(Patterns *patterns, RxText source, bool caseless)
{
    Buffer text = {0};
    buffer_add_string(&text, caseless ? "(?mi)" : "(?m)");
    buffer_add(&text, source);
    RxPattern *pattern = rx_compile(buffer_text(&text), NULL, NULL);
    bool fit = pattern && rx_pattern_tree(pattern)->root->length.min > 0 &&
               source.length >= SHORTEST_PATTERN && source.length <= LONGEST_PATTERN &&
               !strstr(text.data, "\\A") && !strstr(text.data, "\\G");
    for (size_t i = 0; fit && i < patterns->count; i++)
        fit = strcmp(patterns->items[i], text.data) != 0;
    if (fit)
        PUSH(patterns, buffer_take(&text));
    rx_pattern_free(pattern);
    buffer_free(&text);
}

static void harvest_file(RxText text, void *data)
{
    const Harvest *harvest = data;
    RxMatcher *matcher = rx_matcher_new(harvest->finder, text, NULL, NULL);
    for (RxMatch match; matcher && rx_matcher_next(matcher, &match, NULL) == RX_OK;)
        add_if_fit(harvest->found, rx_text_slice(text, match.groups[1]),
                   match.groups[2].start != RX_UNSET);
    rx_matcher_free(matcher);
}

static void harvest(const char *folder, const char *ending, const char *finder, Patterns *found)
{
    Harvest harvest = {bench_compile(finder, 0), found};
    bench_read_files(folder, ending, harvest_file, &harvest);
    rx_pattern_free(harvest.finder);
}

/* Half come from each language, and none has a variable in it or an option but i. */
static Patterns draw_patterns(Random *random, size_t count)
{
    Patterns pools[2] = {{0}, {0}};
    harvest("/usr/share/perl", ".pm",
            "[=!]~ *[ms]?/((?:[^\\\\/$@\\n]|\\\\.|\\$(?![\\w{]))+)/(?:g?(i))?(?![a-z]*[xs])",
            &pools[0]);
    harvest("/usr/lib/python3.11", ".py",
            "\\bre\\.(?:compile|search|match|find\\w+|subn?|split)\\(\\s*r(?|'([^'\\n]+)'|\"([^"
            "\"\\n]+)\")"
            "(?:, *(re\\.I)(?:GNORECASE)?\\)|\\)|, *(?!re\\.)\\S)",
            &pools[1]);
    printf("%zu patterns of Perl and %zu of Python to draw from\n", pools[0].count, pools[1].count);
    Patterns drawn = {0};
    while (drawn.count < count && pools[0].count + pools[1].count > 0) {
        Patterns *pool =
            &pools[pools[drawn.count % 2].count ? drawn.count % 2 : 1 - drawn.count % 2];
        char **chosen = &pool->items[random_below(random, (uint32_t)pool->count)];
        PUSH(&drawn, *chosen);
        *chosen = pool->items[--pool->count];
    }
    for (Patterns *pool = pools; pool < pools + 2; pool++) {
        while (pool->count > 0)
            free(pool->items[--pool->count]);
        free(pool->items);
    }
    return drawn;
}

/* ---- Races ---- */

typedef struct {
    const char *name;
    char *arguments[9]; /* the pattern and the file follow */
    bool must_agree;
} Runner;

typedef struct {
    const char *title;
    Runner ours, peers[MOST_PEERS];
    bool by_cpu;
    struct {
        double log_sum, worst;
        size_t count;
    } ratios[MOST_PEERS];
} Race;

/* The least of several runs, or NAN if the program is missing or refuses the pattern. */
static double time_of(const Race *race, const Runner *runner, const char *pattern, const char *file,
                      unsigned long *printed)
{
    char *arguments[RX_COUNT_OF(runner->arguments) + 4] = {0};
    size_t count = 0;
    for (; runner->arguments[count]; count++)
        arguments[count] = runner->arguments[count];
    bool ours = runner == &race->ours;
    arguments[count++] = (char *)(ours ? file : pattern);
    arguments[count] = (char *)(ours ? pattern : file);
    double best = INFINITY;
    for (int round = 0; round < RUNS; round++) {
        BenchRun run = bench_run(arguments, scratch_path("output"));
        if (run.status != 0 && run.status != 1)
            return NAN;
        best = fmin(best, race->by_cpu ? run.cpu_ms : run.clock_ms);
    }
    *printed = strtoul(scratch_read(scratch_path("output")).data, NULL, 10);
    return best;
}

static void run_race(Race *race, const char *pattern, const char *file)
{
    unsigned long count = 0;
    double ours = time_of(race, &race->ours, pattern, file, &count);
    if (isnan(ours))
        bench_die(pattern, "rxdbg failed");
    printf("%-44.44s %8.1f", pattern, ours);
    for (size_t i = 0; i < MOST_PEERS && race->peers[i].name; i++) {
        unsigned long their_count = count;
        double ratio = time_of(race, &race->peers[i], pattern, file, &their_count) / ours;
        if (race->peers[i].must_agree && their_count != count)
            bench_die(pattern, "the engines disagree");
        printf(" %12.2f", ratio);
        if (isnan(ratio))
            continue;
        race->ratios[i].log_sum += log(ratio);
        race->ratios[i].worst =
            race->ratios[i].count++ ? fmin(race->ratios[i].worst, ratio) : ratio;
    }
    putchar('\n');
    fflush(stdout);
}

static void print_heading(const Race *race, const char *patterns)
{
    printf("\n%s, %s; how many times as long each peer takes\n%-44s %8s", race->title, patterns,
           "pattern", "rxdbg ms");
    for (size_t i = 0; i < MOST_PEERS && race->peers[i].name; i++)
        printf(" %12s", race->peers[i].name);
    putchar('\n');
}

static void print_summary(const Race *race)
{
    for (int worst = 0; worst < 2; worst++) {
        printf("%-53s", worst ? "worst" : "geometric mean");
        for (size_t i = 0; i < MOST_PEERS && race->peers[i].name; i++)
            printf(" %12.2f", worst ? race->ratios[i].worst
                                    : exp(race->ratios[i].log_sum / (double)race->ratios[i].count));
        putchar('\n');
    }
}

static void race_all(Race race, const char *which, char *const *patterns, size_t count,
                     const char *file)
{
    print_heading(&race, which);
    for (size_t i = 0; i < count; i++)
        run_race(&race, patterns[i], file);
    print_summary(&race);
}

/* Nearly every word matches or starts an attempt, so no scan can help much. */
static char *const HARD[] = {
    "\\w+",          "[A-Z][a-z]+",  "\\b(\\w+) \\1\\b", "\"(?:[^\"\\\\]|\\\\.)*\"",
    "(['\"]).*?\\1", "(?<=\\$)\\w+", "\\w+@\\w+",        "\\b\\w+(?=\\()",
};

static void race_blow_ups(Race race)
{
    static const struct {
        const char *pattern, *piece;
        size_t times;
    } SLOW[] = {
        {"^(a+)+$", "a", 23},
        {"(\\D+|<\\d+>)*[?.]", "a", 20},
        {"^(\\w+\\s?)*$", "a", 22},
        {"^(a|aa)*$", "a", 31},
        {"\\s+$", " ", 5000},
        {".*.*=.*;", "x", 500},
        {"(\\w+?),(\\d+)", "word", 1000},
    };
    print_heading(&race, "slow patterns on short subjects");
    for (size_t i = 0; i < RX_COUNT_OF(SLOW); i++) {
        RxText subject = bench_repeat(SLOW[i].piece, SLOW[i].times, "!");
        run_race(&race, SLOW[i].pattern, scratch_write("slow", subject));
        bench_free(subject);
    }
    print_summary(&race);
}

int main(int count, char **arguments)
{
    Random random = {count > 1 ? strtoul(arguments[1], NULL, 10) : 1};
    Patterns drawn = draw_patterns(&random, count > 2 ? strtoul(arguments[2], NULL, 10) : 40);
    RxText text = bench_real_text(SEARCHED_SIZE);
    const char *large = scratch_write("large", text);
    const char *small = scratch_write("small", (RxText){text.data, RECORDED_SIZE});
    bench_free(text);
    setenv("LC_ALL", "C", 1);
    char *rxdbg = (char *)build_path("rxdbg");
    char *peer = (char *)build_path("bench/pcre2_count");
    Race searching = {"Counting the matches in 24 MiB",
                      {"rxdbg", {rxdbg, "match", "--bytes", "-g", "-c", "-F"}, true},
                      {{"interpreter", {peer, "interpreter"}, true},
                       {"JIT", {peer, "jit"}, true},
                       {"grep -P", {"grep", "-P", "-a", "-c"}, false},
                       {"ripgrep", {"rg", "--no-unicode", "-a", "--count-matches"}, false}},
                      .by_cpu = count > 3};
    Race recording = {
        "Recording every step",
        {"rxdbg", {rxdbg, "profile", "--json", "--bytes", "-g", "--no-fast-forward", "-F"}, false},
        {{"callouts", {peer, "callouts"}, false}},
        .by_cpu = count > 3};
    race_all(searching, "drawn patterns", drawn.items, drawn.count, large);
    race_all(searching, "hard patterns", HARD, RX_COUNT_OF(HARD), large);
    race_all(recording, "drawn patterns in 2 MiB", drawn.items, drawn.count, small);
    race_blow_ups(recording);
    while (drawn.count > 0)
        free(drawn.items[--drawn.count]);
    free(drawn.items);
    scratch_remove();
    return 0;
}
