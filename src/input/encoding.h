/* Telling an encoding from the first bytes of a file. */
#ifndef INPUT_ENCODING_H
#define INPUT_ENCODING_H

#include "engine/rxdbg.h"

bool encoding_exists(const char *name);
/* Says that it does not, and returns false. */
bool encoding_refuse(const char *name, RxError *error);

/* ICU's name for the encoding that a byte-order mark declares, or NULL when there is no mark. */
const char *encoding_from_mark(RxText start, size_t *mark_length);

/* ICU's name for unmarked UTF-16 or UTF-32, or NULL. It takes more to convince it where the
 * file may hold control characters, as a subject may. */
const char *encoding_guess(RxText start, bool may_hold_controls);

#endif
