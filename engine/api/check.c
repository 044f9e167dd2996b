/* The growth check, with as much of its diagnosis as can be promised to stay. */
#include "engine/base/error.h"
#include "engine/growth/growth.h"

typedef struct {
    RxVerdict verdict; /* first, so that its address is that of the whole */
    RxDiagnosis *diagnosis;
} Checked;

static uint32_t degree_of(RxGrowth growth)
{
    if (growth.kind == RX_GROWTH_EXPONENTIAL)
        return RX_DEGREE_EXPONENTIAL;
    return growth.kind == RX_GROWTH_UNKNOWN ? RX_DEGREE_UNKNOWN : growth.degree;
}

const RxVerdict *rx_check(RxText source, const RxSetup *setup, const RxSearch *search,
                          RxError *error)
{
    search = search ? search : &(RxSearch){0};
    RxEffort effort = {search->max_steps, search->poll, search->poll_data};
    RxDiagnosis *found = rx_diagnose_call(source, setup, search->all, &effort, error);
    if (!found)
        return NULL;
    Checked *checked = rx_arena_alloc(&found->arena, 1, sizeof *checked);
    if (!checked) {
        rx_diagnosis_free(found);
        rx_error_no_memory(error);
        return NULL;
    }
    checked->diagnosis = found;
    checked->verdict = (RxVerdict){
        .degree = degree_of(found->growth),
        .proved = found->proved,
        .only_sliding = found->only_sliding,
        .reason = found->reason,
        .prefix = found->witness.parts[0].prefix,
        .pump = found->witness.parts[0].pump,
        .suffix = found->witness.suffix,
        .culprits = found->blame.culprits,
        .culprit_count = found->blame.culprit_count,
    };
    return &checked->verdict;
}

void rx_verdict_free(const RxVerdict *verdict)
{
    if (verdict)
        rx_diagnosis_free(((const Checked *)verdict)->diagnosis);
}
