/* Long traces. The step budgets, not a clock, show that the work was skipped. */
#include <criterion/criterion.h>

#include "engine/base/array.h"
#include "tests/support/bench.h"
#include "tests/support/engine.h"

TestSuite(time_travel, .timeout = 1200);

static RxPattern *pattern;
static RxText subject;
static RxTrace *trace;

static const RxSummary *record(const char *source, const char *piece, size_t times, RxSearch search)
{
    pattern = compiled(source, (RxSetup){0});
    subject = bench_repeat(piece, times, "!");
    trace = recorded(pattern, subject, search);
    return rx_trace_summary(trace);
}

static void forget(void)
{
    rx_trace_free(trace);
    rx_pattern_free(pattern);
    bench_free(subject);
}

static RxCount total_heat(void)
{
    const RxProfile *profile = rx_trace_profile(trace);
    RxCount sum = 0;
    for (size_t i = 0; i < profile->pattern_count; i++)
        sum += profile->pattern[i].steps;
    return sum;
}

Test(time_travel, counts_an_exponential_match_exactly, .fini = forget)
{
    /* For real, n letters take 11 * 2^(n-1) - 1 steps. */
    cr_expect_eq(record("^(a+)+$", "a", 12, (RxSearch){.no_fast_forward = true})->last_step,
                 11 * 2048 - 1);
    forget();
    const RxSummary *summary = record("^(a+)+$", "a", 52, (RxSearch){.max_steps = 50000});
    cr_expect_eq(summary->status, RX_NO_MATCH);
    cr_expect_eq(summary->last_step, (UINT64_C(11) << 51) - 1);
    cr_expect(summary->exact && summary->over_match_limit && total_heat() == summary->steps);
    cr_expect_eq(rx_trace_seek(trace, summary->last_step)->kind, RX_STEP_REJECT);
    cr_expect_eq(rx_trace_seek(trace, summary->last_step / 3)->number, summary->last_step / 3);
}

Test(time_travel, counts_a_quadratic_match_in_linear_work, .fini = forget)
{
    const uint64_t n = 100000;
    const RxSummary *summary = record("\\s+$", " ", n, (RxSearch){.max_steps = 50 * n});
    cr_expect_eq(summary->last_step, n * n + 2 * n + 5);
    cr_expect(summary->backtracks == n * (n - 1) >> 1 && !summary->over_match_limit);
    const RxStep *step = rx_trace_seek(trace, 2 * n + 2);
    cr_expect(step->kind == RX_STEP_ATTEMPT && step->pos == 1);
}

Test(time_travel, goes_on_past_what_can_be_numbered, .fini = forget)
{
    const RxSummary *summary = record("^(a+)+$", "a", 200, (RxSearch){.max_steps = 500000});
    cr_expect(summary->status == RX_NO_MATCH && !summary->exact);
    cr_expect_float_eq((double)(summary->steps / 0x1p199L), 11, 1e-9);
    cr_expect_eq(rx_trace_seek(trace, RX_MAX_STEP)->number, RX_MAX_STEP);
}

Test(time_travel, skips_in_every_kind_of_repeat)
{
    static const char *const PATTERNS[] = {
        "^(a+?)+?$",          "^(a{1,3}){2,40}$",     "^(?:(?>a)|a)*$",
        "^(?=(a|a)*$)",       "^(?:(?!b)a+(?<=a))+$", "^(a+)+\\1$",
        "^(?:(?1)+)+$(a){0}", "^(?:\\X+)+b",          "^(a)?(?:(?(1)a|a)+)+$",
    };
    for (size_t i = 0; i < RX_COUNT_OF(PATTERNS); i++) {
        const RxSummary *summary = record(PATTERNS[i], "a", 45, (RxSearch){.max_steps = 500000});
        cr_expect(summary->status == RX_NO_MATCH && summary->steps > 1e11L, "%s", PATTERNS[i]);
        forget();
    }
}

