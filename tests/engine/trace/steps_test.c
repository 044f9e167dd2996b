#include <criterion/criterion.h>
#include <stdio.h>

#include "engine/base/array.h"
#include "tests/support/bench.h"
#include "tests/support/engine.h"

TestSuite(steps, .timeout = 1200);

/* Each step as its kind, its item and where it ends, such as "match:x+@2". */
static void expect_steps(const char *source, RxSetup setup, const char *subject,
                         const char *expected)
{
    RxPattern *pattern = compiled(source, setup);
    RxTrace *trace = recorded(pattern, rx_text(subject), (RxSearch){0});
    char text[1024] = "";
    const RxStep *step;
    for (uint64_t number = 1; (step = rx_trace_seek(trace, number)); number++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%s:%.*s@%u",
                 number > 1 ? " " : "", rx_step_kind_name(step->kind),
                 (int)(step->span.end - step->span.start), source + step->span.start, step->end);
    cr_expect_str_eq(text, expected, "%s gave\n%s", source, text);
    rx_trace_free(trace);
    rx_pattern_free(pattern);
}

#define EXPECT_STEPS(source, subject, expected) \
    expect_steps(source, (RxSetup){0}, subject, expected)

Test(steps, a_run_is_one_step_and_gives_back_one_at_a_time)
{
    EXPECT_STEPS("(x+)x", "xx",
                 "attempt:@0 enter:(@0 match:x+@2 leave:)@2 fail:x@2 backtrack:x+@1 leave:)@1 "
                 "match:x@2 accept:@2");
    EXPECT_STEPS("^x*?y", "x",
                 "attempt:@0 match:^@0 match:x*?@0 fail:y@0 backtrack:x*?@1 fail:y@1 "
                 "backtrack:x*?@1 reject:@0");
}

Test(steps, alternatives_and_loops)
{
    EXPECT_STEPS("(?:x|y)+", "y",
                 "attempt:@0 enter:(?:@0 fail:x@0 backtrack:|@0 match:y@1 leave:)@1 enter:(?:@1 "
                 "fail:x@1 backtrack:|@1 fail:y@1 backtrack:+@1 accept:@1");
}

Test(steps, cuts_assertions_and_calls)
{
    EXPECT_STEPS("(?>x+)(?!y)", "xx",
                 "attempt:@0 enter:(?>@0 match:x+@2 cut:)@2 leave:)@2 enter:(?!@2 fail:y@2 "
                 "leave:)@2 accept:@2");
    EXPECT_STEPS("(x)(?1)(?C1)", "xx",
                 "attempt:@0 enter:(@0 match:x@1 leave:)@1 call:(?1)@1 match:x@2 return:)@2 "
                 "callout:(?C1)@2 accept:@2");
}

Test(steps, shortcuts_are_skips)
{
    RxSetup optimized = {.optimize = true};
    expect_steps("x+y", optimized, "..xy", "skip:@2 attempt:@2 match:x+@3 match:y@4 accept:@4");
    expect_steps("x+y", optimized, "xxx", "skip:@3 reject:@3");
}

Test(steps, carry_the_state)
{
    RxPattern *pattern = compiled("(\\w+)(?i)ing\\b", (RxSetup){0});
    RxTrace *trace = recorded(pattern, rx_text("singING on"), (RxSearch){0});
    cr_assert_eq(rx_trace_summary(trace)->last_step, 18);
    const RxStep *step = rx_trace_seek(trace, 14);
    cr_expect(step->option_set == RX_CASELESS && step->pc == 3 && step->choices == 1);
    cr_expect(step->captures[0].end == 5 && step->captures[1].end == 4 &&
              step->opened[1] == RX_UNSET);
    RxChoice choice;
    cr_assert_eq(rx_trace_choices(trace, &choice, 1), 1);
    cr_expect(choice.spare.start == 1 && choice.spare.end == 4);
    step = rx_trace_seek(trace, 12);
    cr_expect(step->detail == RX_DETAIL_GIVE_BACK && step->origin == 3 && step->depth == 1);
    cr_expect(step->held.start == 0 && step->held.end == 4 && step->opened[1] == 0);
    cr_expect_eq(step->captures[1].start, RX_UNSET);
    cr_expect_null(rx_trace_seek(trace, 0));
    cr_expect_null(rx_trace_seek(trace, 19));
    rx_trace_free(trace);
    rx_pattern_free(pattern);
}

