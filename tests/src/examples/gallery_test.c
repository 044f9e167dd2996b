#include "src/features/examples/gallery.h"
#include "tests/support/generator.h"
#include "tests/support/session.h"

TestSuite(examples, .init = session_start, .fini = session_finish, .timeout = 120);

static const char *examples_of(const char *flavor, const char *pattern)
{
    Buffer lines = {0};
    buffer_printf(&lines, "set width 200\nset flavor %s\npattern %s\nexamples", flavor, pattern);
    const char *text = session_type(lines.data);
    buffer_free(&lines);
    return text;
}

Test(examples, the_surprise_is_on_the_first_line)
{
    static const char *const cases[][3] = {
        {"pcre2", "^[A-z]+$", "the range A-z includes \"[\""},
        {"pcre2", "^cat|dog$", "the anchors do not keep the rest out"},
        {"pcre2", "^3.14$", "a dot is not just a full stop"},
        {"pcre2", "^[a|b]$", "does not mean \"or\""},
        {"pcre2", "^\\d*$", "no text at all"},
        {"pcre2", "^ab$", "a line break may follow it"},
        {"pcre2", "\\d{3}", "and the rest is ignored"},
        {"python", "^\\d\\Z", "\\d also takes \"٣\""},
    };
    for (size_t i = 0; i < RX_COUNT_OF(cases); i++) {
        const char *first = strchr(examples_of(cases[i][0], cases[i][1]), '\n') + 1;
        const char *found = strstr(first, cases[i][2]);
        cr_expect(found && found < strchr(first, '\n'), "%s:\n%s", cases[i][1], first);
    }
}

Test(examples, a_near_miss_names_the_item_that_refuses_it)
{
    const char *text = strstr(examples_of("pcre2", "^\\w{2,3}-x$"), "These do not");
    EXPECT_IN(text, "one too few for \\w{2,3}");
    EXPECT_IN(text, "one too many for \\w{2,3}");
    EXPECT_IN(text, "finds \"é\" at 0, and only ASCII ones count here");
    EXPECT_IN(text, "case matters here");
    EXPECT_IN(strstr(examples_of("javascript", "^ab$"), "These do not"), "\"ab\\n\"");
}

Test(examples, says_when_it_finds_no_match)
{
    EXPECT_IN(examples_of("pcre2", "a^b"), "No subject that matches was found");
    cr_expect_eq(session.status, STATUS_NO);
    EXPECT_IN(examples_of("pcre2", "^(?=.*§)(?=.*¶)(?=.*µ)...$"), "These match");
}

Test(examples, answers_in_json_and_honours_the_call)
{
    const char *text = session_batch("{\"command\":\"examples\",\"pattern\":\"ab\",\"count\":1,"
                                     "\"options\":[\"anchored\",\"endanchored\"]}");
    EXPECT_IN(text, "\"matching\":[\"ab\"],\"near_misses\":[\"ab\\n\"]");
}

static size_t check_list(const Gallery *gallery, const Specimens *list, RxStatus wanted)
{
    for (size_t i = 0; i < list->count; i++) {
        Outcome outcome = outcome_find(&gallery->bench.question, list->items[i].subject);
        cr_expect_eq(outcome.status, wanted, "%s", gallery->bench.question.pattern.data);
        outcome_free(&outcome);
        Page page = {0};
        specimen_describe(&page, &gallery->bench, &list->items[i]);
        page_free(&page);
    }
    return list->count;
}

Test(examples, each_subject_of_a_random_pattern_is_on_the_right_side)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    size_t checked = 0;
    for (uint64_t left = number_from_environment("RXDBG_TEST_COUNT", 40); left > 0; left--) {
        GeneratedCase generated = generate_case(&random, GENERATE_EVERYTHING);
        if (!debugger_set_pattern(session.debugger, rx_text(generated.pattern)))
            continue;
        Gallery gallery = gallery_make(debugger_question(session.debugger),
                                       session.debugger->pattern, (RxText){0}, SIZE_MAX);
        checked += check_list(&gallery, &gallery.matching, RX_OK);
        checked += check_list(&gallery, &gallery.near_misses, RX_NO_MATCH);
        gallery_free(&gallery);
    }
    cr_expect_gt(checked, 100);
}
