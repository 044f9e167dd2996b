/* Findings in the debugger. */
#ifndef SCAN_OPENING_H
#define SCAN_OPENING_H

#include "src/command/command.h"
#include "src/features/scan/scan.h"

/* Gives the console the findings that are listed, and opens the worst. False if there is none. */
bool opening_start(Call *call, const Scan *scan, bool with_notes);
/* The handler of `findings`. */
Status opening_move(Call *call);

#endif
