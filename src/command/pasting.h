/* A pattern that comes in source code. */
#ifndef COMMAND_PASTING_H
#define COMMAND_PASTING_H

#include "src/command/command.h"

/* Sets pattern and options from a literal of that language, and says what they came to. Appends
 * the replacement of an s/// to `replacement`, which may be NULL. */
Status pasting_set_literal(Call *call, const char *language, RxText text, Buffer *replacement);
/* Sets the pattern, as --from-source says, and runs the call. */
Status pasting_run_on_pattern(Call *call, RxText pattern);
/* Says so if the pattern looks like a literal from source code. */
void pasting_hint(Call *call);

#endif
