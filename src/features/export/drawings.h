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

#include "engine/base/interner.h"
#include "src/page/page.h"

/* Items are kept as the text that they will be, which takes a tenth of the memory of JSON values.
 */
typedef struct {
    RxInterner keys;
    Buffer items; /* with commas between them */
} Pool;

/* Zero it to begin with. */
typedef struct {
    Pool lines, drawings;
} Drawings;

/* Returns the drawing's index. */
json_t *drawings_add(Drawings *drawings, const Page *page);
/* Appends the object `rest` as JSON, with "roles", "lines" and "drawings" added. */
void drawings_write(const Drawings *drawings, json_t *rest, Buffer *out);
void drawings_free(Drawings *drawings);

#endif
