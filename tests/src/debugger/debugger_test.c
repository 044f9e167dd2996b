#include "src/debugger/breakpoints.h"
#include "tests/support/session.h"

TestSuite(debugger, .timeout = 120, .init = session_start, .fini = session_finish);

static Debugger *load(const char *pattern, const char *subject)
{
    debugger_set_pattern(session.debugger, rx_text(pattern));
    debugger_set_subject(session.debugger, rx_text(subject));
    return session.debugger;
}

static void load_long_run(void)
{
    Settings settings = session.debugger->settings;
    settings.fast_forward = false;
    debugger_set_settings(session.debugger, &settings);
    load("^(a+)+$", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!");
}

Test(debugger, a_bad_pattern_keeps_its_text_and_has_no_steps)
{
    Debugger *debugger = load("a(b", "ab");
    cr_expect_null(debugger->pattern);
    cr_expect_str_eq(debugger->source.data, "a(b");
    cr_expect_null(debugger_step(debugger));
    cr_expect_eq(debugger_summary(debugger)->status, RX_BAD_PATTERN);
}

Test(debugger, it_records_no_further_than_it_is_asked)
{
    load_long_run();
    cr_expect_eq(debugger_summary(session.debugger)->executed, 0);
    cr_expect(debugger_goto(session.debugger, 100));
    cr_expect_eq(debugger_summary(session.debugger)->status, RX_PAUSED);
    cr_expect_lt(debugger_summary(session.debugger)->executed, 1000000);
}

static bool stop_at_once(uint64_t executed, void *data)
{
    (void)executed;
    (void)data;
    return false;
}

Test(debugger, an_interrupted_run_can_be_browsed)
{
    load_long_run();
    session.debugger->poll = stop_at_once;
    cr_expect_not(debugger_goto(session.debugger, UINT64_MAX));
    cr_expect(session.debugger->interrupted);
    const RxStep *step = debugger_step(session.debugger);
    cr_assert_not_null(step);
    cr_expect_gt(step->number, 1);
}

Test(debugger, each_subject_keeps_its_own_step)
{
    Debugger *debugger = load("abc", "abc");
    debugger_goto(debugger, 3);
    debugger_add_subject(debugger, rx_text("abx"));
    cr_expect_eq(debugger_step_number(debugger), 1);
    cr_expect_eq(debugger_record(debugger, RX_TO_THE_END), RX_NO_MATCH);
    cr_expect_eq(debugger_record_subject(debugger, 0, RX_TO_THE_END)->status, RX_OK);
    debugger_remove_subject(debugger, 1);
    cr_expect_eq(debugger_step_number(debugger), 3);
    debugger_remove_subject(debugger, 0);
    cr_expect_not(debugger->has_subject);
}

Test(debugger, undo_passes_over_states_that_changed_nothing)
{
    Debugger *debugger = load("ab", "ab");
    debugger_goto(debugger, 2);
    debugger_remember(debugger);
    load("x", "y");
    debugger_remember(debugger);
    load("x", "y");
    cr_expect(debugger_undo(debugger));
    cr_expect_str_eq(debugger->source.data, "ab");
    cr_expect_str_eq(debugger_subject(debugger).data, "ab");
    cr_expect_eq(debugger_step_number(debugger), 2);
    cr_expect_not(debugger_undo(debugger));
}

Test(debugger, utf_is_dropped_only_while_the_flavor_lacks_it)
{
    Settings settings = settings_default();
    settings.flavor = rx_flavor_named("pcre-classic");
    cr_expect_eq(settings_options(&settings), 0);
    settings.flavor = rx_flavor_named("perl");
    cr_expect_eq(settings_options(&settings), RX_UTF);
}

Test(debugger, an_offset_stands_for_its_whole_item)
{
    Debugger *debugger = load("(?:\\w+|b)*(?i)c", "");
    static const uint32_t items[][3] = {{1, 0, 3},  {3, 3, 6},  {5, 3, 6},    {6, 6, 7},
                                        {8, 8, 10}, {9, 8, 10}, {11, 11, 11}, {14, 14, 15}};
    for (size_t i = 0; i < RX_COUNT_OF(items); i++) {
        RxSpan item = breakpoint_item(debugger, items[i][0]);
        cr_expect(item.start == items[i][1] && item.end == items[i][2], "offset %u gives %u..%u",
                  items[i][0], item.start, item.end);
    }
    cr_expect(breakpoint_toggle(debugger, BREAK_PATTERN, 3));
    cr_expect_not(breakpoint_toggle(debugger, BREAK_PATTERN, 5));
    cr_expect_eq(debugger->breakpoints.count, 0);
}
