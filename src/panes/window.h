/* What all views share: fitting into a window, and having nothing to show. */
#ifndef PANES_WINDOW_H
#define PANES_WINDOW_H

#include "src/narrate/describe.h"
#include "src/panes/views.h"

typedef struct {
    size_t first, end;
} Slice;

/* Which of `count` one-line entries to draw, keeping `focus` in the middle. */
Slice window_slice(Page *page, Window window, size_t count, size_t focus);
/* Cuts the lines from `first_line` on down to the window, around the page's focus. */
void window_crop(Page *page, size_t first_line, Window window);
/* A window clips the rows of a table, and a whole page wraps them. */
Overflow window_overflow(Window window);
/* How wide a text may be in a row whose other parts take `beside` columns. */
size_t window_room(const Page *page, Window window, size_t beside);
/* Ends the line of one entry, in the window's way. */
void window_end_line(Page *page, Window window, size_t indent);

/* A table of any length, which is aligned and flushed in parts so that it needs little memory. */
typedef struct {
    Page *page;
    Window window;
    size_t first_line;
} Table;

Table table_begin(Page *page, Window window);
/* Call it before each row. False when nobody wants any more. */
bool table_make_room(Table *table);
void table_end(Table *table);

/* A stretch of the subject in quotes. It may hold half a character. */
void window_quote(Page *page, const Debugger *debugger, RxSpan span, size_t width);
/* A stretch of the pattern, which compiles, in whole characters. */
RxText window_item(const Debugger *debugger, RxSpan span);
/* What a group that is open at this step has taken so far. */
RxSpan window_open_span(const Debugger *debugger, const RxStep *step, uint32_t group);

/* A one-line remark in place of the view's content. */
void window_remark(Page *page, Window window, const char *remark);
/* Each returns NULL after remarking on why there is none. */
const RxTree *window_need_tree(Page *page, const Debugger *debugger, Window window);
const RxStep *window_need_step(Page *page, Debugger *debugger, Window window);
/* The step to light up in a view that also works without one; else NULL. */
const RxStep *window_lit_step(Debugger *debugger, Window window);

#endif
