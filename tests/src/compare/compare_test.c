#include "src/features/compare/comparison.h"
#include "tests/support/generator.h"
#include "tests/support/session.h"

TestSuite(compare, .init = session_start, .fini = session_finish, .timeout = 120);

static Comparison *compare(const char *pattern, const char *subject)
{
    debugger_set_pattern(session.debugger, rx_text(pattern));
    debugger_set_subject(session.debugger, rx_text(subject));
    bool all[RX_FLAVOR_COUNT];
    memset(all, true, sizeof all);
    return comparison_new(session.debugger, debugger_question(session.debugger), all);
}

static const Difference *difference_of(const Comparison *comparison, const char *flavor)
{
    for (size_t i = 0; i < comparison->difference_count; i++)
        for (size_t j = 0; j < comparison->differences[i].flavors.count; j++)
            if (comparison->differences[i].flavors.items[j] == rx_flavor_named(flavor))
                return &comparison->differences[i];
    cr_assert_fail("%s does not differ", flavor);
    return NULL;
}

Test(compare, names_atomic_recursion_and_the_step_where_it_tells)
{
    const char *text = session_type("pattern ^(.|(.)(?1)\\2)$\nsubject abcba\ncompare");
    EXPECT_IN(text, "pcre2, pcre2-10.42 and perl\n  match \"abcba\" at 0..5");
    EXPECT_IN(text, "pcre1\n  no match\n  Why: in pcre1, but not in pcre2, a finished call");
    EXPECT_IN(text, "ATOMIC_CALLS");
    EXPECT_IN(text, "The paths part at step ");
    cr_expect_eq(session.status, STATUS_OK);
}

Test(compare, answers_in_json)
{
    const char *text =
        session_batch("{\"command\":\"compare\",\"pattern\":\"a(?i)bc\",\"subject\":\"ABC\"}");
    EXPECT_IN(text, "\"status\":\"differ\"");
    EXPECT_IN(text, "{\"flavors\":[\"pcre-classic\"],\"status\":\"match\",\"matches\":[[[0,3]]]}");
    EXPECT_IN(text, "\"trait\":\"SETTING_COVERS_PATTERN\",\"value\":1,\"base_value\":0");
    EXPECT_IN(text, "\"parting\":{\"step\":2,\"first\":true,\"base\":{\"kind\":\"fail\"");
}

Test(compare, finds_traits_that_only_work_together)
{
    Comparison *comparison = compare("^a{,2}b{ 1}$", "a{,2}b{ 1}");
    const Cause *cause = &difference_of(comparison, "pcre1")->cause;
    cr_assert_eq(cause->count, 2);
    cr_expect_eq(cause->factors[0].trait, RX_TRAIT_OPEN_MINIMUM);
    cr_expect_eq(cause->factors[1].trait, RX_TRAIT_BLANKS_IN_BRACES);
    comparison_free(comparison);
}

Test(compare, blames_a_missing_option_a_number_or_a_replacement_rule)
{
    EXPECT_IN(session_type("pattern ^.$\nsubject é\ncompare"), "there is the option utf");
    EXPECT_IN(session_type("pattern a{65535}|b\ncompare"), "65534 in perl, but 65535 in pcre2");
    EXPECT_IN(session_type("pattern é\ncompare --replace [$&]"), "TEMPLATE_CONTEXT");
}

Test(compare, starts_from_the_current_flavor_even_if_that_refuses_the_pattern)
{
    const char *text = session_type("set flavor perl\npattern (?U)a+\nsubject aa\ncompare");
    EXPECT_IN(text, "results.\n\nperl\n  error:");
    EXPECT_IN(text, "UNGREEDY_LETTER");
    session_type("pattern (\ncompare");
    cr_expect_eq(session.status, STATUS_ERROR);
}

Test(compare, shows_the_first_match_in_dispute)
{
    EXPECT_IN(session_type("set all on\npattern \\w\nsubject abcdefgé\ncompare"),
              "match 8 of 8: \"é\"");
}

