/* The step at which two flavors' paths through a match part. */
#ifndef COMPARE_PARTING_H
#define COMPARE_PARTING_H

#include "src/compare/outcome.h"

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

Parting parting_find(const Question *question, const RxFlavor *a, const RxFlavor *b);
void parting_free(Parting *parting);

#endif
