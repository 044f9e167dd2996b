#include "src/panes/results.h"

#include "src/base/memory.h"
#include "src/panes/cache.h"

bool results_rewrite(const Debugger *debugger)
{
    return debugger->replacement.data || debugger->settings.split;
}

static bool lacks_outcome(Debugger *debugger)
{
    return debugger->pattern && results_rewrite(debugger) && !view_cache(debugger)->has_result;
}

static bool lacks_rulings(Debugger *debugger)
{
    return debugger->pattern && view_cache(debugger)->rulings.count < debugger->subjects.count &&
           debugger_has_expectations(debugger);
}

bool results_are_pending(Debugger *debugger)
{
    return lacks_outcome(debugger) || lacks_rulings(debugger);
}

static bool find_outcome(Debugger *debugger)
{
    Question question = debugger_question(debugger);
    Outcome outcome = outcome_find_with(&question, debugger->pattern, debugger_subject(debugger));
    if (outcome.status == RX_STOPPED) {
        outcome_free(&outcome);
        return false;
    }
    view_cache(debugger)->result = outcome;
    view_cache(debugger)->has_result = true;
    return true;
}

static bool judge_next(Debugger *debugger)
{
    ViewCache *cache = view_cache(debugger);
    Example example = debugger_example(debugger, cache->rulings.count);
    Question question = question_strict(debugger_question(debugger), example.subject);
    Ruling ruling = judge_example(&question, debugger->pattern, &example);
    if (ruling.kind == RULING_UNDECIDED && ruling.outcome.status == RX_STOPPED) {
        ruling_free(&ruling);
        return false;
    }
    PUSH(&cache->rulings, ruling);
    return true;
}

bool results_advance(Debugger *debugger)
{
    if (lacks_outcome(debugger))
        return find_outcome(debugger);
    return !lacks_rulings(debugger) || judge_next(debugger);
}

void results_finish(Debugger *debugger)
{
    while (results_are_pending(debugger) && results_advance(debugger))
        continue;
}

const Outcome *results_outcome(Debugger *debugger)
{
    ViewCache *cache = view_cache(debugger);
    return cache->has_result ? &cache->result : NULL;
}

const Ruling *results_ruling(Debugger *debugger, size_t subject)
{
    ViewCache *cache = view_cache(debugger);
    bool is_example = debugger->subjects.items[subject].expectations.count > 0;
    return is_example && subject < cache->rulings.count ? &cache->rulings.items[subject] : NULL;
}

Tally results_tally(Debugger *debugger)
{
    Tally tally = {0};
    for (size_t i = 0; i < view_cache(debugger)->rulings.count; i++) {
        const Ruling *ruling = results_ruling(debugger, i);
        tally.passing += ruling && ruling->kind == RULING_HOLDS;
        tally.failing += ruling && ruling->kind != RULING_HOLDS;
    }
    return tally;
}
