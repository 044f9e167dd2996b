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

/* A one-line remark in place of the view's content. */
void window_remark(Page *page, Window window, const char *remark);
/* Each returns NULL after remarking on why there is none. */
const RxTree *window_need_tree(Page *page, const Debugger *debugger, Window window);
const RxStep *window_need_step(Page *page, Debugger *debugger, Window window);
/* The step to light up in a view that also works without one; else NULL. */
const RxStep *window_lit_step(Debugger *debugger, Window window);

#endif
