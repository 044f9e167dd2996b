/* The moves pass over whole branches, so each is held to a plain walk through every step. */
#include <inttypes.h>

#include "engine/tree/tree.h"
#include "src/base/memory.h"
#include "src/debugger/breakpoints.h"
#include "src/debugger/motion.h"
#include "tests/support/generator.h"
#include "tests/support/session.h"

#define MOST_STEPS 300
#define FIFTY "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"

TestSuite(motion, .timeout = 120, .init = session_start, .fini = session_finish);

static struct {
    RxStep steps[MOST_STEPS + 1]; /* by number; their pointers are stale */
    RxSpan watched[MOST_STEPS + 1];
    uint64_t last;
    uint32_t group;
    char description[1024];
} walk;

static bool walk_a_case(Random *random)
{
    GeneratedCase generated = generate_case(random, GENERATE_EVERYTHING);
    Debugger *debugger = session.debugger;
    debugger_reset(debugger);
    Settings settings = debugger->settings;
    settings.options = generated.options;
    settings.all = random_below(random, 3) == 0;
    settings.optimize = random_below(random, 4) == 0;
    settings.detail = DETAIL_FINE;
    debugger_set_settings(debugger, &settings);
    debugger_set_subject(debugger, rx_text(generated.subject));
    if (!debugger_set_pattern(debugger, rx_text(generated.pattern)) ||
        debugger_reach(debugger, MOST_STEPS) || debugger_summary(debugger)->status > RX_NO_MATCH)
        return false;
    describe_case(&generated, "pcre2", walk.description, sizeof walk.description);
    walk.last = debugger_summary(debugger)->last_step;
    walk.group = random_below(random, rx_group_count(debugger->pattern));
    walk.watched[0] = (RxSpan){RX_UNSET, RX_UNSET};
    for (uint64_t number = 1; number <= walk.last; number++) {
        walk.steps[number] = *debugger_step_at(debugger, number);
        walk.watched[number] = walk.steps[number].captures[walk.group];
    }
    return true;
}

static void for_many_cases(void (*check)(void))
{
    Random random = {number_from_environment("RXDBG_TEST_SEED", 1)};
    for (uint64_t left = number_from_environment("RXDBG_TEST_COUNT", 300); left > 0;) {
        if (walk_a_case(&random)) {
            check();
            left--;
        }
    }
}

/* From every step and both ways, the move must end at the nearest step that `stops`. */
static void hold_to_walk(bool (*move)(Debugger *, Direction), bool (*stops)(uint64_t number))
{
    for (uint64_t from = 1; from <= walk.last; from++) {
        for (Direction direction = FORWARD; direction <= BACKWARD; direction++) {
            uint64_t expected = from, edge = direction == FORWARD ? walk.last : 1;
            while (expected != edge) {
                expected = direction == FORWARD ? expected + 1 : expected - 1;
                if (stops(expected))
                    break;
            }
            debugger_goto(session.debugger, from);
            move(session.debugger, direction);
            uint64_t reached = debugger_step_number(session.debugger);
            if (reached != expected)
                cr_assert_fail("%s group %u: from %" PRIu64 " to %" PRIu64 ", not %" PRIu64,
                               walk.description, walk.group, from, reached, expected);
        }
    }
}

static bool changes_the_group(uint64_t number)
{
    return memcmp(&walk.watched[number], &walk.watched[number - 1], sizeof(RxSpan)) != 0;
}

static void check_watch(void)
{
    breakpoint_add(session.debugger, (Breakpoint){.kind = BREAK_WATCH, .at = walk.group});
    hold_to_walk(motion_continue, changes_the_group);
}

Test(motion, a_watch_stops_at_every_change)
{
    for_many_cases(check_watch);
}

static bool meets_a_condition(uint64_t number)
{
    const RxStep *step = &walk.steps[number];
    return (step->kind == RX_STEP_BACKTRACK && step->pos >= 2) || step->number == 7 ||
           (step->depth == 2 && step->pos < 2);
}

static void check_conditions(void)
{
    session_type("break backtrack if pos >= 2\nbreak if step == 7\nbreak if depth == 2 && pos < 2");
    hold_to_walk(motion_continue, meets_a_condition);
}

Test(motion, the_nearest_of_several_breakpoints_stops)
{
    for_many_cases(check_conditions);
}

static bool is_progress(uint64_t number)
{
    RxStepKind kind = walk.steps[number].kind;
    return kind == RX_STEP_MATCH || kind == RX_STEP_CALLOUT || kind == RX_STEP_ACCEPT;
}

static void check_coarse(void)
{
    session_type("set detail coarse");
    bool shown[MOST_STEPS + 1] = {[1] = true};
    while (motion_step(session.debugger, FORWARD, 1))
        shown[debugger_step_number(session.debugger)] = true;
    for (uint64_t number = walk.last; number > 0; number--) {
        const RxStep *step = &walk.steps[number];
        bool is_literal = step->kind == RX_STEP_MATCH && step->node->kind == RX_NODE_CHAR;
        if (shown[number] != (debugger_step_number(session.debugger) == number) ||
            (!shown[number] && is_progress(number) && !is_literal))
            cr_assert_fail("%s: step %" PRIu64, walk.description, number);
        if (shown[number])
            motion_step(session.debugger, BACKWARD, 1);
    }
}

