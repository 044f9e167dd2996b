/* A page: lines made of runs of text, each with a role. Views draw on it, and the terminal printer,
 * the TUI and the web page show it. Whatever is added passes through visible_at, so a page never
 * holds a control character, a line feed included: end lines with the page_end functions.
 *
 *     Page page = {.width = 80};
 *     page_printf(&page, ROLE_PLAIN, "group %u holds ", group);
 *     page_add_quoted(&page, text, 40);
 *     page_end_wrapped(&page, 2);
 *     page_render(&page, colour, &buffer);
 *     page_free(&page);
 */
#ifndef PAGE_PAGE_H
#define PAGE_PAGE_H

#include "engine/base/array.h"
#include "engine/base/text.h"
#include "src/base/buffer.h"
#include "src/page/style.h"
#include "src/page/visible.h"

#define PAGE_UNLIMITED SIZE_MAX

/* What a click on a run means. */
typedef enum {
    LINK_NONE,
    LINK_PATTERN,    /* an offset in the pattern */
    LINK_SUBJECT,    /* an offset in the subject */
    LINK_TEMPLATE,   /* an offset in the replacement */
    LINK_STEP,       /* a step number */
    LINK_LIST_INDEX, /* an entry of the list that the view shows, from 0 */
} LinkKind;

typedef struct {
    LinkKind kind;
    uint64_t value;
} Link;

typedef enum {
    CELL_NONE,
    CELL_LEFT,
    CELL_RIGHT,
} Cell;

typedef struct {
    size_t offset, length; /* in the page's text */
    size_t width;
    Role role;
    Cell closes; /* an empty run that closes a table cell, until the table is aligned */
    Link link;
} Run;

typedef struct {
    const Run *runs;
    size_t count;
} Line;

/* Zero it, and set the first two fields as needed. */
typedef struct {
    size_t width; /* columns to wrap and clip at; 0 for no limit */
    bool ascii;   /* draw with ASCII alone */

    bool coloured;   /* colour sets code apart, so sentences need no backquotes */
    bool commas;     /* in offsets and step numbers too, which are otherwise kept fit to paste */
    bool backquotes; /* also set off the pieces of code that SAY puts into sentences */
    Link link;       /* given to every run added from now until the line ends */
    size_t focus;    /* the line that a pane should keep in sight */

    /* Set by a view that shows only a window of its lines. */
    int64_t scrolled; /* the scroll that it really applied */
    bool more_above, more_below;

    Buffer text;
    RX_ARRAY(Run) runs;
    RX_ARRAY(size_t) line_ends; /* indexes into `runs` */
} Page;

/* An empty page that is drawn in the same way, for a part that will be added to `page`. */
Page page_like(const Page *page, size_t width);
/* Empties the page, keeping its width, mode and memory. */
void page_clear(Page *page);
void page_free(Page *page);

/* ---- Adding to the open line ---- */

/* `flags` are SHOW_ bits; SHOW_ASCII is added when the page asks for it. */
void page_add_text(Page *page, Role role, RxText text, unsigned flags);
void page_add(Page *page, Role role, const char *string);
void page_printf(Page *page, Role role, const char *format, ...) RX_PRINTF(3);
/* Both give up the middle of a text wider than `width`, and never read that part. */
void page_add_shortened(Page *page, Role role, RxText text, unsigned flags, size_t width);
void page_add_quoted(Page *page, RxText text, size_t width);
/* The same for a stretch of UTF-16 units, which may start or end with half a character. */
void page_add_quoted_units(Page *page, RxText text, RxSpan span, size_t width);
void page_add_visible(Page *page, Role role, const Visible *shown);
void page_add_glyph(Page *page, Role role, Glyph glyph, size_t count);
void page_add_repeated(Page *page, Role role, char ascii, size_t count);
/* Adds spaces up to `column`. */
void page_pad(Page *page, size_t column);
/* Adds the runs of a line of another page. */
void page_add_line(Page *page, const Page *source, size_t index);
/* Adds all the lines of another page, in columns of `height` lines that start `pitch` apart. */
void page_add_in_columns(Page *page, const Page *source, size_t height, size_t pitch);
/* The width of the open line. */
size_t page_column(const Page *page);
/* The columns left on the open line; huge on a page without a width. */
size_t page_room(const Page *page);
/* `flags`, and SHOW_ASCII if the page asks for it. */
unsigned page_show_flags(const Page *page, unsigned flags);

/* ---- Ending it ---- */

void page_end_line(Page *page);
/* Cuts the line to the page's width, with a mark. */
void page_end_clipped(Page *page);
/* Breaks the line between words, indenting the later parts by `indent` columns. */
void page_end_wrapped(Page *page, size_t indent);
/* Adds a wrapped paragraph that hangs from the current column, and ends the line. */
void page_paragraph(Page *page, Role role, const char *format, ...) RX_PRINTF(3);
/* Wraps every ended line that is wider than the page. */
void page_fold(Page *page);
/* Adds an empty line, unless the page is empty or ends with one. */
void page_gap(Page *page);
/* Makes the open line the focus. */
void page_focus_here(Page *page);
/* Of the lines from `first` on, drops `skipped` and keeps at most `height`. */
void page_crop(Page *page, size_t first, size_t skipped, size_t height);

/* ---- Tables ----
 * Note page_line_count, write rows with page_end_cell after each cell but the last, end each with
 * page_end_line, then align them. Columns are two spaces apart. */

typedef enum {
    OVERFLOW_WRAP, /* a long last cell continues below itself */
    OVERFLOW_CLIP,
} Overflow;

void page_end_cell(Page *page, Cell alignment);
void page_align_table(Page *page, size_t first_line, Overflow overflow);

/* ---- Reading the ended lines ---- */

size_t page_line_count(const Page *page);
Line page_line(const Page *page, size_t index);
size_t page_line_width(const Page *page, size_t index);
RxText page_run_text(const Page *page, const Run *run);
/* LINK_NONE where there is none. Past the end of a line, the link of its last run. */
Link page_link_at(const Page *page, size_t index, size_t column);
/* Finds the first run that has this link. */
bool page_find_link(const Page *page, Link link, size_t *index, size_t *column);
/* Appends the lines, each with a line feed; with ANSI styles if `colour`. */
void page_render(const Page *page, bool colour, Buffer *out);
/* Appends the bare text of one line. */
void page_line_text(const Page *page, size_t index, Buffer *out);
/* Appends the bare text of every run, the open line's too, and no line feed. */
void page_plain_text(const Page *page, Buffer *out);

#endif
