/* The patterns of one file. Threads may read different files at once. */
#ifndef SCAN_READING_H
#define SCAN_READING_H

#include "src/features/scan/scan.h"

/* Whether a file that was found in a folder may be source code, by its name alone. */
bool reading_is_worthwhile(const char *path);
/* Fills the entries but for their verdicts. Whatever goes wrong becomes a remark. */
void reading_run(ScanFile *file, const char *encoding);
void reading_remark(ScanFile *file, SourcePlace place, const char *format, ...) RX_PRINTF(3);
/* Frees the text, and all that points into it. */
void reading_drop_text(ScanFile *file);

#endif