Test(steps, local_variables_are_undone)
{
    RxPattern *pattern = compiled("(?:x(?{ local $n = $n + 1 }))*xx(?{ $kept = $n })",
                                  (RxSetup){.flavor = rx_flavor_named("perl")});
    RxTrace *trace = recorded(pattern, rx_text("xxxxx"), (RxSearch){0});
    const RxStep *step = rx_trace_seek(trace, rx_trace_summary(trace)->last_step);
    const RxVariable *last = &step->variables[step->variable_count - 1];
    cr_expect(rx_text_equal(last->name, rx_text("kept")));
    cr_expect_eq(last->value, 3);
    rx_trace_free(trace);
    rx_pattern_free(pattern);
}

static RxSetup in_flavor(const char *name, bool optimize)
{
    return (RxSetup){.flavor = rx_flavor_named(name), .optimize = optimize};
}

Test(steps, javascript_looks_behind_from_right_to_left)
{
    expect_steps("^..(?<=xx+)", in_flavor("javascript", false), "xx",
                 "attempt:@0 match:^@0 match:.@1 match:.@2 enter:(?<=@2 match:x+@0 fail:x@0 "
                 "backtrack:x+@1 match:x@0 leave:)@2 accept:@2");
}

Test(steps, javascript_clears_groups_and_refuses_an_empty_round)
{
    RxPattern *pattern = compiled("(?:(x)|)*", in_flavor("javascript", false));
    RxTrace *trace = recorded(pattern, rx_text("x"), (RxSearch){0});
    cr_expect_eq(rx_trace_seek(trace, 2)->cleared_count, 0);
    const RxStep *step = rx_trace_seek(trace, 7);
    cr_expect(step->cleared_count == 1 && step->cleared[0] == 1);
    cr_expect_eq(step->captures[1].start, RX_UNSET);
    cr_expect_eq(rx_trace_seek(trace, 12)->detail, RX_DETAIL_EMPTY_REFUSED);
    rx_trace_free(trace);
    rx_pattern_free(pattern);
}

Test(steps, python_merges_alternatives_and_has_no_other_shortcut)
{
    expect_steps("xa|x\\w", in_flavor("python", true), ".xb",
                 "attempt:@0 fail:x@0 attempt:@1 match:x@2 match:xa|x\\w@3 accept:@3");
}

static RxCount steps_on_letters(const char *source, RxSetup setup, size_t length)
{
    RxText subject = bench_repeat("a", length, "!");
    RxPattern *pattern = compiled(source, setup);
    RxTrace *trace = recorded(pattern, subject, (RxSearch){.max_steps = 2000000});
    cr_expect_eq(rx_trace_summary(trace)->status, RX_NO_MATCH, "%s", source);
    RxCount steps = rx_trace_summary(trace)->steps;
    rx_trace_free(trace);
    rx_pattern_free(pattern);
    bench_free(subject);
    return steps;
}

Test(steps, java_remembers_failed_rounds_of_some_loops)
{
    RxSetup java = in_flavor("java", true);
    RxCount growth =
        steps_on_letters("^(a+)+$", java, 8000) / steps_on_letters("^(a+)+$", java, 4000);
    cr_expect(growth > 3.9 && growth < 4.1);
    cr_expect(steps_on_letters("^(a+)+?$", java, 40) > 1e12);
    cr_expect(steps_on_letters("^(a+)+$", in_flavor("java", false), 40) > 1e12);
}

Test(steps, fast_forward_keeps_up_with_quadratic_searches)
{
    static const char *const CASES[][2] = {
        {"(?m)^(\\s*)- .+\\n\\1", "\n"},
        {"<([^>]+?)\\s[^>]+?>.*</\\1>", "< "},
        {"x(\\((?:[^()]*+|(?1))+\\))", "x("},
        {"\\[(.*?)]\\(\"(.*)\"\\)", "[ ](\""},
        {"\\s{1,900}x", " "},
        {"(?>(?:a|b)*)c", "a"},
        {"(?=.*?$)c", "a"},
    };
    for (size_t i = 0; i < RX_COUNT_OF(CASES); i++) {
        RxText subject = bench_repeat(CASES[i][1], 10000, "");
        RxPattern *pattern = compiled(CASES[i][0], (RxSetup){0});
        RxTrace *trace = recorded(pattern, subject, (RxSearch){.max_steps = 4000000});
        const RxSummary *summary = rx_trace_summary(trace);
        cr_expect(summary->status == RX_NO_MATCH && summary->steps > 1e7, "%s", CASES[i][0]);
        rx_trace_free(trace);
        rx_pattern_free(pattern);
        bench_free(subject);
    }
}
