/* The report of `check`. */
#ifndef CHECK_REPORT_H
#define CHECK_REPORT_H

#include "src/debugger/debugger.h"
#include "src/repair/checkup_words.h"

/* Verdict, cause, slow input and fixes. */
void view_checkup(Page *page, const Debugger *debugger, const Checkup *checkup);

#endif
