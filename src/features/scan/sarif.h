/* The findings as SARIF 2.1.0, in the subset that GitHub's code scanning takes. */
#ifndef SCAN_SARIF_H
#define SCAN_SARIF_H

#include <jansson.h>

#include "src/features/scan/scan.h"

json_t *scan_sarif(const Scan *scan, bool with_notes);

#endif
