/* Short ways to run the engine in a test. Each fails the test when the pattern does not compile. */
#ifndef TESTS_ENGINE_H
#define TESTS_ENGINE_H

#include "engine/base/text.h"
#include "engine/flavor/setup.h"

RxPattern *compiled(const char *source, RxSetup setup);

/* A finished recording; the pattern and the subject must outlive it. */
RxTrace *recorded(const RxPattern *pattern, RxText subject, RxSearch search);

/* The matches in words, such as "0-2 u 1-2; 3-3 mark m", or "no", or "limit". */
typedef struct {
    char text[2048];
} Outcome;

Outcome outcome_of_matching(const RxPattern *pattern, RxText subject, RxSearch search);
Outcome outcome_of_trace(const RxPattern *pattern, const RxTrace *trace);

#endif
