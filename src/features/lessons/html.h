/* The bits of HTML that teachers put into Markdown, as Markdown's own nodes. */
#ifndef LESSONS_HTML_H
#define LESSONS_HTML_H

#include <cmark-gfm.h>

/* Replaces each HTML block by its text. Within a sentence it replaces only the tags that Markdown
 * has no spelling for, such as <kbd>: in a lesson on patterns, a <b> is most likely meant as text.
 * Comments are dropped, and a tag that is not known stays as it is written. */
void html_convert(cmark_node *document);

#endif
