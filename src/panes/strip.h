/* A pattern or subject laid out in rows, with lines of marks under its characters. Only the rows
 * near the focus are ever read, so the cost does not depend on the length of the text. */
#ifndef PANES_STRIP_H
#define PANES_STRIP_H

#include "src/panes/views.h"

#define STRIP_MARK_LINES 7
/* A mark is an ASCII character, or this for a glyph. */
#define MARK_GLYPH(glyph) (0x80 + (int)(glyph))

/* The roles and marks of a range of bytes, one past the end of the text included. */
typedef struct {
    RxSpan range;
    struct Ink *inks;
    size_t used_lines; /* of marks */
} Canvas;

/* Each ignores what lies outside the range. */
void canvas_colour(Canvas *canvas, RxSpan span, Role role);
/* An empty span marks the character that it stands before. */
void canvas_mark(Canvas *canvas, size_t line, RxSpan span, int mark, Role role);
/* Draws a bracket above the span. Two that touch can be told apart. */
void canvas_bracket(Canvas *canvas, RxSpan span);

/* A line number that is known, so that counting need not start at the top each time. */
typedef struct {
    size_t offset, lines_before;
    bool searched, has_lines;
} LineCount;

bool line_count_has_lines(LineCount *known, RxText text);
/* The number, from 1, of the line that holds the offset. */
size_t line_count_number(LineCount *known, RxText text, size_t offset);

typedef struct {
    RxText text;
    unsigned flags; /* SHOW_ bits */
    LinkKind link;
    size_t focus;
    size_t default_height; /* when the window has none */
    size_t mark_lines;     /* how many lines of marks `paint` may put under the focus */
    bool halves;           /* a mark may be on one half of a character of four bytes */
    void (*paint)(Canvas *canvas, const void *data); /* or NULL */
    const void *data;
    const Page *notes;     /* its line N goes after line N of marks in the focus row; or NULL */
    LineCount *line_count; /* kept between draws of one text; or NULL */
} Strip;

void strip_draw(Page *page, const Strip *strip, Window window);

#endif
