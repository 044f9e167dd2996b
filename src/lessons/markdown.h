/* Markdown as lines for a terminal. */
#ifndef LESSONS_MARKDOWN_H
#define LESSONS_MARKDOWN_H

#include <cmark.h>

#include "src/views/page.h"

/* Draws one block-level node, after a gap. HTML blocks, such as comments, are left out. */
void markdown_draw(Page *page, cmark_node *root);
/* The words of a heading or paragraph on one line, for the caller to free; empty for NULL. */
char *markdown_plain_text(cmark_node *root);

#endif
