/* `why`, with and without examples. Every change that it offers is made in a copy of the debugger,
 * and must do there what it was said to.
 *
 * The input is a pattern, and then fields between tabs: `:` and the letters of settings, `>` and a
 * template, `|` for a split, `=` and an expectation of the latest subject, or else a subject. */
#include "src/features/why/why_json.h"
#include "src/features/why/wording.h"
#include "tests/fuzz/targets.h"

enum {
    MAX_STEPS = 2000,
    MAX_POLLS = 12, /* a few hundredths of a second; what was found by then must be true as well */
};

static bool poll_briefly(uint64_t executed, void *data)
{
    (void)executed;
    return ++*(unsigned *)data <= MAX_POLLS;
}

static void read_field(Debugger *debugger, RxText field)
{
    int mark = field.length > 0 ? field.data[0] : 0;
    RxText rest = mark ? (RxText){field.data + 1, field.length - 1} : field;
    Question question = debugger_question(debugger);
    RxArena arena = {0};
    Expectation expectation;
    RxError error;
    if (mark == ':') {
        fuzz_read_settings(rest, &question.setup, &question.search);
        debugger_set_question(debugger, &question);
    } else if (mark == '>') {
        debugger_set_replacement(debugger, rest);
    } else if (mark == '|') {
        question.split = true;
        question.replacement = (RxText){0};
        debugger_set_question(debugger, &question);
    } else if (mark != '=') {
        debugger_add_subject(debugger, field);
    } else if (debugger->has_subject &&
               expectation_read(rest, false, &arena, &expectation, &error)) {
        debugger_expect(debugger, debugger->current, &expectation);
    }
    rx_arena_free(&arena);
}

static Debugger *changed_copy(const Why *why, size_t number)
{
    Debugger *changed = debugger_copy(why->debugger);
    changed->poll = NULL;
    why_take(why, number, changed);
    REQUIRE(changed->pattern);
    return changed;
}

static void replay_cure(const Why *why, size_t number)
{
    Debugger *changed = changed_copy(why, number);
    for (size_t i = 0; i < changed->subjects.count; i++) {
        Example example = debugger_example(changed, i);
        Question question = debugger_question(changed);
        Ruling ruling = judge_example(&question, changed->pattern, &example);
        REQUIRE(ruling.kind == RULING_HOLDS || !outcome_is_known(&ruling.outcome));
        ruling_free(&ruling);
    }
    debugger_free(changed);
}

static void replay_offer(const Why *why, const Offer *offer, size_t number)
{
    Debugger *changed = changed_copy(why, number);
    Question question = debugger_question(changed);
    Outcome outcome = outcome_find_with(&question, changed->pattern, debugger_subject(changed));
    REQUIRE(outcome_equal(&outcome, &offer->outcome) || !outcome_is_known(&outcome));
    outcome_free(&outcome);
    debugger_free(changed);
}

static void replay(const Why *why)
{
    size_t number = 0;
    for (size_t i = 0; i < why->findings.count; i++)
        for (size_t j = 0; j < why->findings.items[i].offer_count; j++)
            replay_offer(why, &why->findings.items[i].offers[j], ++number);
    while (number < why_offer_count(why))
        replay_cure(why, ++number);
    Debugger *moved = debugger_copy(why->debugger);
    moved->poll = NULL;
    bool has_arrived = why_go_astray(why, moved);
    REQUIRE(has_arrived || why->wishes.astray.step == 0 ||
            debugger_summary(moved)->status == RX_STEP_LIMIT);
    debugger_free(moved);
}

void fuzz_why(RxText input)
{
    Debugger *debugger = debugger_new();
    Settings settings = debugger->settings;
    settings.max_steps = MAX_STEPS;
    debugger_set_settings(debugger, &settings);
    debugger_set_pattern(debugger, fuzz_take_field(&input, '\t'));
    while (input.length > 0)
        read_field(debugger, fuzz_take_field(&input, '\t'));
    debugger->poll = poll_briefly;
    debugger->poll_data = &(unsigned){0};
    Why *why = why_new(debugger);
    Page page = {.width = 60};
    why_draw(&page, why, READER_IN_SHELL);
    fuzz_require_harmless(&page);
    page_free(&page);
    json_t *answer = json_object();
    why_set_json(answer, why);
    json_decref(answer);
    replay(why);
    why_free(why);
    debugger_free(debugger);
}
