/* The findings as a compiler would report them. */
#ifndef SCAN_REPORT_H
#define SCAN_REPORT_H

#include "src/command/command.h"
#include "src/features/scan/scan.h"

void scan_report(Call *call, const Scan *scan, bool with_notes);
/* The parts of it that go beside a patch or SARIF: the files that were not read, and the totals. */
void scan_report_remarks(Page *page, const Scan *scan);
void scan_report_totals(Page *page, const Scan *scan, bool with_notes);

#endif
