/* The step at which two flavors' paths through a match part. */
#ifndef COMPARE_PARTING_H
#define COMPARE_PARTING_H

#include "src/debugger/debugger.h"
#include "src/examples/outcome.h"

typedef struct {
    RxPattern *pattern;
    RxTrace *trace;
    const RxStep *step; /* at the parting; NULL if this path has ended before it */
} Path;

typedef struct {
    uint64_t step; /* 0 when a flavor refuses to run, or no difference was found */
    bool first;    /* false far into a long trace, where only samples were compared */
    Path paths[2];
} Parting;

Parting parting_find(Debugger *debugger, const Question *question, const RxFlavor *other);
void parting_free(Parting *parting);

#endif
