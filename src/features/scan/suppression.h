/* Comments that say `rxdbg: allow GROWTH`. */
#ifndef SCAN_SUPPRESSION_H
#define SCAN_SUPPRESSION_H

#include "src/features/scan/scan.h"

/* Sets the tolerance of each entry that has such a comment, and remarks on those that name no
 * growth. */
void suppression_read(ScanFile *file);

#endif
