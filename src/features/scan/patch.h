/* The proved fixes as a unified diff. */
#ifndef SCAN_PATCH_H
#define SCAN_PATCH_H

#include "src/command/command.h"
#include "src/features/scan/scan.h"

/* Prints the patch, and among the messages what it leaves out. */
void scan_print_patch(Call *call, const Scan *scan, bool with_notes);

#endif
