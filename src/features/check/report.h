/* The report of `check`. */
#ifndef CHECK_REPORT_H
#define CHECK_REPORT_H

#include "src/features/check/checkup.h"
#include "src/page/page.h"

/* Verdict, cause, slow input and fixes. */
void view_checkup(Page *page, const Debugger *debugger, const Checkup *checkup);
/* The last of those. */
void view_fixes(Page *page, const Debugger *debugger, const RxFixes *fixes);
/* A line or two: what the fix does to growth and to matches. `debugger` has the pattern as it was.
 */
void view_fix_effects(Page *page, const Debugger *debugger, const RxFix *fix, size_t indent);

/* Each adds to the open line. */
void view_growth(Page *page, RxGrowth growth); /* cubic; polynomial of degree 5 */
void view_witness(Page *page, const RxWitness *witness);

#endif
