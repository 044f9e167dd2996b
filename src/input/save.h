/* Writing files so that a crash or a full disk loses nothing that was saved before. */
#ifndef INPUT_SAVE_H
#define INPUT_SAVE_H

#include "engine/rxdbg.h"

/* Writes a temporary file beside `path` and renames it, keeping the old file's permissions and
 * following a symbolic link. A device or a pipe, such as /dev/stdout, is written in place. */
bool input_save_file(const char *path, RxText content, RxError *error);

/* Adds to the end of a file, creating it, in one write: two programs can append at once. */
bool input_append_file(const char *path, RxText content, RxError *error);

#endif
