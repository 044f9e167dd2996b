/* Sentences that were written on a page, as JSON. */
#ifndef PAGE_PROSE_H
#define PAGE_PROSE_H

#include <jansson.h>

#include "src/page/page.h"

/* The page's bare text as a new string. It frees the page. */
json_t *prose_take(Page *page);

#endif
