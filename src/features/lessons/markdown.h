/* Markdown as lines for a terminal. */
#ifndef LESSONS_MARKDOWN_H
#define LESSONS_MARKDOWN_H

#include <cmark-gfm.h>

#include "src/page/page.h"

bool markdown_is_table(cmark_node *node);
/* Draws one block-level node, after a gap. html_convert has to have seen it. */
void markdown_draw(Page *page, cmark_node *root);
/* Without colour, only backquotes tell the pattern `.` from a full stop. */
void markdown_add_code(Page *page, RxText code);
/* Adds to the open line a sentence whose only markup is `code`. */
void markdown_printf(Page *page, const char *format, ...) RX_PRINTF(2);
/* The words of a heading or paragraph on one line, for the caller to free; empty for NULL. */
char *markdown_plain_text(cmark_node *root);

#endif
