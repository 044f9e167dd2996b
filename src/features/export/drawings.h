/* Pages of styled text as JSON. From one step to the next most lines stay the same, so each
 * distinct line and drawing is kept once, and referred to by its index:
 *
 *     a drawing   [line index, ...]
 *     a line      [run, ...]
 *     a run       [role, text], or [role, character, columns] where fonts may disagree on the width
 */
#ifndef EXPORT_DRAWINGS_H
#define EXPORT_DRAWINGS_H

#include <jansson.h>

#include "src/page/page.h"

typedef struct {
    json_t *items;
    json_t *indexes; /* a hash table over the items */
} Pool;

typedef struct {
    Pool lines, drawings;
} Drawings;

Drawings drawings_new(void);
/* Returns the drawing's index. */
json_t *drawings_add(Drawings *drawings, const Page *page);
/* Sets "lines", "drawings" and "roles" in `object`, and frees the rest. */
void drawings_finish(Drawings *drawings, json_t *object);

#endif
