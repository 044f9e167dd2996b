/* A lesson's text as Markdown in GitHub's dialect, and what that reading would lose of it. */
#ifndef LESSONS_DOCUMENT_H
#define LESSONS_DOCUMENT_H

#include <cmark-gfm.h>

#include "src/features/lessons/fields.h"

/* cmark fills every short row of a table up, so columns times lines is what a table may cost. */
#define DOCUMENT_MAX_CELLS 100000

/* Each is "FILE:LINE: cause". */
typedef RX_ARRAY(char *) Faults;

void faults_free(Faults *faults);

/* Appends the text with only the line ends left of its front matter, which stands between two
 * lines of --- or +++, before or after the line that gives the version. */
void document_strip_front_matter(RxText text, Buffer *out);
/* Adds a fault for each place where Markdown's rules swallow what the teacher wrote. */
cmark_node *document_parse(const char *file, RxText text, Faults *faults);

#endif
