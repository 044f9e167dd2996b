/* What a file of Python or Java calls its regex library: the module re, or the class Pattern. */
#ifndef SOURCE_FLOW_IMPORTS_H
#define SOURCE_FLOW_IMPORTS_H

#include "src/source/reader.h"

void imports_find(Reader *reader);
/* Whether the name at the token is a member of that library. If so, `import` has the library's own
 * name for it. A pasted fragment has lost its imports, so there any bare name may be one. */
bool imports_resolve(const Reader *reader, uint32_t token, Import *import);

#endif