Test(time_travel, skips_across_starts_despite_captures_and_calls)
{
    static const char *const CASES[][2] = {{"([\"'])(?:\\\\.|(?!\\1).)*\\1=", "\\\""},
                                           {"<(?:[^<>]++|(?R))*+>", "<"}};
    for (size_t i = 0; i < RX_COUNT_OF(CASES); i++) {
        const RxSummary *summary =
            record(CASES[i][0], CASES[i][1], 5000, (RxSearch){.max_steps = 2000000});
        cr_expect(summary->status == RX_NO_MATCH && summary->steps > 2e7L, "%s", CASES[i][0]);
        forget();
    }
}

static bool is_late_item(RxStepKind kind, RxSpan span, void *data)
{
    (void)kind;
    (void)data;
    return span.start == 8;
}

Test(time_travel, skips_bounded_runs_and_atomic_parts_that_capture)
{
    static const char *const PATTERNS[] = {"a.{0,5000}?x", "a{1,5000}x",     "(?>(a|b)+)c",
                                           "(?!(a|b)+)c",  "(?=(.*?)$)\\1c", "(?:(a)|(b))++c"};
    for (size_t i = 0; i < RX_COUNT_OF(PATTERNS); i++) {
        const RxSummary *summary =
            record(PATTERNS[i], "a", 20000, (RxSearch){.max_steps = 3000000});
        cr_expect(summary->status == RX_NO_MATCH && summary->steps > 1e8L, "%s", PATTERNS[i]);
        forget();
    }
}

Test(time_travel, finds_steps_beyond_an_astronomical_branch, .fini = forget)
{
    uint64_t last = record("^(a+)+$|!", "a", 50, (RxSearch){0})->last_step;
    uint64_t found = 0;
    cr_assert_eq(rx_trace_find(trace, 1, last, &(RxQuery){.item = is_late_item}, &found), RX_OK);
    cr_expect_eq(found, (UINT64_C(11) << 49));
    RxQuery attempts = {.kinds = 1 << RX_STEP_ATTEMPT};
    cr_assert_eq(rx_trace_find(trace, found, 1, &attempts, &found), RX_OK);
    cr_expect_eq(found, 1);
    RxQuery calls = {.kinds = 1 << RX_STEP_CALL};
    cr_expect_eq(rx_trace_find(trace, last, 1, &calls, &found), RX_NO_MATCH);
}

Test(time_travel, a_stopped_run_can_be_browsed, .fini = forget)
{
    const RxSummary *summary =
        record("^(a+)+$", "a", 40, (RxSearch){.no_fast_forward = true, .max_steps = 100000});
    cr_expect(summary->status == RX_STEP_LIMIT && summary->last_step == 100000);
    cr_expect_not_null(rx_trace_seek(trace, 100000));
    cr_expect(total_heat() == 100000);
}

Test(time_travel, checkpoints_share_a_deep_stack, .fini = forget)
{
    const size_t rounds = 100000;
    const RxSummary *summary = record("^(a|b)*$", "a", rounds, (RxSearch){.no_fast_forward = true});
    cr_expect_eq(summary->peak_choices, 2 * rounds + 2);
    cr_expect_lt(summary->memory, (size_t)32 << 20);
    /* Each round is three steps, after the attempt and the ^. */
    for (uint32_t round = 1; round < rounds; round += 7919) {
        uint32_t wanted = round % 2 ? round : (uint32_t)rounds - round;
        const RxStep *step = rx_trace_seek(trace, 2 + 3 * (uint64_t)wanted);
        cr_assert(step->captures[1].end == wanted && step->choices == 2 * wanted);
        step = rx_trace_seek(trace, summary->last_step - 4 * (uint64_t)wanted);
        cr_assert(step->choices == 2 * wanted - 1 && step->captures[0].end == wanted - 1,
                  "%u %u %u", wanted, step->choices, step->captures[0].end);
    }
}

Test(time_travel, a_long_lazy_run_is_still_skipped_when_memory_is_short)
{
    const uint64_t n = 250000;
    RxSearch search = {.max_memory = 24 << 20, .max_steps = 300 * n};
    const RxSummary *summary = record("a*?x", "a", n, search);
    cr_assert_eq(summary->status, RX_NO_MATCH);
    /* From each start, the run takes every later letter, and then finds no more. */
    cr_expect_eq((uint64_t)summary->backtracks, n * (n + 1) / 2 + n + 2);
    cr_expect_eq(total_heat(), summary->steps);
    forget();
}
