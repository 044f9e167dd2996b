/* Writing pattern text. Results are in scratch memory, and are empty once the work has failed.
 * Nothing here is sure to keep a pattern's meaning: whatever is written gets compiled and checked.
 */
#ifndef RX_EDIT_SPELLING_H
#define RX_EDIT_SPELLING_H

#include "engine/base/work.h"
#include "engine/tree/tree.h"

/* Each % in the form stands for the next text. */
#define RX_FILL(work, form, ...) rx_fill(work, form, (const RxText[]){__VA_ARGS__})
RxText rx_fill(RxWork *work, const char *form, const RxText *texts);

/* New text for a span of the pattern. */
typedef struct {
    RxSpan span;
    RxText text;
} RxEdit;

/* A span of the pattern with the edit made, if it lies inside, and with no group that captures. */
RxText rx_spell_copy(RxWork *work, const RxTree *tree, RxSpan span, const RxEdit *edit);

/* What matches a character of `atom` that `excluded` does not; both are atoms. NULL data when that
 * would change nothing or leave nothing. */
RxText rx_spell_narrowed(RxWork *work, const RxTree *tree, const RxNode *atom,
                         const RxNode *excluded);

#endif
