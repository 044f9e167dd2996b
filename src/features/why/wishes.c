/* The examples: which fail, where, and what would cure them; and acting on the answer. */
#include <stdio.h>

#include "src/base/memory.h"
#include "src/examples/cause.h"
#include "src/features/why/inquiries.h"
#include "src/repair/cures/score.h"

#define LONGEST_COMPARED 4096 /* a pattern that is compiled in every flavor */

static bool all_hold(const Wishes *wishes, Question question)
{
    RxError error;
    RxPattern *pattern = question_compile(&question, &error);
    bool hold = pattern != NULL;
    /* It starts at one that fails here, which mostly settles it. */
    for (size_t i = 0; i < wishes->list.count && hold; i++) {
        const Example *example = &wishes->list.items[(wishes->explained + i) % wishes->list.count];
        Question strict = question_strict(question, example->subject);
        Ruling ruling = judge_example(&strict, pattern, example);
        hold = ruling.kind == RULING_HOLDS;
        ruling_free(&ruling);
    }
    rx_pattern_free(pattern);
    return hold;
}

static void explain_example(Why *why)
{
    Wishes *wishes = &why->wishes;
    const Cures *cures = wishes->cures;
    wishes->explained = cures->first_failing;
    for (size_t i = 0; i < wishes->list.count; i++)
        if (wishes->subjects.items[i] == why->debugger->current && !cures->holds[i])
            wishes->explained = i;
    const RxPattern *pattern = why->debugger->pattern;
    const Example *example = &wishes->list.items[wishes->explained];
    if (pattern) {
        RxWork work = rx_work_start(NULL);
        wishes->ruling = score_judge(&work, &why->question, pattern, example, 0);
        rx_work_end(&work);
    }
    if (pattern && wishes->ruling.kind != RULING_HOLDS && !why->debugger->interrupted)
        wishes->astray = astray_find(&why->question, pattern, &wishes->ruling,
                                     cures->count > 0 ? cures->items : NULL);
    bool compares = why->question.pattern.length <= LONGEST_COMPARED &&
                    wishes->ruling.outcome.status != RX_STEP_LIMIT;
    for (size_t i = 0; compares && rx_flavor_at(i); i++)
        wishes->hold_in[i] = rx_flavor_at(i) != why->question.setup.flavor &&
                             all_hold(wishes, question_in_flavor(why->question, rx_flavor_at(i)));
}

void inquire_into_wishes(Why *why)
{
    Wishes *wishes = &why->wishes;
    for (size_t i = 0; i < why->debugger->subjects.count; i++) {
        Example example = debugger_example(why->debugger, i);
        if (example.expectations.count > 0) {
            PUSH(&wishes->list, example);
            PUSH(&wishes->subjects, i);
        }
    }
    if (wishes->list.count == 0)
        return;
    wishes->cures = cures_find(&(CureRequest){why->question, wishes->list.items, wishes->list.count,
                                              .pattern = why->debugger->pattern});
    if (why_has_failures(why) && !why->debugger->interrupted)
        explain_example(why);
}

bool why_has_failures(const Why *why)
{
    return why->wishes.cures && why->wishes.cures->failures > 0;
}

bool why_go_astray(const Why *why, Debugger *debugger)
{
    if (!why_has_failures(why))
        return why->furthest.step > 0 && why_step_is_traced(why) &&
               debugger_goto(debugger, why->furthest.step);
    Astray astray = why->wishes.astray;
    if (astray.step == 0)
        return false;
    debugger_select_subject(debugger, why->wishes.subjects.items[why->wishes.explained]);
    Settings settings = debugger->settings;
    settings.all |= astray.miss.match > 0;
    debugger_set_settings(debugger, &settings);
    return debugger_goto(debugger, astray.step);
}

bool why_is_in_doubt(const Why *why)
{
    return why_has_failures(why) && why->wishes.cures->doubt.subject.data;
}

void why_settle(const Why *why, bool should_match, Debugger *debugger)
{
    Expectation expectation = {.kind = should_match ? EXPECT_MATCH : EXPECT_NO_MATCH};
    debugger_add_example(debugger,
                         &(Example){why->wishes.cures->doubt.subject, {&expectation, 1, 1}});
}

/* All that a reader sees of the outcome. They borrow from it and from the arena. */
static Expectations expecting(const Question *question, const Outcome *outcome, RxArena *arena)
{
    Expectations list = {0};
    size_t count = question->split ? outcome->parts.count : outcome_match_count(outcome);
    RxText *texts = memory_alloc_in(arena, count, sizeof *texts);
    for (size_t i = 0; i < count; i++)
        texts[i] = question->split ? outcome_part(outcome, i) : outcome_text(outcome, i, 0);
    if (question->replacement.data)
        PUSH(&list, (Expectation){EXPECT_RESULT, .text = buffer_text(&outcome->replaced)});
    else if (question->search.all)
        PUSH(&list, (Expectation){question->split ? EXPECT_PARTS : EXPECT_ALL, .texts = texts,
                                  .text_count = count});
    else
        PUSH(&list, (Expectation){count > 0 ? EXPECT_MATCH : EXPECT_NO_MATCH, .text = texts[0]});
    bool shows_groups = count > 0 && !question->replacement.data && !question->split;
    for (uint32_t group = 1; shows_groups && group < outcome->group_count; group++) {
        char digits[16];
        snprintf(digits, sizeof digits, "%u", group);
        RxText text = outcome_text(outcome, 0, group);
        PUSH(&list, (Expectation){text.data ? EXPECT_CAPTURE : EXPECT_UNSET,
                                  memory_keep(arena, rx_text(digits)), .text = text});
    }
    return list;
}

void why_settle_like(const Why *why, size_t number, Debugger *debugger)
{
    const Cures *cures = why->wishes.cures;
    const Question *question = &cures->items[number - 1].question;
    Outcome outcome = outcome_find(question, cures->doubt.subject);
    RxArena arena = {0};
    Example example = {cures->doubt.subject, expecting(question, &outcome, &arena)};
    debugger_add_example(debugger, &example);
    free(example.expectations.items);
    rx_arena_free(&arena);
    outcome_free(&outcome);
}
