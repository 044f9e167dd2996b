#include <criterion/criterion.h>
#include <pthread.h>

#include "engine/base/text.h"

TestSuite(api, .timeout = 120);

Test(api, a_misspelt_name_changes_nothing)
{
    RxSetup *setup = rx_setup_new(&(RxConfig){.flavor = rx_flavor_named("javascript")});
    cr_expect_not(rx_setup_choose_flavor(setup, "typo"));
    cr_expect_not(rx_setup_switch_option(setup, "typo", true));
    cr_expect(rx_setup_switch_option(setup, "unicode_sets", true));
    RxError error;
    RxPattern *pattern = rx_compile_with(rx_text("a"), setup, &error);
    cr_expect_not_null(pattern, "%s", error.message);
    rx_pattern_free(pattern);

    cr_expect(rx_setup_choose_flavor(setup, "perl"));
    cr_expect_null(rx_compile_with(rx_text("a"), setup, &error));
    cr_expect(rx_setup_switch_option(setup, "unicode_sets", false));
    pattern = rx_compile_with(rx_text("a"), setup, &error);
    cr_expect_not_null(pattern, "%s", error.message);
    rx_pattern_free(pattern);
    rx_setup_free(setup);
}

static uint32_t degree(const char *pattern, const RxSetup *setup, RxSearch search)
{
    RxError error;
    const RxVerdict *verdict = rx_check(rx_text(pattern), setup, &search, &error);
    cr_assert_not_null(verdict, "%s", error.message);
    uint32_t found = verdict->degree;
    rx_verdict_free(verdict);
    return found;
}

Test(api, a_verdict_is_about_the_call)
{
    RxSetup *anchored = rx_setup_new(&(RxConfig){.options = RX_ANCHORED});
    cr_expect_eq(degree("\\s+$", NULL, (RxSearch){0}), 2);
    cr_expect_eq(degree("\\s+$", anchored, (RxSearch){0}), 1);
    rx_setup_free(anchored);
}

Test(api, a_slow_pattern_comes_with_its_input_and_its_culprits)
{
    RxError error;
    const RxVerdict *verdict = rx_check(rx_text("^x(a+)+$"), NULL, NULL, &error);
    cr_assert_not_null(verdict);
    cr_expect_eq(verdict->degree, RX_DEGREE_EXPONENTIAL);
    cr_expect_eq(verdict->prefix.data[0], 'x');
    cr_expect_eq(verdict->pump.data[0], 'a');
    cr_assert_geq(verdict->culprit_count, 1);
    cr_expect_eq(verdict->culprits[0].start, 3);
    rx_verdict_free(verdict);
}

Test(api, too_little_work_is_never_taken_for_a_good_verdict)
{
    cr_expect_gt(degree("^(a+)+$", NULL, (RxSearch){.max_steps = 1}), 1);
    RxError error;
    cr_expect_null(rx_check(rx_text("("), NULL, NULL, &error));
    cr_expect_eq(error.status, RX_BAD_PATTERN);
}

static void *find_end(void *pattern)
{
    RxMatcher *matcher = rx_matcher_new(pattern, rx_text("to 2024-12"), NULL, NULL);
    RxMatch match;
    bool found = rx_matcher_next(matcher, &match, NULL) == RX_OK && match.groups[0].end == 10;
    rx_matcher_free(matcher);
    return found ? pattern : NULL;
}

/* The first matcher makes the fastest program, and two can be first. */
Test(api, threads_share_a_new_pattern)
{
    for (int round = 0; round < 300; round++) {
        RxPattern *pattern = rx_compile(rx_text("(?i)(?:\\d{4}|now|today)-(\\d+)"), NULL, NULL);
        pthread_t threads[3];
        for (size_t i = 0; i < 3; i++)
            cr_assert_eq(pthread_create(&threads[i], NULL, find_end, pattern), 0);
        for (size_t i = 0; i < 3; i++) {
            void *found;
            cr_expect(pthread_join(threads[i], &found) == 0 && found);
        }
        rx_pattern_free(pattern);
    }
}