Test(compare, finds_a_parting_deep_in_an_explosive_match)
{
    Comparison *comparison =
        compare("^(?:(a+)+!|a*\\h)", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaah");
    const Parting *parting = &difference_of(comparison, "pcre-classic")->parting;
    cr_assert_gt(parting->step, UINT64_C(1) << 40);
    cr_expect_not(parting->first);
    cr_expect_eq(parting->paths[0].step->kind, RX_STEP_FAIL);
    cr_expect_eq(parting->paths[1].step->kind, RX_STEP_MATCH);
    comparison_free(comparison);
}

Test(compare, says_when_a_budget_runs_out)
{
    EXPECT_IN(
        session_type("set max-steps 10\npattern ^(a|aa)+\\1$\nsubject aaaaaaaaaaaab\ncompare"),
        "no answer");
    cr_expect_eq(session.status, STATUS_LIMIT);
}

/* This also runs the engine under many mixtures of traits that no real flavor has. */
Test(compare, every_difference_in_random_cases_has_a_small_cause)
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    size_t explained = 0;
    for (uint64_t left = number_from_environment("RXDBG_TEST_COUNT", 100); left > 0; left--) {
        GeneratedCase generated = generate_case(&random, GENERATE_EVERYTHING & ~GENERATE_UNICODE);
        Comparison *comparison = compare(generated.pattern, generated.subject);
        for (size_t i = 0; i < comparison->difference_count; i++, explained++) {
            const Cause *cause = &comparison->differences[i].cause;
            cr_expect(cause->count >= 1 && cause->count <= 8, "%s", generated.pattern);
        }
        comparison_free(comparison);
    }
    cr_expect_gt(explained, 0);
}

Test(compare, leaves_the_languages_out_unless_they_are_asked_for)
{
    const char *request = "{\"command\":\"compare\",\"pattern\":\"a$\",\"subject\":\"a\\n\"";
    Buffer line = {0};
    buffer_printf(&line, "%s}", request);
    EXPECT_IN(session_batch(line.data),
              "\"status\":\"agree\",\"base\":\"pcre2\",\"results\":[{\"flavors\":"
              "[\"pcre2\",\"pcre2-10.42\",\"pcre1\",\"pcre-classic\",\"perl\"]");
    buffer_clear(&line);
    buffer_printf(&line, "%s,\"with\":[\"js\",\"java\"]}", request);
    const char *text = session_batch(line.data);
    EXPECT_IN(text, "{\"flavors\":[\"pcre2\",\"java\"],\"status\":\"match\"");
    EXPECT_IN(text, "{\"flavors\":[\"javascript\"],\"status\":\"nomatch\"");
    buffer_free(&line);
    EXPECT_IN(session_type("pattern a\ncompare --with all"), "All 8 flavors agree.");
    EXPECT_IN(session_type("compare --with java,rust"), "there is no flavor \"rust\"");
}

Test(compare, shows_what_each_grammar_reads)
{
    const char *text = session_type("pattern x|\\Ab\nsubject b\ncompare --with js");
    EXPECT_IN(text, "They read \\Ab differently:\n"
                    "    pcre2       the start of the subject; then the character \"b\"\n"
                    "    javascript  the text \"Ab\"\n");
}

Test(compare, says_which_options_another_flavor_runs_without)
{
    const char *text = session_type(
        "set flavor js\nset unicode on\npattern ^.$\nsubject 😀\ncompare --with python");
    EXPECT_IN(text, "Both flavors agree.");
    EXPECT_IN(text, "run without the option unicode, which is not in python");
}

Test(compare, compares_the_parts_of_a_split)
{
    const char *text = session_type(
        "set split on\nset flavor python\npattern (,)\nsubject a,\ncompare --with java");
    EXPECT_IN(text, "python\n  3 parts: \"a\", \",\", \"\"\n\njava\n  1 part: \"a\"\n");
    EXPECT_IN(text, "SPLIT_DROPS_EMPTY_END");
}
