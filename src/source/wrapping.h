/* What gets pasted along with code: Markdown's fences, Python's prompts, and a shell's command such
 * as perl -pe '...'. The prompts of the other languages need no care: they read as harmless code.
 */
#ifndef SOURCE_WRAPPING_H
#define SOURCE_WRAPPING_H

#include "engine/base/array.h"
#include "src/base/buffer.h"
#include "src/source/quoting.h"

/* Zero it before use. */
typedef struct {
    Buffer code;
    RX_ARRAY(RxSpan) kept; /* the stretches of the pasted text that make the code */
} Unwrapped;

void wrapping_remove(SourceLanguage language, RxText pasted, Unwrapped *out);
/* Where a span of the code is in the pasted text. */
RxSpan wrapping_origin(const Unwrapped *unwrapped, RxSpan in_code);
void wrapping_free(Unwrapped *unwrapped);

#endif
