/* The lines of source that hold a finding's culprits, with those marked. */
#ifndef SCAN_EXCERPT_H
#define SCAN_EXCERPT_H

#include "src/features/scan/scan.h"
#include "src/page/page.h"

/* The column in which the source starts, and what is said about it. */
#define EXCERPT_MARGIN 11

void excerpt_add(Page *page, const Entry *entry);

#endif
