/* Putting proved fixes into a file's text. */
#ifndef SCAN_REWRITE_H
#define SCAN_REWRITE_H

#include "engine/edit/edit.h"
#include "src/features/scan/scan.h"

/* Whether the fix is proved to match alike in every way that the program may run the pattern. With
 * no call in sight, that is every way that its language has. */
bool rewrite_holds(const Scan *scan, const Entry *entry, const Fix *fix);
/* The best fix that holds and loses no comment, or NULL. */
const Fix *rewrite_safe_fix(const Scan *scan, const Entry *entry);

/* Zero it before use. */
typedef struct {
    RX_ARRAY(RxEdit) edits; /* of the file's text, in order and without overlap */
    size_t fix_count;
    const char *needs; /* as a fix's */
    RxArena arena;
} Rewrite;

/* Takes the safe fixes of the findings that are listed. The new text is read again, and a fix is
 * kept only if its pattern is found there and every other pattern is as it was. */
void rewrite_file(const Scan *scan, const ScanFile *file, bool with_notes, Rewrite *rewrite);
void rewrite_free(Rewrite *rewrite);

/* Appends a stretch of the text with the edits, which lie inside it, made. */
void rewrite_apply(RxText text, RxSpan stretch, const RxEdit *edits, size_t count, Buffer *out);

#endif
