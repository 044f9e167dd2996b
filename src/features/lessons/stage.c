#include "src/features/lessons/stage.h"

#include "src/debugger/path.h"
#include "src/debugger/search.h"

static bool expects(const Block *block, ExpectationKind kind)
{
    for (size_t i = 0; i < block->examples.count; i++) {
        const Expectations *all = &block->examples.items[i].expectations;
        for (size_t j = 0; j < all->count; j++) {
            if (all->items[j].kind == kind)
                return true;
        }
    }
    return false;
}

/* Keeps the learner's budgets and ways of viewing. */
static void start_afresh(Debugger *debugger, const Block *block)
{
    Settings settings = debugger->settings, defaults = settings_default();
    settings.flavor = block->question.setup.flavor;
    settings.options = block->question.setup.options | RX_UTF;
    settings.optimize = block->question.setup.optimize;
    bool is_free = !block->question.replacement.data;
    settings.all = block->question.search.all ||
                   (is_free && (expects(block, EXPECT_ALL) || expects(block, EXPECT_MATCH_COUNT)));
    settings.split = is_free && expects(block, EXPECT_PARTS);
    settings.newline = defaults.newline;
    settings.bsr = defaults.bsr;
    settings.offset = defaults.offset;
    settings.fast_forward = defaults.fast_forward;
    settings.locale[0] = '\0';
    debugger_clear(debugger);
    debugger_set_settings(debugger, &settings);
    debugger_set_replacement(debugger, block->question.replacement);
}

void stage_nothing(Debugger *debugger, const Block *block)
{
    start_afresh(debugger, block ? block : &(Block){.question.setup.flavor = rx_flavor_at(0)});
}

/* Returns the last step that was recorded. */
static uint64_t record(Debugger *debugger)
{
    debugger_record(debugger, BLOCK_MAX_STEPS);
    return debugger_summary(debugger)->last_step;
}

void stage_match(Debugger *debugger, const Block *block)
{
    start_afresh(debugger, block);
    debugger_set_pattern(debugger, block->question.pattern);
    debugger_set_subject(debugger, block->subject);
    uint64_t last = record(debugger);
    debugger_goto(debugger, RX_MIN(block->step, last));
}

void stage_decisive_step(Debugger *debugger, const Block *block)
{
    const RxSummary *summary = debugger_summary(debugger);
    if (block->ask != ASK_RESULT && block->ask != ASK_GROUP)
        return;
    uint64_t step = 0;
    if (summary->status == RX_NO_MATCH)
        step = path_furthest_step(debugger);
    else if (summary->status == RX_OK)
        step = search_kinds(debugger, steps_before(summary->last_step), KIND(ATTEMPT));
    if (step > 0)
        debugger_goto(debugger, step);
}

void stage_exercise(Debugger *debugger, const Block *block, RxText pattern)
{
    start_afresh(debugger, block);
    if (pattern.length > 0)
        debugger_set_pattern(debugger, pattern);
    for (size_t i = 0; i < block->examples.count; i++)
        debugger_add_example(debugger, &block->examples.items[i]);
}

static void select_subject(Debugger *debugger, const Verdict *verdict)
{
    if (verdict->beyond_examples)
        debugger_add_example(debugger, &verdict->example);
    for (size_t i = debugger->subjects.count; i-- > 0;) {
        if (rx_text_equal(debugger->subjects.items[i].text, verdict->ruling.outcome.subject))
            debugger_select_subject(debugger, i);
    }
}

static bool leaves_group(const RxStep *step, void *group)
{
    return step->group == *(const uint32_t *)group && step->call_depth == 0;
}

/* Returns 0 where the last step, the outcome, says it best. */
static uint64_t step_of_mistake(Debugger *debugger, const Verdict *verdict, uint64_t last)
{
    const Ruling *ruling = &verdict->ruling;
    if (verdict->kind == VERDICT_TOO_SLOW)
        return ruling->expectation->bound + 1;
    if (ruling->outcome.status == RX_NO_MATCH)
        return path_furthest_step(debugger);
    uint32_t group = ruling->group;
    if (group == 0 || outcome_text(&ruling->outcome, 0, group).length == 0)
        return 0;
    RxQuery query = {.kinds = KIND(LEAVE), .confirm = leaves_group, .data = &group};
    return search_steps(debugger, steps_before(last), &query);
}

void stage_mistake(Debugger *debugger, const Verdict *verdict)
{
    if (!verdict_has_subject(verdict) || !debugger->pattern)
        return;
    select_subject(debugger, verdict);
    uint64_t last = record(debugger);
    bool ended = debugger_summary(debugger)->status != RX_PAUSED;
    uint64_t step =
        ended || verdict->kind == VERDICT_TOO_SLOW ? step_of_mistake(debugger, verdict, last) : 0;
    debugger_goto(debugger, step > 0 ? RX_MIN(step, last) : last);
}
