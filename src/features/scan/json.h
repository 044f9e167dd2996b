/* The answer of `scan --json`. */
#ifndef SCAN_JSON_H
#define SCAN_JSON_H

#include "src/command/command.h"
#include "src/features/scan/scan.h"

/* People keep answers as baselines, so the format has a version. */
#define SCAN_JSON_VERSION 1

/* The start of a pattern's item: its place, its flavor and its text. */
json_t *entry_identity(const Entry *entry);
void scan_answer(Call *call, const Scan *scan);

#endif
