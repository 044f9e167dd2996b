#include "src/features/check/checkup.h"

#include "engine/base/text.h"
#include "src/base/memory.h"

#define WORK_PER_MS (RX_DEFAULT_EFFORT / CHECKUP_DEFAULT_MS)

static bool poll(uint64_t spent, void *debugger)
{
    return debugger_poll(debugger, spent);
}

bool checkup_run(Debugger *debugger, uint64_t budget_ms, bool with_fixes, Checkup *checkup,
                 RxError *error)
{
    RxSetup setup = debugger_setup(debugger);
    RxEffort effort = {RX_MIN(budget_ms, UINT32_MAX) * WORK_PER_MS, poll, debugger};
    *checkup = (Checkup){.source = debugger->source, .options = setup.options};
    checkup->diagnosis = rx_diagnose(debugger->source, &setup, &effort, error);
    if (!checkup->diagnosis || !with_fixes)
        return checkup->diagnosis != NULL;
    checkup->fixes = rx_find_fixes(debugger->source, &setup, checkup->diagnosis, &effort, error);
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

void checkup_open(const Checkup *checkup, Debugger *debugger)
{
    const RxDiagnosis *diagnosis = checkup->diagnosis;
    uint32_t times = diagnosis->series.samples[diagnosis->series.count - 1].times;
    RxArena arena = {0};
    /* This one stays slow when the user turns the shortcuts on. */
    RxWitness witness = diagnosis->worst;
    if (diagnosis->open_suffix.data)
        witness.suffix = diagnosis->open_suffix;
    RxText text = rx_witness_text(&witness, times, &arena);
    if (!text.data)
        memory_exhausted();
    if (!rx_text_equal(text, debugger_subject(debugger)))
        debugger_add_subject(debugger, text);
    rx_arena_free(&arena);
}
