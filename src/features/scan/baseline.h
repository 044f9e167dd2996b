/* An earlier answer of `scan --json`, whose findings pass.
 *
 * A finding is known by its file, flavor and pattern, and not by its line. Each in the baseline
 * excuses one in the scan that is no worse, so a further copy of a bad pattern is new. */
#ifndef SCAN_BASELINE_H
#define SCAN_BASELINE_H

#include "src/features/scan/scan.h"

typedef struct {
    RxText file, flavor, pattern;
    uint32_t line;
    Tolerance tolerance;
    bool is_used;
} OldFinding;

/* Zero it before use. */
typedef struct {
    RX_ARRAY(OldFinding) findings;
    RxArena arena;
} Baseline;

/* Free it either way. */
bool baseline_read(const char *path, Baseline *baseline, RxError *error);
void baseline_apply(Baseline *baseline, Scan *scan);
void baseline_free(Baseline *baseline);

#endif