Test(motion, coarse_steps_are_the_same_both_ways)
{
    for_many_cases(check_coarse);
}

static void check_next(void)
{
    for (uint64_t from = 1; from < walk.last; from++) {
        debugger_goto(session.debugger, from);
        motion_next(session.debugger, FORWARD);
        uint64_t reached = debugger_step_number(session.debugger);
        for (uint64_t passed = from + 1; passed < reached; passed++)
            if (walk.steps[passed].depth <= walk.steps[from].depth &&
                walk.steps[passed].call_depth <= walk.steps[from].call_depth)
                cr_assert_fail("%s: from %" PRIu64 " past %" PRIu64, walk.description, from,
                               passed);
        if (reached <= from)
            cr_assert_fail("%s: stuck at %" PRIu64, walk.description, from);
    }
}

Test(motion, next_passes_over_nothing_but_deeper_steps)
{
    for_many_cases(check_next);
}

static void expect_arrival(const char *lines, RxStepKind kind, uint32_t offset)
{
    session_type(lines);
    const RxStep *step = debugger_step(session.debugger);
    cr_expect(step->kind == kind && step->span.start == offset, "%s: %s at %u", lines,
              rx_step_kind_name(step->kind), step->span.start);
}

Test(motion, next_and_finish_end_where_the_group_closes)
{
    expect_arrival("pattern a(b(c)d)(?1)e\nsubject abcdbcde\nnext 2", RX_STEP_ENTER, 1);
    expect_arrival("next", RX_STEP_LEAVE, 7);
    expect_arrival("next 2", RX_STEP_RETURN, 7);
    expect_arrival("previous 3", RX_STEP_ENTER, 1);
    expect_arrival("step 3\nfinish", RX_STEP_LEAVE, 5);
    expect_arrival("finish", RX_STEP_LEAVE, 7);
}

Test(motion, a_group_that_fails_is_left_by_the_backtrack)
{
    expect_arrival("pattern (a+)(xy)\nsubject aaxz\nbreak pattern 5\ncontinue", RX_STEP_MATCH, 5);
    expect_arrival("finish", RX_STEP_BACKTRACK, 1);
}

Test(motion, a_breakpoint_on_a_bar_stops_at_the_alternative_after_it)
{
    expect_arrival("pattern a|b|c\nsubject c\nbreak pattern 4\ncontinue", RX_STEP_MATCH, 4);
    expect_arrival("break pattern 1\nreverse-continue", RX_STEP_BACKTRACK, 1);
}

Test(motion, conditions_see_captures_and_callouts)
{
    expect_arrival(
        "pattern (\\w)(?C3)x\nsubject abc\nbreak callout if $1 eq \"b\" && callout == 3\nc",
        RX_STEP_CALLOUT, 4);
    cr_expect_eq(debugger_step(session.debugger)->pos, 2);
    EXPECT_IN(session_type("pattern x\ncontinue"), "Breakpoint 1 was passed over");
}

Test(motion, jumps_find_landmarks_or_stay)
{
    expect_arrival("/a+b/g\nsubject aac ab\nnext backtrack", RX_STEP_BACKTRACK, 0);
    session_type("next match\nprevious start");
    cr_expect_eq(debugger_step(session.debugger)->pos, 4);
    EXPECT_IN(session_type("next backtrack"), "There is no later backtrack.");
    cr_expect_eq(debugger_step(session.debugger)->kind, RX_STEP_ATTEMPT);
}

Test(motion, coarse_steps_merge_literals_and_hide_barren_attempts)
{
    session_type("pattern abc\\d\nsubject xxxabc1\nset detail coarse\nstep");
    cr_expect_eq(debugger_step(session.debugger)->attempt, 3);
    expect_arrival("step", RX_STEP_MATCH, 2);
    expect_arrival("step", RX_STEP_MATCH, 3);
}

/* Each of these would take years if it looked at every step. */
Test(motion, moves_answer_inside_an_astronomical_trace)
{
    session_type("pattern ^(x)(?:(a+)+b|a+(!))\nsubject x" FIFTY "!\nbreak pattern 17\ncontinue");
    cr_expect_gt(debugger_step_number(session.debugger), UINT64_C(1) << 50);
    expect_arrival("delete\nwatch 1\nreverse-continue", RX_STEP_LEAVE, 3);
    expect_arrival("delete\nnext 2", RX_STEP_LEAVE, 19);
    expect_arrival("goto 1e15\nwatch 3\nwatch 1\nbreak callout\ncontinue", RX_STEP_LEAVE, 18);
    session_type("delete\n"
                 "break if depth > 3\nbreak if step == 123456789012345\nreverse-continue");
    cr_expect_eq(debugger_step_number(session.debugger), 123456789012345);
}
