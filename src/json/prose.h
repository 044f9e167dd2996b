/* Sentences that were written on a page, as JSON. */
#ifndef JSON_PROSE_H
#define JSON_PROSE_H

#include <jansson.h>

#include "src/views/page.h"

/* The page's bare text as a new string. It frees the page. */
json_t *prose_take(Page *page);

#endif
