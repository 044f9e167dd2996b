/* The growth check of the debugger's pattern. It is deterministic, so a command that needs an
 * earlier result, as `apply` does, simply runs it again. */
#ifndef CHECK_CHECKUP_H
#define CHECK_CHECKUP_H

#include "engine/growth/fixes.h"
#include "src/debugger/debugger.h"

#define CHECKUP_DEFAULT_MS 2000

typedef struct {
    RxText source;
    RxOptionSet options;
    RxDiagnosis *diagnosis;
    RxFixes *fixes; /* NULL when they were not asked for */
} Checkup;

/* `budget_ms` is for the diagnosis, and again for the fixes. On failure it fills `error` and there
 * is nothing to free. The result lasts until the pattern changes. */
bool checkup_run(Debugger *debugger, uint64_t budget_ms, bool with_fixes, Checkup *checkup,
                 RxError *error);
void checkup_free(Checkup *checkup);

bool checkup_is_slow(const Checkup *checkup);
/* Makes the longest slow input that was measured another subject, and the current one. */
void checkup_open(const Checkup *checkup, Debugger *debugger);

#endif
