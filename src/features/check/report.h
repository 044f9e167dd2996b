/* The report of `check`. */
#ifndef CHECK_REPORT_H
#define CHECK_REPORT_H

#include "src/repair/checkup_words.h"

/* The checkup must have its fixes. In a pane of the full screen, they come before the details. */
void view_checkup(Page *page, const Checkup *checkup, bool on_screen);

#endif
