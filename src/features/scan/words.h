/* What is said about a finding, in the report and in SARIF alike. Each adds to the open line. */
#ifndef SCAN_WORDS_H
#define SCAN_WORDS_H

#include "src/features/scan/scan.h"
#include "src/page/page.h"

/* A clause: "exponential backtracking: a short input can hang the search". */
void finding_say_verdict(Page *page, const Entry *entry);
/* A clause on how the pattern is run. */
void finding_say_call(Page *page, const Entry *entry);
/* The finding is slow. */
void finding_say_slow_input(Page *page, const Entry *entry);

/* The fix to show: one that is safe if there is any. Its `fix` is NULL if there is none at all. */
typedef struct {
    const Fix *fix;
    bool is_safe;
    bool holds; /* for every call */
} Advice;

Advice finding_advice(const Scan *scan, const Entry *entry);
/* A sentence or more, the first without its capital, on what the fix does. */
void finding_say_effect(Page *page, const Entry *entry, Advice advice);

#endif
