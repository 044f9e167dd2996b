#include <criterion/criterion.h>
#include <stdio.h>

#include "tests/support/engine.h"

TestSuite(hook, .timeout = 120);

typedef struct {
    char seen[256];
    unsigned calls, fail_before, abort_at;
} Visitor;

static RxHookAction visit(const RxStep *step, void *data)
{
    Visitor *visitor = data;
    size_t used = strlen(visitor->seen);
    RxText text =
        step->callout_text.data ? step->callout_text : rx_text(rx_step_kind_name(step->kind));
    snprintf(visitor->seen + used, sizeof visitor->seen - used, "%.*s%u@%u ", (int)text.length,
             text.data, step->callout_number, step->pos);
    if (++visitor->calls == visitor->abort_at)
        return RX_HOOK_ABORT;
    return visitor->calls < visitor->fail_before ? RX_HOOK_FAIL : RX_HOOK_CONTINUE;
}

static Outcome run(const char *source, const char *subject, Visitor *visitor, bool every_step)
{
    RxPattern *pattern = compiled(source, (RxSetup){0});
    RxSearch search = {.hook = visit, .hook_data = visitor, .hook_every_step = every_step};
    Outcome outcome = outcome_of_matching(pattern, rx_text(subject), search);
    rx_pattern_free(pattern);
    return outcome;
}

Test(hook, is_called_at_callouts)
{
    Visitor visitor = {0};
    Outcome outcome = run("x+(?C7)y(?C\"end\")", "xxy", &visitor, false);
    cr_expect_str_eq(outcome.text, "0-3");
    cr_expect_str_eq(visitor.seen, "callout7@2 end0@3 ");
}

Test(hook, is_called_at_every_step)
{
    Visitor visitor = {0};
    run("(x)", "yx", &visitor, true);
    cr_expect_str_eq(
        visitor.seen,
        "attempt0@0 enter0@0 fail0@0 attempt0@1 enter0@1 match0@1 leave0@2 accept0@2 ");
}

Test(hook, can_fail_a_branch_or_abort)
{
    Outcome failed = run("\\d+(?C1)", "1234", &(Visitor){.fail_before = 3}, false);
    cr_expect_str_eq(failed.text, "0-2");
    Visitor aborting = {.fail_before = 9, .abort_at = 2};
    Outcome aborted = run("\\d+(?C1)", "1234", &aborting, false);
    cr_expect_str_eq(aborted.text, "limit");
    cr_expect_eq(aborting.calls, 2);
}

Test(hook, is_not_called_again_by_a_replay)
{
    Visitor visitor = {.fail_before = 3};
    RxPattern *pattern = compiled("\\d+(?C1)", (RxSetup){0});
    RxTrace *trace =
        recorded(pattern, rx_text("1234"), (RxSearch){.hook = visit, .hook_data = &visitor});
    cr_assert_eq(rx_trace_summary(trace)->last_step, 8);
    cr_expect_eq(rx_trace_seek(trace, 8)->kind, RX_STEP_ACCEPT);
    cr_expect_eq(rx_trace_seek(trace, 8)->end, 2);
    cr_expect_eq(rx_trace_seek(trace, 3)->kind, RX_STEP_CALLOUT);
    cr_expect_eq(rx_trace_seek(trace, 4)->kind, RX_STEP_BACKTRACK);
    cr_expect_eq(visitor.calls, 3);
    rx_trace_free(trace);
    rx_pattern_free(pattern);
}
