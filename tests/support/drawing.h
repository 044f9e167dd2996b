/* Drawing views of the session's debugger, for tests. */
#ifndef TESTS_VIEWS_DRAWING_H
#define TESTS_VIEWS_DRAWING_H

#include "src/panes/views.h"
#include "tests/support/session.h"

/* A suite's .fini, in place of session_finish. */
void drawing_finish(void);

/* The page of the last draw. */
extern Page drawing;

/* Records the whole match and goes to that step. */
void load(const char *pattern, const char *subject, uint64_t step);
/* The plain text lasts until the next draw. */
const char *draw(View *view, size_t width, Window window);

#endif
