/* The one gate between anybody's bytes and a screen: what a character looks like, and how wide. */
#ifndef PAGE_VISIBLE_H
#define PAGE_VISIBLE_H

#include "engine/rxdbg.h"

enum {
    SHOW_ASCII = 1 << 0,       /* escape whatever is not ASCII */
    SHOW_BYTES = 1 << 1,       /* the text is bytes, not UTF-8 */
    SHOW_SPACES = 1 << 2,      /* a space is a dot */
    SHOW_QUOTED = 1 << 3,      /* as inside a string literal: \n, \r, \t, \" and \\ */
    SHOW_BARE_QUOTES = 1 << 4, /* with SHOW_QUOTED: a double quote needs no backslash */
    SHOW_DETACHED = 1 << 5,    /* a combining mark stands alone, on a dotted circle */
};

typedef struct {
    char text[16]; /* valid UTF-8 without control characters, ending in NUL */
    uint32_t length;
    uint32_t width;    /* in columns, as wcwidth counts them */
    uint32_t consumed; /* bytes of the input; at least 1 */
    bool replaced;     /* it stands for something that could not be seen */
} Visible;

/* The character at `at`, which is before the end. Controls, format characters, unusual spaces and
 * invalid bytes come back as marks or escapes. `flags` are SHOW_ bits. */
Visible visible_at(RxText text, size_t at, unsigned flags);
/* How many bytes at the start of `text` are ASCII that shows as itself, a column each. */
size_t visible_plain_length(RxText text, unsigned flags);
size_t visible_width(RxText text, unsigned flags);
/* How many bytes at the start of `text`, or at its end, fit in `width` columns. */
size_t visible_prefix(RxText text, size_t width, unsigned flags);
size_t visible_suffix(RxText text, size_t width, unsigned flags);

#endif
