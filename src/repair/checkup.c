#include "src/repair/checkup.h"

#include "engine/base/array.h"

#define WORK_PER_MS (RX_DEFAULT_EFFORT / CHECKUP_DEFAULT_MS)

static RxEffort effort_of(const Question *question, uint64_t budget_ms)
{
    return (RxEffort){RX_MIN(budget_ms, UINT32_MAX) * WORK_PER_MS, question->search.poll,
                      question->search.poll_data};
}

bool checkup_run(const Question *question, uint64_t budget_ms, Checkup *checkup, RxError *error)
{
    RxSetup setup = question_setup(question);
    RxEffort effort = effort_of(question, budget_ms);
    *checkup = (Checkup){*question, rx_diagnose(question->pattern, &setup, &effort, error), NULL};
    return checkup->diagnosis != NULL;
}

bool checkup_find_fixes(Checkup *checkup, uint64_t budget_ms, RxError *error)
{
    const Question *question = &checkup->question;
    RxSetup setup = question_setup(question);
    RxEffort effort = effort_of(question, budget_ms);
    checkup->fixes = rx_find_fixes(question->pattern, &setup, checkup->diagnosis, &effort, error);
    if (!checkup->fixes)
        checkup_free(checkup);
    return checkup->fixes != NULL;
}

void checkup_free(Checkup *checkup)
{
    rx_diagnosis_free(checkup->diagnosis);
    rx_fixes_free(checkup->fixes);
    *checkup = (Checkup){0};
}

bool checkup_is_slow(const Checkup *checkup)
{
    RxGrowthKind kind = checkup->diagnosis->growth.kind;
    return kind == RX_GROWTH_POLYNOMIAL || kind == RX_GROWTH_EXPONENTIAL;
}
