/* The growth check of a question. It keeps no state, so threads may run it at once; and it is
 * deterministic, so a command that needs an earlier result, as `apply` does, simply runs it again.
 */
#ifndef REPAIR_CHECKUP_H
#define REPAIR_CHECKUP_H

#include "src/base/buffer.h"
#include "src/repair/fixes/fixes.h"
#include "src/source/quoting.h"

#define CHECKUP_DEFAULT_MS 2000

typedef struct {
    Question question; /* its texts are borrowed */
    RxDiagnosis *diagnosis;
    Fixes *fixes;                 /* NULL until they are asked for */
    const SourceQuoting *quoting; /* may be set, for a pattern that came from source code */
} Checkup;

/* On failure each fills `error`, and there is nothing left to free. */
bool checkup_run(const Question *question, uint64_t budget_ms, Checkup *checkup, RxError *error);
/* The same where the question's pattern is compiled already. */
bool checkup_run_with(const Question *question, const RxPattern *pattern, uint64_t budget_ms,
                      Checkup *checkup, RxError *error);
bool checkup_find_fixes(Checkup *checkup, uint64_t budget_ms, RxError *error);
void checkup_free(Checkup *checkup);

bool checkup_is_slow(const Checkup *checkup);
bool checkup_overflows(const Checkup *checkup);
/* For a slow pattern: the family that is slow on the real engine too, if one is known; and the
 * longest of it that was measured, in the arena. */
RxWitness checkup_witness(const Checkup *checkup);
RxText checkup_slow_input(const Checkup *checkup, RxArena *arena);
/* Appends the text that replaces the original literal. False if it did not come from one. */
bool checkup_literal(const Checkup *checkup, const Fix *fix, Buffer *out);

/* A budget as the engine counts it, with the question's poll function. */
RxEffort checkup_effort(const Question *question, uint64_t budget_ms);

#endif
