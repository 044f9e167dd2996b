#include "src/repair/checkup.h"

#include "engine/growth/survey.h"
#include "src/base/memory.h"
#include "src/source/write/literal.h"

#define WORK_PER_MS (RX_DEFAULT_EFFORT / CHECKUP_DEFAULT_MS)

RxEffort checkup_effort(const Question *question, uint64_t budget_ms)
{
    return (RxEffort){RX_MIN(budget_ms, UINT32_MAX) * WORK_PER_MS, question->search.poll,
                      question->search.poll_data};
}

bool checkup_run(const Question *question, uint64_t budget_ms, Checkup *checkup, RxError *error)
{
    RxPattern *pattern = question_compile(question, error);
    *checkup = (Checkup){.question = *question};
    bool checked = pattern && checkup_run_with(question, pattern, budget_ms, checkup, error);
    rx_pattern_free(pattern);
    return checked;
}

bool checkup_run_with(const Question *question, const RxPattern *pattern, uint64_t budget_ms,
                      Checkup *checkup, RxError *error)
{
    RxSetup setup = question_setup(question);
    RxEffort effort = checkup_effort(question, budget_ms);
    *checkup = (Checkup){.question = *question};
    checkup->diagnosis = rx_diagnose_pattern(pattern, &setup, question->search.all, &effort, error);
    if (checkup->diagnosis)
        rx_allow_for_offset(rx_pattern_tree(pattern), question->search.offset, checkup->diagnosis);
    return checkup->diagnosis != NULL;
}

bool checkup_find_fixes(Checkup *checkup, uint64_t budget_ms, RxError *error)
{
    const Question *question = &checkup->question;
    RxEffort effort = checkup_effort(question, budget_ms);
    checkup->fixes = fixes_find(question, checkup->diagnosis, &effort, error);
    if (!checkup->fixes)
        checkup_free(checkup);
    return checkup->fixes != NULL;
}

void checkup_free(Checkup *checkup)
{
    rx_diagnosis_free(checkup->diagnosis);
    fixes_free(checkup->fixes);
    *checkup = (Checkup){0};
}

bool checkup_is_slow(const Checkup *checkup)
{
    RxGrowthKind kind = checkup->diagnosis->growth.kind;
    return kind == RX_GROWTH_POLYNOMIAL || kind == RX_GROWTH_EXPONENTIAL;
}

bool checkup_overflows(const Checkup *checkup)
{
    return checkup->diagnosis->overflow.engine != NULL;
}

RxWitness checkup_witness(const Checkup *checkup)
{
    RxWitness witness = checkup->diagnosis->worst;
    if (checkup->diagnosis->open_suffix.data)
        witness.suffix = checkup->diagnosis->open_suffix;
    return witness;
}

RxText checkup_slow_input(const Checkup *checkup, RxArena *arena)
{
    const RxSeries *series = &checkup->diagnosis->series;
    RxWitness witness = checkup_witness(checkup);
    RxText text = rx_witness_text(&witness, series->samples[series->count - 1].times, arena);
    if (!text.data)
        memory_exhausted();
    return text;
}

bool checkup_literal(const Checkup *checkup, const Fix *fix, Buffer *out)
{
    return checkup->quoting && source_write_literal(checkup->quoting, fix->pattern,
                                                    checkup->question.setup.options, out);
}
