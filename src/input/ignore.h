/* The rules by which git ignores files. They are read from its files; git itself is never run. */
#ifndef INPUT_IGNORE_H
#define INPUT_IGNORE_H

#include "engine/base/arena.h"
#include "engine/rxdbg.h"

/* A larger file of rules is passed over. */
#define IGNORE_MAX_FILE ((size_t)256 << 10)

/* A list in which the newest rule comes first and decides. NULL has no rules. */
typedef struct IgnoreRule IgnoreRule;

/* Paths here are absolute, and that of a folder ends with a slash. The arena owns the rules. */

/* The rules inside a folder, given those around it. A repository starts afresh. */
const IgnoreRule *ignore_enter(const IgnoreRule *around, const char *folder, RxArena *arena);
/* The rules around a folder, from the top of its repository down. There are none if they ignore
 * the folder itself, since whoever names it wants what is in it. */
const IgnoreRule *ignore_around(const char *folder, RxArena *arena);

/* `path` has no slash at its end, and lies below the folder of every rule. */
bool ignore_covers(const IgnoreRule *rules, const char *path, bool is_folder);

#endif
