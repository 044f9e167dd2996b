/* The growth check of a question. It keeps no state, so threads may run it at once; and it is
 * deterministic, so a command that needs an earlier result, as `apply` does, simply runs it again.
 */
#ifndef REPAIR_CHECKUP_H
#define REPAIR_CHECKUP_H

#include "engine/growth/fixes.h"
#include "src/examples/question.h"

#define CHECKUP_DEFAULT_MS 2000

typedef struct {
    Question question; /* its texts are borrowed */
    RxDiagnosis *diagnosis;
    RxFixes *fixes; /* NULL until they are asked for */
} Checkup;

/* On failure each fills `error`, and there is nothing left to free. */
bool checkup_run(const Question *question, uint64_t budget_ms, Checkup *checkup, RxError *error);
bool checkup_find_fixes(Checkup *checkup, uint64_t budget_ms, RxError *error);
void checkup_free(Checkup *checkup);

bool checkup_is_slow(const Checkup *checkup);

#endif
