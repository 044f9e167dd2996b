/* What a file's imports say: the names of Python's module re and Java's class Pattern, and the
 * flags that Perl's `use re` gives every pattern. */
#ifndef SOURCE_FLOW_IMPORTS_H
#define SOURCE_FLOW_IMPORTS_H

#include "src/source/literal/flags.h"

void imports_find(Reader *reader);
/* Whether the name at the token is a member of that library. If so, `import` has the library's own
 * name for it. A pasted fragment has lost its imports, so there any bare name may be one. */
bool imports_resolve(const Reader *reader, uint32_t token, Import *import);
/* Adds the flags that hold for the pattern at that token. */
void imports_add_flags(Reader *reader, uint32_t pattern, Flags *flags);

#endif
