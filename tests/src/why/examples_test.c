/* `why` with examples: where the engine goes astray, and acting on the answer. */
#include "tests/support/session.h"

TestSuite(examples, .timeout = 120, .init = session_start, .fini = session_finish);

/* `lines` are commands that set the scene. */
static const char *why_after(const char *lines)
{
    session_finish();
    session_start();
    session_type("set width 1000");
    session_type(lines);
    return session_type("why");
}

static void expect_astray_at(const char *lines, const char *words, RxStepKind kind, uint32_t pos)
{
    EXPECT_IN(why_after(lines), words);
    session_type("astray");
    const RxStep *step = debugger_step(session.debugger);
    cr_expect_eq(session.status, STATUS_OK, "%s", lines);
    cr_expect(step->kind == kind && step->pos == pos, "%s: a step of kind %s at %u", lines,
              rx_step_kind_name(step->kind), step->pos);
}

Test(examples, show_where_a_match_gets_the_wrong_end)
{
    expect_astray_at("pattern <.+>\nsubject <b>x</b>\nexpect match <b>",
                     "`.+` is greedy and takes \"b>x</b>\", past 3, where the match should end",
                     RX_STEP_MATCH, 1);
    expect_astray_at("pattern x(?:m|ms)\nsubject xms\nexpect match xms",
                     "the alternative `m` matches \"m\" and wins", RX_STEP_MATCH, 1);
    expect_astray_at("pattern a\\d+?\nsubject a123\nexpect match a123",
                     "`\\d+?` is lazy and stops after \"1\", short of 4", RX_STEP_MATCH, 1);
    expect_astray_at("pattern \\d+\nsubject x1.5\nexpect match 1.5", "stops at \".\"",
                     RX_STEP_MATCH, 1);
}

Test(examples, show_where_a_group_gets_the_wrong_text)
{
    expect_astray_at("pattern .*(\\d+)\nsubject no 123\nexpect capture 1 123",
                     "past 3, where group 1 should start", RX_STEP_MATCH, 0);
    expect_astray_at("pattern (\\d)+\nsubject 123\nexpect capture 1 123",
                     "a later round of `(\\d)`", RX_STEP_LEAVE, 3);
}

Test(examples, show_what_lets_in_an_unwanted_match)
{
    expect_astray_at("pattern /b\nsubject /b\nexpect match\nsubjects add /a/b\nexpect nomatch",
                     "an attempt starts at 2, and nothing refuses it", RX_STEP_ATTEMPT, 2);
    expect_astray_at(
        "pattern ^\\d{3}\nsubject 123\nexpect match\nsubjects add 12345\nexpect nomatch",
        "nothing minds that \"45\" is left", RX_STEP_ACCEPT, 3);
    expect_astray_at("pattern ^a.b$\nsubject a.b\nexpect match\nsubjects add axb\nexpect nomatch",
                     "`.` takes \"x\" at 1", RX_STEP_MATCH, 1);
    EXPECT_IN(why_after("pattern 3|\nsubject 5000\nexpect nomatch"),
              "the empty alternative is tried");
}

Test(examples, show_why_a_later_match_is_missing)
{
    expect_astray_at("pattern ,\\w,\nsubject ,a,b,\nexpect all ,a ,b", "`,` takes \",\", past 2",
                     RX_STEP_MATCH, 2);
    expect_astray_at("pattern \\dpx\nsubject 1px 2em\nexpect all 1px 2em",
                     "the attempt at 4 matches \"2\", and then `p` wants", RX_STEP_FAIL, 5);
    cr_expect(session.debugger->settings.all);
}

Test(examples, switch_to_the_failing_subject)
{
    why_after("pattern ^a+$\nsubject ab\nexpect match\nsubjects add aa\nexpect match");
    session_type("astray");
    cr_expect_eq(session.debugger->current, 0);
    cr_expect_eq(debugger_step(session.debugger)->kind, RX_STEP_FAIL);
}

Test(examples, blame_the_template_where_the_matches_are_right)
{
    const char *answer = why_after("set flavor python\npattern (\\d)\nreplace <$1>\nsubject a7\n"
                                   "expect result a<7>");
    EXPECT_IN(answer, "The matches are right");
    EXPECT_IN(answer, "With the template `<\\1>`");
    EXPECT_IN(session_type("astray"), "no one step is to blame");
    session_type("try");
    EXPECT_IN(session_type("why"), "The example holds.");
    cr_expect_eq(session.status, STATUS_OK);
}

Test(examples, count_a_blow_up_as_a_failure_by_the_flavors_own_way)
{
    const char *scene = "pattern ^(?:a+)+b\nsubject aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\n"
                        "expect nomatch";
    EXPECT_IN(why_after(scene), "The example holds."); /* PCRE2 sees that there is no b */
    session_type("set flavor javascript");
    EXPECT_IN(session_type("why"), "the search blows up");
    cr_expect_eq(session.status, STATUS_NO);
}

Test(examples, ask_a_question_whose_answer_becomes_an_example)
{
    const char *answer =
        why_after("pattern \\d{3}\nsubject 123\nexpect match\nsubjects add 12345\nexpect nomatch");
    EXPECT_IN(answer, "1. With `^\\d{3}$`");
    EXPECT_IN(answer, "Should it match?");
    EXPECT_IN(session_type("should yes"), "1. With `\\b\\d{3}\\b`");
    cr_expect_eq(session.debugger->subjects.count, 3);
    session_type("undo");
    session_type("should 1");
    cr_expect_eq(debugger_example(session.debugger, 2).expectations.items[0].kind, EXPECT_NO_MATCH);
    session_type("try 1");
    EXPECT_IN(session_type("should no"), "no open question");
}

Test(examples, name_contradictions)
{
    EXPECT_IN(why_after("pattern a\nsubject ab\nexpect match\nsubjects add ab\nexpect nomatch"),
              "both `match` and `nomatch` (examples 1 and 2)");
    EXPECT_IN(why_after("pattern a\nsubject ab\nexpect match x"), "does not hold that text");
    cr_expect_eq(session.status, STATUS_NO);
}

Test(examples, answer_in_json)
{
    const char *answer = session_batch(
        "{\"command\":\"why\",\"from_source\":\"js\",\"pattern\":\"/^ab$/\",\"examples\":["
        "{\"subject\":\"ab\",\"match\":true},{\"subject\":\"AB\",\"match\":true}]}");
    EXPECT_IN(answer, "\"holds\":[true,false]");
    EXPECT_IN(answer, "\"options\":[\"caseless\"],\"pattern\":\"^ab$\",\"literal\":\"/^ab$/i\"");
    EXPECT_IN(answer, "\"astray\":{\"example\":1,");
}
