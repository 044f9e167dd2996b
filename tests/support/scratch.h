/* Paths that tests need. Each string lasts until the test ends. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include "engine/rxdbg.h"

/* A string literal that may hold NUL. */
#define BYTES(literal) ((RxText){literal, sizeof(literal) - 1})

/* A path in this test's own temporary folder; "" gives the folder. */
const char *scratch_path(const char *name);
/* Returns the new file's path. */
const char *scratch_write(const char *name, RxText content);
/* The bytes of any file, with a NUL after them. */
RxText scratch_read(const char *path);
/* Removes the folder: a suite's .fini. */
void scratch_remove(void);

/* A path in the build that this test belongs to, such as "rxdbg", so sanitized tests run the
 * sanitized program. */
const char *build_path(const char *name);
/* A path in the checkout, such as "samples". */
const char *project_path(const char *name);

#endif
